using static Infimum.Expression;

namespace Infimum.Expressions.Rewriting;

/// <summary>
/// How a function f changes when all its variables are multiplied by a positive t: f(t x) = t^Degree (f(x) + Drift(x) ln t), and f is
/// defined at both points or at neither.
/// </summary>
/// <param name="Degree">Of homogeneity.</param>
/// <param name="Drift">Null for 0.</param>
internal sealed record Scaling(int Degree, Expression? Drift = null)
{
    private const int MostDegree = 100;

    /// <summary>Null if the function's form does not show that.</summary>
    public static Scaling? Of(Expression function)
    {
        var known = new Dictionary<Expression, Scaling>();
        foreach (var node in Graph.Nodes(function))
        {
            var scaling = node.IsConstant ? new(0) : node is Variable ? new(1) : Of(node, Known(node.First), Known(node.Second));
            if (scaling is null || Math.Abs(scaling.Degree) > MostDegree || node is { IsConstant: false, Third: not null })
            {
                return null;
            }

            known[node] = scaling;
        }

        return known[function];

        Scaling Known(Expression? operand) => operand is null ? new(0) : known[operand];
    }

    private static Scaling? Of(Expression node, Scaling x, Scaling y) => node.Operation switch
    {
        _ when x is (0, null) && y is (0, null) => x,
        Operation.Negate => new(x.Degree, x.Drift is null ? null : -x.Drift),
        Operation.Add or Operation.Subtract when x.Degree == y.Degree =>
            new(x.Degree, (x.Drift ?? y.Drift) is null ? null : node.WithOperands(x.Drift ?? Zero, y.Drift ?? Zero, null)),
        Operation.Multiply when y.Drift is null => new(x.Degree + y.Degree, x.Drift is null ? null : x.Drift * node.Second!),
        Operation.Multiply when x.Drift is null => new(x.Degree + y.Degree, node.First! * y.Drift),
        Operation.Divide when y.Drift is null => new(x.Degree - y.Degree, x.Drift is null ? null : x.Drift / node.Second!),
        Operation.IntegerPower when x.Drift is null && node.Exponent is >= -MostDegree and <= MostDegree => new(x.Degree * node.Exponent),
        Operation.Log when x.Drift is null => new(0, Integer(x.Degree)),
        _ => null,
    };
}
