using Infimum.Intervals;

namespace Infimum.Expressions;

/// <summary>Keeps one node for all the subexpressions that are written alike.</summary>
/// <remarks>
/// Constants are alike when they are the same fraction or the same formula, never merely because their enclosures
/// agree: contraction takes one node to be one number.
/// </remarks>
internal sealed class ExpressionPool
{
    private readonly NodeSet own = new();

    /// <summary>The pool's node for each one that was met and is not its own.</summary>
    private readonly Dictionary<Expression, Expression> twins = [];
    private readonly Dictionary<Rational, Expression> fractions = [];
    private readonly HashSet<Expression> operations = new(new SameOperation());
    private readonly Stack<Expression> pending = new();

    /// <summary>The pool's node for an expression. All the nodes beneath it are the pool's too.</summary>
    public Expression Share(Expression root)
    {
        var result = Find(root);
        if (result is not null)
        {
            return result;
        }

        pending.Push(root);
        while (pending.TryPeek(out var node))
        {
            if (node.Exact is { } fraction)
            {
                result = fractions.GetValueOrDefault(fraction)
                    ?? (fractions[fraction] = node.First is null ? node : Expression.Number(fraction));
            }
            else if (IsReady(node.First, out var first) && IsReady(node.Second, out var second) && IsReady(node.Third, out var third))
            {
                result = node.WithOperands(first, second, third);
                result = first is null || operations.Add(result) || !operations.TryGetValue(result, out var older) ? result : older;
            }
            else
            {
                continue;
            }

            own.Add(result);
            if (pending.Pop() != result)
            {
                twins[node] = result;
            }
        }

        return result!;
    }

    private Expression? Find(Expression node) => own.Contains(node) ? node : twins.TryGetValue(node, out var twin) ? twin : null;

    /// <summary>An operand that has not been met yet is stacked.</summary>
    private bool IsReady(Expression? operand, out Expression? shared)
    {
        shared = operand is null ? null : Find(operand);
        if (operand is null || shared is not null)
        {
            return true;
        }

        pending.Push(operand);
        return false;
    }

    private sealed class SameOperation : IEqualityComparer<Expression>
    {
        public bool Equals(Expression? x, Expression? y) =>
            x!.Operation == y!.Operation && x.Exponent == y.Exponent && x.Third == y.Third
            && ((x.First == y.First && x.Second == y.Second) || (Commutes(x) && x.First == y.Second && x.Second == y.First));

        // Symmetric in the first two operands, and linear, so that nodes made together stay close.
        public int GetHashCode(Expression obj)
        {
            var (first, second) = (obj.First!.GetHashCode(), obj.Second?.GetHashCode() ?? 0);
            var third = obj.Third?.GetHashCode() ?? 0;
            return Math.Max(first, second) + (Math.Min(first, second) * 4099) + (((int)obj.Operation + (obj.Exponent * 64)) * 7919) + third;
        }

        private static bool Commutes(Expression node) =>
            node.Operation is Operation.Add or Operation.Multiply or Operation.Min or Operation.Max or Operation.Equal;
    }
}
