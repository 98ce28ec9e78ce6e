using static Infimum.Checker.Rounding;

namespace Infimum.Checker;

/// <summary>
/// A linear inequality among the nodes, built from multipliers. At each point of the state that matters: the constant, plus the
/// kept terms, plus each node times its weight, is at most 0. A weight stands for some number in its range. It begins as 0 &lt;= 0.
/// </summary>
internal sealed class Combination(State state)
{
    private readonly List<(int Node, Segment Weight)> terms = [];
    private double[] tails = [];
    private double constant;

    public Segment[] Weights { get; } = new Segment[state.Graph.Count];

    public void Begin()
    {
        Array.Clear(Weights);
        terms.Clear();
        constant = 0;
    }

    /// <summary>Adds and subtracts a multiple of a node. The first is kept as it is, to be bounded by the node's range.</summary>
    public void Keep(int node, double multiplier)
    {
        terms.Add((node, multiplier));
        Weights[node] -= multiplier;
    }

    public void Use(int node, double multiplier, double s, double t)
    {
        if (!state.IsEmpty)
        {
            Use(node, multiplier, Plane.Of(state.Graph.Nodes[node], state.Ranges[node], state.Ranges, s, t));
        }
    }

    /// <summary>Hands the weight of each linear node down to its operands; and, given a point, that of the others too, by planes.</summary>
    public void Expand(ReadOnlySpan<Segment> point)
    {
        var (nodes, ranges) = (state.Graph.Nodes, state.Ranges);
        if (!point.IsEmpty)
        {
            state.Evaluation.Run(point);
        }

        for (var index = Weights.Length - 1; index >= state.Graph.Variables && !state.IsEmpty; index--)
        {
            if (Weights[index] is not { IsZero: false } weight || nodes[index] is not { IsConstant: false } node)
            {
                continue;
            }

            if (node.IsLinear)
            {
                Weights[index] = 0;
                HandDown(node, weight);
            }
            else if (!point.IsEmpty && Plane.Near(node, ranges[index], ranges, weight.Middle, state.Evaluation.Values) is var plane
                && weight.Middle / plane.Z is var multiplier && double.IsFinite(multiplier))
            {
                Use(index, multiplier, plane);
            }
        }
    }

    /// <summary>
    /// Takes some nodes with their weights out of the inequality, as a problem of their own: to minimise their sum over the box, with
    /// no constraints. Each point of the state is a point of that problem, so its bound must then be given to <see cref="Add"/>.
    /// </summary>
    public State Part(IReadOnlyList<int> members, double cutoff)
    {
        var (part, cone, sum) = (new Graph(), state.Graph.Cone(members), -1);
        foreach (var node in cone.Select(index => state.Graph.Nodes[index]))
        {
            part.Add(node.First < 0 || node.IsConstant
                ? node with { First = -1, Second = -1, Third = -1 }
                : node with { First = Place(node.First), Second = Place(node.Second), Third = Place(node.Third) });
        }

        foreach (var member in members)
        {
            var term = part.Add(new(Operator.Multiply, part.Add(new(Operator.Between) { Value = Weights[member] }), Place(member)));
            (sum, Weights[member]) = (sum < 0 ? term : part.Add(new(Operator.Add, sum, term)), 0);
        }

        Segment[] box = [.. cone.Take(part.Variables).Select(variable => state.IsEmpty ? Segment.Empty : state.Ranges[variable])];
        return new(part, box, [], sum, cutoff);

        int Place(int node) => node < 0 ? -1 : cone.BinarySearch(node);
    }

    public void Add(double bound) => constant = AddDown(constant, bound);

    /// <summary>No term can exceed what the constant and the least values of the other terms leave for it.</summary>
    public void Finish()
    {
        for (var index = 0; index < Weights.Length; index++)
        {
            if (!Weights[index].IsZero)
            {
                terms.Add((index, Weights[index]));
            }
        }

        tails = tails.Length > terms.Count ? tails : new double[(2 * terms.Count) + 1];
        tails[terms.Count] = 0;
        for (var index = terms.Count - 1; index >= 0 && !state.IsEmpty; index--)
        {
            tails[index] = AddDown(tails[index + 1], (terms[index].Weight * state.Ranges[terms[index].Node]).Lower);
        }

        state.IsEmpty |= AddDown(constant, tails[0]) > 0;
        for (var (index, head) = (0, constant); index < terms.Count && !state.IsEmpty; index++)
        {
            var ((node, weight), room) = (terms[index], -AddDown(head, tails[index + 1]));
            var term = weight * state.Ranges[node];
            if (term.Upper > room && !weight.Contains(0) && !state.Graph.Nodes[node].IsConstant)
            {
                state.Narrow(node, new Segment(-Segment.Infinity, room) / weight);
            }

            head = AddDown(head, term.Lower);
        }
    }

    /// <summary>Adds the least that a multiple of a plane can be, less that multiple.</summary>
    private void Use(int node, double multiplier, Plane plane)
    {
        if ((multiplier * plane.Rest).Lower is var least && double.IsFinite(least))
        {
            constant = AddDown(constant, least);
            Weights[node] -= (Segment)multiplier * plane.Z;

            // The plane of a choice has no inputs, which need not be defined.
            var (first, second) = state.Graph.Nodes[node].Inputs(state.Ranges);
            Weights[first] -= (Segment)multiplier * plane.U;
            Weights[Math.Max(second, 0)] -= (Segment)multiplier * plane.V;
        }
    }

    private void HandDown(Node node, Segment weight)
    {
        var (first, second) = (state.Graph.Nodes[node.First], node.Second < 0 ? null : state.Graph.Nodes[node.Second]);
        switch (node.Operator)
        {
            case Operator.Multiply when first.IsConstant:
                Weights[node.Second] += weight * first.Value;
                break;
            case Operator.Multiply or Operator.Divide:
                Weights[node.First] += node.Operator == Operator.Multiply ? weight * second!.Value : weight / second!.Value;
                break;
            case Operator.Negate:
                Weights[node.First] -= weight;
                break;
            default:
                Weights[node.First] += weight;
                Weights[node.Second] += node.Operator == Operator.Add ? weight : -weight;
                break;
        }
    }
}
