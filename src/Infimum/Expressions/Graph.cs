namespace Infimum.Expressions;

/// <summary>Walks expressions with a stack of its own, so that a long sum cannot overflow the call stack.</summary>
internal static class Graph
{
    /// <summary>Every node once, operands first. Constants are leaves.</summary>
    public static List<Expression> Nodes(params IEnumerable<Expression> roots) => Nodes(roots, node => node.IsConstant);

    /// <summary>Every node once, operands first, without looking inside the nodes that are leaves.</summary>
    public static List<Expression> Nodes(IEnumerable<Expression> roots, Func<Expression, bool> isLeaf)
    {
        var order = new List<Expression>();
        var opened = new NodeSet();

        // A null marks that the node beneath it has had its operands visited.
        var pending = new Stack<Expression?>();
        foreach (var root in roots)
        {
            pending.Push(root);
            while (pending.TryPop(out var node))
            {
                if (node is null)
                {
                    order.Add(pending.Pop()!);
                }
                else if (!opened.Add(node))
                {
                    continue;
                }
                else if (node.First is null || isLeaf(node))
                {
                    order.Add(node);
                }
                else
                {
                    pending.Push(node);
                    pending.Push(null);
                    Push(node.Third);
                    Push(node.Second);
                    Push(node.First);
                }
            }
        }

        return order;

        void Push(Expression? operand)
        {
            if (operand is not null)
            {
                pending.Push(operand);
            }
        }
    }

    /// <summary>The variables that occur, in order of appearance.</summary>
    public static List<Variable> Variables(params IEnumerable<Expression> roots) => [.. Nodes(roots).OfType<Variable>()];

    /// <summary>Rebuilds from the leaves up, passing each node, with its operands already replaced, through a function.</summary>
    public static Expression[] Rewrite(IReadOnlyList<Expression> roots, Func<Expression, Expression> replace)
    {
        var replaced = new Dictionary<Expression, Expression>();
        foreach (var node in Nodes(roots))
        {
            var image = replace(
                node.IsConstant ? node : node.WithOperands(Replaced(node.First), Replaced(node.Second), Replaced(node.Third)));
            if (image != node)
            {
                replaced[node] = image;
            }
        }

        return [.. roots.Select(root => Replaced(root)!)];

        Expression? Replaced(Expression? operand) =>
            operand is null ? null : replaced.TryGetValue(operand, out var image) ? image : operand;
    }

    /// <summary>Whether two expressions are written alike, and so are the same function.</summary>
    public static bool AreSame(Expression left, Expression right)
    {
        var pool = new ExpressionPool();
        return pool.Share(left) == pool.Share(right);
    }
}
