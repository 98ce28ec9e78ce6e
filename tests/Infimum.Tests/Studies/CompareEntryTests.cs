using System.Text.Json;
using Infimum.Reports;
using Infimum.Tests.Cli;

namespace Infimum.Tests.Studies;

public sealed class CompareEntryTests
{
    [Theory]
    [InlineData("Uniform: annealing, Down: annealing proposal=antigradient", "Uniform", "Down")]
    [InlineData("annealing,annealing --proposal antigradient", "annealing", "annealing proposal=antigradient")]
    [InlineData("\"a, b: c\" : annealing proposal = uniform, =1: annealing --proposal=antigradient, auto", "a, b: c", "=1")]
    public void EachEntryRunsAsItWouldAlone(string list, string first, string second)
    {
        var rows = Rows(Compare("--methods", list));

        Assert.Equal([first, second], rows.Select(row => row.GetProperty("method").GetString()));
        Assert.Equal(
            [Miss("--methods", "annealing"), Miss("--methods", "annealing", "--proposal", "antigradient")],
            rows.Select(row => row.GetProperty("medianMiss").GetDouble()).Distinct());
    }

    [Fact]
    public void AnEntrysOwnParameterPrevails() => Assert.Equal(
        Miss("--methods", "annealing"), Miss("--methods", "annealing proposal=uniform", "--proposal", "antigradient"));

    [Theory]
    [InlineData("A: annealing, A: random-search", "Two entries have the label 'A'")]
    [InlineData("annealing cooling-factor=0,9", "needs a decimal point")]
    [InlineData("annealing random-search", "A comma is missing before random-search")]
    [InlineData("annealing lands=3", "annealing does not take --lands")]
    [InlineData("annealing steps=3 steps=4", "sets steps twice")]
    [InlineData("annealing proposal", "must be one of uniform, antigradient")]
    [InlineData("auto steps=3", "auto does not take")]
    [InlineData("\"A: annealing", "not closed")]
    [InlineData("A:", "is not an entry")]
    public void ABadEntryIsRefused(string list, string cause)
    {
        var run = Compare("--methods", list);
        Assert.Equal(2, run.Exit);
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void EachPathFallsToItsRunsAnswerOnTheSurface()
    {
        var study = Study.Compare(
            Example.Find("sphere").Model, [new Annealing(), new Annealing { Proposal = AnnealingProposal.Antigradient }], runs: 1,
            options: new() { EvaluationLimit = 300 }, cancellation: TestContext.Current.CancellationToken);
        var chart = Assert.Single(View.OfStudy(study).Charts, chart => chart.HasSurface);

        var paths = chart.Layers.FindAll(layer => layer is { IsOnSurface: true, Shape: Shape.Line });
        Assert.Equal(["annealing", "annealing proposal=antigradient"], paths.Select(path => path.Name));
        Assert.All(paths.Zip(study.Tables[0].Rows), each =>
        {
            var values = each.First.Marks.ConvertAll(mark => (mark.X * mark.X) + (mark.Y * mark.Y));
            Assert.Equal(values.OrderDescending(), values);
            Assert.Equal((double)each.Second[5]!, values[^2], 1e-6);
        });
        Assert.Contains(chart.Layers, layer => layer is { Name: "Proved optimum", IsOnSurface: true });
    }

    private static CommandRun Compare(params string[] more) =>
        CommandRun.Of(["compare", "--example", "lab-1", "--runs", "3", "--evaluation-limit", "300", "--json", .. more]);

    private static List<JsonElement> Rows(CommandRun run) => [.. run.Json.GetProperty("tables").GetProperty("methods").EnumerateArray()];

    private static double Miss(params string[] more) => Rows(Compare(more))[0].GetProperty("medianMiss").GetDouble();
}
