using System.Text;
using System.Text.RegularExpressions;
using static Microsoft.Playwright.Assertions;

namespace Infimum.Workbench.Tests;

public class PageTests(Chromium chromium) : BrowserTest(chromium)
{
    [Fact]
    public async Task AModelIsTypedAndSolvedByKeyboardAndItsReportDrawsOffline()
    {
        await OpenAsync(model: "");
        await Editor.PressSequentiallyAsync(Models.Parabola);
        await Expect(Page.Locator("#formula msup")).ToHaveCountAsync(1);
        await Editor.PressAsync("Control+Enter");
        await FinishAsync();
        await Expect(Answer).ToContainTextAsync("Proved");
        await ExpectChartAsync();

        var (status, lower, upper) = await DownloadBoundsAsync();
        Assert.Equal("optimal", status);
        Assert.InRange(lower, 3 - 1e-5, 3);
        Assert.InRange(upper, 3, 3 + 1e-5);
        Assert.StartsWith("# auto on (x)", await DownloadTextAsync("Trace"), StringComparison.Ordinal);

        await OpenReportOfflineAsync();
        await Expect(Page.Locator("body")).ToContainTextAsync("Proved", new() { UseInnerText = true });
        await ExpectChartAsync();
    }

    [Fact]
    public async Task RootsAreDrawnAndAnUploadedNlFileShowsItsWidenedFeasibleRegion()
    {
        await OpenAsync("roots");
        await RunAsync();
        await Expect(Answer).ToContainTextAsync("exactly 6 roots");
        await Expect(Page.Locator("#view .iv-map .legend")).ToContainTextAsync("Unique root");

        // Minimise x where x^2 = y and x + y <= 1.
        const string Text = "g3 1 1 0;2 2 1 0 1;1 0;0 0;1 0 0;0 0;0 0;4 1;0 0;0 0 0 0 0;C0;o5;v0;n2;C1;n0;O0 0;n0;"
            + "r;4 0;1 1;b;0 -2 2;0 -2 4;J0 2;0 0;1 -1;J1 2;0 1;1 1;G0 1;0 1;";
        await Page.Locator("#commands").GetByText("Solve").ClickAsync();
        await Page.Locator("#file").SetInputFilesAsync(new Microsoft.Playwright.FilePayload
        {
            Name = "parabola.nl",
            MimeType = "text/plain",
            Buffer = Encoding.ASCII.GetBytes(Text.Replace(';', '\n')),
        });
        await Expect(Page.Locator("#language")).ToHaveValueAsync("ampl");
        await Page.GetByText("Tolerances and limits").ClickAsync();
        await Page.GetByLabel("Equality tolerance").FillAsync("0.75");
        await RunAsync();
        await Expect(Answer).ToContainTextAsync("widened problem");
        await Expect(Page.Locator("#view .legend").First).ToContainTextAsync("Infeasible");
        Assert.Equal(-(1 + Math.Sqrt(8)) / 2, (await DownloadBoundsAsync()).Upper, 1e-5);
    }

    [Fact]
    public async Task AnErrorIsShownUntilItIsMended()
    {
        await OpenAsync();
        await Editor.FillAsync("x in [0, 1]\nminimize 2 + sinn(x)");
        await Expect(Page.Locator("#model-error")).ToContainTextAsync("Line 2");
        await RunAsync();
        await Expect(Page.Locator("#failure")).ToContainTextAsync("sinn");

        await Editor.FillAsync("x in [0, 1]\nminimize 2 + tanh(x)");
        await Expect(Page.Locator("#formula")).ToContainTextAsync("tanh");
        await Expect(Page.Locator("#model-error")).ToBeHiddenAsync();
        await Expect(Page.Locator("#failure")).ToBeHiddenAsync();
    }

    [Fact]
    public async Task ALongRunShowsItsBoundsAndStopsWithValidOnes()
    {
        await OpenAsync(model: Models.Endless, more: "&threads=1");
        await Button("Run").ClickAsync();
        await Expect(Page.Locator("#figures dd").Nth(1)).ToHaveTextAsync(new Regex(@"^-\d"));
        await Expect(Page.Locator("#closing")).ToBeVisibleAsync();
        await RunAsync(Button("Stop"));
        await Expect(Answer).ToContainTextAsync("Stopped");

        var (status, lower, upper) = await DownloadBoundsAsync();
        Assert.Equal("stopped", status);
        Assert.InRange(lower, -20.001, upper);
        Assert.InRange(upper, -20, 0);
    }

