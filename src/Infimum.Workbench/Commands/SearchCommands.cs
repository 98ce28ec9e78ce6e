using Infimum.Methods;
using Infimum.Reports;

namespace Infimum.Workbench.Commands;

/// <summary>The commands that search a model for its optimum, its roots or its feasible set.</summary>
internal static class SearchCommands
{
    private static readonly Field Width =
        new(Field.PointTolerance.Name, "Width of boundary boxes", "", "if empty, as fine as a moment allows");

    public static Command Solve { get; } = new(
        "solve", "Find the global minimum or maximum, with a proof.",
        [
            Field.Example, Field.Method, Field.AllMinimizers, Field.AbsoluteTolerance, Field.RelativeTolerance, Field.EqualityTolerance,
            Field.PointTolerance, Field.Seed, Field.TimeLimit, Field.Start, Field.Threads,
            Field.EvaluationLimit with { Proviso = Field.Method.IsNot(MethodCatalog.Automatic) },
        ],
        RunSolve);

    public static Command Roots { get; } = new(
        "roots", "Enclose every solution of a system of equations, and prove each unique.",
        [Field.PointTolerance with { Label = "Width of unproved roots" }, Field.EqualityTolerance, Field.TimeLimit, Field.Threads],
        RunRoots)
    {
        Sample = "# Where a wave meets a circle.\nx^2 + y^2 = 2\ny = 1.5 sin(3x)\nx, y in [-2, 2]",
    };

    public static Command Invert { get; } = new(
        "invert", "Enclose the set where constraints hold, and its volume.", [Width, Field.TimeLimit], RunInvert)
    {
        Sample = "# The part of a ring above a wave.\n1 <= x^2 + y^2 <= 2\ny >= sin(3x)\nx, y in [-2, 2]",
    };

    private static Outcome RunSolve(Work work)
    {
        var (model, run) = (work.Question.ReadModel(), new TracedRun(work.Progress));
        var options = work.SolverOptions with { Trace = run.Hear };

        // With no objective the search is for roots, which has neither bounds nor a trace.
        return model.Objective is null && model.Constraints.Count > 0 && options.Method is null
            ? FindRoots(work, model)
            : run.Conclude(model, options, Solver.Solve(model, options, run.Recorder, work.Stop));
    }

    private static Outcome RunRoots(Work work) => FindRoots(work, work.Question.ReadModel());

    private static Outcome FindRoots(Work work, Model model)
    {
        var options = work.SolverOptions;
        work.Progress.HasBounds = false;
        var result = Solver.Roots(model, options, work.Progress, work.Stop);
        return new(
            result.Status, model.Variables.Count, axes => View.OfRun(model, options, result, null, axes), () => JsonAnswer.Format(result));
    }

    private static Outcome RunInvert(Work work)
    {
        var (model, run) = (work.Question.ReadModel(), new TracedRun(work.Progress));
        var options = work.SolverOptions with { Trace = run.Hear };
        var result = Solver.Invert(model, options, run.Recorder, work.Stop);
        return run.Conclude(model, options, result, json => JsonAnswer.WriteVolumes(json, result.Paving));
    }
}
