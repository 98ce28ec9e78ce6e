using static Microsoft.Playwright.Assertions;

namespace Infimum.Workbench.Tests;

public class HistoryTests(Chromium chromium) : BrowserTest(chromium)
{
    [Fact]
    public async Task AnAnswerStaysWithItsModelAndRunsOutliveAReload()
    {
        await OpenAsync(model: "minimize x^2 + 3\nx in [-1, 2]");
        await RunAsync();
        await Expect(Page.Locator("#subject-line")).ToHaveTextAsync("minimize x^2 + 3; x in [-1, 2]");
        await Page.GetByLabel("Fit", new() { Exact = true }).CheckAsync();
        await Expect(Answer).ToBeHiddenAsync();
        await Button("Go back to it").ClickAsync();
        await Expect(Answer).ToBeVisibleAsync();
        await Editor.FillAsync("minimize x^2 + 7\nx in [-1, 2]");
        await Expect(Answer).ToBeHiddenAsync();
        await RunAsync();

        await Editor.FillAsync("# unfinished\nminimize x^");
        await PickExampleAsync("A cooling cup");
        await Button("Bring it back").ClickAsync();
        await Expect(Editor).ToHaveValueAsync("# unfinished\nminimize x^");
        await PickExampleAsync("A quartic");

        await Page.ReloadAsync();
        await Expect(Button("Run")).ToBeEnabledAsync();
        await Button("History").ClickAsync();
        await Expect(Page.Locator(".entry").First).ToContainTextAsync("minimize x^");
        await Page.GetByLabel("Tick Run 1").CheckAsync();
        await Page.GetByLabel("Tick Run 2").CheckAsync();
        await Expect(Page.Locator("#side-by-side")).ToContainTextAsync("different questions");
        await Expect(Page.Locator("#side-by-side tr", new() { HasText = "Upper bound" }).Locator("td")).ToContainTextAsync(["3", "7"]);

        await Page.Locator(".entry", new() { HasText = "Run 1" }).ClickAsync();
        await Expect(Editor).ToHaveValueAsync("minimize x^2 + 3\nx in [-1, 2]");
        await Expect(Answer).ToBeVisibleAsync();
        Assert.Equal(3, (await DownloadBoundsAsync()).Upper, 1e-5);

        // The double nearest to 0.1 is above it, and that nearest to 0.3 below.
        Assert.Equal(
            "0.10000001 0.29999999 -1.0316285 -1.0316284 3 -∞",
            await Page.EvaluateAsync<string>("""
                import("./summary.js").then(({ bound }) => [[0.1, 1], [0.3, -1], [-1.03162845, -1], [-1.03162845, 1], [3, 1], ["-inf", -1]]
                  .map(each => bound(...each)).join(" "))
                """));
    }
}
