using static Infimum.Checker.Segment;

namespace Infimum.Checker;

/// <summary>
/// Elementary functions of intervals. A result holds the value at every point of the operand where the function is defined, and is empty
/// if there is none. All rounding is left to <see cref="Series"/> and <see cref="Segment"/>.
/// </summary>
internal static class Elementary
{
    public static Segment Pi => new(3.141592653589793, 3.1415926535897936);

    public static Segment E => new(2.718281828459045, 2.7182818284590455);

    private static Segment HalfPi => new(Pi.Lower / 2, Pi.Upper / 2);

    private static Segment Unit => new(-1, 1);

    private static Segment One => 1;

    public static Segment Exp(Segment x) => Increasing(x, static t => Series.Exp(t));

    public static Segment Log(Segment x) => x.Upper <= 0 ? Empty
        : Increasing(x, static t => t > 0 && t < Infinity ? Series.Log(t) : Entire);

    /// <summary>Defined where x is positive, and where x is 0 and y is not negative. 0^0 is 1.</summary>
    public static Segment Pow(Segment x, Segment y)
    {
        // Where x holds positive numbers, the values at x = 0 are limits of theirs.
        x = x.Meet(NonNegative);
        return x.IsZero ? (y.Upper > 0 ? 0 : Empty).Join(y.Contains(0) ? 1 : Empty)
            : y.IsPoint && double.IsInteger(y.Lower) && y.Magnitude <= 16 ? Power(x, (int)y.Lower)
            : y.Is(0.5) ? Sqrt(x)
            : Exp(y * Log(x));
    }

    public static Segment Sin(Segment x) => Wave(x, 0);

    public static Segment Cos(Segment x) => Wave(x, 1);

    public static Segment Tan(Segment x) => x.IsEmpty ? Empty
        : x.Magnitude > Series.GreatestAngle || Includes(Quarters(x), 1, 2) ? Entire
        : Increasing(x, static t => Series.Sin(t, 0) / Series.Sin(t, 1));

    public static Segment Cot(Segment x)
    {
        if (x.IsEmpty || x.IsZero || x.Magnitude > Series.GreatestAngle)
        {
            return x.IsEmpty || x.IsZero ? Empty : Entire;
        }

        // A pole at an end that is 0 leaves the function monotone.
        var (first, last) = Quarters(x);
        return Includes((x.Lower == 0 ? 1 : first, x.Upper == 0 ? -1 : last), 0, 2) ? Entire
            : -Increasing(x, static t => t == 0 ? Entire : -Series.Sin(t, 1) / Series.Sin(t, 0));
    }

    public static Segment Asin(Segment x) => Odd(x.Meet(Unit), static t => t == 1 ? HalfPi : Atan(t / Sqrt((One - t) * (One + t))));

    public static Segment Acos(Segment x) =>
        -Increasing(x.Meet(Unit), static t => t == -1 ? -Pi : -2 * Atan(Sqrt((One - t) / (One + t))));

    /// <summary>Past 1e18 the angle is within 1e-18 of pi/2, whose lower bound is 6e-17 too low.</summary>
    public static Segment Atan(Segment x) => Odd(x, static t => t <= 1 ? Series.Atan(t) : t > 1e18 ? HalfPi : HalfPi - Series.Atan(1 / t));

    /// <summary>The angle of the point (x, y), above -pi and at most pi. The origin has none.</summary>
    public static Segment Atan2(Segment y, Segment x)
    {
        return Half(y.Meet(NonNegative), x).Join(y.Lower < 0 ? -Half((-y).Meet(NonNegative), x) : Empty);

        static Segment Half(Segment y, Segment x) =>
            Quadrant(y, x.Meet(NonNegative)).Join(x.Lower < 0 ? Pi - Quadrant(y, (-x).Meet(NonNegative)) : Empty);

        static Segment Quadrant(Segment y, Segment x) => x.IsZero && y.Upper > 0 ? HalfPi : Atan(y / x);
    }

