using Infimum.Answers;
using Infimum.Engine;
using Infimum.Evaluation.Lanes;
using Infimum.Presolving;
using Infimum.Problems;
using Infimum.Runs;
using Infimum.Strategies;
using Infimum.Verification;

namespace Infimum.Planning;

/// <summary>One run of the main solver: prepares a search, watches it within the limits, and words its outcome as a result.</summary>
internal sealed class SearchRun(Model model, SolverOptions options, RunClock clock, InstructionSet lanes)
{
    private const int MostBoxesExpanded = 1000;

    private readonly double[]? start = StartPoint.Read(model, options);
    private readonly Tolerance tolerance = Tolerance.Of(options);

    /// <summary>Null until the model is prepared, which a limit may come before.</summary>
    private volatile Plan? plan;

    /// <summary>The objective, where it is given as a table. The model then holds only the parameters and constraints.</summary>
    public LeastSquares? Squares { get; init; }

    /// <summary>A point to begin from in place of the user's start, which is then only judged.</summary>
    public double[]? Hint { get; init; }

    /// <summary>The checkpoint to go on from, if any.</summary>
    public Checkpoint? From { get; init; }

    /// <summary>Null in a run that is neither saved nor resumed.</summary>
    private Recorder? Recorder => field ??= Recorder.Of(From, model, Squares, options, clock);

    private bool SeeksRoots => model.Objective is null && Squares is null;

    /// <summary>The same for least squares over a table.</summary>
    public static SearchRun Of(LeastSquares squares, SolverOptions options, RunClock clock, double[]? hint = null)
    {
        var region = new Model(squares.Parameters, null, Goal.Minimize, squares.Constraints) { Notes = squares.Notes };
        return new(region, options, clock, InstructionSets.Widest) { Squares = squares, Hint = hint };
    }

    public Result Run(IProgress<SolverProgress>? progress)
    {
        Recorder?.Begin();
        using var crew = new Crew(clock.Halt);
        crew.Start(() => (plan = Prepare()).Search.Finish());
        crew.Watch(clock, () =>
        {
            progress?.Report(Progress());
            Recorder?.SaveIfDue(Copy);
        });
        plan?.Tracer?.Close();
        progress?.Report(Progress());
        Recorder?.Save(Copy);
        return Conclude(plan);
    }

    /// <summary>The answer that the checkpoint gives without a search.</summary>
    public Result Review() => Conclude(Prepare());

    private Plan Prepare()
    {
        if (model.Objective is null)
        {
            var whole = NewState(model, options with { AllMinimizers = options.AllMinimizers || Squares is null }, Hint ?? start);
            whole.Tracer = options.Trace is { } trace && Squares is not null ? new(model.Goal, trace, whole) : null;
            var roots = Squares is null ? new RootsStrategy(model, whole, lanes) : null;
            var search = new Scheduler((IStrategy?)roots ?? new SquaresStrategy(Squares!, whole, lanes), whole);
            return new(new(model, model, null, options.EqualityTolerance), search, whole.Tracer, roots?.Ledger);
        }

        var reduction = From?.Reduced is { } saved ? Reduction.Restore(model, saved) : Presolver.Reduce(model, options);
        var own = options with { EqualityTolerance = reduction.EqualityTolerance };
        var first = reduction.Project(Hint ?? start ?? StartPoint.Suggested(model));

        // A proof that has begun keeps to its plan, whether or not someone listens now.
        var pieces = From?.Pieces ?? [];
        var context = new SearchContext(pieces.Count == 0 ? own : own with { Trace = null }, clock) { Start = first };
        if (pieces is not [{ Shape: 0 }] && Planner.ByParts(reduction.Model, context, lanes) is { } parts)
        {
            if (Recorder is not null)
            {
                parts.Restore(pieces);
            }

            options.Trace?.Invoke(new(0, TraceKind.Stage) { Note = $"{parts.Structure}; their boxes are not listed" });
            return new(reduction, new(parts, null), null);
        }

        var state = NewState(reduction.Model, own, first);
        state.Tracer = options.Trace is { } listener ? new(model.Goal, listener, state, reduction) : null;
        return new(reduction, Planner.Whole(reduction.Model, state, lanes), state.Tracer);
    }

    private SearchState NewState(Model searched, SolverOptions own, double[]? first)
    {
        var piece = Recorder?.Whole(searched.Variables, own);
        return new(searched.Variables, own, clock, piece) { Start = piece?.Best.Point ?? first };
    }

    private Checkpoint Copy(Checkpoint basis) => plan is not { } made ? basis : basis with
    {
        Reduced = model.Objective is not null ? made.Reduction.Saved : null,
        Pieces = made.Search.Snapshot(),
    };

    private SolverProgress Progress()
    {
        var standing = plan?.Search.Standing ?? Standing.Unknown;
        var (lower, upper) = model.Goal.Bounds(SeeksRoots ? double.NegativeInfinity : standing.Lower, standing.Best.Ceiling.Value);
        return new() { Lower = lower, Upper = upper, Boxes = standing.Examined, Pending = standing.Pending, Elapsed = clock.Elapsed };
    }

    private Result Conclude(Plan? made) => SeeksRoots ? ConcludeRoots(made ?? Prepare()) : ConcludeOptimum(made);