    [Fact]
    public async Task ARunEndsWhenItsPageIsClosed()
    {
        await OpenAsync(model: Models.Endless, more: "&threads=1");
        await Button("Run").ClickAsync();
        await Expect(Page.Locator("#figures")).ToContainTextAsync("Lower bound");
        Assert.Equal(1, Server.Runs.ActiveCount);
        await Page.CloseAsync();
        Assert.True(SpinWait.SpinUntil(() => Server.Runs.ActiveCount == 0, TimeSpan.FromMinutes(1)));
    }

    [Fact]
    public async Task MarkupInACommentStaysInert()
    {
        const string Markup =
            "</textarea></script><img id=planted src=x onerror=\"window.planted=1\"><script>window.planted=1</script>";
        await OpenAsync(model: $"# {Markup}\n{Markup}");
        await Expect(Page.Locator("#model-error")).ToContainTextAsync("Line 2");
        Assert.Equal("undefined", await Page.EvaluateAsync<string>("typeof window.planted"));

        await Editor.FillAsync($"# {Markup}\n{Models.Parabola} # {Markup}");
        await RunAsync();
        await Expect(Answer).ToContainTextAsync("Proved");
        Assert.Equal("undefined", await Page.EvaluateAsync<string>("typeof window.planted"));

        await OpenReportOfflineAsync();
        await ExpectChartAsync();
        Assert.Equal("undefined", await Page.EvaluateAsync<string>("typeof window.planted"));
    }

    [Fact]
    public async Task AMinibexFileIsOpenedFromItsBytes()
    {
        const string Text = "// парабола\nvariables\nx in [-2, 2];\nminimize (x - 1)^2 + 3;\n";
        await OpenAsync();
        var chooser = await Page.RunAndWaitForFileChooserAsync(() => Button("Open a model…").ClickAsync());
        await chooser.SetFilesAsync(new Microsoft.Playwright.FilePayload
        {
            Name = "parabola.bch",
            MimeType = "text/plain",
            Buffer = CodePagesEncodingProvider.Instance.GetEncoding(1251)!.GetBytes(Text),
        });
        await Expect(Editor).ToHaveValueAsync(Text);
        await RunAsync();
        Assert.Equal(3, (await DownloadBoundsAsync()).Upper, 1e-5);
    }

    [Fact]
    public async Task TheAddressHoldsTheExampleTheMethodAndItsParameters()
    {
        var example = Example.Find("lab-10");
        await OpenAsync();
        await PickExampleAsync(example.Name);
        await Page.Locator("#method").SelectOptionAsync("annealing");
        await Page.GetByText("Parameters of the method").ClickAsync();
        await Page.Locator("[name=initial-temperature]").FillAsync("-7");

        await Page.ReloadAsync();
        await Expect(Editor).ToHaveValueAsync(example.Text);
        await Expect(Page.Locator("#method")).ToHaveValueAsync("annealing");
        await RunAsync();
        await Expect(Page.Locator("#failure")).ToContainTextAsync("“Initial temperature” of annealing must be");
    }

    [Fact]
    public async Task AnotherSliceIsDrawnWhenItsAxisIsChosen()
    {
        await OpenAsync(model: "minimize x^2 + y^2 + z^2\nx, y, z in [-1, 2]");
        await RunAsync();
        await Expect(Answer.Locator(".xtitle").First).ToHaveTextAsync("x");
        await Answer.Locator("[data-choice=Across]").SelectOptionAsync("2");
        await Expect(Answer.Locator(".xtitle").First).ToHaveTextAsync("z");
    }

