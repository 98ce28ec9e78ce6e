using Infimum.Answers;
using Infimum.Methods;
using Infimum.Problems;
using Infimum.Runs;

namespace Infimum;

/// <summary>A heuristic that evaluates the objective only at points of the box, so it also takes an opaque function.</summary>
/// <remarks>
/// It ends with <see cref="Status.Estimate"/>, or with <see cref="Status.Stopped"/> at the time limit or a cancellation. For a
/// model, the bound that its best point gives is proved in intervals, and the other bound is infinite.
/// </remarks>
public abstract record PointMethod : Method
{
    private protected PointMethod()
    {
    }

    private protected virtual bool NeedsBounds => true;

    /// <summary>
    /// Minimises an objective that is already compiled, with no proof, progress or trace: the way to repeat a run.
    /// </summary>
    /// <exception cref="ModelException">The box is unbounded, or the parameters contradict each other.</exception>
    internal PointRun Search(
        PointObjective objective, RandomSource random, long? evaluationLimit = null, RunClock? clock = null) =>
        Search(new(objective, random, evaluationLimit, clock));

    internal sealed override Result Run(Model model, RunContext context)
    {
        var problem = new Problem(model);
        return Run(model, new(problem), problem, context);
    }

    /// <summary>Minimises an objective for a model, which gives the names and the goal. An opaque one has no problem.</summary>
    internal Result Run(Model model, PointObjective objective, Problem? problem, RunContext context)
    {
        var options = context.Options;
        if (options.AllMinimizers)
        {
            throw new ModelException(
                $"The method {Name} finds one point and cannot enclose all minimisers. The method auto can.");
        }

        var start = StartPoint.Read(model, options);
        var witness = new PointWitness(problem, objective.Dimension, model.Goal, context);
        var run = Search(new(objective, new(options.Seed), options.EvaluationLimit, context.Clock)
        {
            Start = start?.Select((value, variable) => objective.Clamp(variable, value)).ToArray(),
            Witness = witness,
            Trace = context.Trace is { } listener ? new(listener, model.Goal) : null,
        });
        context.Evaluations = run.Evaluations;
        var best = witness.Conclude();
        var (lower, upper) = model.Goal.Bounds(double.NegativeInfinity, best.Value);
        return new()
        {
            Status = run.WasStopped ? Status.Stopped : Status.Estimate,
            Lower = lower,
            Upper = upper,
            Model = model,
            Point = best.Point is { } point ? model.Name(point) : null,
            Start = start is null || problem is null
                ? null
                : StartPoint.Assess(model, start, double.NegativeInfinity, best.Ceiling, Tolerance.Of(options)),
            Reason = run.WasStopped ? context.Clock.Reason : null,
            Notes = run.Advice is { } advice ? [advice] : [],
            Evaluations = run.Evaluations,
            Elapsed = context.Clock.Elapsed,
        };
    }

    /// <summary>The method itself. It asks the run before each evaluation, and leaves it to keep the best point.</summary>
    private protected abstract void Explore(PointRun run);

    /// <summary>Refuses a parameter that was changed although the chosen variant would ignore it.</summary>
    private protected void RefuseIdle(bool isIdle, string parameter, string needed)
    {
        if (isIdle)
        {
            throw new ModelException($"--{parameter} of {Name} has an effect only with --{needed}.");
        }
    }

    private PointRun Search(PointRun run)
    {
        if (NeedsBounds && run.Objective.Unbounded is { } name)
        {
            throw new ModelException($"The method {Name} draws points from the whole box, so {name} needs finite bounds.");
        }

        Explore(run);
        return run;
    }
}
