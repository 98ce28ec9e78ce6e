using Infimum.Methods;
using Infimum.Reports;

namespace Infimum.Workbench.Jobs;

/// <summary>The jobs that search one model.</summary>
internal static class SearchJobs
{
    private static readonly Field Width =
        new("width", "Width of boundary boxes", "", "if empty, as fine as a moment allows");

    public static Job Optimise { get; } = new(
        "optimise", "Optimise", "Find the global minimum or maximum, with a proof.",
        [
            Field.AllMinimizers, Field.AbsoluteTolerance, Field.RelativeTolerance, Field.EqualityTolerance, Field.PointTolerance,
            Field.Seed, Field.TimeLimit, Field.Start, Field.Threads, Field.EvaluationLimit,
        ],
        RunOptimise)
    {
        Methods = "one",
    };

    public static Job Range { get; } = new(
        "range", "Range", "Enclose every value that the objective takes.",
        [Field.AbsoluteTolerance, Field.RelativeTolerance, Field.EqualityTolerance, Field.TimeLimit, Field.Threads],
        RunRange);

    public static Job Roots { get; } = new(
        "roots", "Roots", "Enclose every solution of a system of equations, and prove each unique.",
        [Field.PointTolerance with { Label = "Width of unproved roots" }, Field.EqualityTolerance, Field.TimeLimit, Field.Threads],
        RunRoots)
    {
        Sample = "# Where a wave meets a circle.\nx^2 + y^2 = 2\ny = 1.5 sin(3x)\nx, y in [-2, 2]",
    };

    public static Job Invert { get; } = new(
        "invert", "Invert", "Enclose the set where constraints hold, and its volume.", [Width, Field.TimeLimit], RunInvert)
    {
        Sample = "# The part of a ring above a wave.\n1 <= x^2 + y^2 <= 2\ny >= sin(3x)\nx, y in [-2, 2]",
    };

    private static Outcome RunOptimise(Work work)
    {
        var (model, recording) = (work.Question.ReadModel(), new Recording(work.Progress));
        var options = work.Options with { Method = work.Question.CreateMethod(work.Question.Method), Trace = recording.Hear };
        return options is { Method: null, EvaluationLimit: not null }
            ? throw new ModelException($"The method {MethodCatalog.Automatic} takes a time limit, but no limit on evaluations.")
            : recording.Conclude(model, options, Solver.Solve(model, options, recording.Recorder, work.Stop));
    }

    private static Outcome RunRange(Work work)
    {
        var (model, options) = (work.Question.ReadModel(), work.Options);
        var result = Solver.Range(model, options, work.Progress, work.Stop);
        return new(
            result.Status, model.Variables.Count, axes => View.OfRange(model, options, result, sliceAxes: axes),
            new() { ["json"] = () => JsonAnswer.Format(result) });
    }

    private static Outcome RunRoots(Work work)
    {
        var (model, options) = (work.Question.ReadModel(), work.Options);
        work.Progress.HasBounds = false;
        var result = Solver.Roots(model, options, work.Progress, work.Stop);
        return new(
            result.Status, model.Variables.Count, axes => View.OfRun(model, options, result, null, axes),
            new() { ["json"] = () => JsonAnswer.Format(result) });
    }

    private static Outcome RunInvert(Work work)
    {
        var (model, recording) = (work.Question.ReadModel(), new Recording(work.Progress));
        var options = work.Options with
        {
            Trace = recording.Hear,
            PointTolerance = work.Number(Width, value => value > 0, "a number above 0"),
        };
        var result = Solver.Invert(model, options, recording.Recorder, work.Stop);
        return recording.Conclude(model, options, result, json => JsonAnswer.WriteVolumes(json, result.Paving));
    }
}
