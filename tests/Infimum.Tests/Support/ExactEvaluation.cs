using System.Globalization;
using System.Numerics;
using Infimum.Expressions;

namespace Infimum.Tests.Support;

/// <summary>
/// Evaluates a formula at points in <see cref="HighPrecision"/>, sharing no arithmetic with the library. The value is NaN where
/// the formula is undefined. It is +inf, for "unknown", where a part of it that is needed exceeds the limit in magnitude, or
/// where even this precision loses an operand altogether, as in 1 + 1e-300.
/// </summary>
internal sealed class ExactEvaluation(Expression formula, IReadOnlyList<Variable> variables, double limit = 1e300)
{
    private static readonly HighPrecision Undefined = double.NaN;
    private static readonly HighPrecision Unknown = double.PositiveInfinity;

    private readonly List<Expression> nodes = Graph.Nodes([formula], node => node.Exact is not null);
    private readonly Dictionary<Expression, HighPrecision> values = [];

    public HighPrecision At(IEnumerable<double> point) => At([.. point.Select(coordinate => (HighPrecision)coordinate)]);

    public HighPrecision At(HighPrecision[] point)
    {
        for (var index = 0; index < variables.Count; index++)
        {
            values[variables[index]] = point[index];
        }

        foreach (var node in nodes)
        {
            if (node is not Variable && !(node.IsConstant && values.ContainsKey(node)))
            {
                values[node] = Evaluate(node);
            }
        }

        return values[formula];
    }

    /// <summary>One operation other than a choice.</summary>
    public static HighPrecision Operate(Operation operation, HighPrecision x, HighPrecision y, int exponent, double limit)
    {
        if (!x.IsFinite || !y.IsFinite)
        {
            return x.IsNaN || y.IsNaN ? Undefined : Unknown;
        }

        var value = Apply(operation, x, y, exponent);
        return HighPrecision.Abs(value) > limit || LosesOperand(operation, x, y, value) ? Unknown : value;
    }

    private static HighPrecision Apply(Operation operation, HighPrecision x, HighPrecision y, int exponent) => operation switch
    {
        Operation.Negate => -x,
        Operation.Add => x + y,
        Operation.Subtract => x - y,
        Operation.Multiply => x * y,
        Operation.Divide => y == 0 ? Undefined : x / y,
        Operation.IntegerPower => x == 0 && exponent < 0 ? Undefined : HighPrecision.Pow(x, exponent),
        Operation.Power => x < 0 || (x == 0 && y < 0) ? Undefined : y == 0 ? 1 : x == 0 ? 0 : HighPrecision.Pow(x, y),
        Operation.Sqrt => HighPrecision.Sqrt(x),
        Operation.Exp => HighPrecision.Exp(x),
        Operation.Log => x > 0 ? HighPrecision.Log(x) : Undefined,
        Operation.Log2 => x > 0 ? HighPrecision.Log2(x) : Undefined,
        Operation.Log10 => x > 0 ? HighPrecision.Log10(x) : Undefined,
        Operation.Sin => HighPrecision.Sin(x),
        Operation.Cos => HighPrecision.Cos(x),
        Operation.Tan => HighPrecision.Tan(x),
        Operation.Cot => x == 0 ? Undefined : HighPrecision.Cot(x),
        Operation.Asin => HighPrecision.Asin(x),
        Operation.Acos => HighPrecision.Acos(x),
        Operation.Atan => HighPrecision.Atan(x),
        Operation.Atan2 => x != 0 ? HighPrecision.Atan2(x, y) : y > 0 ? 0 : y < 0 ? HighPrecision.Pi : Undefined,
        Operation.Sinh => HighPrecision.Sinh(x),
        Operation.Cosh => HighPrecision.Cosh(x),
        Operation.Tanh => HighPrecision.Tanh(x),
        Operation.Asinh => HighPrecision.Asinh(x),
        Operation.Acosh => HighPrecision.Acosh(x),
        Operation.Atanh => HighPrecision.Abs(x) < 1 ? HighPrecision.Atanh(x) : Undefined,
        Operation.ExpM1 => HighPrecision.ExpM1(x),
        Operation.LogP1 => HighPrecision.LogP1(x),
        Operation.Erf => HighPrecision.Erf(x),
        Operation.Erfc => HighPrecision.Erfc(x),
        Operation.NormalCdf => HighPrecision.NormalCdf(x),
        Operation.Gamma => HighPrecision.Gamma(x),
        Operation.LogGamma => HighPrecision.LogGamma(x),
        Operation.Sinc => HighPrecision.Sinc(x),
        Operation.Polygamma => HighPrecision.Polygamma(exponent, x),
        Operation.BesselJ => HighPrecision.BesselJ(exponent, x),
        Operation.BesselY => HighPrecision.BesselY(exponent, x),
        Operation.SincDerivative => HighPrecision.SincDerivative(exponent, x),
        Operation.Abs => HighPrecision.Abs(x),
        Operation.Sign => HighPrecision.Sign(x),
        Operation.Floor => HighPrecision.Floor(x),
        Operation.Ceiling => HighPrecision.Ceiling(x),
        Operation.Min => HighPrecision.Min(x, y),
        Operation.Max => HighPrecision.Max(x, y),
        Operation.Less => x < y ? 1 : 0,
        Operation.LessOrEqual => x <= y ? 1 : 0,
        Operation.Equal => x == y ? 1 : 0,
        _ => throw new ArgumentOutOfRangeException(nameof(operation)),
    };

    /// <summary>The value looks exact but is not, so it may lie on the wrong side of a bound, a jump or an edge.</summary>
    private static bool LosesOperand(Operation operation, HighPrecision x, HighPrecision y, HighPrecision value) =>
        x != 0 && operation switch
        {
            Operation.Add => y != 0 && (value == x || value == y),
            Operation.Subtract => y != 0 && (value == x || value == -y),
            Operation.Power => x != 1 && y != 0 && (value == 0 || value == 1),
            Operation.Exp or Operation.Cosh => value == 0 || value == 1,
            Operation.Cos => value == 1 && HighPrecision.Abs(x) < 1,
            Operation.Tanh => value == x || HighPrecision.Abs(value) == 1,
            Operation.Sin or Operation.Tan or Operation.Asin or Operation.Atan => value == x,
            Operation.Sinh or Operation.Asinh or Operation.Atanh or Operation.LogP1 => value == x,
            Operation.ExpM1 or Operation.Erf => value == x || HighPrecision.Abs(value) == 1,
            Operation.Erfc or Operation.NormalCdf => value == 0 || value == 0.5 || value == 1 || value == 2,
            Operation.Gamma => value == 0,
            Operation.Sinc or Operation.SincDerivative or Operation.BesselJ => value == 1,
            _ => false,
        };

    public static HighPrecision Integer(BigInteger value) =>
        HighPrecision.Parse(value.ToString(CultureInfo.InvariantCulture));

    private HighPrecision Evaluate(Expression node)
    {
        if (node.Exact is { } fraction)
        {
            return Integer(fraction.Numerator) / Integer(fraction.Denominator);
        }

        if (node.First is null)
        {
            return node.Symbol switch { "pi" => HighPrecision.Pi, "e" => HighPrecision.E, _ => node.Value.Midpoint };
        }

        var x = values[node.First];
        if (node.Operation == Operation.If)
        {
            return x.IsFinite ? values[x == 1 ? node.Second! : node.Third!] : x;
        }

        return Operate(node.Operation, x, node.Second is null ? default : values[node.Second], node.Exponent, limit);
    }
}
