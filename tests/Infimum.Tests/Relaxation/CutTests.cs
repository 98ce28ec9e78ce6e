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

    [Fact]
    public void TighteningABoxLosesNoPointThatMatters()
    {
        var narrowed = 0;
        for (var seed = 300; seed < 400; seed++)
        {
            var (sample, random) = (new SwitchedModel(seed, hasReals: true), new Random(seed));
            var (problem, cutoff) = (new Problem(sample.Model), sample.Points.Min(each => each.Value) + random.Next(1, 9));
            var node = NodeRelaxation.Of(problem, InstructionSets.Widest, () => false)!;
            var foundation = new RootRelaxation(problem, node, double.PositiveInfinity, () => false).Prepare()!;
            var inside = sample.Points.ElementAt(random.Next(sample.Points.Count)).Point;
            var box = inside.Select((value, index) => foundation.Ranges[index].Intersect(value + new Interval(-2, 1))).ToArray();
            var points = sample.Points.Where(each => each.Value < cutoff - 1e-9 && Holds(box, each.Point, 0)).ToList();
            var isPossible = node.Narrow(box, cutoff);
            if (isPossible)
            {
                node.Program.Load(foundation.Basis);
                node.Program.Minimize(double.PositiveInfinity);
                var before = box.Sum(side => side.Width);
                isPossible = node.Tighten(box, cutoff, Enumerable.Range(0, box.Length), long.MaxValue / 2);
                narrowed += !isPossible || box.Sum(side => side.Width) < before ? 1 : 0;
            }

            Assert.All(points, each => Assert.True(isPossible && Holds(box, each.Point, 1e-9), $"Seed {seed} loses a point."));
        }

        Assert.True(narrowed > 20, $"Only {narrowed} boxes were narrowed.");

        static bool Holds(Interval[] box, double[] point, double room) =>
            box.Zip(point).All(each => (each.First + new Interval(-room, room)).Contains(each.Second));
    }

    /// <summary>Each row's own lower limit is far off, so the simplex method works with one that the ranges imply.</summary>
    [Fact]
    public void AConflictIsProvedWhereALimitIsFarOff()
    {
        var (random, conflicts) = (new Random(3), 0);
        for (var trial = 0; trial < 400; trial++)
        {
            var maker = new CutMaker(6);
            Array.Fill(maker.Ranges, new Interval(0, 10));
            var program = new SparseProgram(maker, () => false);
            maker.Add(0, 1);
            program.EndObjective();
            for (var row = 0; row < 8; row++)
            {
                Enumerable.Range(0, 6).ToList().ForEach(column => maker.Add(column, random.Next(-4, 5) * Math.Pow(10, -random.Next(3))));
                maker.EndRow(-1e6, random.Next(-12, 8));
            }

            program.Load(null);
            maker.Made.ForEach(row => program.Add(row));
            var bound = program.Minimize(double.PositiveInfinity);
            Assert.True(program.IsSolved || bound == double.PositiveInfinity, $"Trial {trial} has neither a solution nor a proof.");
            conflicts += program.IsSolved ? 0 : 1;
        }

        Assert.InRange(conflicts, 50, 390);
    }

    /// <summary>The weights are hundredths, so a hundred times a value is a whole number that needs no rounding.</summary>
    [Fact]
    public void RaisingABoundToTheNextStepPassesNoValue()
    {
        var (random, raised) = (new Random(11), 0);
        for (var trial = 0; trial < 300; trial++)
        {
            var (unit, isReal) = (random.Next(1, 60), trial % 5 == 0);
            var (a, b, c, shift) = (unit * random.Next(1, 9), unit * random.Next(-9, 9), unit * random.Next(-9, 9), random.Next(-500, 500));
            var steps = ObjectiveSteps.Of(new Problem(Model.Parse(FormattableString.Invariant(
                $"x in {(isReal ? "[-3, 3]" : "-3..3")}; y in -3..3; minimize ({a}*x + ({b})*x*y + ({c})*abs(y^3 - x) + ({shift}))/100"))));
            var values = from x in Enumerable.Range(-3, 7)
                         from y in Enumerable.Range(-3, 7)
                         select ((a * x) + (b * x * y) + (c * Math.Abs((y * y * y) - x)) + shift) / 100m;
            foreach (var value in values)
            {
                var bound = (double)value - (random.NextDouble() * Math.Pow(10, -random.Next(12))) - 1e-13;
                Assert.InRange(steps.Raise(bound), bound, isReal ? bound : (double)value);
                Assert.True(steps.Raise(steps.CutoffFor(bound)) >= bound);
                raised += steps.Raise(bound) > bound ? 1 : 0;
            }
        }

        Assert.True(raised > 3000, $"Only {raised} bounds were raised.");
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
        var choices = new Choices(problem);
        var worker = tree.Foundation is null ? null : new CutWorker(problem, search, node, tree, choices, 0);
        while (tree.Examined < 20_000 && worker?.Plunge() == true)
        {
            Assert.False(double.IsNaN(tree.Bound));
        }

        return (choices.Steps.Raise(tree.Bound), search.Incumbent.Ceiling.Value);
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
