using Infimum.Engine;
using Infimum.Evaluation.Lanes;
using Infimum.Strategies;
using Infimum.Tests.Support;
using static Infimum.Expression;

namespace Infimum.Tests.Search;

/// <summary>The searches that use structure, against the plain one and against high precision.</summary>
public sealed class StructureTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("separable")]
    [InlineData("chain")]
    [InlineData("ring")]
    [InlineData("tree")]
    public void AgreesWithThePlainSearch(string shape)
    {
        for (var seed = 0; seed < 24; seed++)
        {
            var model = RandomModel(shape, seed, withOuter: true);
            var plain = new PlainStrategy(model, NewState(model), InstructionSets.Widest);
            plain.Finish();
            var result = Solver.Solve(model, cancellation: Cancellation);
            Assert.Equal(Status.Optimal, result.Status);
            Assert.True(result.Lower <= plain.Standing.Best.Value && plain.Standing.Lower <= result.Upper, $"{model.Objective}");
            Assert.True(shape != "separable" || result.Structure!.Contains("independent parts", StringComparison.Ordinal));
        }
    }

    /// <summary>Elimination alone, since on models this small the plain search would finish first.</summary>
    [Theory]
    [InlineData("chain", 1)]
    [InlineData("ring", 2)]
    [InlineData("tree", 1)]
    public void EliminationClosesOnTheMinimumAndNeverPassesIt(string shape, int width)
    {
        for (var seed = 0; seed < 24; seed++)
        {
            var model = RandomModel(shape, seed, withOuter: false);
            var plain = new PlainStrategy(model, NewState(model), InstructionSets.Widest);
            plain.Finish();

            var state = NewState(model, tolerance: model.Constraints.Count > 0 ? 0.05 : 1e-4);
            var finder = new PlainStrategy(model, state, InstructionSets.Widest);
            var elimination = CellElimination.Of(finder.Problem, state, (InstructionSet)(seed % 4))!;
            while (elimination.Examine(finder.First.Finder.Descend) && elimination.Bound < state.Goalposts.Target)
            {
                Assert.True(elimination.Refine(1_000_000), $"{model.Objective}");
            }

            Assert.Equal(width, elimination.Width);
            Assert.InRange(elimination.Bound, plain.Standing.Lower - 0.5, plain.Standing.Best.Value);
        }
    }

    [Theory]
    [ClassData(typeof(EveryInstructionSet))]
    public void NoRoundOfEliminationExcludesAValueOfAWildChain(string lanes)
    {
        Mpfr.Require();
        var judged = 0;
        for (var seed = 0; seed < 120; seed++)
        {
            var box = new RandomFormulas(seed, Variables(4)).NextBox(allowUnbounded: false);
            Variable[] x = [.. box.Select((side, index) => new Variable($"x{index}", side.Lower, side.Upper))];
            var links = Enumerable.Range(0, 3).Select(at => new RandomFormulas((3 * seed) + at, x[at..(at + 2)]).Next(2));
            var model = new Model(x, Sum(links), Goal.Minimize, []);
            var state = NewState(model);
            var plain = new PlainStrategy(model, state, InstructionSets.Widest);
            var elimination = CellElimination.Of(plain.Problem, state, Enum.Parse<InstructionSet>(lanes))!;
            for (var round = 0; round < 7 && elimination.Examine(plain.First.Finder.Descend) && elimination.Refine(100_000); round++)
            {
            }

            var (oracle, points) = (new ExactEvaluation(model.Objective!, x), new RandomFormulas(seed, x));
            var samples = Enumerable.Range(0, 40).Select(_ => points.NextPoint(box)).Append(state.Incumbent.Best.Point).OfType<double[]>();
            foreach (var value in samples.Select(point => oracle.At(point)).Where(value => value.IsFinite))
            {
                judged++;
                Assert.True(value + 1e-70 >= elimination.Bound, $"{model.Objective}: {value} < {elimination.Bound}");
            }
        }

        Assert.True(judged > 1500, $"Only {judged} values were judged.");
    }

    [Theory]
    [InlineData("sum(x[i]^4 - 2x[i]^2 for i in 1..500) + 500", 0, "500 independent parts of one variable, 1 distinct")]
    [InlineData("-exp(-sum((x[i]^2 - 1)^2 + 0.001 for i in 1..500))", -0.6065306597126334, "inside a monotone function")]
    [InlineData("3/(1 - sum(cos(x[i]) + 1 for i in 1..500)/2000)", 3.5127295675993117, "inside a monotone function")]
    [InlineData("sum(sin(5x[i]*x[i+1]) + x[i]*(x[i] - 1) for i in 1..499)/499", double.NaN, "a chain or tree of 500 variables")]
    public void SaysWhatStructureItUsed(string formula, double expected, string structure)
    {
        var result = Solver.Solve(
            Model.FromStatements(Goal.Minimize, formula, ["x[1..500] in [-2, 2]"]), new() { AbsoluteTolerance = 1e-4 }, null, Cancellation);
        Assert.Equal(Status.Optimal, result.Status);
        Assert.Contains(structure, result.Structure, StringComparison.Ordinal);
        Assert.False(expected < result.Lower - 1e-12 || expected > result.Upper + 1e-12);
    }

    [Theory]
    [InlineData("x + y + sqrt(-1 - z^2)", Status.Infeasible)]
    [InlineData("x + y + z + ln(-1)", Status.Infeasible)]
    [InlineData("x + y + 1/z", Status.Unresolved)]
    public void OnePartDecidesForAll(string formula, Status status) =>
        Assert.Equal(
            status, Solver.Solve(Model.FromStatements(Goal.Minimize, formula, ["x, y, z in [-1, 1]"]), null, null, Cancellation).Status);

    [Fact]
    public void PartsThatDifferInABoundOrAConstraintAreNotTakenForOne()
    {
        var model = Model.Parse("a, b, d in [0, 1]\nc in [0.5, 1]\nk in 0..1\nd^2 >= 0.04\nminimize a + b + c + d + k");
        var result = Solver.Solve(model, cancellation: Cancellation);
        Assert.InRange(0.7, result.Lower, result.Upper);
        Assert.Equal("5 independent parts of one variable, 4 distinct", result.Structure);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(40)]
    public void AProductOfMinimizersIsExpandedOnlyWhileItIsSmall(int count)
    {
        var model = Model.Parse($"x[1..{count}] in [-2, 2]\nminimize sum((x[i]^2 - 1)^2 for i in 1..{count})");
        var result = Solver.Solve(model, new() { AllMinimizers = true }, null, Cancellation);
        Assert.Equal(count == 3 ? (8, null) : (null, count), (result.Minimizers?.Count, result.MinimizerFactors?.Count));
        Assert.All(result.MinimizerFactors ?? [], factor => Assert.True(
            factor is [var left, var right] && left.Values.Single().Contains(-1) && right.Values.Single().Contains(1)));
    }

    [Fact]
    public void AChainKeepsBothOfItsMirroredMinimizers()
    {
        var model = Model.Parse("x[1..12] in [-3, 3]\nminimize sum(x[i]^4 - 2x[i]*x[i+1] + cos(7x[i]) for i in 1..11) + x[12]^4");
        var result = Solver.Solve(model, new() { AllMinimizers = true, PointTolerance = 1e-4 }, null, Cancellation);
        Assert.Equal((Status.Optimal, "a chain or tree of 12 variables"), (result.Status, result.Structure));
        Assert.Equal(2, result.Minimizers!.Count);
        Assert.All((int[])[1, -1], sign => Assert.Contains(
            result.Minimizers, box => box.All(side => (side.Value - (sign * result.Point![side.Key])).Mignitude < 1e-3)));
    }

    private static SearchState NewState(Model model, double tolerance = 1e-6) =>
        new(model.Variables, new() { Threads = 1, AbsoluteTolerance = tolerance }, new(null, Cancellation));

    private static Variable[] Variables(int count) => [.. Enumerable.Range(0, count).Select(index => new Variable($"x{index}", -2, 2))];

    private static Model RandomModel(string shape, int seed, bool withOuter)
    {
        var random = new Random(seed);
        var x = Variables(5);
        x[0] = seed % 3 == 1 ? Variable.IntegerBetween("k", -2, 3) : x[0];
        var edges = Enumerable.Range(1, 4).Select(at => (at, shape switch { "separable" => at, "tree" => random.Next(at), _ => at - 1 }))
            .Append((0, shape == "ring" ? 4 : 0)).ToArray();
        var terms = edges.Select(edge => Term(x[edge.Item1], x[edge.Item2])).ToArray();
        Condition[] constraints = seed % 4 == 3 ? [(x[edges[1].Item1] * x[edges[1].Item2]) + x[edges[1].Item1] <= 0.5] : [];
        random.Shuffle(terms);
        random.Shuffle(x);
        var sum = Sum(terms);
        return new(x, !withOuter
            ? sum
            : (seed % 5) switch { 0 => Exp(sum / 9), 1 => -Atan(2 - sum), 2 => Pow(sum, 3), _ => sum }, Goal.Minimize, constraints);

        Expression Term(Expression a, Expression b) => (random.NextDouble() * a) + (random.NextDouble() * Pow(b, 2)) + random.Next(4) switch
        {
            0 => Sin((random.Next(1, 4) * a) + b),
            1 => a * Cos(2 * b),
            2 => Abs(a - (b / 2) - random.NextDouble()) * Sin(a + 3),
            _ => Pow((a * b) - 1, 2) / 4,
        };
    }
}
