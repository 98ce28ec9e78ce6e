using Infimum.Runs;

namespace Infimum;

/// <summary>One thing that a run did: a line of its listing, and a mark in its picture. Immutable.</summary>
/// <remarks>Values are those of the model's own objective, also when it is maximised.</remarks>
public sealed record TraceEvent
{
    internal TraceEvent(long step, TraceKind kind) => (Step, Kind) = (step, kind);

    /// <summary>The method's iteration. It never falls within a run, and several events may share one.</summary>
    public long Step { get; }

    /// <summary>What happened.</summary>
    public TraceKind Kind { get; }

    /// <summary>The box concerned, in the order of the model's variables, if any.</summary>
    public IReadOnlyList<Interval>? Box { get; internal init; }

    /// <summary>The point concerned, in the order of the model's variables, if any.</summary>
    public IReadOnlyList<double>? Point { get; internal init; }

    /// <summary>The objective over the box or at the point; for a stage, the values under study. Empty if there is none.</summary>
    public Interval Value { get; internal init; } = Interval.Empty;

    /// <summary>The reason or the method's state, in a few words.</summary>
    public string? Note { get; internal init; }

    /// <summary>For a land, the people who live on it, by their role.</summary>
    public IReadOnlyDictionary<string, int>? People { get; internal init; }

    internal MethodState? State { get; init; }
}
