using Infimum.Evaluation;
using Infimum.Evaluation.Batches;
using Infimum.Evaluation.Lanes;
using Infimum.Evaluation.Lanes.Elementary;
using static Infimum.Expression;

namespace Infimum.Tests.Evaluation.Batches;

/// <summary>What soundness alone does not show: that the sweeps also find what they should.</summary>
public class BatchEvaluatorTests
{
    private const double Infinity = double.PositiveInfinity;

    private static readonly Variable X = new("x", -9, 9);
    private static readonly Variable Y = new("y", -9, 9);

    [Fact]
    public void ContractionReachesTheHullOfTheSolutions()
    {
        (Expression Formula, Interval Start, Interval Target, Interval Hull)[] cases =
        [
            (X * Y, new(-0.5, 9), new(2, 3), new(1, 9)),
            (1 / X, new(-9, 9), new(0.5, 2), new(0.5, 2)),
            (1 - (X / -4), new(-9, 9), new(0, 2), new(-4, 4)),
            (X * X, new(-1, 9), new(4, 9), new(2, 3)),
            (Pow(X, 4), new(-9, 0.5), new(1, 16), new(-2, -1)),
            (Pow(X, 3), Interval.Entire, new(-8, 27), new(-2, 3)),
            (Pow(X, -1), new(-0.5, 9), new(-1, 0.5), new(2, 9)),
            (Pow(X, 1.5), new(-9, 9), new(-1, 8), new(0, 4)),
            (Pow(2, X), new(-9, 9), new(2, 8), new(1, 3)),
            (Abs(X), new(-1, 9), new(2, 3), new(2, 3)),
            (Min(X, Y + 9), new(-9, 9), new(1, 2), new(1, 2)),
            (Max(X, Y), new(-9, 9), new(1, 2), new(-9, 2)),
            (Sin(X), new(-1, 6), new(0.5, 1), new(Math.PI / 6, 5 * Math.PI / 6)),
            (Cot(X), new(0.1, 3), new(0, 1), new(Math.PI / 4, Math.PI / 2)),
            (Atan(X), new(-9, Infinity), new(Math.PI / 4, 2), new(1, Infinity)),
            (Atan2(X, Y + 2), new(-9, 9), new(0, Math.PI / 4), new(0, 4)),
            (Log10(X), new(-9, 900), new(1, 2), new(10, 100)),
            (Floor(X), new(-9, 9), new(0.5, 2.5), new(1, 3)),
            (Sqrt(X) + Asin(X), new(-9, 9), Interval.Entire, new(0, 1)),
            (If(Y < 5, Sqrt(X), Log(-X)), new(-9, 9), new(0, 2), new(0, 4)),
            (If(Y < 0, Sqrt(X), X), new(-9, 9), new(-1, 2), new(-9, 9)),
        ];
        foreach (var (formula, start, target, hull) in cases)
        {
            AssertNear(hull, Find(formula, start, target).Contracted![0]);
        }
    }

    [Fact]
    public void AnUnreachableTargetEmptiesTheBox()
    {
        Assert.Null(Find(Exp(X), new(0, 1), new(5, 6)).Contracted);
        Assert.Null(Find(Sqrt(X) + Sqrt(-1 - X), new(-9, 9)).Contracted);
        Assert.Null(Find(2, new(0, 1), new(5, 6)).Contracted);
    }

    [Fact]
    public void OnlyABranchSurelyTakenKillsABox()
    {
        Assert.False(Find(If(Y < 5, Log(X), 1), new(-1, 0)).IsAlive);
        Assert.False(Find(If(Y < 0, Log(X), Sqrt(X - 1)), new(-1, 0)).IsAlive);
        Assert.True(Find(If(Y > 5, Log(X), 1), new(-1, 0)) is { IsDefined: true, IsSmooth: true });
        var undecided = Find(If(Y < 0, Log(X), 7), new(-1, 0));
        Assert.Equal((true, false, new Interval(7)), (undecided.IsAlive, undecided.IsDefined, undecided.Value));
    }

    [Fact]
    public void ATouchedSingularityMakesOnlyItsOwnVariablesEntire()
    {
        Expression[] singular =
        [
            Max(5, Sqrt(X)) + X, Sqrt(X * X), 0 * Log(X), 1 / X, Pow(X, 1.5), Pow(X, -2), Cot(X), Floor(X), Sign(X), Asin(X),
            If(X < 0, 1, 2), Atan2(X, -1),
        ];
        foreach (var formula in singular)
        {
            var found = Find(formula + (3 * Y), new(0, 1));
            Assert.True(found.Gradient[0].IsEntire && !found.IsSmooth, formula.ToString());
            AssertNear(3, found.Gradient[1]);
        }

        Assert.True(Find(Sqrt(X * X), Interval.Zero).Gradient[0].IsEntire);
    }

