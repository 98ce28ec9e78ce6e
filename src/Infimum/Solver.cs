using Infimum.Answers;
using Infimum.Evaluation.Lanes;
using Infimum.Planning;
using Infimum.Problems;
using Infimum.Runs;

namespace Infimum;

/// <summary>Finds global optima and ranges, with bounds that hold for the exact real problem. Safe to call from any thread.</summary>
/// <remarks>A limit or a cancellation throws nothing: it gives a result with <see cref="Status.Stopped"/> and valid bounds.</remarks>
public static partial class Solver
{
    /// <summary>Encloses the global optimum of a model or, if it has no objective, its <see cref="Roots"/>.</summary>
    /// <param name="model">The problem.</param>
    /// <param name="options">Tolerances and limits; null for the defaults.</param>
    /// <param name="progress">Told of the bounds so far, on the calling thread.</param>
    /// <param name="cancellation">Stops the run.</param>
    /// <exception cref="ModelException">The model is of a kind that cannot be solved, or the start point does not fit it.</exception>
    public static Result Solve(
        Model model, SolverOptions? options = null, IProgress<SolverProgress>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        if (model.Objective is null)
        {
            return Roots(model, options, progress, cancellation);
        }

        options ??= new();
        if (options.Method is not { } method)
        {
            var clock = new RunClock(options.TimeLimit, cancellation);
            return RoundedData.Solve(model, options, clock, (problem, own) =>
            {
                own = own.For(problem);
                var found = new SearchRun(problem, own, new(own.TimeLimit, cancellation), InstructionSets.Widest).Run(progress);
                return OpenRanges.Explain(problem, own, found, clock) with { Elapsed = clock.Elapsed };
            }).WithActiveConstraints(model);
        }

        RequireSolvable(model);
        options = options.ForMethods(model);
        var result = method.Run(model, new(options, progress, cancellation)) with { AbsoluteGap = options.AbsoluteGap };
        result = result.Status == Status.Stopped && method.Advice is { } advice ? result.WithNotes([advice]) : result;
        return result.WithNotes(model.NotesWithDomain(result.Status == Status.Infeasible));
    }

    /// <summary>Does what <see cref="Solve"/> does, on a thread of its own.</summary>
    /// <param name="model">The problem.</param>
    /// <param name="options">Tolerances and limits; null for the defaults.</param>
    /// <param name="progress">Told of the bounds so far. A <see cref="Progress{T}"/> passes them to the context that made it.</param>
    /// <param name="cancellation">Stops the run. The task is not cancelled: its result is <see cref="Status.Stopped"/>.</param>
    /// <exception cref="ModelException">From the task: the model cannot be solved, or the start point does not fit it.</exception>
    public static Task<Result> SolveAsync(
        Model model, SolverOptions? options = null, IProgress<SolverProgress>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        return Task.Factory.StartNew(
            () => Solve(model, options, progress, cancellation),
            CancellationToken.None,
            TaskCreationOptions.LongRunning | TaskCreationOptions.DenyChildAttach,
            TaskScheduler.Default);
    }

    /// <summary>Encloses all the values of a model's objective, with each end to the tolerance.</summary>
    /// <inheritdoc cref="Solve"/>
    public static Result Range(
        Model model, SolverOptions? options = null, IProgress<SolverProgress>? progress = null, CancellationToken cancellation = default)
    {
        options ??= new();
        RequireObjective(model);
        if (options.Method is { } method)
        {
            throw new ModelException($"A range is found by the main solver, not by {method.Name}.");
        }

        var clock = new RunClock(options.TimeLimit, cancellation);
        return RoundedData.Solve(model, options, clock, (problem, own) => RangeSearch.Run(problem, own, progress, clock));
    }

    /// <summary>Refuses what the papers' methods and forms cannot honour.</summary>
    internal static void RequireSolvable(Model model)
    {
        const string WayOut = "The main solver, auto, can.";
        RequireObjective(model);
        if (model.Constraints.Count > 0)
        {
            throw new ModelException($"The papers' methods cannot honour the constraint {model.Constraints[0]}. {WayOut}");
        }

        if (model.Variables.FirstOrDefault(variable => variable.IsInteger) is { } integer)
        {
            throw new ModelException($"The papers' methods cannot honour the integer variable {integer.Name}. {WayOut}");
        }
    }

    private static void RequireObjective(Model model)
    {
        ArgumentNullException.ThrowIfNull(model);
        if (model.Objective is null)
        {
            throw new ModelException("The model has no objective. Add a line such as: minimize x^2");
        }
    }
}
