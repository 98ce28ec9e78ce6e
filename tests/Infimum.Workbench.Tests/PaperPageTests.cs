using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Infimum.Workbench.Tests;

/// <summary>The papers' experiments on the page.</summary>
public sealed class PaperPageTests(Chromium chromium) : BrowserTest(chromium)
{
    [Fact]
    public async Task TheLaboratorysExperimentIsOneComparison()
    {
        await OpenAsync("compare", more: "&example=lab-1&runs=2&evaluation-limit=300");
        await Button("Uniform against antigradient").ClickAsync();
        await Page.Locator(".rival input").First.FillAsync("Blind, <b>cold</b>");
        await Page.Locator(".rival summary").First.ClickAsync();
        await Page.Locator(".rival [name=initial-temperature]").First.FillAsync("0.5");
        await Page.ReloadAsync();
        await Expect(Page.Locator(".rival")).ToHaveCountAsync(2);
        await RunAsync();

        var table = await DownloadTextAsync("CSV");
        Assert.Matches("annealing,.*\"Blind, <b>cold</b>\",initial-temperature=0.5", table);
        Assert.Matches("annealing,.*Antigradient,proposal=antigradient", table);
        var paths = await Page.WaitForFunctionAsync("""
            () => [...document.querySelectorAll(".iv-plot")].find(plot => plot.data?.[0].type === "surface")?.data
                .filter(trace => trace.type === "scatter3d" && trace.z.some(Number.isFinite)).map(trace => trace.name)
            """);
        Assert.Equal(
            ["Proved optimum", "Blind, &lt;b&gt;cold&lt;/b&gt;", "Antigradient"], (await paths.JsonValueAsync<string[]>()).Distinct());
    }

    [Fact]
    public async Task TheFormsAreStudiedOnTheUsersModel()
    {
        await OpenAsync("study", Models.Parabola);
        await Expect(Page.Locator("#model-part")).ToBeHiddenAsync();
        await Page.Locator("[name=functions]").SelectOptionAsync("model");
        await Expect(Page.Locator("#model-part")).ToBeVisibleAsync();
        await RunAsync();
        await Expect(Answer.GetByRole(AriaRole.Heading, new() { Name = "Upper and lower estimates" })).ToBeVisibleAsync();
        Assert.DoesNotContain("camel", await DownloadTextAsync("CSV"), StringComparison.Ordinal);
    }
}
