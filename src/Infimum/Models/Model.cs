using Infimum.Expressions;

namespace Infimum;

/// <summary>A problem: variables with bounds, an objective if there is one, and constraints. Immutable.</summary>
public sealed partial class Model
{
    private readonly Dictionary<string, Variable> named = new(StringComparer.Ordinal);

    /// <param name="variables">In the order to report them. Any other variable that occurs is added after them.</param>
    /// <param name="objective">Null for a system of constraints.</param>
    /// <param name="goal">Which optimum is wanted.</param>
    /// <param name="constraints">What a feasible point satisfies.</param>
    internal Model(IEnumerable<Variable> variables, Expression? objective, Goal goal, IEnumerable<Condition> constraints)
    {
        Objective = objective;
        Goal = goal;
        Constraints = [.. constraints];
        ConstraintNames = new string?[Constraints.Count];
        Variables = [.. variables.Concat(VariablesIn(objective, Constraints)).Distinct()];
        if (Variables.FirstOrDefault(variable => !named.TryAdd(variable.Name, variable)) is { } repeated)
        {
            throw new ArgumentException($"Two different variables are named {repeated.Name}.");
        }
    }

    /// <summary>
    /// The variables, in the order in which they were declared. In a model built with operators: those that occur, the entries of arrays
    /// as they were made, and then the others as first used.
    /// </summary>
    public IReadOnlyList<Variable> Variables { get; }

    /// <summary>The function to optimise, or null in a system of constraints.</summary>
    public Expression? Objective { get; }

    /// <summary>Which optimum of the objective is wanted.</summary>
    public Goal Goal { get; }

    /// <summary>What a feasible point satisfies, beside the bounds of the variables.</summary>
    public IReadOnlyList<Condition> Constraints { get; }

    /// <summary>What the model's file calls each constraint, or null. The two sides of a range have the same name.</summary>
    internal IReadOnlyList<string?> ConstraintNames { get; init; }

    /// <summary>Conditions with the same feasible set as <see cref="Constraints"/>, none of them strict.</summary>
    internal IEnumerable<Condition> ClosedConstraints => Constraints.SelectMany(constraint => constraint.Closed());

    /// <summary>Values that the model's file suggests for some variables, by name. They may be outside the bounds.</summary>
    internal IReadOnlyDictionary<string, double>? InitialValues { get; init; }

    /// <summary>Sentences on each reading of the model's text that its author may not have meant. Answers repeat them.</summary>
    internal IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Bounds that its author did not give, such as <c>x in [-10, 10]</c>; null if there are none.</summary>
    internal string? AssumedBounds { get; init; }

    /// <summary>The problem of finding the least value of an expression within the bounds of its variables.</summary>
    /// <exception cref="ArgumentException">Two different variables have the same name.</exception>
    public static Model Minimize(Expression objective, params IEnumerable<Condition> constraints)
    {
        ArgumentNullException.ThrowIfNull(objective);
        return Build(objective, Goal.Minimize, [.. constraints]);
    }

    /// <summary>The problem of finding the greatest value of an expression within the bounds of its variables.</summary>
    /// <exception cref="ArgumentException">Two different variables have the same name.</exception>
    public static Model Maximize(Expression objective, params IEnumerable<Condition> constraints)
    {
        ArgumentNullException.ThrowIfNull(objective);
        return Build(objective, Goal.Maximize, [.. constraints]);
    }

    /// <summary>A system with no objective, whose roots are to be found or whose set is to be inverted.</summary>
    /// <exception cref="ArgumentException">Two different variables have the same name.</exception>
    public static Model Satisfy(params IEnumerable<Condition> constraints) => Build(null, Goal.Minimize, [.. constraints]);

    internal Variable? Find(string name) => named.GetValueOrDefault(name);

    internal bool Has(Variable variable) => Find(variable.Name) == variable;

    internal Model WithGoal(Goal goal) => goal == Goal
        ? this
        : new(Variables, Objective, goal, Constraints) { ConstraintNames = ConstraintNames, InitialValues = InitialValues, Notes = Notes };

    private static Model Build(Expression? objective, Goal goal, Condition[] constraints) => new(
        VariablesIn(objective, constraints).OrderBy(variable => variable.IsEntry ? variable.Serial : long.MaxValue),
        objective,
        goal,
        constraints);

    private static List<Variable> VariablesIn(Expression? objective, IEnumerable<Condition> constraints) =>
        Graph.Variables(constraints.Select(constraint => constraint.Comparison).Prepend(objective ?? Expression.Zero));
}
