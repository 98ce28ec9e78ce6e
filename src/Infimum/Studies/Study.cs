using Infimum.Runs;
using Infimum.Studies;

namespace Infimum;

/// <summary>The outcome of repeated experiments, which the static methods run. Immutable.</summary>
/// <remarks>
/// A study takes its threads, seed and time limit from <see cref="SolverOptions"/>, reports the share of its work that is
/// done, and gives the same numbers, times apart, on any number of threads.
/// </remarks>
public sealed partial class Study
{
    internal Study(IEnumerable<StudyTable> tables, IEnumerable<string> notes, string? reason = null) =>
        (Tables, Notes, Reason) = ([.. tables], [.. notes], reason);

    /// <summary><see cref="Status.Complete"/>, or <see cref="Status.Stopped"/> with the tables of what was finished.</summary>
    public Status Status => Reason is null ? Status.Complete : Status.Stopped;

    /// <summary>Why it stopped, or null.</summary>
    public string? Reason { get; }

    /// <summary>The figures.</summary>
    public IReadOnlyList<StudyTable> Tables { get; }

    /// <summary>The findings and conditions, as sentences.</summary>
    public IReadOnlyList<string> Notes { get; }

    internal StudySubject? Subject { get; private init; }

    /// <summary>Of a comparison.</summary>
    internal IReadOnlyList<FirstRun> FirstRuns { get; private init; } = [];

    /// <summary>The reason to give for a study that ran under this clock.</summary>
    internal static string? ReasonIf(bool isUnfinished, RunClock clock) => isUnfinished ? clock.Reason : null;
}
