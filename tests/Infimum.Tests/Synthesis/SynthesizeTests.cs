using System.Text.RegularExpressions;
using Infimum.Evaluation.Points;
using Infimum.Synthesis;
using Infimum.Tests.Cli;
using Infimum.Tests.Support;

namespace Infimum.Tests.Synthesis;

public class SynthesizeTests
{
    internal static string Gearbox => Path.Combine(Requirements.RepositoryRoot, "examples", "gearbox.ifm");

    [Fact]
    public void TheGearboxStatesObeyWillis()
    {
        var evaluator = new PointEvaluator(new DesignVerifier(SynthesisProblem.Load(Gearbox)).FunctionTape);
        evaluator.Evaluate([37, 71, 31, 38, 85]);

        // The speeds of the rear set's small sun, large sun and carrier, two of which each state sets.
        const double Slow = 71.0 / (37 + 71);
        double?[][] states =
        [
            [Slow, null, 0], [Slow, 0, null], [Slow, Slow, null], [Slow, null, 1], [null, Slow, 1], [null, 0, 1], [null, Slow, 0],
        ];
        foreach (var (index, speeds) in states.Index())
        {
            var output = 1 / evaluator.Output(index);
            var carrier = speeds[2] ?? (((38 * speeds[1]!.Value) + (85 * output)) / (38 + 85));
            double small = carrier + (85.0 / 31 * (output - carrier)), large = carrier - (85.0 / 38 * (output - carrier));
            Assert.Equal(speeds[0] ?? small, small, 1e-12);
            Assert.Equal(speeds[1] ?? large, large, 1e-12);
        }
    }

    [Fact]
    public void TheProvedGearboxIsTheBestOfAll()
    {
        var problem = SynthesisProblem.Load(Gearbox);
        var evaluator = new PointEvaluator(new DesignVerifier(problem).FunctionTape);
        double[] targets = [.. problem.Targets.Select(target => target.Nearest)];
        var (sorted, assignment) = (new SortedAssignment(targets, 7), new int[6]);
        var designs =
            from sun in Enumerable.Range(25, 21)
            from ring in Enumerable.Range(60, 41)
            where (ring - sun) % 2 == 0 && ring - sun >= 34 && (ring + sun) % 3 == 0
            from large in Enumerable.Range(28, 23)
            from rear in Enumerable.Range(70, 41)
            where (rear - large) % 2 == 0 && rear - large >= 34 && (rear + large) % 3 == 0
            from small in Enumerable.Range(20, 21)
            where (rear - small) % 3 == 0 && large >= small + 5
            select new double[] { sun, ring, small, large, rear };
        var result = Solver.Synthesize(problem, cancellation: TestContext.Current.CancellationToken).Result;
        Assert.InRange(designs.Min(Cost), result.Lower, result.Upper + 1e-14);

        double Cost(double[] teeth)
        {
            evaluator.Evaluate(teeth);
            double[] ratios = [.. Enumerable.Range(0, 7).Select(evaluator.Output)];
            sorted.Best(ratios, assignment);
            return BruteForce.Cost(ratios, targets, assignment);
        }
    }

    [Theory]
    [InlineData("proved", "optimal")]
    [InlineData("best-assignment", "estimate")]
    [InlineData("permutation", "estimate")]
    [InlineData("monotone-map", "estimate")]
    public void EveryWayGivesAGearboxThatCanBeAssembled(string way, string status)
    {
        var run = CommandRun.Of("synthesize", Gearbox, "--way", way, "--json");
        Assert.Equal((0, status), (run.Exit, run.Json.GetProperty("status").GetString()));
        Assert.Equal(way != "proved", run.Json.GetProperty("lower").ToString() == "-inf");
        var teeth = run.Json.GetProperty("point").EnumerateObject().Select(entry => entry.Value.GetInt32()).ToList();
        Assert.Equal((0, 0, 0), ((teeth[0] + teeth[1]) % 3, (teeth[4] + teeth[3]) % 3, (teeth[4] - teeth[2]) % 3));
        var matches = run.Json.GetProperty("assignment").EnumerateArray().ToList();
        var functions = matches.Select(match => match.GetProperty("function").GetInt32());
        Assert.Equal(6, functions.Intersect(Enumerable.Range(1, 7)).Count());
        var cost = matches.Sum(match => Math.Pow(match.GetProperty("miss").GetDouble(), 2));
        Assert.Equal(run.Json.GetProperty("upper").GetDouble(), cost, 1e-10);
    }

