using Infimum.Bounding;
using Infimum.Evaluation.Lanes;
using Infimum.Numerics;
using Infimum.Problems;
using Infimum.Strategies;
using Infimum.Verification;

namespace Infimum.Tests.Relaxation;

/// <summary>The branch and cut, against every point of a grid.</summary>
public sealed class CutTests
{
    [Fact]
    public void NoRangeImplicationOrCutLosesAPointThatMatters()
    {
        var cuts = 0;
        for (var seed = 0; seed < 120; seed++)
        {
            var sample = new SwitchedModel(seed, hasReals: seed % 5 != 0);
            var (problem, cutoff) =
                (new Problem(sample.Model), seed % 7 < 3 ? sample.Points.Min(each => each.Value) + 6 : double.PositiveInfinity);
            var node = NodeRelaxation.Of(problem, InstructionSets.Widest, () => false)!;
            var root = new RootRelaxation(problem, node, cutoff, () => false);
            var foundation = root.Prepare();
            Assert.NotNull(foundation);
            cuts += foundation.Pool.Count(row => !row.IsLasting && row.Owner < 0);
            foreach (var (point, value) in sample.Points.Where(each => each.Value < cutoff - 1e-9))
            {
                var columns = Lift(node, point);
                Assert.True(root.Bound <= value + 1e-9, $"The bound of seed {seed} is too high.");
                Assert.True(Array.TrueForAll(foundation.Pool, row => row.Violation(columns) < 1e-9), $"A cut of seed {seed} is wrong.");
                for (var column = 0; column < columns.Length; column++)
                {
                    var range = foundation.Ranges[column];
                    foreach (var (literal, implied) in foundation.Implications.Of(column))
                    {
                        range = literal.At(point) == 1 ? range.Intersect(implied) : range;
                    }

                    Assert.True((range + new Interval(-1e-9, 1e-9)).Contains(columns[column]), $"A range of seed {seed} is wrong.");
                }
            }
        }

        Assert.True(cuts > 100, $"Only {cuts} cuts were tried.");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ATreeAloneClosesOnTheLeastValue(bool hasReals)
    {
        for (var seed = 200; seed < 280; seed++)
        {
            var sample = new SwitchedModel(seed, hasReals);
            var (lower, upper) = Search(sample.Model);
            var least = sample.Points.Min(each => each.Value);
            Assert.True(lower <= least + 1e-11 && upper - lower < 1e-3, $"Seed {seed}: {least} against [{lower}, {upper}].");
            Assert.True(hasReals || upper >= least - 1e-11, $"Seed {seed}: {upper} is below {least}.");
        }
    }

    /// <summary>The objective is linear in each variable, so real ones give the same least value.</summary>
    [Theory]
    [InlineData("0..1")]
    [InlineData("[0, 1]")]
    public void TheLargestCutOfAGraphIsProved(string range)
    {
        var random = new Random(17);
        for (var trial = 0; trial < 10; trial++)
        {
            var edges = Enumerable.Range(0, 40).Select(_ => (From: random.Next(6), To: random.Next(6, 12), Weight: random.Next(-5, 9)))
                .ToList();
            var terms = edges.Select(
                each => FormattableString.Invariant($"({each.Weight})*(2*x[{each.From}]*x[{each.To}] - x[{each.From}] - x[{each.To}])"));
            var (lower, upper) = Search(Model.Parse($"x[0..11] in {range}\nminimize {string.Join(" + ", terms)}"));
            var least = -Enumerable.Range(0, 1 << 12)
                .Max(set => edges.Sum(each => each.Weight * (((set >> each.From) ^ (set >> each.To)) & 1)));
            Assert.InRange(least, lower, upper);
            Assert.True(upper - lower < 1e-2);
        }
    }

    [Fact]
    public void ATreeProvesThatNoIntegersFit() => Assert.Equal(
        double.PositiveInfinity, Search(Model.Parse("a, b, c in 0..40; minimize a; 6*a + 10*b - 14*c = 1")).Lower);

    /// <summary>The two flows must be equal and sum to a total, which three rows say. The last is off by the shift.</summary>
    [Fact]
    public void AFaceHasAPointOnlyIfItsRowsAgreeExactly()
    {
        var random = new Random(5);
        for (var trial = 0; trial < 30; trial++)
        {
            var (total, shift) = (random.Next(1, 90), trial % 2 == 0 ? "0" : "1e-17");
            var problem = new Problem(Model.Parse(FormattableString.Invariant($"""
                b in 0..1; x, y, z, q in [0, 100]; minimize x + z + q
                z <= 50*b; z <= ln(1 + 7*b); x - y <= 9*b; y - x <= 9*b; x + y + z =
                    {total}/7; 3*x + z*q <= 3*{total}/14 - {shift}; q^2 + x*z = 2
                """)));
            var found = new FaceProver(problem, new Sensitivities(problem.Tape), () => false)
                .Prove([0, total / 14.0, total / 14.0, 1e-10, Math.Sqrt(2)], 1e-7);
            Assert.Equal(shift == "0", found is not null);
            Assert.InRange((found?.Value ?? 0) - (found is null ? 0 : (total / 14.0) + Math.Sqrt(2)), -1e-14, 1e-12);
        }
    }

    private static (double Lower, double Upper) Search(Model model)
    {
        var (problem, options) = (new Problem(model), new SolverOptions { AbsoluteTolerance = 1e-4, Threads = 1 });
        var search = new SearchContext(options, new(null, TestContext.Current.CancellationToken));
        var node = NodeRelaxation.Of(problem, InstructionSets.Widest, () => false)!;
        var root = new RootRelaxation(problem, node, double.PositiveInfinity, () => false);
        var tree = new CutTree(root.Prepare(), root.Bound, double.PositiveInfinity, long.MaxValue);
        var worker = tree.Foundation is null ? null : new CutWorker(problem, search, node, tree, new(problem), 0);
        while (tree.Examined < 20_000 && worker?.Plunge() == true)
        {
            Assert.False(double.IsNaN(tree.Bound));
        }

        return (tree.Bound, search.Incumbent.Ceiling.Value);
    }

    private static double[] Lift(NodeRelaxation node, double[] point)
    {
        var columns = node.Maker.Point;
        point.CopyTo(columns, 0);
        foreach (var column in node.Lifted.Functions)
        {
            var (x, y) = (column.First!.ValueIn(node.Maker), column.Second?.ValueIn(node.Maker) ?? 0);
            columns[column.Index] = column is CurveColumn curve ? curve.Curve.Estimate(x) : column.At(x, y);
        }

        return columns;
    }
}