    private Result ConcludeRoots(Plan made)
    {
        // The pool is read first: if nothing was pending then, the ledger is whole.
        var standing = made.Search.Standing;
        var roots = made.Roots!.Roots();
        var far = model.Variables.Where((variable, index) => !variable.Domain.IsBounded
            && roots.Exists(root => !root.IsUnique && root.Box[index].Magnitude > SearchState.Horizon)).FirstOrDefault();
        string?[] notes =
        [
            DomainNote.Of(model, isInfeasible: false),
            far is null ? null : $"A box that is not proved to hold a root reaches far out in {far.Name}. Give {far.Name} finite bounds.",
        ];
        return new()
        {
            Status = standing.IsFinished && From?.Share is null ? Status.Complete : Status.Stopped,
            Reason = standing.IsFinished ? From?.Share?.Finished : standing.IsOutOfMemory ? "The memory limit was reached." : clock.Reason,
            Roots = roots.ConvertAll(root => new RootBox(model.Name(root.Box), root.IsUnique)),
            Notes = [.. notes.OfType<string>()],
            Boxes = standing.Examined,
            Elapsed = clock.Elapsed,
        };
    }

    private Result ConcludeOptimum(Plan? made)
    {
        var standing = made?.Search.Standing ?? Standing.Unknown;
        var best = tolerance.IsMet(standing.Lower, standing.Best.Ceiling.Value) ? new(standing.Best.Proved) : standing.Best;
        var lifted = best.Leader is { } leader ? made!.Reduction.Lift(leader) : null;
        var impasse = standing.Impasse is { } place ? place with { Box = made!.Reduction.Lift(place.Box) } : null;
        var share = From?.Share;
        var isMet = tolerance.IsMet(standing.Lower, best.Value);
        var isLastResort = !isMet && standing.IsFinished && new Tolerance(options.LastResortTolerance, 0).IsMet(standing.Lower, best.Value);
        var status = share is not null ? Status.Stopped
            : (isMet || isLastResort) && (standing.IsFinished || !options.AllMinimizers) ? Status.Optimal
            : !standing.IsFinished ? Status.Stopped
            : standing.IsInfeasible ? Status.Infeasible
            : Status.Unresolved;
        var (lower, upper) = model.Goal.Bounds(standing.Lower, best.Value);
        var factors = share is null ? made?.Search.Minimizers() : null;
        var boxes = factors is null ? null : Expand(factors, made!.Reduction);
        string?[] notes =
        [
            Squares is null ? DomainNote.Of(model, status == Status.Infeasible) : DomainNote.OfFit(model, status == Status.Infeasible),
            best.Near is { } near ? Caveats.WithinTolerance(near.Residual, factors is not null) : null,
            lifted?.Doubt,
            isLastResort ? Caveats.LastResort(tolerance.Absolute) : null,
            options.AllMinimizers && status == Status.Optimal && factors is null ? Caveats.NoMinimizers : null,
        ];
        return new()
        {
            Status = status,
            Lower = lower,
            Upper = upper,
            Model = model,
            Point = lifted is null ? null : model.Name(lifted.Point),
            Feasibility = best.Point is null || model.Constraints.Count == 0 ? null
                : best.Residual > 0 ? Feasibility.WithinTolerance : Feasibility.Proved,
            FeasibilityTolerance = best.Residual,
            Minimizers = boxes?.ConvertAll(box => model.Name(made!.Reduction.Lift(box))),
            MinimizerFactors = boxes is null ? factors?.Select(Name).ToList() : null,
            Structure = made?.Search.Structure,
            Start = start is null ? null : StartPoint.Assess(
                model, start, standing.Lower, best.Ceiling, tolerance, options.EqualityTolerance, Squares is null ? null : Squares.Enclose),
            Reason = status switch
            {
                Status.Stopped when standing.IsOutOfMemory => "The memory limit is too small even for a depth-first search.",
                Status.Stopped when standing.IsFinished => share?.Finished,
                Status.Stopped => clock.Reason,
                Status.Unresolved => ImpasseText.Explain(model, impasse, lifted?.Point),
                _ => null,
            },
            Notes = [.. notes.OfType<string>()],
            AbsoluteGap = tolerance.Absolute,
            Boxes = standing.Examined,
            Elapsed = clock.Elapsed,
        };
    }

    /// <summary>The minimisers as a list of boxes; null if they are so many that they stay a product.</summary>
    private List<Interval[]>? Expand(IReadOnlyList<MinimizerFactor> factors, Reduction reduction)
    {
        // A substituted variable may tie the factors together, so a reduced model's product becomes its hull.
        var dimension = reduction.Model.Variables.Count;
        return MinimizerFactor.Expand(factors, dimension, MostBoxesExpanded)
            ?? (reduction.Model == model ? null : MinimizerFactor.Expand([.. factors.Select(factor => factor.Hull())], dimension, 1));
    }

    private IReadOnlyList<IReadOnlyDictionary<string, Interval>> Name(MinimizerFactor factor) =>
        factor.Boxes.ConvertAll(box => Reporting.Name([.. factor.Variables.Select(variable => model.Variables[variable])], box));

    private sealed record Plan(Reduction Reduction, Scheduler Search, SearchTracer? Tracer, RootLedger? Roots = null);
}