    [Fact]
    public void GradientsAreTight()
    {
        (Expression Formula, Interval Range, Interval Slopes)[] cases =
        [
            (Abs(X), new(0, 1), new(-1, 1)),
            (Max(X, 1), new(0, 1), new(0, 1)),
            (Floor(X) + X, new(0.25, 0.5), 1),
            (If(Y > 5, Sqrt(X) / X, 2 * X), new(-1, 1), 2),
            (Exp(X) + X, Interval.Entire, new(1, Infinity)),
            (Pow(X, 3), new(-1, 2), new(0, 12)),
            (Pow(X, -2), new(1, 2), new(-2, -0.25)),
            (Y, new(0, 1), 0),
        ];
        foreach (var (formula, range, slopes) in cases)
        {
            AssertNear(slopes, Find(formula, range).Gradient[0]);
        }
    }

    [Fact]
    public void AnotherOutputsSingularityLeavesAGradientAlone()
    {
        var tape = Tape.Compile([X], [2 * X, Sqrt(X)]);
        var found = Findings.OnEverySet(tape, [[new(-1, 1)]], [[Interval.Entire, Interval.Entire]])[0];
        AssertNear(2, found.Gradient[0]);
        Assert.False(found.IsDefined);
    }

    /// <summary>The functions of one register are held to MPFR elsewhere.</summary>
    [Fact]
    public void ARowOfWavesAndItsSlopesAreThoseOfOneRegister()
    {
        var (random, rows) = (new Random(4), new IntervalRows(2, 8));
        for (var round = 0; round < 300; round++)
        {
            var boxes = Enumerable.Range(0, 1 + (round % 64)).Select(_ => new[] { Angle() }).ToArray();
            var targets = Array.ConvertAll(boxes, _ => new[] { Interval.Entire });
            var sines = Findings.OnEverySet(Tape.Compile([X], [Expression.Sin(X)]), boxes, targets);
            var cosines = Findings.OnEverySet(Tape.Compile([X], [Expression.Cos(X)]), boxes, targets);
            foreach (var (box, sine, cosine) in boxes.Zip(sines, cosines))
            {
                rows[0, 0] = box[0];
                LaneFunctions<ScalarLane>.SinCos(rows.Load<ScalarLane>(0, 0), out var first, out var second);
                rows.Store(0, 0, first);
                rows.Store(1, 0, second);
                Assert.Equal(
                    [rows[0, 0], rows[1, 0], rows[1, 0], -rows[0, 0]], [sine.Value, sine.Gradient[0], cosine.Value, cosine.Gradient[0]]);
            }
        }

        Interval Angle() => Math.ScaleB(random.NextDouble() - 0.5, random.Next(-3, 30))
            + new Interval(0, random.Next(30) == 0 ? Infinity : Math.ScaleB(random.NextDouble(), random.Next(-9, 4)));
    }

    [Fact]
    public void SweepsAllocateNothing()
    {
        var tape = Tape.Compile([X, Y], [If(X < Y, Sin(X * Y), Sqrt(X)) + Pow(Y, 3)]);
        var evaluator = BatchEvaluator.Create(tape, 64, InstructionSets.Widest);
        var gradient = new IntervalRows(2, 64);
        long Allocated()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            evaluator.Values.Fill(0, -1, 2);
            evaluator.Forward(64);
            evaluator.Smooth(64);
            evaluator.Adjoint(64, 0, gradient);
            evaluator.Backward(64);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated();
        Assert.Equal(0, Allocated());
    }

    [Fact]
    public void ABatchBeyondTheCapacityIsRefused()
    {
        var tape = Tape.Compile([X], [X]);
        Assert.Throws<ArgumentOutOfRangeException>(() => BatchEvaluator.Create(tape, 12, InstructionSet.Scalar));
        Assert.Throws<ArgumentOutOfRangeException>(() => BatchEvaluator.Create(tape, 8, InstructionSet.Scalar).Forward(9));
    }

    /// <summary>The findings for x in the range and y in [-2, 2].</summary>
    private static Findings Find(Expression formula, Interval range, Interval? target = null) =>
        Findings.OnEverySet(Tape.Compile([X, Y], [formula]), [[range, new(-2, 2)]], [[target ?? Interval.Entire]])[0];

    private static void AssertNear(Interval expected, Interval actual)
    {
        Assert.Equal(expected.Lower, actual.Lower, 1e-9);
        Assert.Equal(expected.Upper, actual.Upper, 1e-9);
    }
}
