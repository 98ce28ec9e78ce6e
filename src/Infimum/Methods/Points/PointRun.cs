using Infimum.Runs;

namespace Infimum.Methods;

/// <summary>One run of a point method: it counts the evaluations, keeps the best point and watches the limits.</summary>
internal sealed class PointRun(PointObjective objective, RandomSource random, long? budget, RunClock? clock)
{
    /// <summary>The clock is read after at most this many evaluations, and after each one while they are slow.</summary>
    private const int LongestStride = 64;

    private static readonly TimeSpan Quick = TimeSpan.FromMilliseconds(1);

    private readonly long limit = budget ?? long.MaxValue;
    private readonly CancellationToken cancellation = clock?.Cancellation ?? default;
    private long nextLook;
    private int stride = 1;
    private TimeSpan lastLook;

    public PointObjective Objective => objective;

    public RandomSource Random => random;

    /// <summary>The limit on evaluations, if there is one.</summary>
    public long? Budget => budget;

    /// <summary>The user's first point, if there is one.</summary>
    public double[]? Start { get; init; }

    /// <summary>Null in the repeated runs of a study, which need no proof, progress or trace.</summary>
    public PointWitness? Witness { get; init; }

    /// <summary>Null unless someone listens, so <c>Trace?.Add(...)</c> costs nothing then.</summary>
    public PointTrace? Trace { get; init; }

    /// <summary>What to change, if the method did not come to its own end.</summary>
    public string? Advice { get; set; }

    public long Evaluations { get; private set; }

    /// <summary>The least value seen; NaN while the objective was undefined at every point.</summary>
    public double BestValue { get; private set; } = double.NaN;

    /// <summary>Where <see cref="BestValue"/> was seen, if <see cref="HasBest"/>.</summary>
    public double[] Best { get; } = new double[objective.Dimension];

    public bool HasBest => !double.IsNaN(BestValue);

    /// <summary>The time limit or a cancellation ended the run.</summary>
    public bool WasStopped { get; private set; }

    /// <summary>Whether a limit forbids another evaluation. A method asks before each.</summary>
    public bool ShouldStop() =>
        Evaluations >= limit || ((Evaluations >= nextLook || cancellation.IsCancellationRequested) && LookAtClock());

    /// <summary>An undefined value is worse than any other.</summary>
    public static bool IsBetter(double value, double other) => value < other || (double.IsNaN(other) && !double.IsNaN(value));

    public double Evaluate(ReadOnlySpan<double> point) => Count(point, objective.Evaluate(point));

    /// <summary>Takes note of an evaluation, and returns its value.</summary>
    public double Count(ReadOnlySpan<double> point, double value)
    {
        Evaluations++;
        if (IsBetter(value, BestValue))
        {
            BestValue = value;
            point.CopyTo(Best);
            Witness?.Record(point, value);
        }

        return value;
    }

    /// <summary>
    /// Draws a point uniformly from the box. A variable that lacks a bound is drawn near zero or its other bound.
    /// </summary>
    public void Draw(Span<double> point)
    {
        for (var variable = 0; variable < point.Length; variable++)
        {
            var share = random.NextDouble();
            point[variable] = objective.Unbounded is not null
                && (objective.Lower[variable] == double.MinValue || objective.Upper[variable] == double.MaxValue)
                ? objective.Clamp(variable, objective.Clamp(variable, 0) + Math.Tan(Math.PI * (share - 0.5)))
                : objective.FromUnit(variable, share);
        }
    }

    /// <summary>
    /// The gradient at the point just evaluated, without the parts that lead out of the box. False if a limit came first.
    /// </summary>
    public bool TryGradient(Span<double> point, double value, Span<double> gradient)
    {
        if (!double.IsFinite(value))
        {
            gradient.Clear();
        }
        else if (objective.HasGradient)
        {
            if (ShouldStop())
            {
                return false;
            }

            Evaluations++;
            objective.Gradient(gradient);
        }
        else if (!TryDifferences(point, value, gradient))
        {
            return false;
        }

        for (var variable = 0; variable < point.Length; variable++)
        {
            var slope = gradient[variable];
            var isBlocked =
                slope > 0 ? point[variable] <= objective.Lower[variable] : point[variable] >= objective.Upper[variable];

            // A vertical tangent gives a direction but no length, and an undefined slope gives neither.
            gradient[variable] = isBlocked || double.IsNaN(slope) ? 0 : double.IsInfinity(slope) ? Math.Sign(slope) : slope;
        }

        return true;
    }

    /// <summary>Central differences, which become one-sided at a bound or beside a value that is not finite.</summary>
    private bool TryDifferences(Span<double> point, double value, Span<double> gradient)
    {
        // The cube root of the rounding unit balances the error of the formula against that of the subtraction.
        const double RelativeOffset = 6e-6;
        for (var variable = 0; variable < point.Length; variable++)
        {
            var offset = RelativeOffset * Math.Max(Math.Abs(point[variable]), Math.Min(1, objective.HalfWidth(variable)));
            if (Probe(point, value, variable, -offset) is not { } left || Probe(point, value, variable, offset) is not { } right)
            {
                return false;
            }

            gradient[variable] = (right.Value - left.Value) / (right.At - left.At);
        }

        return true;
    }

    private (double At, double Value)? Probe(Span<double> point, double value, int variable, double offset)
    {
        var centre = point[variable];
        var at = objective.Clamp(variable, centre + offset);
        if (at == centre)
        {
            return (centre, value);
        }

        if (ShouldStop())
        {
            return null;
        }

        point[variable] = at;
        var beside = Evaluate(point);
        point[variable] = centre;
        return double.IsFinite(beside) ? (at, beside) : (centre, value);
    }

    private bool LookAtClock()
    {
        if (clock is null)
        {
            nextLook = long.MaxValue;
            return false;
        }

        if (clock.ShouldStop)
        {
            return WasStopped = true;
        }

        var now = clock.Elapsed;
        stride = now - lastLook < Quick ? Math.Min(2 * stride, LongestStride) : 1;
        (lastLook, nextLook) = (now, Evaluations + stride);
        Witness?.Report();
        return false;
    }
}
