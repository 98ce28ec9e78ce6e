using System.Text.Json;
using System.Xml.Linq;
using Infimum.Tests.Cli;

namespace Infimum.Tests.Reports;

public sealed class ReportFileTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    private string Report => Path.Combine(folder.FullName, "report.html");

    private string Plot => Path.Combine(folder.FullName, "plot.svg");

    public void Dispose() => folder.Delete(recursive: true);

    [Theory]
    [InlineData("Contour lines", "solve", "--example", "camel", "--all-minimizers")]
    [InlineData("The curve", "maximize", "sin(x) * x", "x in [0, 9]")]
    [InlineData("Convergence", "minimize", "--example", "camel", "--method", "annealing")]
    [InlineData("Convergence", "minimize", "--example", "camel", "--method", "interval-annealing")]
    [InlineData("History of the settlements", "minimize", "x^2 + y^2", "x, y in [-1, 2]", "--method", "colonies")]
    [InlineData("The curve", "range", "x^3 - x", "x in [-1, 1]", "--form", "slope")]
    [InlineData("The set", "invert", "x^2 + y^2 <= 1", "x, y in [-2, 2]", "--x-tol", "0.1")]
    [InlineData("The set", "invert", "x^2 <= 1", "x in [-2, 2]", "--x-tol", "0.1")]
    [InlineData("The lands of world 1", "colony", "x^2 + y^2", "x, y in [-1, 2]", "--lands", "16")]
    [InlineData("By how much they miss it", "compare", "--example", "camel", "--runs", "2", "--evaluation-limit", "200")]
    [InlineData("The chance of success on the grid", "tune", "x^2", "x in [-1, 2]", "--runs", "1", "--steps", "10")]
    [InlineData("Mean of those widths", "study", "forms")]
    [InlineData("The boxes of interval annealing after 5,000 splits", "study", "annealing", "--runs", "1")]
    [InlineData("Success against the number of targets", "study", "synthesis", "--runs", "1", "--steps", "20")]
    public void EveryCommandWritesBothFiles(string title, params string[] arguments) => AssertWrites(title, arguments);

    [Fact]
    public void ASynthesisIsDrawn() => AssertWrites(
        "Targets and the functions that serve them",
        ["synthesize", Write("x in [0, 1]\nlet functions = [x, 2x, 3x]\nlet targets = [1, 1.5]\n")]);

    [Fact]
    public void MarkupInACommentReachesNeitherFile()
    {
        AssertWrites("The curve", ["solve", Write("# </script><img src=x>\nx in [0, 1]\nminimize x # <img src=x>\n")]);
        Assert.DoesNotContain("<img src=x", File.ReadAllText(Report) + File.ReadAllText(Plot), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("missing/plot.svg", "--plot cannot write")]
    [InlineData("report.html", "different files")]
    public void ABadPathIsRefusedBeforeTheWork(string plot, string complaint)
    {
        var run = CommandRun.Of([.. CommandRun.Endless, "--report", Report, "--plot", Path.Combine(folder.FullName, plot)]);
        Assert.Contains(complaint, run.Error, StringComparison.Ordinal);
        Assert.Empty(folder.GetFiles());
    }

    [Fact]
    public void AFailedRunLeavesTheOldReport()
    {
        File.WriteAllText(Report, "old");
        Assert.NotEqual(0, CommandRun.Of("minimize", "x +", "--report", Report).Exit);
        Assert.Equal("old", File.ReadAllText(Assert.Single(folder.GetFiles()).FullName));
    }

    [Fact]
    public void AStoppedRunIsReportedAsStopped()
    {
        CommandRun.Of([.. CommandRun.Endless, "--time-limit", "0.3", "--report", Report, "--plot", Plot]);
        Assert.StartsWith(
            "Stopped", ViewIn(File.ReadAllText(Report)).GetProperty("verdict").GetString(), StringComparison.Ordinal);
        Assert.Equal("svg", XDocument.Load(Plot).Root!.Name.LocalName);
    }

    /// <summary>The data of a report, up to where a browser would end its script element.</summary>
    internal static JsonElement ViewIn(string page) =>
        JsonElement.Parse(page.Split("type=\"application/json\">", 2)[1].Split("</script", 2)[0]);

    internal static void AssertDrawn(string picture)
    {
        // OxyPlot draws an exception's text in place of a chart that fails.
        Assert.DoesNotContain("exception", picture, StringComparison.OrdinalIgnoreCase);
        Assert.DoesNotContain("NaN", picture, StringComparison.Ordinal);
        Assert.Contains(XDocument.Parse(picture).Descendants(), element => element.Name.LocalName == "polyline");
    }

    private string Write(string model)
    {
        var path = Path.Combine(folder.FullName, "model.ifm");
        File.WriteAllText(path, model);
        return path;
    }

    private void AssertWrites(string title, string[] arguments)
    {
        var run = CommandRun.Of([.. arguments, "--report", Report, "--plot", Plot]);
        Assert.Equal("", run.Error);
        var charts = ViewIn(File.ReadAllText(Report)).GetProperty("charts").EnumerateArray();
        var chart = charts.First(each => each.GetProperty("title").GetString() == title);
        Assert.NotEqual(0, chart.GetProperty("layers").GetArrayLength());
        AssertDrawn(File.ReadAllText(Plot));
    }
}
