namespace Infimum.Bounding;

/// <summary>
/// (|x|^p + |y|^p)^(1 / p) for a positive p other than 1. Above 1 it is a norm, and so convex. Below 1 it is concave, and its
/// operands cannot be negative.
/// </summary>
internal sealed class NormColumn(LinearForm first, LinearForm second, double p) : Column(first, second)
{
    /// <summary>A longer sum is better left to the rows of its own terms.</summary>
    private const int MostTerms = 4;

    private readonly Interval[] corners = new Interval[4];

    /// <summary>The side from which tangents bound it.</summary>
    private double Side => p > 1 ? 1 : -1;

    /// <summary>The power 1 / p of a positive sum of powers p, as nested columns; null if the sum is no such thing.</summary>
    public static LinearForm? Of(LinearForm sum, Interval exponent, Lifting lifting)
    {
        var hasConstant = sum.Constant != Interval.Zero;
        if (1 / exponent is not { IsPoint: true, Lower: > 0 and <= 16 and not 1 and var p } || !exponent.IsPoint
            || sum.Terms.Length > MostTerms || sum.Terms.Length < (hasConstant ? 1 : 2) || (hasConstant && sum.Constant.Lower <= 0)
            || !Array.TrueForAll(sum.Terms, term => term.Coefficient.Lower > 0 && term.Column is CurveColumn { Curve: var curve }
                && curve.Degree == p && (p % 2 == 0 || curve.Domain.Lower >= 0)))
        {
            return null;
        }

        // c u^p = |c^(1 / p) u|^p, since p is even or u is not negative.
        return sum.Terms.Select(term => term.Column.First!.Times(Root(term.Coefficient)))
            .Concat(hasConstant ? [LinearForm.Of(Root(sum.Constant))] : [])
            .Aggregate((left, right) => lifting.Add(new NormColumn(left, right, p)));

        Interval Root(Interval value) => value == Interval.One ? value : Power(value, exponent);
    }

    public override Interval Enclose()
    {
        (X, Y) = p > 1 ? (X, Y) : (X.Intersect(Interval.NonNegative), Y.Intersect(Interval.NonNegative));
        return Value(X, Y);
    }

    public override double At(double x, double y) => Math.Pow(Math.Pow(Math.Abs(x), p) + Math.Pow(Math.Abs(y), p), 1 / p);

    public override void Relax(LinearRows program)
    {
        Touch(program, Side, X.Midpoint, Y.Midpoint);
        if (X.IsBounded && Y.IsBounded)
        {
            for (var corner = 0; corner < 4; corner++)
            {
                var (x, y) = Corner(corner);
                corners[corner] = Value(x, y);
                Touch(program, Side, x.Lower, y.Lower);
            }

            AddCornerPlanes(program, -Side, corners);
        }
    }

    public override void Touch(LinearRows program, double side, double x, double y)
    {
        // It is of degree 1, so each tangent plane passes through the origin, and only the direction of the point matters.
        var size = Math.Max(Math.Abs(x), Math.Abs(y));
        if (side == Side && size > 0 && double.IsFinite(size))
        {
            (x, y) = p > 1 ? (x / size, y / size) : (Math.Max(x / size, 1e-8), Math.Max(y / size, 1e-8));
            var value = Value(x, y);
            AddRow(program, side, Slope(x, value), Slope(y, value), 0);
        }
    }

    private static Interval Power(Interval size, Interval exponent) => exponent == Interval.One ? size
        : exponent == 2 ? Interval.Square(size) : exponent == 0.5 ? Interval.Sqrt(size) : Interval.Pow(size, exponent);

    private Interval Value(Interval x, Interval y) => Power(Power(Interval.Abs(x), p) + Power(Interval.Abs(y), p), 1 / (Interval)p);

    private Interval Slope(double operand, Interval value) =>
        operand == 0 ? Interval.Zero : Math.Sign(operand) * Power(Math.Abs(operand) / value, p - Interval.One);
}
