namespace Infimum.Reports;

/// <summary>
/// Keeps what the pictures of a run need, in bounded memory. Set <see cref="SolverOptions.Trace"/> to <see cref="Record"/>, and
/// give the recorder as the run's progress. It may be read while the run goes on, and for any number of slices.
/// </summary>
/// <param name="next">Also told of the progress.</param>
internal sealed class RunRecorder(IProgress<SolverProgress>? next = null) : IProgress<SolverProgress>
{
    /// <summary>The most items of one kind that are kept.</summary>
    public const int Capacity = 5000;

    private const int MostCoordinates = 200_000;
    private const int MostBounds = 500;
    private const int MostSettlements = 1500;

    private readonly Lock gate = new();
    private readonly Sample<Moment> bounds = new(MostBounds);
    private readonly Sample<SolverProgress> progress = new(MostBounds);
    private readonly Queue<Moment> settlements = new();
    private Storyboard? storyboard;
    private BoxHistory? boxes;
    private Sample<Moment>? moves, trials, bests;
    private TraceEvent? best;
    private long events, paths, lastStep;
    private bool omitsSettlements;

    public void Record(TraceEvent step)
    {
        lock (gate)
        {
            paths += step.Kind == TraceKind.Restart ? 1 : 0;
            lastStep = step.Step;
            var moment = new Moment(step, ++events, paths);
            (storyboard ??= new(Room(step.Box?.Count ?? step.Point?.Count ?? 1))).Add(step, events);
            switch (step)
            {
                case { Kind: TraceKind.Stage }:
                    boxes?.BeginStage(events);
                    break;
                case { Kind: TraceKind.Bounds }:
                    bounds.Add(moment);
                    break;
                case { Kind: TraceKind.Best, Point: { } point }:
                    best = step;
                    (bests ??= new(Math.Min(MostBounds, Room(point.Count)))).Add(moment);
                    break;
                case { Kind: TraceKind.Accepted or TraceKind.Restart, Point: { } point }:
                    (moves ??= new(Room(point.Count) / 2)).Add(moment);
                    break;
                case { Kind: TraceKind.Rejected, Point: { } point }:
                    (trials ??= new(Room(point.Count) / 2)).Add(moment);
                    break;
                case { Kind: not (TraceKind.Rejected or TraceKind.Settlement), Box: { } box }:
                    (boxes ??= new(Room(box.Count))).Add(step, box, events, best);
                    break;
            }

            if (step is { People: not null, Box: { } land })
            {
                settlements.Enqueue(moment);
                omitsSettlements |=
                    settlements.Count > Math.Min(MostSettlements, Room(land.Count)) && settlements.TryDequeue(out _);
            }
        }
    }

    public void Report(SolverProgress value)
    {
        lock (gate)
        {
            progress.Add(value);
        }

        next?.Report(value);
    }

    public Recording Snapshot()
    {
        lock (gate)
        {
            return new()
            {
                Events = events,
                LastStep = lastStep,
                BoxCount = boxes?.Count ?? 0,
                PointCount = (moves?.Count ?? 0) + (trials?.Count ?? 0),
                OmitsSettlements = omitsSettlements,
                Scenes = storyboard?.ToList() ?? [],
                Boxes = boxes?.ToList() ?? [],
                Moves = moves?.ToList() ?? [],
                Trials = trials?.ToList() ?? [],
                Bests = bests?.ToList() ?? [],
                Bounds = bounds.ToList(),
                Settlements = [.. settlements],
                Progress = progress.ToList(),
            };
        }
    }

    private static int Room(int dimension) => Math.Clamp(MostCoordinates / Math.Max(1, dimension), 16, Capacity);
}
