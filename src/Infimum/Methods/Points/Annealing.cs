using Infimum.Methods;
using Infimum.Runs;

namespace Infimum;

/// <summary>The temperature of an <see cref="Annealing"/> at step i, which counts from 1.</summary>
public enum CoolingLaw
{
    /// <summary>T0 alpha^i, which the guide calls linear.</summary>
    Geometric,

    /// <summary>T0 / ln(1 + i).</summary>
    Boltzmann,

    /// <summary>T0 / (1 + i).</summary>
    Cauchy,
}

/// <summary>Where an <see cref="Annealing"/> looks for its next point.</summary>
public enum AnnealingProposal
{
    /// <summary>Anywhere in the box, uniformly.</summary>
    Uniform,

    /// <summary>A random distance along the antigradient; anywhere, if the current point has none.</summary>
    Antigradient,
}

/// <summary>
/// The laboratory guide's simulated annealing: a proposed point is always moved to if it is no higher, and with the probability
/// exp(-rise / T) otherwise, while the temperature T falls. The answer is the best point seen.
/// </summary>
public sealed record Annealing : PointMethod
{
    private const int DefaultSteps = 10_000;
    private const double DefaultReach = 0.25;

    /// <inheritdoc/>
    public override string Name => "annealing";

    /// <summary>T0, in the units of the objective. The default is 10.</summary>
    public double InitialTemperature { get; init => field = Require.Positive(value); } = 10;

    /// <summary>The run goes on while the temperature is above this. The default is 0.001.</summary>
    public double FinalTemperature
    {
        get;
        init => field = Require.That(value, value is >= 1e-300 and <= 1e300, "from 1e-300 to 1e300");
    } = 1e-3;

    /// <summary>How the temperature falls. The default is geometric.</summary>
    public CoolingLaw CoolingLaw
    {
        get;
        init => field = Require.That(value, Enum.IsDefined(value), "geometric, boltzmann or cauchy");
    }

    /// <summary>The geometric law's alpha. The default, null, spreads the cooling over the <see cref="Steps"/>.</summary>
    public double? CoolingFactor { get; init => field = Require.That(value, value is null or (> 0 and < 1), "between 0 and 1"); }

    /// <summary>
    /// The most steps. By default the temperature ends the run where it can. Boltzmann's law, which hardly cools, and the
    /// geometric
    /// law without a factor then take what the limit on evaluations allows, or else 10,000.
    /// </summary>
    public int? Steps { get; init => field = Require.That(value, value is null or > 0, "at least 1"); }

    /// <summary>Where the next point is sought. The default is uniformly in the box.</summary>
    public AnnealingProposal Proposal { get; init => field = Require.That(value, Enum.IsDefined(value), "uniform or antigradient"); }

    /// <summary>
    /// The longest move along the antigradient, as a share of the longest side of the box. The default is 0.25.
    /// </summary>
    public double Reach
    {
        get;
        init => field = Require.That(value, value is > 0 and <= 1, "above 0 and at most 1");
    } = DefaultReach;

    internal static MethodEntry Entry => new(new Annealing(), "simulated annealing of a point, by the Metropolis rule", false,
    [
        MethodParameter.Number<Annealing>(
            "initial-temperature", "T0, the first temperature",
            m => m.InitialTemperature, (m, v) => m with { InitialTemperature = v }),
        MethodParameter.Number<Annealing>(
            "final-temperature", "the temperature that ends the run",
            m => m.FinalTemperature, (m, v) => m with { FinalTemperature = v }),
        MethodParameter.Choice<Annealing, CoolingLaw>(
            "cooling-law", "how the temperature falls", m => m.CoolingLaw, (m, v) => m with { CoolingLaw = v }),
        MethodParameter.Number<Annealing>(
            "cooling-factor", "alpha, the geometric law's factor; unless given, it spreads the cooling over the steps",
            m => m.CoolingFactor, (m, v) => m with { CoolingFactor = v }),
        MethodParameter.WholeNumber<Annealing>(
            "steps", "the most steps; where the law needs it, the limit on evaluations or 10000",
            m => m.Steps, (m, v) => m with { Steps = v }),
        MethodParameter.Choice<Annealing, AnnealingProposal>(
            "proposal", "where the next point is sought", m => m.Proposal, (m, v) => m with { Proposal = v }),
        MethodParameter.Number<Annealing>(
            "reach", "the longest move along the antigradient, as a share of the box",
            m => m.Reach, (m, v) => m with { Reach = v }),
    ]);

