using static Microsoft.Playwright.Assertions;

namespace Infimum.Workbench.Tests;

public class AnswerPageTests(Chromium chromium) : BrowserTest(chromium)
{
    private const string Plot = "document.querySelector('.iv-answer ~ .iv-charts .iv-plot')";

    [Fact]
    public async Task AConstrainedAnswerLeadsWithItsValueAndItsReportZoomsWithNoServer()
    {
        await OpenAsync(model: "minimize x + y\nx in [-40, 40]\ny in [-9, 9]\nx^2 + y^2 <= 1\nx <= 3");
        await RunAsync();
        var picture = await DownloadTextAsync("Plot");
        await OpenReportOfflineAsync();
        await Expect(Page.Locator(".iv-proved .iv-value")).ToContainTextAsync("≈ -1.4142");
        await Expect(Page.Locator(".iv-constraints h3")).ToHaveTextAsync("1 of 2 constraints is active");
        await Expect(Page.Locator(".iv-constraints .iv-active")).ToContainTextAsync("-0.707");
        await Expect(Page.Locator(".iv-constraints tbody tr").Last).ToContainTextAsync("3.70");
        await Expect(Page.Locator(".iv-constraints figcaption")).ToContainTextAsync("estimates, not proved");

        await ExpectChartAsync();
        Assert.InRange(await Page.EvaluateAsync<double>($"{Plot}.layout.xaxis.range[1]"), 1, 2.5);
        Assert.InRange(await Page.EvaluateAsync<double>($"-{Plot}._fullLayout.xaxis._m / {Plot}._fullLayout.yaxis._m"), 0.99, 1.01);

        await Page.EvaluateAsync($"void Plotly.relayout({Plot}, {{ 'xaxis.range': [0.599, 0.601], 'yaxis.range': [0.799, 0.801] }})");
        await Page.WaitForFunctionAsync($"() => {Plot}.data[0].x[0] > 0.59");
        var radii = await Page.EvaluateAsync<double[]>(
            $"(({{ x, y }}) => x.map((each, at) => Math.hypot(each, y[at])).filter(r => r))"
            + $"({Plot}.data.find(t => t.name === 'Constraint'))");
        Assert.True(radii.Length > 100);
        Assert.All(radii, radius => Assert.Equal(1, radius, 1e-9));

        await Button("Zoom to the feasible region").ClickAsync();
        await Button("Show the whole box").ClickAsync();
        await Page.WaitForFunctionAsync($"() => {Plot}.data[0].x[0] === -40");
        Assert.Empty(await CrowdedLabelsAsync(picture));
    }

    [Fact]
    public async Task TheBrowserSamplesEachFunctionAsTheServerDoes()
    {
        await OpenAsync(
            "range",
            "sqrt(x) + exp(y) + ln(x) + log2(x) + log10(x) + sin(y) * cos(x) + tan(y) + cot(x) + asin(y) * acos(y) + atan(x) + atan2(y, x)"
            + " + sinh(y) + cosh(y) + tanh(x) + asinh(y) + acosh(1 + x) + atanh(y) + abs(y) + sign(y) + floor(x) + ceil(y) + min(x, y)"
            + " - max(x, y)^3 + x^y + if(x < y, 1, -x) + if(x <= 2y, 3, z^2) / x + expm1(y) + log1p(x) + sinc(y)"
            + "\nx in [-0.313, 2.9]\ny in [-1.117, 0.93]\nz in [2, 5]",
            "&form=natural");
        await RunAsync();
        var picture = await DownloadTextAsync("Plot");
        await OpenReportOfflineAsync();
        var differences = await Page.EvaluateAsync<double[]>("""
            () => {
              const [chart] = JSON.parse(document.getElementById("view").text).charts;
              const again = InfimumResample(chart.recipe)(chart, [chart.x.range, chart.y.range]).field.values.flat();
              return chart.field.values.flat().flatMap((value, at) => value === null && again[at] === null ? [] : [value - again[at]]);
            }
            """);
        Assert.InRange(differences.Length, 8000, 9500);
        Assert.All(differences, difference => Assert.Equal(0, difference, 1e-6));
        Assert.Empty(await CrowdedLabelsAsync(picture));
    }

