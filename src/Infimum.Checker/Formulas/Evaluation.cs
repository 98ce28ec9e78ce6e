namespace Infimum.Checker;

/// <summary>The nodes of a graph over all the points of a box, feasible or not.</summary>
internal sealed class Evaluation(Graph graph)
{
    private readonly (Segment A, Segment B)?[] slopes = new (Segment, Segment)?[graph.Count];
    private readonly Segment[] weights = new Segment[graph.Count];

    public Segment[] Values { get; } = new Segment[graph.Count];

    /// <summary>For each node, whether it and all that it uses are regular, and so defined, throughout the box.</summary>
    public bool[] IsRegular { get; } = new bool[graph.Count];

    /// <param name="box">The range of each variable.</param>
    /// <param name="exact">
    /// If given, it begins with the values of those variables that are fractions, and gets those of all such nodes.
    /// </param>
    /// <param name="budget">Watches a run with fractions, which may be slow and long.</param>
    public void Run(ReadOnlySpan<Segment> box, Fraction?[]? exact = null, Budget? budget = null)
    {
        Array.Clear(slopes);
        var held = 0L;
        for (var index = 0; index < Values.Length; index++)
        {
            var node = graph.Nodes[index];
            if (index < graph.Variables || node.IsConstant)
            {
                (Values[index], IsRegular[index]) = (node.IsConstant ? node.Value : box[index], true);
                exact?[index] ??= node.Exact;
                continue;
            }

            budget?.Watch();
            var (first, second) = node.Inputs(Values);
            var fraction = exact is null || !IsRegular[node.First] ? null
                : node.Operator == Operator.If ? (Values[node.First].IsPoint ? exact[first] : null)
                : node.Calculate(exact[node.First], node.Second < 0 ? null : exact[node.Second]);
            Values[index] = fraction?.Enclosure ?? node.Image(Values);
            IsRegular[index] = fraction is not null
                || (IsRegular[node.First] && IsRegular[first] && (second < 0 || IsRegular[second])
                    && node.IsRegular(Values, Values[index]));
            exact?[index] = fraction ?? (IsRegular[index] && Values[index].IsPoint ? Fraction.Of(Values[index].Lower) : null);
            held += budget?.Hold(exact?[index]) ?? 0;
        }

        budget?.Hold(-held);
    }

    /// <summary>
    /// For a regular node, after a run without fractions: between two points of the box it changes by the sum of the changes of the
    /// variables, each times a member of its entry. The entries last until the next call.
    /// </summary>
    public ReadOnlySpan<Segment> Gradient(int output)
    {
        Array.Clear(weights, 0, graph.Variables);
        weights[output] = 1;
        for (var index = output; index >= graph.Variables; index--)
        {
            if (weights[index] is { IsZero: false } weight && graph.Nodes[index] is var node)
            {
                weights[index] = 0;
                if (!node.IsConstant && node.Inputs(Values) is var (first, second))
                {
                    var (a, b) = slopes[index] ??= node.Slopes(Values[first], second < 0 ? 0 : Values[second], Values[index]);
                    weights[first] += weight * a;
                    if (second >= 0)
                    {
                        weights[second] += weight * b;
                    }
                }
            }
        }

        return weights.AsSpan(0, graph.Variables);
    }
}