    [Theory]
    [InlineData(SynthesisWay.BestAssignment)]
    [InlineData(SynthesisWay.Permutation)]
    [InlineData(SynthesisWay.MonotoneMap)]
    public void TheRandomWaysSolveASmallProblem(SynthesisWay way)
    {
        var problem = SynthesisProblem.Parse(
            "x in [0, 1]; k in 1..3; let functions = [10k, ln(x - 2), x]; let targets = [0.25, 31]");
        var answer = Solver.Synthesize(problem, way, cancellation: TestContext.Current.CancellationToken);
        Assert.Equal([2, 0], answer.Assignment.Select(match => match.Function));
        Assert.InRange(answer.Result.Upper, 1, 1 + 1e-6);
    }

    [Theory]
    [InlineData("let targets = [1]", "no table 'functions'")]
    [InlineData("let functions = [x]", "no table 'targets'")]
    [InlineData("let functions = x; let targets = [1]", "must be a list")]
    [InlineData("let functions = [[x, 1]]; let targets = [1]", "must be a list")]
    [InlineData("let functions = [x]; let targets = [1, 2]", "more targets (2)")]
    [InlineData("let functions = [x]; let targets = [x]", "Target 1 is not")]
    [InlineData("let functions = [x]; let targets = [1]; minimize x", "Remove the objective")]
    [InlineData("y >= 0; let functions = [y]; let targets = [1]", "y is unbounded")]
    [InlineData("let functions = [i*x for i in 1..1001]; let targets = [1]", "limit is 1000")]
    [InlineData("let functions = [i*x for i in 1..19]; let targets = [1]", "at most 18", SynthesisWay.Permutation)]
    [InlineData("let functions = [i*x for i in 1..60]; let targets = [i for i in 1..30]", "monotone", SynthesisWay.MonotoneMap)]
    [InlineData("let functions = [x]; let targets = [1]; x^2 = 0.5", "real variable x", SynthesisWay.BestAssignment)]
    public void BadProblemsAreRefused(string text, string cause, SynthesisWay way = SynthesisWay.Proved) =>
        Assert.Contains(cause, Assert.Throws<ModelException>(() => Solver.Synthesize(
            SynthesisProblem.Parse("x in [0, 1]\n" + text), way, cancellation: TestContext.Current.CancellationToken)).Message);

    [Theory]
    [InlineData("--way fast", "--way")]
    [InlineData("--steps 10", "--steps")]
    [InlineData("--way permutation --steps 0", "--steps")]
    [InlineData("--way permutation --initial-temperature 1", "--initial-temperature")]
    [InlineData("--all-minimizers", "--all-minimizers")]
    public void BadOptionsAreRefusedByName(string options, string name)
    {
        var run = CommandRun.Of(["synthesize", Gearbox, .. options.Split(' ')]);
        Assert.Equal(2, run.Exit);
        Assert.Contains(name, run.Error);
    }

    [Fact]
    public void TheStudyIsTheSameOnAnyNumberOfThreads()
    {
        static CommandRun Run(string threads) =>
            CommandRun.Of("study", "synthesis", "--runs", "4", "--steps", "300", "--json", "--threads", threads);
        var single = Run("1");
        static string Untimed(CommandRun run) => Regex.Replace(run.Output, "\"seconds\": ?[-+.eE0-9]+", "");
        Assert.Equal(Untimed(single), Untimed(Run("5")));
        var tables = single.Json.GetProperty("tables");
        Assert.Equal([24, 30], tables.EnumerateObject().Select(table => table.Value.GetArrayLength()));
    }
}
