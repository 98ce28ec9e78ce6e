using Infimum.Methods;
using Infimum.Runs;

namespace Infimum;

/// <summary>How the half-width q of the promising region of a <see cref="RandomSearch"/> shrinks from step to step.</summary>
public enum RadiusLaw
{
    /// <summary>q starts at 1/2 and is divided by a at each step.</summary>
    Geometric,

    /// <summary>q = 1 - 1 / (1 + (1/V0 - 1) exp(-mu i / n)) at step i of n, after Abakarov and Sushkov.</summary>
    Logistic,
}

/// <summary>
/// Sushkov's random search, as Stavinova gives it: each point is drawn from a shrinking promising region about the best point
/// with a probability p, and from the rest of the box otherwise. Lengths are those of the box scaled to the unit cube.
/// </summary>
public sealed record RandomSearch : PointMethod
{
    private const int DefaultSteps = 3000;
    private const double DefaultSteepness = 4;
    private const double DefaultVolume = 0.5;

    /// <inheritdoc/>
    public override string Name => "random-search";

    /// <summary>The number of points, n. The default, null, is the limit on evaluations if there is one, and else 3000.</summary>
    public int? Steps { get; init => field = Require.That(value, value is null or > 0, "at least 1"); }

    /// <summary>How the region shrinks. The default is geometric.</summary>
    public RadiusLaw RadiusLaw { get; init => field = Require.That(value, Enum.IsDefined(value), "geometric or logistic"); }

    /// <summary>
    /// The geometric law's divisor a. The default, null, brings the width to <see cref="Accuracy"/> at the last step.
    /// </summary>
    public double? ShrinkFactor
    {
        get;
        init => field = Require.That(value, value is null or (> 1 and <= double.MaxValue), "above 1");
    }

    /// <summary>The logistic law's steepness mu. The default is 4.</summary>
    public double Steepness { get; init => field = Require.NotNegative(value); } = DefaultSteepness;

    /// <summary>The logistic law's V0: q starts at 1 - V0. The default is 0.5, the whole box.</summary>
    public double InitialVolume
    {
        get;
        init => field = Require.That(value, value is >= 0.5 and < 1, "from 0.5 to below 1");
    } = DefaultVolume;

    /// <summary>The width epsilon of the region at or below which every point is drawn from it. The default is 1e-4.</summary>
    public double Accuracy { get; init => field = Require.That(value, value is > 0 and < 1, "between 0 and 1"); } = 1e-4;

    /// <summary>The factor b in p = b |1/4 - q|^s - b (1/4)^s + 1. The default is 8.</summary>
    public double ProbabilityScale { get; init => field = Require.NotNegative(value); } = 8;

    /// <summary>The exponent s in p = b |1/4 - q|^s - b (1/4)^s + 1. The default is 2.</summary>
    public double ProbabilityExponent { get; init => field = Require.Positive(value); } = 2;

    internal static MethodEntry Entry => new(new RandomSearch(), "Sushkov's search in a shrinking promising region", false,
    [
        MethodParameter.WholeNumber<RandomSearch>(
            "steps", "the number of steps; unless given, the limit on evaluations or 3000",
            m => m.Steps, (m, v) => m with { Steps = v }),
        MethodParameter.Choice<RandomSearch, RadiusLaw>(
            "radius-law", "how the promising region shrinks", m => m.RadiusLaw, (m, v) => m with { RadiusLaw = v }),
        MethodParameter.Number<RandomSearch>(
            "shrink-factor", "a, the geometric law's divisor; unless given, it reaches the accuracy at the last step",
            m => m.ShrinkFactor, (m, v) => m with { ShrinkFactor = v }),
        MethodParameter.Number<RandomSearch>(
            "steepness", "mu, the steepness of the logistic law", m => m.Steepness, (m, v) => m with { Steepness = v }),
        MethodParameter.Number<RandomSearch>(
            "initial-volume", "V0: the logistic law starts at 1 - V0",
            m => m.InitialVolume, (m, v) => m with { InitialVolume = v }),
        MethodParameter.Number<RandomSearch>(
            "accuracy", "epsilon, the width below which only the region is sampled",
            m => m.Accuracy, (m, v) => m with { Accuracy = v }),
        MethodParameter.Number<RandomSearch>(
            "probability-scale", "b, in the chance of sampling the region",
            m => m.ProbabilityScale, (m, v) => m with { ProbabilityScale = v }),
        MethodParameter.Number<RandomSearch>(
            "probability-exponent", "s, in the chance of sampling the region",
            m => m.ProbabilityExponent, (m, v) => m with { ProbabilityExponent = v }),
    ]);

