using Infimum.Bounding;
using Infimum.Presolving;
using Infimum.Runs;
using Infimum.Verification;

namespace Infimum.Engine;

/// <summary>Tells a listener what the workers do, one batch to a step. It exists only when someone listens.</summary>
internal sealed class SearchTracer(Goal goal, Action<TraceEvent> listener, SearchState state, Reduction? reduction = null)
{
    /// <summary>The note of a box that is discarded only in part.</summary>
    public const string Narrowed = "all but the part that follows";

    private static readonly MethodState.Batch InBatch = new(), Overtaken = new(null, IsSettled: true, HasCutoff: true);

    private readonly Lock gate = new();
    private long step;
    private BestPoints? lastBest;
    private (double Lower, double Upper) lastBounds;
    private bool isClosed;

    /// <summary>A box leaves the work that remains: to be examined, or for good if its bound is high enough already.</summary>
    public void Taken(BoxRecord box, bool isSettled)
    {
        Tell(TraceKind.Split, box.Sides.ToArray(), box.Bound);
        if (isSettled)
        {
            Tell(TraceKind.Discarded, box.Sides.ToArray(), box.Bound, "its bound is high enough", Overtaken);
        }
    }

    /// <summary>Has a batch examined, and tells what that removed: whole boxes, and the margins of those that it narrowed.</summary>
    public void Examine(Examiner examiner, BoxBatch batch)
    {
        var droppers = new IPruner?[batch.Count];
        examiner.Examine(batch, pruner =>
        {
            for (var lane = 0; lane < droppers.Length; lane++)
            {
                droppers[lane] ??= (batch.Alive & (1UL << lane)) == 0 ? pruner : null;
            }
        });
        for (var lane = 0; lane < batch.Count; lane++)
        {
            var (original, bound) = (new Interval[batch.Dimension], batch.Bounds[lane]);
            var isNarrowed = false;
            for (var variable = 0; variable < original.Length; variable++)
            {
                original[variable] = batch.OriginalSides[variable, lane];
                isNarrowed |= original[variable] != batch.Sides[variable, lane];
            }

            if ((batch.Alive & (1UL << lane)) == 0)
            {
                var isSettled = batch.Goalposts.Settles(bound);
                var note = isSettled ? "its bound is high enough" : "it holds no better minimiser";
                var cause = new MethodState.Batch(droppers[lane]?.GetType(), isSettled, double.IsFinite(batch.Goalposts.Cutoff));
                Tell(TraceKind.Discarded, original, isSettled ? bound : double.NegativeInfinity, note, cause);
            }
            else if (isNarrowed)
            {
                Tell(TraceKind.Discarded, original, double.NegativeInfinity, Narrowed);
            }
        }
    }

    public void Kept(BoxRecord box, bool isRetired) =>
        Tell(isRetired ? TraceKind.Boundary : TraceKind.Pending, box.Sides.ToArray(), box.Bound);

    /// <summary>Reports a better point and better bounds, and begins the next step.</summary>
    public void EndStep()
    {
        var bound = state.Pool.Snapshot().Bound;
        lock (gate)
        {
            var best = state.Incumbent.Best;
            var bounds = goal.Bounds(bound, best.Ceiling.Value);
            if (!isClosed && best.Point is { } point && !ReferenceEquals(best, lastBest) && double.IsFinite(best.Value))
            {
                var value = goal == Goal.Minimize ? best.Value : -best.Value;
                listener(new(step, TraceKind.Best) { Point = reduction?.Lift(best.Leader!).Point ?? point, Value = value });
            }

            if (!isClosed && bounds != lastBounds && Math.Min(bound, best.Ceiling.Value) < double.PositiveInfinity)
            {
                listener(new(step, TraceKind.Bounds) { Value = new(bounds.Lower, bounds.Upper) });
            }

            (lastBest, lastBounds) = (best, bounds);
            step++;
        }
    }

    /// <summary>Ends the trace. A worker that outlives the run is no longer heard.</summary>
    public void Close()
    {
        EndStep();
        lock (gate)
        {
            isClosed = true;
        }
    }

    private void Tell(TraceKind kind, Interval[] box, double bound, string? note = null, MethodState.Batch? cause = null)
    {
        var values = double.IsFinite(bound) ? new Interval(bound, double.PositiveInfinity) : Interval.Empty;
        lock (gate)
        {
            if (!isClosed)
            {
                box = reduction?.Lift(box) ?? box;
                values = goal == Goal.Minimize ? values : -values;
                listener(new(step, kind) { Box = box, Value = values, Note = note, State = cause ?? InBatch });
            }
        }
    }
}