    [Fact]
    public async Task OnlyTheOptionsThatApplyAreOffered()
    {
        await OpenAsync("study");
        await Expect(Page.GetByLabel("Runs")).ToHaveCountAsync(0);
        await Page.Locator("[name=topic]").SelectOptionAsync("annealing");
        await Expect(Page.GetByLabel("Runs")).ToHaveAttributeAsync("placeholder", "11");

        await Page.GetByLabel("Synthesize", new() { Exact = true }).CheckAsync();
        await Expect(Page.GetByText("Parameters of the method")).ToBeHiddenAsync();
        await Page.Locator("[name=way]").SelectOptionAsync("monotone-map");
        await Expect(Page.GetByText("Parameters of the method")).ToBeVisibleAsync();
        await RunAsync();
        await Expect(Answer).ToContainTextAsync("Targets and the functions that serve them");
    }

    [Fact]
    public async Task ALongAnswerLeavesRoomForItsPicture()
    {
        await OpenAsync("range", "1/x\nx in [-1, 1]");
        await RunAsync();
        await Expect(Answer.Locator(".iv-verdict")).ToHaveTextAsync("Unresolved: the proof cannot be finished.");
        await Expect(Answer.Locator(".iv-reason")).ToContainTextAsync("still hold");

        await Page.GetByLabel("Solve", new() { Exact = true }).CheckAsync();
        await Editor.FillAsync("minimize sum(x[i]^2 for i in 1..30)\nx[1..30] in [1, 2]");
        await RunAsync();
        await Expect(Answer).ToContainTextAsync("the JSON lists them all");
        Assert.InRange((await Answer.Locator(".iv-answer").BoundingBoxAsync())!.Height, 50, 360);
    }

    [Fact]
    public async Task RunStaysInPlaceWhileTheFormAboveItGrows()
    {
        await OpenAsync(model: Models.Parabola);
        var before = (await Button("Run").BoundingBoxAsync())!.Y;
        await Page.GetByText("How to write a model").ClickAsync();
        Assert.Equal(before, (await Button("Run").BoundingBoxAsync())!.Y, 2f);
    }

    [Fact]
    public async Task OnAPhoneTheTabsTakeTwoRowsAndNothingOverflows()
    {
        await OpenAsync("fit");
        await Page.SetViewportSizeAsync(360, 740);
        await Page.GetByText("How to write a model").ClickAsync();
        await RunAsync();
        var tabs = Page.Locator("#commands label");
        Assert.Equal(2, await tabs.EvaluateAllAsync<int>("tabs => new Set(tabs.map(tab => tab.offsetTop)).size"));
        Assert.InRange(await Page.EvaluateAsync<int>("document.documentElement.scrollWidth"), 0, 360);
    }

    [Fact]
    public async Task MethodsAreComparedSideBySide()
    {
        await OpenAsync(model: Models.Parabola);
        await Page.GetByLabel("Compare", new() { Exact = true }).CheckAsync();
        await Page.Locator("#compared [value=colonies]").UncheckAsync();
        await Page.Locator("[name=runs]").FillAsync("2");
        await RunAsync();
        await Expect(Answer).ToContainTextAsync("moore-skelboe");
        await ExpectChartAsync();

        var table = await DownloadTextAsync("CSV");
        Assert.Contains("random-search", table, StringComparison.Ordinal);
        Assert.DoesNotContain("colonies", table, StringComparison.Ordinal);
    }

    [Fact]
    public async Task PeopleOfAColonyAreMovedByClicking()
    {
        await OpenAsync("colony", Models.Parabola, "&lands=9");
        await RunAsync();
        var target = Page.Locator(".iv-land.iv-unexplored").First;
        var home = Page.Locator(".iv-land:not(.iv-unexplored)");
        await Page.Locator("#count").FillAsync("2");
        await home.ClickAsync();
        await Expect(home).ToHaveAttributeAsync("aria-pressed", "true");
        await RunAsync(target);
        await Expect(target).ToHaveAccessibleNameAsync(new Regex(" 2 scouts, 0 scientists"));
        await Expect(home).ToHaveAccessibleNameAsync(new Regex(" 3 scouts, 2 scientists"));

        await Page.ReloadAsync();
        await RunAsync();
        await Expect(target).ToHaveAccessibleNameAsync(new Regex(" 2 scouts, 0 scientists"));
        await RunAsync(Button("To the end"));
        await Expect(Answer).ToContainTextAsync("Proved");
        Assert.Equal(3, (await DownloadBoundsAsync()).Upper, 1e-5);
    }
}
