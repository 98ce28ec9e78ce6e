using Infimum.Methods;
using Infimum.Runs;

namespace Infimum;

/// <summary>When a <see cref="GradientDescent"/> has converged.</summary>
public enum GradientStoppingRule
{
    /// <summary>The Euclidean norm of the gradient is below the tolerance.</summary>
    Norm,

    /// <summary>Each component of the gradient is below half the tolerance in size.</summary>
    Components,
}

/// <summary>
/// The laboratory guide's gradient descent: x becomes x - alpha grad f, and alpha is halved whenever the value fails to fall.
/// A step that would leave the box stops at its faces. It begins at the given start, or else at a random point.
/// </summary>
public sealed record GradientDescent : PointMethod
{
    /// <summary>How many random points are tried in search of a finite value to descend from.</summary>
    private const int StartAttempts = 10_000;

    /// <inheritdoc/>
    public override string Name => "gradient-descent";

    /// <summary>The first alpha of each descent. The default is 1.</summary>
    public double InitialStep { get; init => field = Require.Positive(value); } = 1;

    /// <summary>How the gradient is held against the tolerance. The default is by its norm.</summary>
    public GradientStoppingRule StoppingRule { get; init => field = Require.That(value, Enum.IsDefined(value), "norm or components"); }

    /// <summary>The guide's epsilon or sigma. The default is 1e-4.</summary>
    public double GradientTolerance { get; init => field = Require.Positive(value); } = 1e-4;

    /// <summary>The most steps of one descent. The default is 100,000.</summary>
    public int Steps { get; init => field = Require.AtLeast(value, 1); } = 100_000;

    /// <summary>The number of further descents from random points, as a way out of local minima. The default is 0.</summary>
    public int Restarts { get; init => field = Require.AtLeast(value, 0); }

    internal static MethodEntry Entry => new(new GradientDescent(), "steepest descent, halving the step on a rise", false,
    [
        MethodParameter.Number<GradientDescent>(
            "initial-step", "alpha0, the first multiple of the gradient",
            m => m.InitialStep, (m, v) => m with { InitialStep = v }),
        MethodParameter.Choice<GradientDescent, GradientStoppingRule>(
            "stopping-rule", "what of the gradient must be small", m => m.StoppingRule, (m, v) => m with { StoppingRule = v }),
        MethodParameter.Number<GradientDescent>(
            "gradient-tolerance", "epsilon or sigma, how small it must be",
            m => m.GradientTolerance, (m, v) => m with { GradientTolerance = v }),
        MethodParameter.WholeNumber<GradientDescent>(
            "steps", "the most steps of one descent", m => m.Steps, (m, v) => m with { Steps = v }),
        MethodParameter.WholeNumber<GradientDescent>(
            "restarts", "further descents from random points", m => m.Restarts, (m, v) => m with { Restarts = v }),
    ]);

    private protected override bool NeedsBounds => false;

    private protected override void Explore(PointRun run)
    {
        var dimension = run.Objective.Dimension;
        double[] point = new double[dimension], next = new double[dimension], gradient = new double[dimension];
        var step = 0L;
        for (var descent = 0L; descent <= Restarts && Begin(run, descent, point, step) is { } value; descent++)
        {
            var alpha = InitialStep;
            var last = step + Steps;
            while (step < last && double.IsFinite(value) && run.TryGradient(point, value, gradient) && !HasConverged(gradient))
            {
                step++;
                if (Advance(run, step, point, value, gradient, ref alpha, next) is not { } lower)
                {
                    break;
                }

                (point, next, value) = (next, point, lower);
            }

            if (step == last && value <= run.BestValue)
            {
                run.Advice = "The descent ran out of steps. Raise --steps or --gradient-tolerance, or try another --initial-step.";
            }
        }
    }

    /// <summary>Finds a first point whose value is defined and does not overflow upward, and returns that value.</summary>
    private static double? Begin(PointRun run, long descent, double[] point, long step)
    {
        for (var attempt = 0; attempt < StartAttempts && !run.ShouldStop(); attempt++)
        {
            if (descent == 0 && attempt == 0 && run.Start is { } start)
            {
                start.CopyTo(point, 0);
            }
            else
            {
                run.Draw(point);
            }

            var value = run.Evaluate(point);
            if (value < double.PositiveInfinity)
            {
                run.Trace?.Add(run, step, TraceKind.Restart, point, value, $"descent {descent + 1}");
                return value;
            }

            run.Trace?.Add(run, step, TraceKind.Rejected, point, value, $"no finite value to descend from");
        }

        return null;
    }

    /// <summary>Halves alpha until the next point is lower, and returns its value; null if the step vanishes first.</summary>
    private double? Advance(
        PointRun run, long step, double[] point, double value, double[] gradient, ref double alpha, double[] next)
    {
        for (; !run.ShouldStop(); alpha /= 2)
        {
            var hasMoved = false;
            for (var variable = 0; variable < point.Length; variable++)
            {
                next[variable] = run.Objective.Clamp(variable, point[variable] - (alpha * gradient[variable]));
                hasMoved |= next[variable] != point[variable];
            }

            if (!hasMoved)
            {
                break;
            }

            // The guide halves only on a rise. On a tie it would hop for ever, as between x and -x on x^2 with alpha = 1.
            var reached = run.Evaluate(next);
            run.Trace?.Add(
                run, step, reached < value ? TraceKind.Accepted : TraceKind.Rejected, next, reached, $"alpha = {alpha:G6}",
                new MethodState.Stride(InitialStep, alpha));
            if (reached < value)
            {
                return reached;
            }
        }

        return null;
    }

    private bool HasConverged(double[] gradient)
    {
        var (squares, areAllSmall) = (0.0, true);
        foreach (var slope in gradient)
        {
            // In units of the tolerance, the squares that matter neither overflow nor underflow.
            var size = Math.Abs(slope) / GradientTolerance;
            squares += size * size;
            areAllSmall &= size < 0.5;
        }

        return StoppingRule == GradientStoppingRule.Norm ? squares < 1 : areAllSmall;
    }
}
