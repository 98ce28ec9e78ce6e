using System.Text.Json.Serialization;

namespace Infimum;

/// <summary>The answer of a run. Immutable.</summary>
public sealed record Result
{
    internal Result()
    {
    }

    /// <summary>How the run ended.</summary>
    public Status Status { get; internal init; }

    /// <summary>
    /// A proved lower bound of the exact optimum (for a range, of the least value). With no feasible point, both bounds are
    /// positive infinity for a minimum and negative infinity for a maximum, and a range has them crossed.
    /// </summary>
    public double Lower { get; internal init; } = double.NegativeInfinity;

    /// <summary>A proved upper bound of the exact optimum (for a range, of the greatest value).</summary>
    public double Upper { get; internal init; } = double.PositiveInfinity;

    /// <summary>
    /// <see cref="Lower"/> and <see cref="Upper"/> as an interval, which prints rounded outward. It is empty if no real number lies
    /// between them, as when no point is feasible.
    /// </summary>
    [JsonIgnore]
    public Interval Bounds => Interval.AreEnds(Lower, Upper) ? new(Lower, Upper) : Interval.Empty;

    /// <summary>
    /// The objective at the best point, rounded to the worse side: <see cref="Upper"/> for a minimum and <see cref="Lower"/> for a
    /// maximum. Only under <see cref="Status.Optimal"/> is it within the tolerance of the optimum, and under
    /// <see cref="Infimum.Feasibility.WithinTolerance"/> no exactly feasible point need reach it.
    /// </summary>
    /// <exception cref="InvalidOperationException">There is no <see cref="Point"/>.</exception>
    [JsonIgnore]
    public double Value => Point is null ? throw NoPoint() : Model!.Goal == Goal.Minimize ? Upper : Lower;

    /// <summary>The best point found, by name in the order of the model's variables, or null if there is none.</summary>
    public IReadOnlyDictionary<string, double>? Point { get; internal init; }

    /// <summary>With constraints and a point, on what the point's bound rests; else null.</summary>
    public Feasibility? Feasibility { get; internal init; }

    /// <summary>With <see cref="Infimum.Feasibility.WithinTolerance"/>, the most by which the point misses an equality; else 0.</summary>
    public double FeasibilityTolerance { get; internal init; }

    /// <summary>
    /// For an optimum with constraints and a point, those that are active there, in the model's order; else null. They are estimated
    /// when first asked for, and are no part of the proof.
    /// </summary>
    public IReadOnlyList<ActiveConstraint>? ActiveConstraints => Activity?.Value;

    /// <summary>With <see cref="SolverOptions.AllMinimizers"/>, boxes that together hold every global optimiser; else null.</summary>
    public IReadOnlyList<IReadOnlyDictionary<string, Interval>>? Minimizers { get; internal init; }

    /// <summary>For a system, disjoint boxes that hold all its solutions, or those found before a stop; else null.</summary>
    public IReadOnlyList<RootBox>? Roots { get; internal init; }

    /// <summary>
    /// In place of <see cref="Minimizers"/> where independent variables would make over a thousand boxes: lists of boxes in some
    /// of the variables each. Every global optimiser combines a point of one box from each list.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<IReadOnlyDictionary<string, Interval>>>? MinimizerFactors { get; internal init; }

    /// <summary>In words, the structure that was found in the model and used; null if it was searched whole.</summary>
    public string? Structure { get; internal init; }

    /// <summary>With <see cref="SolverOptions.Start"/>, how that point compares with the optimum; else null.</summary>
    public StartAssessment? Start { get; internal init; }

    /// <summary>For an inversion, the boxes that enclose the set, whose volume the two bounds then enclose; else null.</summary>
    public Paving? Paving { get; internal init; }

    /// <summary>With <see cref="Status.Unresolved"/>: the objective is proved to get better without limit at feasible points.</summary>
    public bool IsUnbounded { get; internal init; }

    /// <summary>Why the run stopped or is unresolved, as a sentence; null under another status.</summary>
    public string? Reason { get; internal init; }

    /// <summary>A sentence for each reading or omission that the model's author may not have meant. Usually there is none.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>The number of boxes examined.</summary>
    public long Boxes { get; internal init; }

