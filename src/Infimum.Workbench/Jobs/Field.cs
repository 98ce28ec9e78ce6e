namespace Infimum.Workbench.Jobs;

/// <summary>An input of the form. The page builds it from this description.</summary>
/// <param name="Name">As on the command line, without the two hyphens.</param>
/// <param name="Label">What the page calls it.</param>
/// <param name="Default">Its value when left alone; empty if there is none.</param>
/// <param name="Hint">A few words of help.</param>
internal sealed record Field(string Name, string Label, string Default, string Hint = "")
{
    public static readonly Field AbsoluteTolerance = new("abs-tol", "Absolute tolerance", "1e-6") { IsLimit = true };
    public static readonly Field RelativeTolerance = new("rel-tol", "Relative tolerance", "1e-6") { IsLimit = true };
    public static readonly Field EqualityTolerance =
        new("equality-tolerance", "Equality tolerance", "", "equalities are exact if empty") { IsLimit = true };
    public static readonly Field PointTolerance = new("x-tol", "Width of optimisers", "1e-6") { IsLimit = true };
    public static readonly Field TimeLimit = new("time-limit", "Time limit", "", "in seconds") { IsLimit = true };
    public static readonly Field EvaluationLimit = new("evaluation-limit", "Most evaluations", "") { IsLimit = true };
    public static readonly Field Threads = new("threads", "Threads", "", "one for each core if empty") { IsLimit = true };
    public static readonly Field Seed = new("seed", "Seed", "1") { IsLimit = true };
    public static readonly Field Start = new("start", "Start", "", "such as x=1, y=2") { IsLimit = true };
    public static readonly Field AllMinimizers =
        new("all-minimizers", "Enclose every global optimiser", "false") { IsSwitch = true };

    public IReadOnlyList<string> Choices { get; init; } = [];

    public bool IsSwitch { get; init; }

    /// <summary>It is folded away under "Tolerances and limits".</summary>
    public bool IsLimit { get; init; }
}
