using System.Globalization;
using Infimum.Methods;

namespace Infimum.Workbench.Commands;

/// <summary>An option as an input of the form. The page builds it from this description.</summary>
/// <param name="Name">As on the command line, without the two hyphens.</param>
/// <param name="Label">What the page calls it.</param>
/// <param name="Default">Its value when left alone; empty if there is none.</param>
/// <param name="Hint">A few words of help.</param>
internal sealed record Field(string Name, string Label, string Default, string Hint = "")
{
    public const string Limits = "limits";

    public static readonly Field Example = new("example", "Example", "") { Part = null };
    public static readonly Field Method = new("method", "Method", MethodCatalog.Automatic) { Part = null };
    public static readonly Field AbsoluteTolerance = new("abs-tol", "Absolute tolerance", "1e-6") { Part = Limits };
    public static readonly Field RelativeTolerance = new("rel-tol", "Relative tolerance", "1e-6") { Part = Limits };
    public static readonly Field EqualityTolerance =
        new("equality-tolerance", "Equality tolerance", "", "equalities are exact if empty") { Part = Limits };
    public static readonly Field PointTolerance = new("x-tol", "Width of optimisers", "1e-6") { Part = Limits };
    public static readonly Field TimeLimit = new("time-limit", "Time limit", "", "in seconds") { Part = Limits };
    public static readonly Field EvaluationLimit = new("evaluation-limit", "Evaluation limit", "") { Part = Limits };
    public static readonly Field Threads = new("threads", "Threads", "", "one for each core if empty") { Part = Limits };
    public static readonly Field Seed = new("seed", "Seed", "1") { Part = Limits };
    public static readonly Field Start = new("start", "Start", "", "such as x=1, y=2") { Part = Limits };
    public static readonly Field AllMinimizers =
        new("all-minimizers", "Enclose every global optimiser", "false") { IsSwitch = true };

    /// <summary>The values that it may take, if they are few. An empty one stands for leaving the option out.</summary>
    public IReadOnlyList<string> Choices { get; init; } = [];

    public bool IsSwitch { get; init; }

    /// <summary>The element of the page that holds it; null if the page has a control made for it.</summary>
    public string? Part { get; init; } = "settings";

    /// <summary>When the command takes it; null for always.</summary>
    public Proviso? Proviso { get; init; }

    public static string Spell(double value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>Holds while this option has none of the values.</summary>
    public Proviso IsNot(params string[] values) => new(Name, Default, values);
}

/// <summary>Holds unless another option, or its default if it is left out, has one of some values.</summary>
internal sealed record Proviso(string Option, string Default, string[] Unless)
{
    public bool HoldsIn(Question question) => !Unless.Contains(question.Given(Option) ?? Default);
}
