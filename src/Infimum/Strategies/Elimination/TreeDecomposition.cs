using Infimum.Expressions;

namespace Infimum.Strategies;

/// <summary>
/// An order in which to eliminate the variables, found by always taking one with the fewest neighbours. Each variable heads a
/// bag: itself, and the neighbours that it has by then, which separate it from the rest.
/// </summary>
internal sealed class TreeDecomposition
{
    /// <summary>The work grows with the number of cells to this power. An integer with few values counts as a part of a variable.</summary>
    private const int LargestBag = 4;

    /// <summary>So many binary variables weigh as much as a real one.</summary>
    private const double BitsOfAReal = 3;

    private TreeDecomposition(int[][] bags, int[] parents, int[] homes) => (Bags, Parents, Homes) = (bags, parents, homes);

    /// <summary>The variables of each bag, its own first. A bag comes before its parent.</summary>
    public int[][] Bags { get; }

    /// <summary>For each bag, one that has all its other variables; -1 for the last.</summary>
    public int[] Parents { get; }

    /// <summary>For each expression, a bag that has all its variables.</summary>
    public int[] Homes { get; }

    /// <summary>One less than the size of the largest bag: 1 for a chain or a tree, 2 for a ring.</summary>
    public int Width => Bags.Max(bag => bag.Length) - 1;

    /// <summary>Null if the bags would be too large, or so large beside the model that nothing is gained.</summary>
    public static TreeDecomposition? Of(IReadOnlyList<Variable> variables, IReadOnlyList<Expression> expressions)
    {
        if (Scopes(variables, expressions) is not { } scopes)
        {
            return null;
        }

        var neighbours = variables.Select(_ => new HashSet<int>()).ToArray();
        Array.ForEach(scopes, scope => Link(neighbours, scope));
        var queue = new PriorityQueue<int, (int, int)>(neighbours.Select((own, variable) => (variable, (own.Count, variable))));
        var (bags, turns) = (new List<int[]>(), Enumerable.Repeat(-1, variables.Count).ToArray());
        while (queue.TryDequeue(out var variable, out var priority))
        {
            if (turns[variable] >= 0 || priority.Item1 != neighbours[variable].Count)
            {
                continue;
            }

            int[] others = [.. neighbours[variable].Order()];
            if (IsTooLarge([variable, .. others], variables) || 2 * others.Length >= variables.Count)
            {
                return null;
            }

            turns[variable] = bags.Count;
            bags.Add([variable, .. others]);
            Link(neighbours, others);
            foreach (var other in others)
            {
                neighbours[other].Remove(variable);
                queue.Enqueue(other, (neighbours[other].Count, other));
            }
        }

        // Variables that are all neighbours are in the bag of the first of them to go. With none, any later bag will do.
        var last = bags.Count - 1;
        return new(
            [.. bags],
            [.. bags.Select((bag, index) => index == last ? -1 : FirstToGo(bag[1..]))],
            Array.ConvertAll(scopes, FirstToGo));

        int FirstToGo(int[] scope) => scope.Length == 0 ? last : scope.Min(variable => turns[variable]);
    }

    private static bool IsTooLarge(int[] group, IReadOnlyList<Variable> variables) => group.Length > LargestBag
        && group.Sum(
            each => variables[each].IsInteger ? Math.Clamp(Math.Log2(1 + variables[each].Domain.Width), 1, BitsOfAReal) : BitsOfAReal)
            > LargestBag * BitsOfAReal;

    private static void Link(HashSet<int>[] neighbours, int[] group)
    {
        foreach (var variable in group)
        {
            neighbours[variable].UnionWith(group);
            neighbours[variable].Remove(variable);
        }
    }

    /// <summary>The variables of each expression; null if one has too many for a bag.</summary>
    private static int[][]? Scopes(IReadOnlyList<Variable> variables, IReadOnlyList<Expression> expressions)
    {
        var scopes = variables.Index().ToDictionary(pair => (Expression)pair.Item, pair => (int[])[pair.Index]);
        foreach (var node in Graph.Nodes(expressions).Where(node => node is not Variable))
        {
            int[] scope = [];
            foreach (var operand in (ReadOnlySpan<Expression?>)[node.First, node.Second, node.Third])
            {
                if (!node.IsConstant && operand is not null && scopes[operand] is { Length: > 0 } more && more != scope)
                {
                    scope = scope.Length == 0 ? more : [.. scope.Union(more)];
                }
            }

            if (IsTooLarge(scope, variables))
            {
                return null;
            }

            scopes[node] = scope;
        }

        return [.. expressions.Select(expression => scopes[expression])];
    }
}
