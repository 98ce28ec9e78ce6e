using Infimum.Checker;

namespace Infimum.Certificates;

/// <summary>Refutes a goal that is a function of a sum of independent parts, by showing that each is least at the best point.</summary>
internal static class Parts
{
    /// <summary>Returns whether the state is empty. If not, a valid combination may still have been written and applied.</summary>
    public static bool Refute(Pen pen, Campaign campaign)
    {
        var state = pen.State;
        if (state.Limits.Length != 1 || state.Goal < 0 || campaign.Best is not { } best)
        {
            return false;
        }

        for (var sum = state.Goal; ;)
        {
            // The best point is outside the range that the cutoff leaves for the sum. That distance is shared among the parts.
            var sign = best[sum].Lower > state.Ranges[sum].Upper ? 1 : -1;
            var (slack, length) = (0.98 * ((sign * best[sum]).Lower - (sign * state.Ranges[sum]).Upper), pen.Script.Length);
            pen.BeginCombination();
            pen.Keep(sum, -sign);
            pen.Expand();
            var weights = pen.Combination.Weights;
            var groups = Groups(state.Graph, weights);
            if (slack > 0 && groups.Count > 1 && groups.TrueForAll(members => Bound(pen, campaign, members, slack / groups.Count)))
            {
                pen.EndCombination();
                return state.IsEmpty;
            }

            pen.Script.Length = length;
            if (groups is not [[var only]] || state.Graph.Nodes[only].Curve is null)
            {
                return false;
            }

            sum = state.Graph.Nodes[only].Argument;
        }
    }

    private static bool Bound(Pen pen, Campaign campaign, List<int> members, double share)
    {
        var (best, cone) = (campaign.Best!, pen.State.Graph.Cone(members));
        var cutoff = members.Aggregate((Segment)0, (sum, node) => sum + (pen.Combination.Weights[node] * best[node])).Lower - share;
        if (!double.IsFinite(cutoff))
        {
            return false;
        }

        var part = pen.Combination.Part(members, cutoff);
        var box = part.Box.ToArray();
        part.Evaluation.Run([.. cone.Take(box.Length).Select(variable => best[variable])]);
        var own = new Campaign(() => Copy(part), campaign.Clock, campaign.Options) { Best = [.. part.Evaluation.Values] };
        if (own.Run() is not { } steps)
        {
            return false;
        }

        pen.Script.Code(Term.Part).List(members).Real(cutoff).Append(steps).Code(Step.End);
        pen.Combination.Add(cutoff);
        return true;

        State Copy(State first) => new(first.Graph, box, [], first.Goal, cutoff);
    }

    /// <summary>The nodes with a weight that are not constant, in groups that share no variable.</summary>
    private static List<List<int>> Groups(Graph graph, Segment[] weights)
    {
        int[] leaders = [.. Enumerable.Range(0, graph.Count)];
        var members = leaders.Where(node => !weights[node].IsZero && !graph.Nodes[node].IsConstant).ToList();
        foreach (var node in graph.Cone(members).Where(node => !graph.Nodes[node].IsConstant))
        {
            foreach (var operand in graph.Nodes[node].Operands.Where(operand => !graph.Nodes[operand].IsConstant))
            {
                leaders[Leader(operand)] = Leader(node);
            }
        }

        return [.. members.GroupBy(Leader).Select(group => group.ToList())];

        int Leader(int node)
        {
            while (leaders[node] != node)
            {
                node = leaders[node] = leaders[leaders[node]];
            }

            return node;
        }
    }
}