    /// <summary>The evaluations of the objective that a <see cref="Method"/> made, at points or over boxes; else 0.</summary>
    public long Evaluations { get; internal init; }

    /// <summary>The time that the run took.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>The model that <see cref="Point"/> belongs to.</summary>
    internal Model? Model { get; init; }

    /// <summary>The absolute tolerance that was in force, which tells how many digits matter.</summary>
    internal double AbsoluteGap { get; init; } = SolverOptions.UsualTolerance;

    internal Lazy<IReadOnlyList<ActiveConstraint>>? Activity { get; init; }

    /// <summary>For a range, the answers to its two ends.</summary>
    internal (Result Least, Result Greatest)? Ends { get; init; }

    /// <summary>A feasible point was found but is not given, as in a range.</summary>
    internal bool OmitsPoint { get; init; }

    /// <summary>The value at the best point of the variable with this name.</summary>
    /// <exception cref="InvalidOperationException">There is no <see cref="Point"/>.</exception>
    /// <exception cref="KeyNotFoundException">The model has no such variable.</exception>
    public double this[string name] => (Point ?? throw NoPoint()).TryGetValue(name, out var value)
        ? value
        : throw new KeyNotFoundException($"The model has no variable named {name}.");

    /// <summary>The value of a variable at the best point.</summary>
    /// <exception cref="InvalidOperationException">There is no <see cref="Point"/>.</exception>
    /// <exception cref="KeyNotFoundException">The variable is not the model's, even if one of that name is.</exception>
    public double this[Variable variable]
    {
        get
        {
            ArgumentNullException.ThrowIfNull(variable);
            return (Point ?? throw NoPoint()).TryGetValue(variable.Name, out var value) && Model!.Has(variable)
                ? value
                : throw new KeyNotFoundException(Point.ContainsKey(variable.Name)
                    ? $"The model has another variable named {variable.Name}. If it was read from a text or a file, ask by name."
                    : $"The variable {variable.Name} occurs in neither the objective nor a constraint of the model.");
        }
    }

    /// <summary>The values of some variables at the best point, in the order given.</summary>
    /// <exception cref="InvalidOperationException">There is no <see cref="Point"/>.</exception>
    /// <exception cref="KeyNotFoundException">A variable is not the model's.</exception>
    public double[] this[IEnumerable<Variable> variables] => [.. variables.Select(variable => this[variable])];

    /// <summary>A copy of the best point, in the order of <see cref="Infimum.Model.Variables"/> or of a lambda's parameters.</summary>
    /// <exception cref="InvalidOperationException">There is no <see cref="Point"/>.</exception>
    public double[] ToArray() => [.. (Point ?? throw NoPoint()).Values];

    /// <summary>The status, the bounds and the first variables of the point, or the number of roots, for people to read.</summary>
    public override string ToString()
    {
        const int MostVariables = 10;
        var place = Point?.Take(MostVariables).Select(each => FormattableString.Invariant($"{each.Key} = {each.Value}"));
        var found = Roots is not null ? $"{Roots.Count} boxes of roots, {Roots.Count(root => root.IsUnique)} of them proved unique"
            : Status == Status.Infeasible ? "no feasible point"
            : FormattableString.Invariant($"[{Lower}, {Upper}]");
        return $"{Status}: {found}"
            + (place is null ? "" : $" at {string.Join(", ", place)}{(Point!.Count > MostVariables ? ", ..." : "")}")
            + (Feasibility == Infimum.Feasibility.WithinTolerance ? ", which meets the equalities only to a tolerance" : "")
            + (Reason is null ? "" : $". {Reason}")
            + string.Concat(Notes.Select(note => $"\nNote: {note}"));
    }

    /// <summary>The same with further notes before its own, each once.</summary>
    internal Result WithNotes(IEnumerable<string> notes) => this with { Notes = [.. notes.Concat(Notes).Distinct()] };

    private InvalidOperationException NoPoint() => new("The result has no best point. " + (
        Roots is not null ? "The solutions of a system are in Roots."
        : Paving is not null ? "The set is in Paving."
        : Ends is not null ? "A range has only its Bounds."
        : Status == Status.Infeasible ? "The model is proved to have no feasible point."
        : $"None was found. {Reason}".TrimEnd()));
}
