using static Infimum.Checker.Elementary;
using static Infimum.Checker.Segment;
using Rule = System.Func<Infimum.Checker.Segment, Infimum.Checker.Segment, Infimum.Checker.Segment>;

namespace Infimum.Checker;

/// <summary>A function of one operand. In each rule x is a range of the operand, and f one of the function.</summary>
/// <param name="Value">Holds its values on x.</param>
/// <param name="Slope">
/// Where it is defined on all of x, with f its values there: holds every difference quotient. At one number, it is unbounded or empty,
/// or holds the derivative from each side on which the function is defined and continuous.
/// </param>
/// <param name="Curvature">With f its values on x: holds twice every second divided difference of points where it is defined.</param>
/// <param name="Preimage">Holds the points of x that have a value in f.</param>
/// <param name="IsDefined">With f its values on x: whether it is defined on all of x.</param>
internal sealed record Curve(
    Func<Segment, Segment> Value, Rule Slope, Rule Curvature, Rule? Preimage = null, Func<Segment, Segment, bool>? IsDefined = null)
{
    private static Segment Unit => new(-1, 1);

    /// <summary>Null unless the operator is a function that has a name.</summary>
    public static Curve? Of(Operator name) => name switch
    {
        Operator.Sqrt => new(Sqrt, (_, f) => 0.5 / f, (x, f) => -0.25 / (x * f), (_, f) => Square(f), (x, _) => x.Lower >= 0),
        Operator.Exp => new(Exp, (_, f) => f, (_, f) => f, (_, f) => Log(f)),
        Operator.Ln => Logarithm(1),
        Operator.Log2 => Logarithm(Log(2)),
        Operator.Log10 => Logarithm(Log(10)),
        Operator.Sin => new(Sin, (x, _) => Cos(x), (_, f) => -f),
        Operator.Cos => new(Cos, (x, _) => -Sin(x), (_, f) => -f),
        Operator.Tan => Tangent(Tan, 1),
        Operator.Cot => Tangent(Cot, -1),
        Operator.Asin => Arc(Asin, Sin, 1),
        Operator.Acos => Arc(Acos, Cos, -1),
        Operator.Atan => new(Atan, (x, _) => 1 / (1 + Square(x)), (x, _) => -2 * x / Square(1 + Square(x)), (_, f) => Tan(f)),
        Operator.Sinh => new(Sinh, (x, _) => Cosh(x), (_, f) => f, (_, f) => Asinh(f)),
        Operator.Cosh => new(Cosh, (x, _) => Sinh(x), (_, f) => f, (x, f) => EitherSign(x, Acosh(f))),
        Operator.Tanh => new(Tanh, (_, f) => 1 - Square(f), (_, f) => -2 * f * (1 - Square(f)), (_, f) => Atanh(f)),
        Operator.Asinh => new(Asinh, (_, f) => 1 / Cosh(f), (x, f) => -x / Power(Cosh(f), 3), (_, f) => Sinh(f)),
        Operator.Acosh => new(Acosh, (_, f) => 1 / Sinh(f), (x, f) => -x / Power(Sinh(f), 3), (_, f) => Cosh(f), (x, _) => x.Lower >= 1),
        Operator.Atanh => new(
            Atanh, (x, _) => 1 / (1 - Square(x)), (x, _) => 2 * x / Square(1 - Square(x)), (_, f) => Tanh(f), (x, _) => Unit.Surrounds(x)),
        Operator.Abs => new(
            Abs, (x, _) => x.IsZero || x.Surrounds(0) ? Unit : x.Lower >= 0 ? 1 : -1, (x, _) => x.Surrounds(0) ? NonNegative : 0,
            EitherSign),
        Operator.Sign => Steps(end => Math.Sign(end)),
        Operator.Floor => Steps(Math.Floor),
        Operator.Ceil => Steps(Math.Ceiling),
        _ => null,
    };

    public static Curve WholePower(int n) => n == 2
        ? new(Square, (x, _) => x + x, (_, _) => 2, (x, f) => EitherSign(x, Sqrt(f)))
        : new(
            x => Power(x, n),
            (x, _) => n == 0 ? 0 : n * Power(x, n - 1),
            (x, _) => n is 0 or 1 ? 0 : n < 0 && x.Surrounds(0) ? Entire : (Segment)n * (n - 1) * Power(x, n - 2),
            (x, f) => n == 0 ? x : Root(x, n > 0 ? f : 1 / f, Math.Abs(n)),
            (x, _) => n >= 0 || !x.Contains(0));

    /// <summary>x^c, for a constant that is not 0.</summary>
    public static Curve PowerOf(Segment c) => new(
        x => Pow(x, c), (x, _) => x.IsZero && c.Lower < 1 ? Entire : c * Pow(x, c - 1), (x, _) => c * (c - 1) * Pow(x, c - 2),
        (_, f) => Pow(f, 1 / c), (x, _) => x.Lower > 0 || (x.Lower == 0 && c.Lower > 0));

    /// <summary>c^x, given the logarithm of the constant.</summary>
    public static Curve Exponential(Segment rate) =>
        new(x => Exp(x * rate), (_, f) => f * rate, (_, f) => f * Square(rate), (x, f) => x.Cofactor(Log(f), rate));

    /// <summary>c / x.</summary>
    public static Curve Reciprocal(Segment c) => new(
        x => c / x, (x, _) => -c / Square(x), (x, _) => x.Surrounds(0) ? Entire : 2 * c / Power(x, 3), (x, f) => x.Cofactor(c, f),
        (x, _) => !x.Contains(0));

    private static Curve Logarithm(Segment ofBase) => new(
        x => Log(x) / ofBase, (x, _) => 1 / (x * ofBase), (x, _) => -1 / (Square(x) * ofBase), (_, f) => Exp(f * ofBase),
            (x, _) => x.Lower > 0);

    /// <summary>Beside a pole it is unbounded, so bounded values show that there is none.</summary>
    private static Curve Tangent(Func<Segment, Segment> value, double sign) => new(
        value, (_, f) => sign * (1 + Square(f)), (_, f) => f.IsBounded ? 2 * f * (1 + Square(f)) : Entire, null, (_, f) => f.IsBounded);

    private static Curve Arc(Func<Segment, Segment> value, Func<Segment, Segment> inverse, double sign) => new(
        value, (x, _) => sign / Sqrt(1 - Square(x)), (x, _) => sign * x / Power(Sqrt(1 - Square(x)), 3), (_, f) => inverse(f),
        (x, _) => Unit.Contains(x));

    private static Curve Steps(Func<double, double> step) => new(
        x => x.IsEmpty ? x : new(step(x.Lower), step(x.Upper)), (_, f) => f.IsPoint ? 0 : Entire, (_, f) => f.IsPoint ? 0 : Entire);

    private static Segment EitherSign(Segment x, Segment size) => x.Meet(size.Meet(NonNegative)).Join(x.Meet(-size.Meet(NonNegative)));

    private static Segment Root(Segment x, Segment f, int n) =>
        n % 2 == 0 ? EitherSign(x, Pow(f, (Segment)1 / n)) : Pow(f, (Segment)1 / n).Join(-Pow(-f, (Segment)1 / n));
}
