using Infimum.Expressions;

namespace Infimum.Reports;

/// <summary>The formulas behind a chart as functions of its axes alone, so that resample.js can sample them again with no server.</summary>
internal sealed class Recipe
{
    /// <summary>A browser would keep the user waiting over more.</summary>
    private const int MostSteps = 10_000;

    private readonly List<(Expression Node, double? Value)> steps = [];
    private readonly Dictionary<Expression, int> places = [];
    private readonly Dictionary<Expression, Enclosure> fixedValues = [];
    private readonly Variable[] axes;
    private readonly Expression? objective;
    private readonly IReadOnlyList<Condition> constraints;

    private Recipe(Variable[] axes, Expression? objective, IReadOnlyList<Condition> constraints) =>
        (this.axes, this.objective, this.constraints) = (axes, objective, constraints);

    /// <summary>Half the height of a confidence band along the first axis.</summary>
    public List<Mark> Spread { get; set; } = [];

    /// <summary>Null if the formulas are too long. Every variable that is no axis has a fixed value.</summary>
    public static Recipe? Of(
        Variable[] axes, Func<Variable, double> fixedValue, Expression? objective, IReadOnlyList<Condition> constraints)
    {
        var recipe = new Recipe(axes, objective, constraints);
        List<Expression> roots =
            [.. constraints.SelectMany(each => new[] { each.Left, each.Right }).Append(objective).OfType<Expression>()];
        Graph.Nodes(roots).ForEach(node => recipe.Add(node, fixedValue));
        roots.ForEach(recipe.Place);
        return recipe.steps.Count + constraints.Count <= MostSteps ? recipe : null;
    }

    /// <summary>A step is a number, an axis, or an operation with its exponent and the places of its operands among the steps.</summary>
    public JsonWriter Write(JsonWriter json)
    {
        json.BeginObject().Name("steps").List(steps, step => step switch
        {
            (_, { } value) => double.IsFinite(value) ? json.Value(value) : json.Null(),
            (Variable axis, _) => json.Value(axis == axes[0] ? "x" : "y"),
            var (node, _) => Operands(node).Aggregate(
                json.BeginArray().Value(node.Operation.ToString()).Value(node.Exponent), (all, each) => all.Value(places[each])).EndArray(),
        });
        json.Name("objective").Value(objective is null ? -1 : places[objective]);
        json.Name("constraints").List(constraints, each =>
            json.BeginArray().Value(places[each.Left]).Value(places[each.Right]).Flag(each.Relation == Operation.Equal).EndArray());
        json.Name("bounds").List(axes, axis => json.Value(axis.IsInteger ? axis.Domain + new Interval(-0.25, 0.25) : axis.Domain));
        return json.Name("spread").BeginObject().Name("x").Column(Spread.Select(mark => mark.X))
            .Name("y").Column(Spread.Select(mark => mark.Y)).EndObject().EndObject();
    }

    private static IEnumerable<Expression> Operands(Expression node) => new[] { node.First, node.Second, node.Third }.OfType<Expression>();

    /// <summary>What does not vary over the chart is worked out here, so that a slice of a large model is a short formula.</summary>
    private void Add(Expression node, Func<Variable, double> fixedValue)
    {
        if (node.IsConstant)
        {
            fixedValues[node] = new(node.Value, true);
        }
        else if (node is Variable variable && !axes.Contains(variable))
        {
            fixedValues[node] = new(new(fixedValue(variable)), true);
        }
        else if (node is not Variable && Operands(node).All(fixedValues.ContainsKey))
        {
            fixedValues[node] = Enclosure.Apply(node.Operation, Fixed(node.First), Fixed(node.Second), Fixed(node.Third), node.Exponent);
        }
        else
        {
            Operands(node).ToList().ForEach(Place);
            Place(node);
        }

        Enclosure Fixed(Expression? operand) => operand is null ? Enclosure.Absent : fixedValues[operand];
    }

    private void Place(Expression node)
    {
        if (places.TryAdd(node, steps.Count))
        {
            steps.Add((node, !fixedValues.TryGetValue(node, out var known) ? null
                : known.Value is { IsEmpty: false, IsBounded: true } value ? value.Midpoint : double.NaN));
        }
    }
}