    private protected override void Explore(PointRun run)
    {
        var isLogistic = RadiusLaw == RadiusLaw.Logistic;
        RefuseIdle(!isLogistic && Steepness != DefaultSteepness, "steepness", "radius-law logistic");
        RefuseIdle(!isLogistic && InitialVolume != DefaultVolume, "initial-volume", "radius-law logistic");
        RefuseIdle(isLogistic && ShrinkFactor is not null, "shrink-factor", "radius-law geometric");

        var objective = run.Objective;
        var steps = Steps ?? run.Budget ?? DefaultSteps;
        double[] best = new double[objective.Dimension], corner = [.. best], sample = [.. best], point = [.. best];
        Array.Fill(best, 0.5);
        if (run.Start is { } start && !run.ShouldStop())
        {
            var value = run.Evaluate(start);
            best = [.. start.Select((coordinate, variable) => objective.ToUnit(variable, coordinate))];
            run.Trace?.Add(run, 0, TraceKind.Restart, start, value, $"the given start");
        }

        // Both laws rest on a geometric sequence: q itself, or the odds q / (1 - q) = (1/V0 - 1) exp(-mu i / n).
        var ratio =
            isLogistic ? Math.Exp(-Steepness / steps) : 1 / ShrinkFactor ?? Math.Pow(Accuracy, 1.0 / Math.Max(1, steps - 1));
        var term = isLogistic ? ((1 / InitialVolume) - 1) * ratio : 0.5;
        for (var step = 1L; step <= steps && !run.ShouldStop(); step++, term *= ratio)
        {
            // Until the objective is defined somewhere, no region is more promising than the whole box.
            var radius = !run.HasBest ? 0.5 : isLogistic ? term / (1 + term) : term;
            var probability = Probability(radius);
            for (var variable = 0; variable < corner.Length; variable++)
            {
                corner[variable] = double.MaxNative(0, double.MinNative(best[variable] - radius, 1 - (2 * radius)));
            }

            var isInside = run.Random.NextDouble() < probability;
            Draw(run.Random, corner, 2 * radius, isInside, sample);
            for (var variable = 0; variable < point.Length; variable++)
            {
                point[variable] = objective.FromUnit(variable, sample[variable]);
            }

            // The slides compare with the previous point, which would lose the best one.
            var record = run.BestValue;
            var value = run.Evaluate(point);
            var isBetter = PointRun.IsBetter(value, record);
            if (isBetter)
            {
                (best, sample) = (sample, best);
            }

            run.Trace?.Add(
                run, step, isBetter ? TraceKind.Accepted : TraceKind.Rejected, point, value,
                $"{(isInside ? "inside" : "outside")}, q = {radius:G6}, p = {probability:G6}",
                new MethodState.Draw(isInside, 2 * radius, probability), Region(objective, corner, 2 * radius));
        }
    }

    /// <summary>Draws uniformly from the region with a lowest corner and a width, or from the rest of the unit cube.</summary>
    private static void Draw(RandomSource random, double[] corner, double width, bool isInside, double[] sample)
    {
        // The rest of the cube is cut by the first coordinate k that leaves the region. Piece k has the volume w^k (1 - w).
        var leaving = isInside ? sample.Length : DrawPiece(random, width, sample.Length);
        for (var variable = 0; variable < sample.Length; variable++)
        {
            var share = random.NextDouble();
            var gap = share * (1 - width);
            sample[variable] = variable < leaving ? corner[variable] + (share * width)
                : variable > leaving ? share
                : gap < corner[variable] ? gap : gap + width;
        }
    }

    /// <summary>Draws k below a count with a chance in proportion to w^k.</summary>
    private static int DrawPiece(RandomSource random, double width, int count)
    {
        var total = 0.0;
        for (var term = 0; term < count; term++)
        {
            total = (total * width) + 1;
        }

        var (piece, weight, rest) = (0, 1.0, total * random.NextDouble());
        while (piece < count - 1 && rest >= weight)
        {
            (piece, weight, rest) = (piece + 1, weight * width, rest - weight);
        }

        return piece;
    }

    private static Interval[] Region(PointObjective objective, double[] corner, double width) =>
    [
        .. corner.Select((share, variable) =>
            objective.FromUnit(variable, share) is var lower
            && objective.FromUnit(variable, share + width) is var upper && lower < upper
                ? new Interval(lower, upper)
                : lower),
    ];

    private double Probability(double radius)
    {
        // The usual exponent is spared the power function, which costs as much as the rest of a step.
        double Power(double value) => ProbabilityExponent == 2 ? value * value : Math.Pow(value, ProbabilityExponent);
        return 2 * radius > Accuracy
            ? double.MaxNative(0, 1 + (ProbabilityScale * (Power(Math.Abs(0.25 - radius)) - Power(0.25))))
            : 1;
    }
}
