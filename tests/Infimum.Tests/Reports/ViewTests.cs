using System.Text.Json;
using System.Xml.Linq;
using Infimum.Reports;

namespace Infimum.Tests.Reports;

public sealed class ViewTests
{
    private const string Hostile = "</script><img src=x onerror=alert(1)><!--&\"'";

    [Fact]
    public void AHostileNameStaysText()
    {
        Variable x = new(Hostile, -1, 1), y = new("y\u0001[<b>]", -1, 1);
        var model = Model.Minimize((x * x) + y);
        var view = Solve(model);

        Assert.DoesNotContain("<img src=x", ReportPage.Html(view), StringComparison.Ordinal);
        var chart = ReportFileTests.ViewIn(ReportPage.Html(view)).GetProperty("charts")[0];
        Assert.Equal(Hostile, chart.GetProperty("x").GetProperty("title").GetString());
        var picture = XDocument.Parse(SvgPlot.Of(view)).Descendants().ToList();
        Assert.Contains(picture, element => element.Name.LocalName == "text" && element.Value == Hostile);
        Assert.DoesNotContain(picture, element => element.Name.LocalName is "img" or "script" or "b");
        var formula = XElement.Parse($"<div>{MathMarkup.Of(Model.Minimize(x * x))}</div>");
        Assert.All(formula.Descendants("mi"), name => Assert.Equal(Hostile, name.Value));
        Assert.DoesNotContain("<b>", MathMarkup.Of(model), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("(x - 1)^2 / 3 - (x - 2)", "minimise(x−1)23−(x−2)forx∈[0,π]")]
    [InlineData("-(x + 1) * abs(x)", "minimise−(x+1)⋅|x|forx∈[0,π]")]
    [InlineData("x - (-x * x) + (-x * x)^2", "minimisex−(−x⋅x)+(−x⋅x)2forx∈[0,π]")]
    public void AFormulaIsTypesetWithTheBracketsThatItNeeds(string formula, string text) => Assert.Equal(
        text,
        XElement.Parse($"<div>{MathMarkup.Of(Model.FromStatements(Goal.Minimize, formula, ["x in [0, pi]"]))}</div>").Value);

    [Fact]
    public void TheBoundsOfAnIntegerAreTypesetAsNumbers() => Assert.EndsWith(
        "k∈[−2,10]∩ℤ",
        XElement.Parse($"<div>{MathMarkup.Of(Model.Parse("minimize k\nk in -2..10"))}</div>").Value,
        StringComparison.Ordinal);

    [Fact]
    public void ASearchThatRunsAwayIsDrawnWhereTheCurveHasItsShape()
    {
        var chart = Assert.Single(Solve(Model.Parse("minimize x^3 - x\nx in [-inf, inf]")).Charts);
        Assert.Equal(new Interval(-5, 5), chart.X.Range);
        Assert.Contains("far outside", chart.Caption, StringComparison.Ordinal);
    }

    [Fact]
    public void TheDifferenceBetweenTwoTuningsIsDrawnBesideZero()
    {
        var study = Study.Tune(Model.Parse("minimize x^2\nx in [-1, 2]"), 1, 5, cancellation: TestContext.Current.CancellationToken);
        Assert.Contains(View.OfStudy(study).Charts[^1].Layers, layer => layer is { Ink.IsDashed: true, Marks: [{ X: 0 }, { X: 0 }] });
    }

    [Fact]
    public void ALongFormulaIsAbridged()
    {
        var markup = MathMarkup.Of(Model.FromStatements(Goal.Minimize, "sum(x[i]^2 for i in 1..5000)", ["x[1..5000] in [0, 1]"]));
        Assert.InRange(markup.Length, 100, 30_000);
        Assert.Contains("…", markup, StringComparison.Ordinal);
    }

    [Fact]
    public void ACurveIsBrokenAtAPoleAndNotFlattenedByIt()
    {
        var chart = Solve(Model.FromStatements(Goal.Minimize, "1/(x - 0.3001)", ["x in [-1, 1]"])).Charts[0];
        var line = chart.Layers.Single(layer => layer is { Name: "", Shape: Shape.Line }).Marks;
        Assert.DoesNotContain(line.Zip(line.Skip(1)), pair => pair.First.Y < 0 && pair.Second.Y > 0);
        Assert.InRange(chart.Y.Range!.Value.Width, 10, 500);
    }

    [Fact]
    public void WhereAFormulaIsUndefinedIsShaded()
    {
        var chart = Solve(Model.FromStatements(Goal.Minimize, "sqrt(1 - x^2 - y^2)", ["x, y in [-2, 2]"])).Charts[0];
        var area = chart.Layers.Single(layer => layer.Name == "Undefined").Marks
            .Sum(box => (box.Right - box.X) * (box.Top - box.Y));
        Assert.Equal(16 - Math.PI, area, 0.1);
    }

    [Fact]
    public void ASlicePassesThroughTheBestPointOnTheChosenAxes()
    {
        var model = Model.FromStatements(Goal.Minimize, "(a - 1)^2 + (b - 2)^2 + (c - 3)^2", ["a, b, c in [-5, 5]"]);
        var chart = Solve(model, (2, 0)).Charts[0];
        Assert.Equal(("c", "a"), (chart.X.Title, chart.Y.Title));
        Assert.Equal(0, chart.Field!.Values.Min(row => row.Min()), 1e-5);
    }

    [Theory]
    [InlineData("(x - 40)^2 + y^2", "x, y in [-inf, inf]")]
    [InlineData("x", "x in [-inf, inf]")]
    [InlineData("x * y", "x, y in [-1e308, 1e308]")]
    [InlineData("exp(x^2)", "x in [-100, 100]")]
    [InlineData("ln(x + y)", "x, y in [-2, -1]")]
    [InlineData("1 / (x * y)", "x, y in [-1, 1]")]
    [InlineData("x + y", "x, y in [2, 2]")]
    [InlineData("0x + 0y + 7", "x, y in [0, 1e-300]")]
    public void AnAwkwardModelStillDraws(string formula, string bounds)
    {
        var view = Solve(Model.FromStatements(Goal.Minimize, formula, [bounds]));
        Assert.All([view.Charts[0].X, view.Charts[0].Y], axis => Assert.True(axis.Range is { IsBounded: true, IsPoint: false }));
        Assert.NotEqual(0, JsonElement.Parse(view.ToJson()).GetProperty("charts").GetArrayLength());
        ReportFileTests.AssertDrawn(SvgPlot.Of(view));
    }

    private static View Solve(Model model, (int, int)? axes = null)
    {
        var recorder = new RunRecorder();
        var options = new SolverOptions { Threads = 1, Trace = recorder.Record, TimeLimit = TimeSpan.FromSeconds(2) };
        return View.OfRun(
            model, options, Solver.Solve(model, options, recorder, TestContext.Current.CancellationToken), recorder, axes);
    }
}
