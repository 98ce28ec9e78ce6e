using static Infimum.Expression;

namespace Infimum.Expressions.Rewriting;

/// <summary>A constant plus constant multiples of terms. Terms are merged when they are the same node.</summary>
internal sealed class LinearCombination
{
    private readonly OrderedDictionary<Expression, Expression> coefficients = [];

    public Expression Constant { get; private set; } = Zero;

    /// <summary>Each term with its coefficient. One that cancelled stays if it limits the domain.</summary>
    public IEnumerable<(Expression Coefficient, Expression Term)> Terms => coefficients
        .Where(pair => pair.Value.Exact is not { Sign: 0 } || !pair.Key.IsTotal)
        .Select(pair => (pair.Value, pair.Key));

    /// <summary>Opens the sums and constant factors at the top of an expression, each shared one only once.</summary>
    public static LinearCombination Expand(Expression root)
    {
        var result = new LinearCombination();
        var nodes = Graph.Nodes([root], node => !IsLinear(node));
        var weights = new Dictionary<Expression, Expression>(nodes.Count) { [root] = One };
        for (var index = nodes.Count - 1; index >= 0; index--)
        {
            var node = nodes[index];
            if (!weights.TryGetValue(node, out var weight) || !IsLinear(node))
            {
                continue;
            }

            var (first, second) = (node.First!, node.Second!);
            switch (node.Operation)
            {
                case Operation.Negate:
                    Weigh(first, -weight);
                    break;
                case Operation.Multiply:
                    Weigh(first.IsConstant ? second : first, Times(weight, first.IsConstant ? first : second));
                    break;
                case Operation.Divide:
                    Weigh(first, weight / second);
                    break;
                default:
                    Weigh(first, weight);
                    Weigh(second, node.Operation == Operation.Add ? weight : -weight);
                    break;
            }
        }

        foreach (var node in nodes.Where(node => !IsLinear(node) && weights.ContainsKey(node)))
        {
            result.Add(weights[node], node);
        }

        return result;

        void Weigh(Expression node, Expression weight) =>
            weights[node] = weights.TryGetValue(node, out var known) ? known + weight : weight;
    }

    /// <summary>A product that leaves out a factor of 1.</summary>
    public static Expression Times(Expression left, Expression right) => IsOne(left) ? right : IsOne(right) ? left : left * right;

    public void Add(Expression coefficient, Expression term)
    {
        if (term.IsConstant)
        {
            Constant = Constant == Zero ? Times(coefficient, term) : Constant + Times(coefficient, term);
        }
        else if (!coefficients.TryAdd(term, coefficient))
        {
            coefficients[term] += coefficient;
        }
    }

    /// <summary>Adds in pairs, so that rounding errors grow with the logarithm of the number of terms.</summary>
    public Expression ToExpression()
    {
        var parts = Terms.Select(part => part.Coefficient.Value.Upper < 0
            ? (IsNegative: true, Size: Times(-part.Coefficient, part.Term))
            : (IsNegative: false, Size: Times(part.Coefficient, part.Term))).ToList();
        if (parts.Count == 0 || Constant.Exact is not { Sign: 0 })
        {
            parts.Add((false, Constant));
        }

        for (var stride = 1; stride < parts.Count; stride *= 2)
        {
            for (var index = 0; index + stride < parts.Count; index += 2 * stride)
            {
                var (left, right) = (parts[index], parts[index + stride]);
                parts[index] = left.IsNegative == right.IsNegative ? (left.IsNegative, left.Size + right.Size)
                    : (false, left.IsNegative ? right.Size - left.Size : left.Size - right.Size);
            }
        }

        return parts[0].IsNegative ? -parts[0].Size : parts[0].Size;
    }

    private static bool IsOne(Expression value) => value.Value.Lower == 1 && value.Value.Upper == 1;

    private static bool IsLinear(Expression node) => !node.IsConstant && node.Operation switch
    {
        Operation.Add or Operation.Subtract or Operation.Negate => true,
        Operation.Multiply => node.First!.IsConstant || node.Second!.IsConstant,
        Operation.Divide => node.Second!.IsConstant && !node.Second.Value.Contains(0),
        _ => false,
    };
}
