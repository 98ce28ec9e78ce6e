using Infimum.Expressions;
using static Infimum.Interval;

namespace Infimum.Bounding;

/// <summary>A function of one argument, with what its relaxation needs to know.</summary>
/// <param name="Value">Encloses it over an interval. At an end of the domain where it has a limit, it may give that.</param>
/// <param name="Slope">Encloses its derivative (at a kink, a subgradient) from the argument and the value.</param>
/// <param name="Curvature">
/// Encloses its second derivative from the argument and the value, or just gives the sign. Entire if there may be a pole inside.
/// </param>
/// <param name="Estimate">About its value.</param>
internal sealed record Curve(
    Func<Interval, Interval> Value,
    Func<Interval, Interval, Interval> Slope,
    Func<Interval, Interval, Interval> Curvature,
    Func<double, double> Estimate)
{
    public Interval Domain { get; private init; } = Entire;

    /// <summary>For an odd power: about the share of -l at which the tangent passes through the point of the graph at l.</summary>
    public double OddTouch { get; private init; }

    public bool IsLogarithm { get; private init; }

    public bool IsExponential { get; private init; }

    public bool IsSquare { get; private init; }

    /// <summary>For a power whose base cannot be negative; otherwise 0.</summary>
    public Interval Exponent { get; private init; }

    /// <summary>For any power, its exponent; otherwise 0.</summary>
    public Interval Degree { get; private init; }

    /// <summary>The exponential of what cannot be positive.</summary>
    public static Curve Share => Of(Operation.Exp.Function())! with { Domain = -NonNegative };

    /// <summary>x ln x.</summary>
    public static Curve Entropy =>
        new(EncloseEntropy, (x, _) => Log(x) + 1, Convex, x => x == 0 ? 0 : x * Math.Log(x)) { Domain = NonNegative };

    /// <summary>Null for an operation that is not relaxed.</summary>
    public static Curve? Of(UnaryFunction? function) => function?.Has(Traits.Relaxed) != true
        ? null
        : new(function.Enclose, function.Slope, function.Curvature, function.Operation == Operation.Log ? Math.Log : function.Estimate)
        {
            Domain = function.Domain?.Closure ?? Entire,
            IsLogarithm = function.Operation == Operation.Log,
            IsExponential = function.Operation == Operation.Exp,
            Degree = function.Operation == Operation.Sqrt ? 0.5 : 0,
        };

    /// <summary>For an exponent other than 0 and 1.</summary>
    public static Curve IntegerPower(int exponent) => exponent == 2
        ? new(Square, (x, _) => x + x, Convex, x => x * x) { IsSquare = true, Degree = 2 }
        : new(
            x => Pow(x, exponent),
            (x, f) => x == Zero && exponent > 0 ? Zero : exponent * f / x,
            (x, _) => x.Lower >= 0 ? NonNegative
                : x.Upper > 0 && (exponent < 0 || exponent % 2 != 0) ? Entire
                : exponent % 2 == 0 ? NonNegative : -NonNegative,
            x => Math.Pow(x, exponent))
        {
            Degree = exponent,
            OddTouch = exponent > 2 && exponent % 2 == 1 ? Math.Pow(exponent - 1, -1.0 / (exponent - 2)) * (exponent > 3 ? 0.96 : 1) : 0,
        };

    /// <summary>For an exponent that is surely not 0.</summary>
    public static Curve Power(Interval exponent)
    {
        var curvature = exponent * (exponent - 1) * NonNegative;
        return new(x => Pow(x, exponent), (x, f) => exponent * f / x, (_, _) => curvature, x => Math.Pow(x, exponent.Lower))
        {
            Domain = NonNegative,
            Exponent = exponent,
            Degree = exponent,
        };
    }

    private static Interval Convex(Interval x, Interval value) => NonNegative;

    /// <summary>It falls from 0 at 0 to -1 / e at 1 / e, and rises from there.</summary>
    private static Interval EncloseEntropy(Interval x)
    {
        var ends = x.IsPoint ? At(x.Lower) : At(x.Lower).Hull(At(x.Upper));
        var turn = 1 / E;
        return x.IsDisjointFrom(turn) ? ends : ends.Hull(-turn);

        static Interval At(double end) => end == 0 ? Zero : double.IsFinite(end) ? end * Log(end) : Trusted(double.MaxValue, end);
    }
}
