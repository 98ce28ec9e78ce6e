namespace Infimum.Checker;

/// <summary>That a node lies in a range, and if it is strict, below the upper end.</summary>
internal readonly record struct Limit(int Node, Segment Range, bool IsStrict);

/// <summary>
/// A range for each node. A point is <i>in</i> the state if each node that is defined there lies in its range. A point <i>matters</i>
/// if it is within the first box and the limits, with its integers whole. The invariant of a proof: for each point that matters,
/// the state holds one that matters and has a goal no higher. So if the state is empty, no point matters.
/// </summary>
internal sealed class State
{
    private readonly Segment[] images;
    private readonly double[] ceilings;

    // Only to skip work that would change nothing: the sweep in which each range last changed, and the last that ran to its end.
    private readonly long[] changedIn;
    private long sweep, settled;

    /// <param name="graph">The formulas.</param>
    /// <param name="box">The range of each variable.</param>
    /// <param name="limits">The constraints.</param>
    /// <param name="goal">The node that is minimised, or -1 if every solution must be kept.</param>
    /// <param name="cutoff">A point matters only if its goal is below this.</param>
    public State(Graph graph, ReadOnlySpan<Segment> box, Limit[] limits, int goal, double cutoff)
    {
        (Graph, Goal, Cutoff) = (graph, goal, cutoff);
        Limits = goal < 0 ? limits : [.. limits, new(goal, new(-Segment.Infinity, cutoff), IsStrict: true)];
        IsNeeded = graph.NeededBy(Limits.Select(limit => limit.Node));
        (Ranges, images, changedIn) = (new Segment[graph.Count], new Segment[graph.Count], new long[graph.Count]);
        ceilings = [.. Enumerable.Repeat(Segment.Infinity, graph.Count)];
        foreach (var limit in Limits.Where(each => each.IsStrict))
        {
            ceilings[limit.Node] = Math.Min(ceilings[limit.Node], limit.Range.Upper);
        }

        Reset(box);
    }

    public Graph Graph { get; }

    public int Goal { get; }

    public double Cutoff { get; }

    /// <summary>The constraints, and last that of the goal.</summary>
    public Limit[] Limits { get; }

    /// <summary>For each node, whether it is defined at every point that matters.</summary>
    public bool[] IsNeeded { get; }

    public Segment[] Ranges { get; }

    public ReadOnlySpan<Segment> Box => Ranges.AsSpan(0, Graph.Variables);

    public bool IsEmpty { get; set; }

    /// <summary>Room for the rules to work in.</summary>
    public Evaluation Evaluation => field ??= new(Graph);

    /// <summary>The goal is at least this at every point of the first box that meets the constraints.</summary>
    public double Bound => IsEmpty ? Cutoff : Math.Min(Cutoff, Ranges[Goal].Lower);

    /// <summary>Makes it hold all the points of a box that matter, and forgets what was known.</summary>
    public void Reset(ReadOnlySpan<Segment> box)
    {
        Evaluation.Run(box);
        Restore(Evaluation.Values);
        for (var index = 0; index < Ranges.Length; index++)
        {
            Narrow(index, Segment.Entire);
        }

        Array.ForEach(Limits, limit => Narrow(limit.Node, limit.Range));
    }

    /// <summary>The range must hold the node's value at each point of the state that matters, if it has one.</summary>
    public void Narrow(int node, Segment range)
    {
        range = range.Meet(Ranges[node]);
        if (node < Graph.Variables && Graph.Nodes[node].IsInteger)
        {
            range = new Segment(Math.Ceiling(range.Lower), Math.Floor(range.Upper)).Meet(range);
        }

        Set(node, range);
        IsEmpty |= range.Lower >= ceilings[node] && IsNeeded[node];
    }

    /// <summary>A copy of the ranges; null if it is empty.</summary>
    public Segment[]? Save() => IsEmpty ? null : [.. Ranges];

    public void Restore(Segment[]? saved)
    {
        IsEmpty = true;
        Join(saved);
    }

    /// <summary>Widens it to hold the points of a saved state too.</summary>
    public void Join(Segment[]? saved)
    {
        for (var index = 0; index < saved?.Length; index++)
        {
            Set(index, IsEmpty ? saved[index] : saved[index].Join(Ranges[index]));
        }

        IsEmpty &= saved is null;
    }

    /// <summary>Narrows each node to the image of its operands, first to last, and then the operands of each, last to first.</summary>
    public void Contract()
    {
        var nodes = Graph.Nodes;
        sweep++;
        for (var index = Graph.Variables; index < Ranges.Length && !IsEmpty; index++)
        {
            if (IsStale(index, nodes[index]))
            {
                Narrow(index, images[index] = nodes[index].Image(Ranges));
            }
        }

        for (var index = Ranges.Length - 1; index >= Graph.Variables && !IsEmpty; index--)
        {
            // A node that need not be defined says nothing of its operands.
            if (IsStale(index, nodes[index]) && IsNeeded[index] && !(nodes[index].IsTotal && Ranges[index].Is(images[index])))
            {
                NarrowOperands(nodes[index], Ranges[index]);
            }
        }

        settled = IsEmpty ? settled : sweep;
    }

    private void NarrowOperands(Node node, Segment range)
    {
        if (node.Curve is { } curve)
        {
            Narrow(node.Argument, curve.Preimage?.Invoke(Ranges[node.Argument], range) ?? Segment.Entire);
            return;
        }

        if (!Graph.Nodes[node.First].IsConstant)
        {
            Narrow(node.First, node.FirstPreimage(Ranges[node.First], Ranges[Math.Max(node.Second, 0)], range));
        }

        if (node.Second >= 0 && !Graph.Nodes[node.Second].IsConstant && !IsEmpty)
        {
            Narrow(node.Second, node.SecondPreimage(Ranges[node.First], Ranges[node.Second], range));
        }
    }

    private bool IsStale(int index, Node node) => !node.IsConstant && (changedIn[index] >= settled || changedIn[node.First] >= settled
        || (node.Second >= 0 && changedIn[node.Second] >= settled) || (node.Third >= 0 && changedIn[node.Third] >= settled));

    private void Set(int node, Segment range)
    {
        if (!range.Is(Ranges[node]))
        {
            (Ranges[node], changedIn[node]) = (range, sweep);
        }
    }
}