    public static Segment Sinh(Segment x) => Odd(x, static t => t <= 1 ? Series.Sinh(t) : HalfSum(Series.Exp(t), -1));

    public static Segment Cosh(Segment x) => Max(1, Increasing(Abs(x), static t => HalfSum(Series.Exp(t), 1)));

    public static Segment Tanh(Segment x) => Odd(x, static t => t <= 1 ? Saturate(Series.Sinh(t)) : 1 - (2 / (Series.Exp(2 * t) + 1)));

    public static Segment Asinh(Segment x) => Odd(x, static t => t <= 1 ? Atanh(Saturate(t))
        : t == Infinity ? Entire : Series.Log(t) + Log(1 + Sqrt(1 + Square(One / t))));

    public static Segment Acosh(Segment x) => 2 * Asinh(Sqrt((x - 1) / 2));

    public static Segment Atanh(Segment x) => x.Lower >= 1 || x.Upper <= -1 ? Empty
        : Odd(x, static t => t <= 0.19 ? Series.Atanh(t) : t >= 1 ? Entire : Log((One + t) / (One - t)) / 2);

    private static Segment HalfSum(Segment exponential, double sign) => (exponential + (sign / exponential)) / 2;

    /// <summary>From sinh to tanh.</summary>
    private static Segment Saturate(Segment sinh) => sinh / Sqrt(1 + Square(sinh));

    /// <summary>At an end that is infinite or outside the domain, the given enclosure must hold the function's limit.</summary>
    private static Segment Increasing(Segment x, Func<double, Segment> at) =>
        x.IsEmpty ? Empty : x.IsPoint ? at(x.Lower) : new(at(x.Lower).Lower, at(x.Upper).Upper);

    /// <summary>An odd, increasing function that is within |t|^3 of a small t, given from <see cref="Series.Small"/> upward.</summary>
    private static Segment Odd(Segment x, Func<double, Segment> positive)
    {
        return x.IsEmpty ? Empty : x.IsPoint ? At(x.Lower) : new(At(x.Lower).Lower, At(x.Upper).Upper);

        Segment At(double t) => Math.Abs(t) < Series.Small ? Series.Neighbours(t) : t > 0 ? positive(t) : -positive(-t);
    }

    /// <summary>The sine of x + quarters pi/2. It is extreme at the ends, or at an odd multiple of pi/2 between them.</summary>
    private static Segment Wave(Segment x, int quarters)
    {
        if (x.IsEmpty || x.Magnitude > Series.GreatestAngle)
        {
            return x.IsEmpty ? Empty : Unit;
        }

        if (x.IsPoint)
        {
            return Series.Sin(x.Lower, quarters).Meet(Unit);
        }

        var inside = Quarters(x);
        var (trough, crest) = (Includes(inside, 3 - quarters, 4), Includes(inside, 1 - quarters, 4));
        var ends = trough && crest ? Unit : Series.Sin(x.Lower, quarters).Join(Series.Sin(x.Upper, quarters)).Meet(Unit);
        return new(trough ? -1 : ends.Lower, crest ? 1 : ends.Upper);
    }

    /// <summary>Bounds on the whole numbers k for which x holds k pi/2. A remainder greater than its doubt has the right sign.</summary>
    private static (long First, long Last) Quarters(Segment x)
    {
        var (lower, upper) = (Series.Reduce(x.Lower), Series.Reduce(x.Upper));
        return (lower.K + (lower.R > lower.Doubt ? 1 : 0), upper.K - (upper.R < -upper.Doubt ? 1 : 0));
    }

    /// <summary>Whether a number in the range has the residue, for a modulus that is a power of two.</summary>
    private static bool Includes((long First, long Last) range, int residue, int modulus) =>
        range.First + ((residue - range.First) & (modulus - 1)) <= range.Last;
}
