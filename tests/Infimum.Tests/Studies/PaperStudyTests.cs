using Infimum.Reports;
using Infimum.Tests.Cli;

namespace Infimum.Tests.Studies;

public sealed class PaperStudyTests
{
    [Fact]
    public void TheEstimatesOfAModelAreThoseWorkedOutByHand()
    {
        var study = Study.FormsOf(Model.Parse("minimize x*x - 2x\nx in [0, 2]"), cancellation: TestContext.Current.CancellationToken);
        var tables = study.Tables.ToDictionary(table => table.Name);

        // On 1 ± r the range is [-1, r^2 - 1], the natural form r^2 - 1 ± 4r, and the mean-value form -1 ± 2r^2.
        Assert.Equal(20, tables["estimates"].Rows.Count);
        Assert.All(tables["estimates"].Rows, row =>
        {
            var (radius, sign) = ((double)row[1]! / 2, row[2] is "upper" ? 1 : -1);
            Assert.Equal(sign > 0 ? (radius * radius) - 1 : -1, (double)row[3]!, 1e-9);
            Assert.Equal((radius * radius) - 1 + (sign * 4 * radius), (double)row[4]!, 1e-9);
            Assert.Equal(-1 + (sign * 2 * radius * radius), (double)row[6]!, 1e-9);
        });
        Assert.Equal((1.0, 2.0), (tables["order"].Rows[0][1], tables["order"].Rows[0][3]));
        Assert.Equal(7, View.OfStudy(study).Charts[0].Layers.Count);
    }

    [Theory]
    [InlineData("--example", "lab-10")]
    [InlineData("-x*y*z + x", "x, y, z in [1, 2]")]
    [InlineData("sqrt(x) + 1/(x - 0.3)", "x in [-1, 1]")]
    [InlineData("sqrt(-1 - x^2)", "x in [-1, 1]")]
    public void TheFormsAreStudiedOnAnyModel(params string[] model)
    {
        var run = CommandRun.Of(["study", "forms", .. model, "--json"]);
        Assert.Equal((0, ""), (run.Exit, run.Error));
        Assert.Equal(15, run.Json.GetProperty("tables").GetProperty("width").GetArrayLength());
    }

    [Theory]
    [InlineData("needs finite bounds", "forms", "x^2", "x in [0, inf]")]
    [InlineData("cannot honour the constraint", "forms", "x^2", "x in [0, 1]", "x^2 >= 0.5")]
    [InlineData("a variable that can vary", "forms", "x^2", "x in [1, 1]")]
    [InlineData("needs a model", "forms", "--functions", "model")]
    [InlineData("does not go with a model", "forms", "--functions", "paper", "--example", "camel")]
    [InlineData("annealing takes no model", "annealing", "x^2", "x in [0, 1]")]
    [InlineData("does not take --example", "synthesis", "--example", "camel")]
    public void AModelThatCannotBeStudiedIsRefused(string cause, params string[] arguments)
    {
        var run = CommandRun.Of(["study", .. arguments]);
        Assert.Equal(2, run.Exit);
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void TheCamelsBoxesAreDrawnWhereTheReportDiscussesThem()
    {
        var study = new Study([new("distance", "", ["function", "iteration", "annealing"], [["camel", 1, 1.0]])], []);
        var titles = View.OfStudy(study).Charts.Where(chart => chart.IsMap).Select(chart => chart.Title[^12..]);
        Assert.Equal(["2,000 splits", "2,000 splits", "5,000 splits", "5,000 splits"], titles);
    }

    [Fact]
    public void TheThreeWaysAreTimed()
    {
        var study = Study.Synthesis(runs: 1, steps: 20, cancellation: TestContext.Current.CancellationToken);
        Assert.All(study.Tables, table => Assert.Equal("seconds", table.Columns[^1]));
        Assert.Equal(2, View.OfStudy(study).Charts.Count(chart => chart is { Y.Title: "milliseconds a run", Layers.Count: 3 }));
    }

    [Fact]
    public void TheRepairedExamplesSaySo()
    {
        var lines = CommandRun.Of("examples").Output.Split('\n').Where(line => line.Contains("is repaired", StringComparison.Ordinal));
        Assert.Equal(["lab-4", "lab-8", "lab-9"], lines.Select(line => line[..5]));
        Assert.Contains("# Repaired: ", CommandRun.Of("examples", "lab-9").Output, StringComparison.Ordinal);
    }
}
