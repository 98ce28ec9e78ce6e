namespace Infimum.Reports;

/// <summary>One stop of a replay.</summary>
/// <param name="Number">Its place among the steps, of which a long run shows only some.</param>
/// <param name="Time">The event of the trace up to which marks are shown.</param>
/// <param name="Text">What the method did, and why.</param>
/// <param name="Cues">The method's state, drawn over the picture.</param>
/// <param name="Meters">The method's state, drawn beside it.</param>
internal sealed record Frame(long Number, long Time, string Text, List<Cue> Cues, List<Meter> Meters)
{
    public bool IsLandmark { get; init; }

    /// <summary>If it is given, the boxes that appeared from this event on are outlined.</summary>
    public long? Since { get; init; }
}

internal enum CueKind
{
    /// <summary>The box that the method works on.</summary>
    Held,

    /// <summary>A box that it looks at and leaves, or drops.</summary>
    Left,

    /// <summary>Where it draws its points, or the values that it inverts.</summary>
    Region,

    /// <summary>A move that it makes, from the first corner of the mark to the second.</summary>
    Taken,

    /// <summary>A move that it refuses.</summary>
    Refused,
}

internal sealed record Cue(CueKind Kind, Mark Place, string Label = "");

/// <summary>A scale with the names of its two ends, and a marked stretch whose ends are shares of its length.</summary>
internal sealed record Meter(string Label, string Low, string High, double From, double To);
