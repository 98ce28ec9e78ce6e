namespace Infimum;

/// <summary>The state of a run, reported about ten times a second and once at the end.</summary>
public sealed record SolverProgress
{
    internal SolverProgress()
    {
    }

    /// <summary>The lower bound proved so far.</summary>
    public double Lower { get; internal init; }

    /// <summary>The upper bound proved so far.</summary>
    public double Upper { get; internal init; }

    /// <summary>The number of boxes examined so far.</summary>
    public long Boxes { get; internal init; }

    /// <summary>The number of boxes that wait to be examined.</summary>
    public long Pending { get; internal init; }

    /// <summary>The time since the run began.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>What to change, once a method has run so long that it may not finish; else null.</summary>
    internal string? Advice { get; init; }
}
