using Infimum.Answers;
using Infimum.Engine;
using Infimum.Evaluation;
using Infimum.Runs;

namespace Infimum.Strategies;

/// <summary>
/// An independent piece of a model, which may stand for several identical ones, and the best that its searches have proved.
/// </summary>
internal sealed class Part(List<Variable> variables, List<Expression> terms, List<Expression> comparisons)
{
    private volatile Progress progress = new(Standing.Unknown, null);

    /// <summary>For each copy, where its variables are in the whole model.</summary>
    public List<int[]> Copies { get; } = [];

    public int Dimension => variables.Count;

    public Model Model => new(variables, Expression.Sum(terms), Goal.Minimize, comparisons.Select(comparison => new Condition(comparison)));

    /// <summary>The least absolute tolerance to which it has been searched to the end.</summary>
    public double FinishedTo { get; private set; } = double.PositiveInfinity;

    public IReadOnlyList<MinimizerFactor>? Minimizers { get; private set; }

    public string? Structure { get; private set; }

    /// <summary>Safe to ask from any thread.</summary>
    public Standing Standing => progress is var now && now.Running is { } running ? Combine(now.Past, running.Standing) : now.Past;

    /// <summary>It was searched before the checkpoint that it came from.</summary>
    public bool IsBegun => progress.Kept is { Examined: > 0 } or { Origin: not null };

    /// <summary>Makes it a part that can be saved, which goes on from the piece with its shape if there is one.</summary>
    public void Restore(IReadOnlyDictionary<ulong, Piece> pieces, SolverOptions options)
    {
        var shape = Shape();
        var piece = pieces.GetValueOrDefault(shape) is { } saved && saved.Dimension == Dimension
            ? saved.Under(saved.Tolerance.Apply(options), variables)
            : Piece.Fresh(shape, variables, options);
        (progress, Structure, Minimizers) = (new(piece.Standing, null, piece), piece.Structure, piece.Minimizers());
        FinishedTo = piece.Count > 0 ? double.PositiveInfinity : piece.Best.Point is null ? 0 : piece.Tolerance.At(piece.Best.Value);
    }

    /// <summary>The work as it stands, once it has been through <see cref="Restore"/>. Safe to ask from any thread.</summary>
    public Piece Copy() => progress is var now && now.Running is { } running ? running.Snapshot()[0] : now.Kept!;

    /// <summary>
    /// Searches from the best point so far, or else from the start given for the whole model. Only a part that can be saved
    /// keeps its boxes from one search to the next.
    /// </summary>
    public void Search(SolverOptions options, double[]? start, RunClock clock, Func<Model, SearchState, Scheduler> plan, bool onlyGlance)
    {
        options = Steady(options);
        var from = progress.Kept?.Under(options, variables);
        var past = from is null ? progress.Past : Standing.Unknown;
        var state = new SearchState(variables, options, clock, from) { Start = progress.Past.Best.Point ?? Own(start) };
        var search = plan(Model, state);
        progress = new(past, search);
        if (onlyGlance)
        {
            search.Glance();
        }
        else
        {
            search.Finish();
        }

        var standing = search.Standing;
        if (standing.IsFinished)
        {
            FinishedTo = Math.Min(FinishedTo, standing.Best.Point is null ? 0 : state.Tolerance.At(standing.Best.Value));
            Minimizers = search.Minimizers() ?? Minimizers;
        }

        Structure = search.Structure ?? Structure;
        progress = new(Combine(past, standing), null, from is null ? null : search.Snapshot()[0]);
    }

    /// <summary>Two searches of one problem: each side's bounds hold, so the better of them do.</summary>
    private static Standing Combine(Standing past, Standing latest) => latest with
    {
        Bound = Math.Max(past.Lower, latest.Lower),
        Best = latest.Best.Join(past.Best),
        Examined = past.Examined + latest.Examined,
    };

    /// <summary>
    /// A share of the tolerance drifts as the other parts improve. An unfinished search keeps its own unless that is far too
    /// loose, or else each resumption might begin it again.
    /// </summary>
    private SolverOptions Steady(SolverOptions options) =>
        progress.Kept is { Count: > 0, Tolerance: { Relative: 0 } own } && options.RelativeTolerance == 0
        && options.AbsoluteGap < own.Absolute && own.Absolute < 2 * options.AbsoluteGap ? own.Apply(options) : options;

    /// <summary>An odd hash (FNV-1a) of where its variables are and of its rough value at one point.</summary>
    private ulong Shape()
    {
        const double GoldenShare = 0.618;
        var probe = variables.Select((variable, index) =>
            new Interval(Math.Clamp(GoldenShare + (index * GoldenShare % 1), variable.Domain.Lower, variable.Domain.Upper)));
        var value = new IntervalEvaluator(Tape.Compile(variables, [Expression.Sum(terms)])).Evaluate([.. probe]).Value;
        var rough = value.IsEmpty || value.Contains(0) ? 0 : BitConverter.SingleToInt32Bits((float)value.Midpoint);
        return Copies.SelectMany(copy => copy).Append(comparisons.Count).Append(rough)
            .Aggregate(14695981039346656037, (hash, number) => (hash ^ (uint)number) * 1099511628211) | 1;
    }

    private double[]? Own(double[]? point) => point is null ? null : Array.ConvertAll(Copies[0], index => point[index]);

    private sealed record Progress(Standing Past, Scheduler? Running, Piece? Kept = null);
}