    private protected override void Explore(PointRun run)
    {
        RefuseContradictions();
        if (run.ShouldStop())
        {
            return;
        }

        var dimension = run.Objective.Dimension;
        double[] point = [.. run.Start ?? new double[dimension]], next = new double[dimension], gradient = new double[dimension];
        if (run.Start is null)
        {
            run.Draw(point);
        }

        var value = run.Evaluate(point);
        run.Trace?.Add(run, 0, TraceKind.Restart, point, value, $"T0 = {InitialTemperature:G6}");

        var sampler = Proposal == AnnealingProposal.Uniform ? new UniformSampler(run) : null;
        var steps = StepLimit(run);
        var factor = CoolingFactor ?? Math.Exp((Math.Log(FinalTemperature) - Math.Log(InitialTemperature)) / (steps + 1.0));
        var (temperature, hasMoved) = (InitialTemperature, true);
        for (var step = 1L; step <= steps; step++)
        {
            // The guide counts from 0, where Boltzmann's law divides by zero.
            temperature = CoolingLaw switch
            {
                CoolingLaw.Boltzmann => InitialTemperature / Math.Log(1 + step),
                CoolingLaw.Cauchy => InitialTemperature / (1 + step),
                _ => temperature * factor,
            };
            if (temperature <= FinalTemperature
                || (sampler is null && hasMoved && !run.TryGradient(point, value, gradient))
                || run.ShouldStop())
            {
                return;
            }

            var proposed = sampler?.Next(next) ?? run.Evaluate(Slide(run, point, gradient, next));
            hasMoved = Accepts(value, proposed, temperature, run.Random);
            run.Trace?.Add(
                run, step, hasMoved ? TraceKind.Accepted : TraceKind.Rejected, next, proposed, $"T = {temperature:G6}",
                new MethodState.Heat(InitialTemperature, FinalTemperature, temperature, proposed - value, sampler is null));
            if (hasMoved)
            {
                (point, next, value) = (next, point, proposed);
            }
        }
    }

    /// <summary>The Metropolis rule. An undefined point is never moved to, and is always left.</summary>
    private static bool Accepts(double value, double proposed, double temperature, RandomSource random)
    {
        // Beyond this exponent the chance is below 2^-53, which no draw can resolve.
        const double Hopeless = 37;
        var exponent = (proposed - value) / temperature;
        return proposed == value || PointRun.IsBetter(proposed, value)
            || (exponent < Hopeless && random.NextDouble() < Math.Exp(-exponent));
    }

    /// <summary>
    /// Proposes a point at a uniformly random distance along the antigradient. Where that vanishes, it draws any point.
    /// </summary>
    private double[] Slide(PointRun run, double[] point, double[] gradient, double[] next)
    {
        var (steepest, halfSide, squares) = (0.0, 0.0, 0.0);
        for (var variable = 0; variable < point.Length; variable++)
        {
            steepest = double.MaxNative(steepest, Math.Abs(gradient[variable]));
            halfSide = double.MaxNative(halfSide, run.Objective.HalfWidth(variable));
        }

        if (steepest == 0)
        {
            run.Draw(next);
            return next;
        }

        // Scaled by its largest component, the gradient has a norm that neither overflows nor underflows.
        for (var variable = 0; variable < point.Length; variable++)
        {
            next[variable] = gradient[variable] / steepest;
            squares += next[variable] * next[variable];
        }

        var halfMove = run.Random.NextDouble() * Reach * halfSide / Math.Sqrt(squares);
        for (var variable = 0; variable < point.Length; variable++)
        {
            next[variable] = run.Objective.Clamp(variable, point[variable] - (2 * (halfMove * next[variable])));
        }

        return next;
    }

    private long StepLimit(PointRun run)
    {
        // A geometric cooling must end within the budget even if every step pays for a gradient.
        var cost = CoolingLaw == CoolingLaw.Geometric && Proposal == AnnealingProposal.Antigradient ? 1 + run.Objective.GradientCost : 1;
        var endsByCooling = CoolingLaw == CoolingLaw.Cauchy || CoolingFactor is not null;
        return Steps ?? (endsByCooling ? long.MaxValue : (run.Budget - 1) / cost ?? DefaultSteps);
    }

    private void RefuseContradictions()
    {
        RefuseIdle(CoolingLaw != CoolingLaw.Geometric && CoolingFactor is not null, "cooling-factor", "cooling-law geometric");
        RefuseIdle(Proposal != AnnealingProposal.Antigradient && Reach != DefaultReach, "reach", "proposal antigradient");
        if (FinalTemperature >= InitialTemperature)
        {
            throw new ModelException($"--final-temperature of {Name} must be below --initial-temperature.");
        }
    }
}
