using Infimum.Reports;
using Infimum.Studies;
using Infimum.Tests.Cli;

namespace Infimum.Tests.Studies;

public sealed class CompareTests
{
    [Fact]
    public void TheNumbersDoNotDependOnTheThreads()
    {
        var tables = Enumerable.Range(1, 2).Select(threads => CommandRun
            .Of("compare", "--example", "lab-10", "--runs", "6", "--evaluation-limit", "2000", "--threads", $"{threads}", "--json")
            .Json.GetProperty("tables").GetProperty("methods").EnumerateArray()
            .SelectMany(row => row.EnumerateObject()).Where(cell => cell.Name != "seconds").Select(cell => cell.ToString()).ToList());
        Assert.Single(tables.Select(cells => string.Join(' ', cells)).Distinct());
    }

    [Fact]
    public void EveryMethodKeepsToTheBudgetAndIsJudgedByTheProof()
    {
        var run = CommandRun.Of("compare", "--example", "rastrigin", "--runs", "20", "--evaluation-limit", "300", "--json");
        var rows = run.Json.GetProperty("tables").GetProperty("methods").EnumerateArray().ToList();
        Assert.Equal(8, rows.Count);
        Assert.All(rows, row =>
        {
            Assert.InRange(row.GetProperty("evaluations").GetDouble(), 1, 330);
            var rate = row.GetProperty("success").GetDouble();
            Assert.InRange(rate, row.GetProperty("successFrom").GetDouble(), row.GetProperty("successTo").GetDouble());
            Assert.Equal(rate == 1, row.GetProperty("worstMiss").GetDouble() <= 1e-3);
        });
    }

    [Fact]
    public void WilsonsIntervalMatchesTheTextbook()
    {
        var (lower, upper) = Statistics.Wilson(81, 263);
        Assert.Equal((0.2553, 0.3662), (Math.Round(lower, 4), Math.Round(upper, 4)));
    }

    [Theory]
    [InlineData("auto does not take --cooling-factor", "minimize", "--example", "camel", "--cooling-factor", "0.5")]
    [InlineData("moore-skelboe does not take --cooling-factor", "solve", "--example", "camel", "--method", "moore-skelboe",
        "--cooling-factor", "0.5")]
    [InlineData("--cooling-factor of annealing must be", "solve", "--example", "camel", "--method", "annealing", "--cooling-factor", "2")]
    [InlineData("Did you mean annealing?", "minimize", "--example", "camel", "--method", "anealing")]
    [InlineData("Did you mean camel?", "minimize", "--example", "camle")]
    [InlineData("none of the methods", "compare", "--example", "camel", "--methods", "moore-skelboe", "--cooling-factor", "0.5")]
    [InlineData("no proved optimum", "compare", "1/x", "x in [-1, 1]")]
    [InlineData("--trace cannot write", "minimize", "--example", "camel", "--trace", "no/such/folder/steps.txt")]
    public void RefusesByName(string cause, params string[] arguments)
    {
        var run = CommandRun.Of(arguments);
        Assert.Equal((2, ""), (run.Exit, run.Output));
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void TextInCsvStaysText()
    {
        var study = new Study([new("t", "Title", ["name", "value"], [["=1+1", -2.5], ["a,\"b\"", null]])], []);
        Assert.Equal("table,name,value\nt,'=1+1,-2.5\nt,\"a,\"\"b\"\"\",\n", StudyAnswer.Csv(study));
    }

    [Fact]
    public void AFailedRunLeavesTheOldListing()
    {
        var folder = Directory.CreateTempSubdirectory();
        var path = Path.Combine(folder.FullName, "steps.txt");
        Assert.Equal(0, CommandRun.Of("maximize", "--example", "camel", "--trace", path).Exit);
        var listing = File.ReadAllText(path);
        Assert.Contains("discarded", listing, StringComparison.Ordinal);
        Assert.Equal(2, CommandRun.Of("minimize", "x +", "x in [0, 1]", "--trace", path).Exit);
        Assert.Equal((listing, 1), (File.ReadAllText(path), folder.GetFiles().Length));
        folder.Delete(recursive: true);
    }
}
