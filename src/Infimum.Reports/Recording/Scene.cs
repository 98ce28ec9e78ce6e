using Infimum.Runs;

namespace Infimum.Reports;

internal enum SceneKind
{
    /// <summary>What precedes the method's first move.</summary>
    Opening,
    Stage,
    Inversion,

    /// <summary>One box is halved.</summary>
    Split,

    /// <summary>Boxes that were listed earlier are found to be needless.</summary>
    Sweep,

    /// <summary>A published rule picks a box.</summary>
    Choice,

    /// <summary>A point is tried, or a box is drawn and left whole.</summary>
    Trial,
    World,
    Survey,
    Judgement,

    /// <summary>Many boxes are examined at once.</summary>
    Batch,
}

/// <summary>The events that one sentence of a replay tells: one step, as a person would count them.</summary>
/// <param name="Kind">What the method does.</param>
/// <param name="Lead">The event that begins it.</param>
/// <param name="Number">Its place among all scenes, from 1.</param>
/// <param name="Start">The place of its lead in the trace.</param>
internal sealed record Scene(SceneKind Kind, TraceEvent Lead, long Number, long Start)
{
    /// <summary>The place in the trace of its last event.</summary>
    public long End { get; set; } = Start - 1;

    /// <summary>Its first few events on boxes, but for splits.</summary>
    public List<TraceEvent> Parts { get; init; } = [];

    public Tally Tally { get; set; }

    /// <summary>How many boxes of a batch were dropped for each cause.</summary>
    public Dictionary<MethodState.Batch, int>? Causes { get; set; }

    /// <summary>Where a point method stood before it.</summary>
    public TraceEvent? Origin { get; init; }

    /// <summary>The last inversion that began before it.</summary>
    public MethodState.Inversion? Earlier { get; init; }

    /// <summary>The best value at its end; NaN if there is none.</summary>
    public double Best { get; set; }

    public bool HasImproved { get; set; }

    /// <summary>The last bounds that were traced by its end; empty if none were.</summary>
    public Interval Bounds { get; set; }

    /// <summary>Whether a person who skims the run would stop here.</summary>
    public bool IsLandmark => HasImproved || Kind is SceneKind.Stage or SceneKind.Inversion or SceneKind.World or SceneKind.Choice
        || Lead.Kind == TraceKind.Restart;
}

/// <summary>What became of the boxes of a scene, and who surveyed how many lands.</summary>
internal readonly record struct Tally(
    int Split, int Kept, int Dropped, int Narrowed, int Inner, int SetAside, int Surveyed, int Scouts, int Scientists)
{
    public Tally Add(TraceEvent step) => step.Kind switch
    {
        TraceKind.Split => this with { Split = Split + 1 },
        TraceKind.Pending => this with { Kept = Kept + 1 },
        TraceKind.Discarded when step.Note == Engine.SearchTracer.Narrowed => this with { Narrowed = Narrowed + 1 },
        TraceKind.Discarded => this with { Dropped = Dropped + 1 },
        TraceKind.Inner => this with { Inner = Inner + 1 },
        TraceKind.Boundary => this with { SetAside = SetAside + 1 },
        TraceKind.Settlement when step.People is { } people => this with
        {
            Surveyed = Surveyed + 1,
            Scouts = Scouts + people["scouts"],
            Scientists = Scientists + people["scientists"],
        },
        _ => this,
    };
}