    [Fact]
    public async Task AnEstimateOrAStoppedRunNeverLooksProvedAndAComparisonLeadsWithItsFinding()
    {
        const string Model = "minimize sqrt(x) * sin(5x)\nx in [-1, 9]";
        await OpenAsync(model: Model, more: "&method=random-search&steps=20");
        await RunAsync();
        await Expect(Answer.Locator(".iv-open .iv-caveat")).ToHaveTextAsync("Estimate, not proved");
        await Expect(Answer.Locator(".iv-remarks")).ToContainTextAsync("undefined");

        await Page.GotoAsync($"{Server.Address}#command=solve&method=moore-skelboe&evaluation-limit=9&model={Uri.EscapeDataString(Model)}");
        await Expect(Page.Locator("#method")).ToHaveValueAsync("moore-skelboe");
        await RunAsync();
        await Expect(Answer.Locator(".iv-open .iv-caveat")).ToHaveTextAsync("Stopped early");
        await Expect(Answer.Locator(".iv-value")).ToContainTextAsync("between");

        await Page.GotoAsync(
            $"{Server.Address}#command=compare&methods=moore-skelboe&runs=2&model={Uri.EscapeDataString(Models.Parabola)}");
        await Expect(Page.Locator("[name=runs]")).ToHaveValueAsync("2");
        await RunAsync();
        await Expect(Answer.Locator(".iv-measured .iv-value")).ToHaveTextAsync("moore-skelboe reached the proved optimum in 2 of 2 runs.");
    }

    [Fact]
    public async Task ATableIsFittedByClicksAloneAndItsBandDrawn()
    {
        const string Table = "run;rate (1/s);dose;a\nA;3,1;1;0\nB;4,9;2;0\nC;7,2;3;0\nD;8,8;4;0\nE;11,1;5;0";
        await OpenAsync("fit", "", $"&data={Uri.EscapeDataString(Table)}");
        var heads = Page.Locator("#preview th button");
        await Expect(Page.Locator("#preview")).ToContainTextAsync("5 rows");
        await Page.GetByText("Choose a common curve").ClickAsync();
        await Button("Line").ClickAsync();
        await Expect(heads.Locator("b")).ToHaveTextAsync(["not used", "x", "y", "not used"]);

        await heads.Nth(2).ClickAsync();
        await Button("x").ClickAsync();
        await Expect(heads.Locator("b")).ToHaveTextAsync(["not used", "y", "x", "not used"]);
        await RunAsync();

        // The slope is 19.9 / 10. The column named a must not be taken for the intercept.
        await Expect(Answer.Locator(".iv-lines > div")).ToHaveTextAsync(["a_fit = 1.05 ± 0.20", "b = 1.990 ± 0.060"]);
        await Expect(Answer.Locator(".legend").First).ToContainTextAsync("95% confidence band");
        await Expect(Answer).ToContainTextAsync("statistical, not proved");
        Assert.Contains("column=y%3Drate%2C+x%3Ddose", Page.Url, StringComparison.Ordinal);
    }

    /// <summary>The texts of a picture that overlap another or leave it, as the browser draws them.</summary>
    private async Task<string[]> CrowdedLabelsAsync(string picture)
    {
        await Page.GotoAsync("about:blank");
        await Page.SetContentAsync(picture);
        Assert.True(await Page.Locator("text").CountAsync() > 20);
        return await Page.EvaluateAsync<string[]>("""
            () => {
              const frame = document.querySelector("svg").getBoundingClientRect();
              const texts = [...document.querySelectorAll("text")].map(text => [text.textContent, text.getBoundingClientRect()]);
              const meet = (a, b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
              const leaves = a => a.left < frame.left || a.right > frame.right || a.top < frame.top || a.bottom > frame.bottom;
              return texts.filter(([, a]) => leaves(a) || texts.some(([, b]) => meet(a, b))).map(([text]) => text);
            }
            """);
    }
}
