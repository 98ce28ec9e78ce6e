using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Infimum.Workbench.Tests;

public sealed class ReplayPageTests(Chromium chromium) : BrowserTest(chromium)
{
    private ILocator Replay => Page.Locator(".iv-replay");

    [Fact]
    public async Task ASavedReportStepsByKeyAndTellsOfEachBox()
    {
        await OpenAsync(model: "minimize x * x\nx in [-1, 3]", more: "&method=moore-skelboe&start=x%3D0");
        await RunAsync();
        await OpenReportOfflineAsync();
        await ExpectChartAsync();
        await Page.Keyboard.PressAsync("ArrowRight");
        await Expect(Replay).ToContainTextAsync("Encloses the objective over the whole box: all its values lie in [-3, 9].");
        await Page.Keyboard.PressAsync("ArrowRight");
        await Expect(Replay).ToContainTextAsync("Halves the box with the best bound");
        await Expect(Page.Locator(".iv-cue-held")).ToHaveTextAsync("halved");

        await Page.GetByRole(AriaRole.Slider).PressAsync("End");
        await Expect(Page.Locator(".iv-cue-held")).ToHaveCountAsync(0);
        var map = Page.Locator(".iv-replayed .iv-plot");
        var size = (await map.BoundingBoxAsync())!;
        await map.HoverAsync(new() { Position = new() { X = 0.8f * size.Width, Y = size.Height / 2 } });
        await Expect(Page.GetByRole(AriaRole.Tooltip)).ToHaveTextAsync(
            new Regex(@"x from 1 to 3.*Its values lie in \[1, 9\]\..*Dropped: all its values are worse than the best point's, 0\."));
    }

    [Fact]
    public async Task AnAnnealingShowsItsTemperatureAndTheMoveThatItRefused()
    {
        await OpenAsync(model: Models.Parabola, more: "&method=annealing&steps=20&initial-temperature=1e-6&final-temperature=1e-9");
        await RunAsync();
        await Button("First").ClickAsync();
        await Expect(Replay).ToContainTextAsync("Starts from a point");
        for (var step = 0; step < 20 && !(await Replay.InnerTextAsync()).Contains("refuses it", StringComparison.Ordinal); step++)
        {
            await Page.Keyboard.PressAsync("ArrowRight");
        }

        await Expect(Page.Locator(".iv-cue-refused")).ToHaveTextAsync("refused");
        await Expect(Page.Locator(".iv-meter").First).ToContainTextAsync("Temperature");
    }

    [Fact]
    public async Task TheBoardOfAColonyIsItsMapAndFitsALaptop()
    {
        await OpenAsync("colony", "minimize x^2 + y^2\nx, y in [-1, 2]");
        await Page.SetViewportSizeAsync(1366, 768);
        await RunAsync();
        await Expect(Page.Locator(".iv-plot .iv-land")).ToHaveCountAsync(100);
        await Expect(Page.Locator(".iv-census")).ToContainTextAsync(new Regex(@"5 scouts\s+2 scientists"));
        await Expect(Page.Locator(".iv-board .iv-plot")).ToBeInViewportAsync(new() { Ratio = 0.99f });
        await Expect(Button("Next stage")).ToBeInViewportAsync();

        // Land 1 is at the least x and y, land 2 above it, and land 4 to the right of that.
        await Page.Locator("[data-land='1']").FocusAsync();
        await Page.Keyboard.PressAsync("ArrowUp");
        await Page.Keyboard.PressAsync("ArrowRight");
        await Expect(Page.Locator("[data-land='4']")).ToBeFocusedAsync();
    }
}
