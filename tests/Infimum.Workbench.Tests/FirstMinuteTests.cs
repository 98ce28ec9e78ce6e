using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Infimum.Workbench.Tests;

public class FirstMinuteTests(Chromium chromium) : BrowserTest(chromium)
{
    [Fact]
    public async Task ThePageOpensWithAPictureAndABareFormulaIsCompletedPlottedAndSolved()
    {
        HasRichEditor = true;
        await OpenAsync();
        await Expect(Page.Locator("#sketch .contour").First).ToBeAttachedAsync();
        var lines = Page.Locator("#rich-editor .view-lines");
        await Expect(lines.Locator(".mtkb")).ToContainTextAsync(["minimize"]);

        await lines.ClickAsync();
        await Page.Keyboard.PressAsync("Control+a");
        await Page.Keyboard.TypeAsync("t*co");
        await Expect(Page.Locator(".suggest-widget .focused")).ToContainTextAsync("cos");
        await Page.Keyboard.PressAsync("Tab");
        await Expect(Editor).ToHaveValueAsync("t*cos()");
        await Expect(Page.Locator("#rich-editor .squiggly-error")).ToBeAttachedAsync();
        await Page.Keyboard.InsertTextAsync("t");
        await Expect(Page.Locator("#sketch .xtitle")).ToHaveTextAsync("t");
        await Expect(Page.Locator("#readings")).ToContainTextAsync("Assumed: t in [-10, 10].");

        await Page.Keyboard.PressAsync("Control+Enter");
        await FinishAsync();
        await Expect(Answer.Locator(".iv-label").First).ToContainTextAsync("Assuming t in [-10, 10]");
        Assert.Equal(-9.477294, (await DownloadBoundsAsync()).Upper, 1e-4);

        await PickExampleAsync("The cheapest can");
        await Expect(Page.Locator("#exhibits h3")).ToHaveTextAsync(["Design", "Fitting", "Equations", "Integers", "The papers"]);
        await Expect(lines).ToContainTextAsync("1000");
        await lines.ClickAsync();
        await Page.Keyboard.PressAsync("Control+z");
        await Expect(Editor).ToHaveValueAsync("t*cos(t)");
    }

    [Fact]
    public async Task LabelsAreWordsAndTheManualIsAClickAway()
    {
        await OpenAsync(model: "", more: "&method=annealing");
        var labels = await Page.Locator(".field > span, #method option, .field option").AllTextContentsAsync();
        Assert.Contains("Initial temperature", labels);
        Assert.DoesNotContain(labels, label => Regex.IsMatch(label, "^[a-z]"));

        var manual = await Page.Context.RunAndWaitForPageAsync(() => Page.GetByRole(AriaRole.Link, new() { Name = "Manual" }).ClickAsync());
        await manual.Locator("main").GetByRole(AriaRole.Link, new() { Name = "model language" }).First.ClickAsync();
        await Expect(manual.Locator("h1")).ToHaveTextAsync("The model language");
    }
}
