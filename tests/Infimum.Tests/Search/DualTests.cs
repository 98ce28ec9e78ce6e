using Infimum.Engine;
using Infimum.Evaluation.Lanes;
using Infimum.Expressions.Rewriting;
using Infimum.Problems;
using Infimum.Strategies;
using Infimum.Tests.Support;
using Infimum.Verification;
using static Infimum.Expression;

namespace Infimum.Tests.Search;

/// <summary>Parts that only constraints join.</summary>
public sealed class DualTests
{
    [Fact]
    public void AScalingHoldsAtEveryPoint()
    {
        Mpfr.Require();
        Variable[] both = [new("x", 0, 4), new("y", 0, 4)];
        var (random, drifting) = (new Random(1), 0);
        for (var trial = 0; trial < 2000; trial++)
        {
            var (function, t) = (Formula(3), random.Next(1, 40) / 16.0);
            double[] point = [random.Next(1, 64) / 16.0, random.Next(1, 64) / 16.0];
            if (Scaling.Of(function) is var (degree, drift)
                && new ExactEvaluation(function, both).At([t * point[0], t * point[1]]) is { IsFinite: true } scaled
                && new ExactEvaluation(Pow(t, degree) * (function + ((drift ?? 0) * Log(t))), both).At(point) is { IsFinite: true } claimed)
            {
                Assert.True(HighPrecision.Abs(scaled - claimed) <= 1e-40, $"{function}");
                drifting += drift is null ? 0 : 1;
            }
        }

        Assert.True(drifting > 100, $"Only {drifting} formulas had a drift.");

        Expression Formula(int depth) => (depth == 0 ? 0 : random.Next(10)) switch
        {
            < 2 => (random.Next(1, 4) * both[0]) + (random.Next(3) * both[1]),
            2 => Formula(depth - 1) + Formula(depth - 1),
            3 => -Formula(depth - 1) - Formula(depth - 1),
            4 => Formula(depth - 1) * Formula(depth - 1),
            5 => Formula(depth - 1) / Formula(0),
            6 => Pow(Formula(depth - 1), 2),
            7 => Atan(Formula(depth - 1)),
            _ => Log(Formula(depth - 1)),
        };
    }

    /// <summary>The tolerance is wide, so that the bound is often reached from a point and multipliers that are not the best.</summary>
    [Fact]
    public void TheBoundNeverPassesTheLagrangian()
    {
        Mpfr.Require();
        var (random, bounded) = (new Random(1), 0);
        for (var trial = 0; trial < 60; trial++)
        {
            Variable[] all = [.. Enumerable.Range(0, 4).Select(index => new Variable($"x{index}", 0.01, 1 + (index % 2)))];
            var weight = random.Next(-4, 5) / 4.0;
            var model = new Model(all, Phase(all[0], all[1]) + Phase(all[2], all[3]), Goal.Minimize, [Equal(all[0] + all[2], 1)]);
            var lagrangian = new ExactEvaluation(model.Objective! + (weight * (all[0] + all[2] - 1)), all);
            var points = Enumerable.Range(0, 200).Select(_ => all.Select(Place).ToArray())
                .Select(point => (Point: point, Value: (lagrangian.At(point) + 1e-60).ToDoubleUp())).OrderBy(each => each.Value).ToList();
            var state = new SearchState(all, new() { AbsoluteTolerance = 1 + (trial % 3) }, new(null, default));
            var (point, value) = points[trial % 20];
            state.Incumbent.Improve(new ProvedPoint(point, value), [weight]);
            var dual = DualStrategy.Beside(new Problem(model), state, (part, own) => new PlainStrategy(part, own, InstructionSets.Widest))!;
            while (dual.TakeTurn(100_000) > 0)
            {
            }

            Assert.True(dual.Standing.Bound <= points[0].Value, $"trial {trial}");
            bounded += double.IsFinite(dual.Standing.Bound) ? 1 : 0;
        }

        Assert.InRange(bounded, 15, 59);

        double Place(Variable variable) =>
            Math.Min(0.01 + (1.3 * Math.Pow(random.NextDouble(), 2) * variable.Domain.Upper), variable.Domain.Upper);

        Expression Phase(Variable x, Variable y) => (x * Log(x)) + (y * Log(y)) - (random.Next(1, 5) / 4.0 * (x + y) * Log(x + (2 * y)))
            + (random.Next(4) * x * y / (x + y)) + (random.Next(4) == 0 ? Sin(5 * y) : 0);
    }

    [Fact]
    public void ALiquidThatSplitsIsProvedThroughItsPhases()
    {
        var model = Model.Parse("""
            a[1..3], b[1..3], c[1..3] in [1e-7, 1]
            sum(a[i] for i in 1..3) = 0.4
            sum(b[i] for i in 1..3) = 0.35
            sum(c[i] for i in 1..3) = 0.25
            minimize sum(a[i]*ln(a[i]) + b[i]*ln(b[i]) + c[i]*ln(c[i]) - (a[i] + b[i] + c[i])*ln(a[i] + b[i] + c[i])
                + 3(a[i]*b[i] + b[i]*c[i] + c[i]*a[i])/(a[i] + b[i] + c[i]) for i in 1..3)
            """);
        var result = Solver.Solve(
            model, new() { Threads = 1, TimeLimit = TimeSpan.FromSeconds(20) }, cancellation: TestContext.Current.CancellationToken);

        // By symmetry the three phases have one energy for each mole: that of the shares (1 - 2s, s, s) at its least.
        var least = Enumerable.Range(1, 300_000).Select(step => step * 1e-6)
            .Min(s => ((1 - (2 * s)) * Math.Log(1 - (2 * s))) + (2 * s * Math.Log(s)) + (3 * s * (2 - (3 * s))));
        Assert.Equal(Status.Optimal, result.Status);
        Assert.InRange(least, result.Lower - 1e-9, result.Upper + 1e-9);
    }
}
