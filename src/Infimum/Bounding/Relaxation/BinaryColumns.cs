namespace Infimum.Bounding;

/// <summary>A product, or a quotient w = x / y, which is the product x = w y. Both get McCormick's four rows.</summary>
internal sealed class ProductColumn(LinearForm first, LinearForm second, bool isQuotient) : Column(first, second)
{
    /// <summary>A corner further out gives a row that only spoils the condition of the program.</summary>
    private const double FarthestCorner = 1e13;

    public bool IsQuotient => isQuotient;

    public override Interval Enclose() => isQuotient ? X / Y : X * Y;

    public override double At(double x, double y) => isQuotient ? x / y : x * y;

    public override void Relax(LinearRows program)
    {
        var (product, factor, range) = isQuotient ? (First!, Form, program.Ranges[Index]) : (Form, First!, X);
        for (var corner = 0; corner < 4; corner++)
        {
            double a = corner < 2 ? range.Lower : range.Upper, b = corner % 2 == 0 ? Y.Lower : Y.Upper;
            if (Math.Abs(a) < FarthestCorner && Math.Abs(b) < FarthestCorner)
            {
                // At a corner (a, b) of the ranges, (u - a)(v - b) = u v - b u - a v + a b has one sign.
                var side = corner is 0 or 3 ? 1.0 : -1.0;
                product.AddTo(program, side);
                factor.AddTo(program, -side * b);
                Second!.AddTo(program, -side * a);
                program.EndRow(Intervals.Rounding.MultiplyDown(-side * a, b), double.PositiveInfinity, Index);
            }
        }
    }

    /// <summary>Where a product of factors that are not negative must be at least c, they lie beyond a hyperbola.</summary>
    public override void Touch(LinearRows program, double side, double x, double y)
    {
        // For any t > 0, (t x + y) / 2 is at least the geometric mean of t x and y, and so at least the root of t c.
        var least = program.Ranges[Index].Lower;
        if (side < 0 && !isQuotient && X.Lower >= 0 && Y.Lower >= 0 && least > 1.000001 * X.Lower * Y.Lower && x * y < 1.000001 * least
            && y / x is > 1e-9 and < 1e9 and var ratio)
        {
            First!.AddTo(program, ratio);
            Second!.AddTo(program, Interval.One);
            program.EndRow((2 * Interval.Sqrt(ratio * (Interval)least)).Lower, double.PositiveInfinity, Index);
        }
    }
}

/// <summary>The greater of two forms for side 1, and the lesser for side -1.</summary>
internal sealed class ExtremeColumn(LinearForm first, LinearForm second, double side) : Column(first, second)
{
    public override Interval Enclose() => side > 0 ? Interval.Max(X, Y) : Interval.Min(X, Y);

    public override double At(double x, double y) => side * Math.Max(side * x, side * y);

    public override void Relax(LinearRows program)
    {
        AddRow(program, side, 1, 0, 0);
        AddRow(program, side, 0, 1, 0);

        // With d = side (x - y), side (w - y) = max(d, 0). Less s d it is convex in d, so it is greatest at an end.
        var d = side * (X - Y);
        if (d.Upper <= 0 || d.Lower >= 0)
        {
            AddRow(program, -side, d.Lower >= 0 ? 1 : 0, d.Lower >= 0 ? 0 : 1, 0);
        }
        else if (double.IsFinite(d.Width))
        {
            Interval slope = d.Upper / d.Width;
            AddRow(program, -side, slope, 1 - slope, -Interval.Max(-slope * d.Lower, (1 - slope) * d.Upper).Upper);
        }
    }
}

/// <summary>x ln(x / y), which is convex in both together where they are positive.</summary>
internal sealed class RelativeEntropyColumn(LinearForm first, LinearForm second) : Column(first, second)
{
    private readonly Interval[] corners = new Interval[4];

    private bool IsConvex => Y.Lower >= 0;

    private bool HasCorners => Y.Lower > 0 && X.Lower >= 0 && X.IsBounded && Y.IsBounded;

    public override Interval Enclose()
    {
        var range = X * Interval.Log(X / Y);
        if (HasCorners)
        {
            // A convex function is greatest at a corner.
            var greatest = double.NegativeInfinity;
            for (var corner = 0; corner < 4; corner++)
            {
                var (x, y) = Corner(corner);
                corners[corner] = x == Interval.Zero ? x : x * Interval.Log(x / y);
                greatest = Math.Max(greatest, corners[corner].Upper);
            }

            range = range.Intersect(Interval.Trusted(double.NegativeInfinity, greatest));
        }

        // It is y times t ln t with t = x / y, and t ln t is at least -1 / e.
        return IsConvex ? range.Intersect(Interval.Trusted((-Y / Interval.E).Lower, double.PositiveInfinity)) : range;
    }

    public override double At(double x, double y) => x == 0 ? 0 : x * Math.Log(x / y);

    public override void Relax(LinearRows program)
    {
        Touch(program, 1, X.Midpoint, Y.Midpoint);
        Touch(program, 1, X.Lower, Y.Upper);
        Touch(program, 1, X.Upper, Y.Lower);
        if (HasCorners)
        {
            AddCornerPlanes(program, -1, corners);
        }
    }

    public override void Touch(LinearRows program, double side, double x, double y)
    {
        // From ln s >= 1 - 1 / s with s = x / (t y): x ln(x / y) >= (1 + ln t) x - t y for every positive t.
        if (side > 0 && IsConvex && Math.Clamp(x / y, 1e-9, 1e6) is > 0 and var ratio)
        {
            AddRow(program, 1, 1 + Interval.Log(ratio), -ratio, 0);
        }
    }
}

/// <summary>
/// The geometric mean x^share y^(1 - share) of operands that are not negative, for a share between 0 and 1. It is concave.
/// </summary>
internal sealed class MeanColumn(LinearForm first, LinearForm second, Interval share) : Column(first, second)
{
    public override Interval Enclose() => Interval.Pow(X = X.Intersect(Interval.NonNegative), share)
        * Interval.Pow(Y = Y.Intersect(Interval.NonNegative), 1 - share);

    public override double At(double x, double y) => Math.Pow(Math.Max(x, 0), share.Lower) * Math.Pow(Math.Max(y, 0), 1 - share.Lower);

    public override void Relax(LinearRows program)
    {
        Touch(program, -1, X.Midpoint, Y.Midpoint);
        Touch(program, -1, X.Lower, Y.Upper);
        Touch(program, -1, X.Upper, Y.Lower);
        if (X.IsBounded && Y.IsBounded)
        {
            AddCornerPlanes(
                program, 1,
                    [.. Enumerable.Range(0, 4).Select(Corner).Select(at => Interval.Pow(at.X, share) * Interval.Pow(at.Y, 1 - share))]);
        }
    }

    public override void Touch(LinearRows program, double side, double x, double y)
    {
        // For any t > 0 it is also the mean of t^(1 - share) x and t^-share y, and so at most their arithmetic mean.
        if (side < 0 && Math.Clamp(Math.Abs(y / x), 1e-6, 1e6) is > 0 and var ratio)
        {
            AddRow(program, -1, share * Interval.Pow(ratio, 1 - share), (1 - share) * Interval.Pow(ratio, -share), 0);
        }
    }
}
