using Infimum.Expressions;

namespace Infimum;

// A model at one point. Fractions are kept exact as far as they go, so that a point on the edge of the feasible set is decided too.
public sealed partial class Model
{
    /// <summary>Evaluates the objective and tests the constraints at a point given by name, such as <see cref="Result.Point"/>.</summary>
    /// <exception cref="ArgumentException">A name is missing or unknown, a value is not finite, or an integer is not whole.</exception>
    public PointValue Evaluate(IReadOnlyDictionary<string, double> point)
    {
        ArgumentNullException.ThrowIfNull(point);
        return point.Keys.FirstOrDefault(name => Find(name) is null) is { } unknown
            ? throw new ArgumentException($"The model has no variable named {unknown}.", nameof(point))
            : Evaluate([.. Variables.Select(variable => point.TryGetValue(variable.Name, out var value)
                ? value
                : throw new ArgumentException($"The point has no value for {variable.Name}.", nameof(point)))]);
    }

    /// <summary>Evaluates the objective and tests the constraints at a point given in the order of <see cref="Variables"/>.</summary>
    /// <exception cref="ArgumentException">The count is wrong, or a value is not finite or not whole where it must be.</exception>
    public PointValue Evaluate(params IReadOnlyList<double> point)
    {
        ArgumentNullException.ThrowIfNull(point);
        if (point.Count != Variables.Count)
        {
            throw new ArgumentException(
                $"The point has {point.Count} value(s) but the model {Variables.Count} variable(s).", nameof(point));
        }

        var known = new Dictionary<Expression, Expression>();
        foreach (var (variable, value) in Variables.Zip(point))
        {
            known[variable] = (variable.IsInteger ? double.IsInteger(value) : double.IsFinite(value))
                ? value
                : throw new ArgumentException(
                    $"The value of {variable.Name} must be {(variable.IsInteger ? "a whole number" : "finite")}.", nameof(point));
        }

        List<Condition> conditions = [.. Variables.SelectMany(BoundsOf), .. Constraints];
        var enclosures = Enclose(Graph.Rewrite(
            [Objective ?? Expression.Zero, .. conditions.SelectMany(each => new[] { each.Comparison, each.Left - each.Right })],
            node => known.GetValueOrDefault(node, node)));
        var objective = enclosures[0];
        bool? isFeasible = objective.IsDefined ? true : objective.Value.IsEmpty ? false : null;
        var violation = 0.0;
        foreach (var (index, condition) in conditions.Index())
        {
            // A comparison is 1 where it holds, 0 where it fails, and empty where it is undefined.
            var (truth, excess) = (enclosures[1 + (2 * index)], enclosures[2 + (2 * index)]);
            isFeasible &= truth.Value.Upper < 1 ? false : truth is { IsDefined: true, Value.Lower: 1 } ? true : null;
            violation = Math.Max(violation, !excess.IsDefined ? double.PositiveInfinity
                : condition.Relation == Operation.Equal ? excess.Value.Magnitude : excess.Value.Upper);
        }

        return new(Objective is null ? Interval.Empty : objective.Value, isFeasible, violation);
    }

    private static IEnumerable<Condition> BoundsOf(Variable variable) => new[]
    {
        variable.LowerBound is { } lower ? lower <= variable : null,
        variable.UpperBound is { } upper ? variable <= upper : null,
    }.OfType<Condition>();

    /// <summary>Encloses formulas without variables. Those that are proved to be defined are constants already.</summary>
    private static Enclosure[] Enclose(Expression[] roots)
    {
        var found = new Dictionary<Expression, Enclosure>();
        foreach (var node in Graph.Nodes(roots))
        {
            found[node] = node.IsConstant
                ? new(node.Value, true)
                : Enclosure.Apply(node.Operation, Of(node.First), Of(node.Second), Of(node.Third), node.Exponent);
        }

        return Array.ConvertAll(roots, Of);

        Enclosure Of(Expression? node) => node is null ? Enclosure.Absent : found[node];
    }
}
