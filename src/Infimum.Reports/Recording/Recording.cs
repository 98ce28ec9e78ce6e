namespace Infimum.Reports;

/// <summary>An event with its place in the trace, from 1, and the number of the path that was then being followed.</summary>
internal readonly record struct Moment(TraceEvent Event, long Time, long Path);

/// <summary>What a <see cref="RunRecorder"/> has kept so far.</summary>
internal sealed record Recording
{
    public long Events { get; init; }

    public long LastStep { get; init; }

    /// <summary>How many boxes there were before thinning.</summary>
    public long BoxCount { get; init; }

    /// <summary>How many moves and trials there were before thinning.</summary>
    public long PointCount { get; init; }

    /// <summary>Whether the earliest events on lands were dropped.</summary>
    public bool OmitsSettlements { get; init; }

    public List<Scene> Scenes { get; init; } = [];

    public List<RecordedBox> Boxes { get; init; } = [];

    public List<Moment> Moves { get; init; } = [];

    public List<Moment> Trials { get; init; } = [];

    public List<Moment> Bests { get; init; } = [];

    public List<Moment> Bounds { get; init; } = [];

    public List<Moment> Settlements { get; init; } = [];

    public List<SolverProgress> Progress { get; init; } = [];
}
