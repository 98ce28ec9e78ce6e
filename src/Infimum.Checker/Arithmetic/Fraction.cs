using System.Globalization;
using System.Numerics;

namespace Infimum.Checker;

/// <summary>An exact rational number, in lowest terms and with a positive denominator.</summary>
internal sealed record Fraction
{
    /// <exception cref="DivideByZeroException">The denominator is 0.</exception>
    public Fraction(BigInteger numerator, BigInteger denominator)
    {
        var divisor = BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        (Numerator, Denominator) = (numerator / divisor, denominator / divisor);
    }

    public BigInteger Numerator { get; }

    public BigInteger Denominator { get; }

    public int Sign => Numerator.Sign;

    /// <summary>The length of the numerator and the denominator together.</summary>
    public long Bits => BigInteger.Abs(Numerator).GetBitLength() + Denominator.GetBitLength();

    /// <summary>The least interval of doubles that holds it.</summary>
    public Segment Enclosure => Sign == 0 ? 0 : Sign > 0 ? Enclose(Numerator, Denominator) : -Enclose(-Numerator, Denominator);

    public static Fraction operator -(Fraction x) => new(-x.Numerator, x.Denominator);

    public static Fraction operator +(Fraction x, Fraction y) =>
        new((x.Numerator * y.Denominator) + (y.Numerator * x.Denominator), x.Denominator * y.Denominator);

    public static Fraction operator -(Fraction x, Fraction y) => x + -y;

    public static Fraction operator *(Fraction x, Fraction y) => new(x.Numerator * y.Numerator, x.Denominator * y.Denominator);

    public static Fraction operator /(Fraction x, Fraction y) => new(x.Numerator * y.Denominator, x.Denominator * y.Numerator);

    /// <exception cref="OverflowException">The number is not finite.</exception>
    public static Fraction Of(double number)
    {
        // Scaled to 53 bits before the point, a double is a whole number.
        var shift = number == 0 || !double.IsFinite(number) ? 0 : Math.ILogB(number) - 52;
        return new(new BigInteger(Math.ScaleB(number, -shift)) << Math.Max(shift, 0), BigInteger.One << Math.Max(-shift, 0));
    }

    /// <summary>For an exponent above <see cref="int.MinValue"/>. The zeroth power is 1.</summary>
    public Fraction Power(int exponent) => exponent >= 0
        ? new(BigInteger.Pow(Numerator, exponent), BigInteger.Pow(Denominator, exponent))
        : new(BigInteger.Pow(Denominator, -exponent), BigInteger.Pow(Numerator, -exponent));

    public BigInteger Floor() => (Sign < 0 ? Numerator - Denominator + 1 : Numerator) / Denominator;

    /// <summary>An exact decimal if there is one, and otherwise p/q.</summary>
    public override string ToString()
    {
        // A denominator of n bits has fewer than n factors 2 or 5.
        var places = (int)Denominator.GetBitLength();
        var (scaled, rest) = BigInteger.DivRem(BigInteger.Abs(Numerator) * BigInteger.Pow(10, places), Denominator);
        if (!rest.IsZero || Sign == 0)
        {
            return Sign == 0 ? "0" : FormattableString.Invariant($"{Numerator}/{Denominator}");
        }

        var digits = scaled.ToString(CultureInfo.InvariantCulture);
        var exponent = digits.Length - places - 1;
        return (Sign < 0 ? "-" : "") + (exponent is < -6 or > 20 ? FormattableString.Invariant($"{WithPoint(digits, 1)}e{exponent}")
            : exponent < 0 ? WithPoint(new string('0', -exponent) + digits, 1)
            : WithPoint(digits, exponent + 1));

        static string WithPoint(string digits, int place) => digits.Insert(place, ".").TrimEnd('0').TrimEnd('.');
    }

    private static Segment Enclose(BigInteger numerator, BigInteger denominator)
    {
        // The quotient lies between 2^(size - 1) and 2^(size + 1). Count it in units of its last place, or of half that.
        var size = numerator.GetBitLength() - denominator.GetBitLength();
        var shift = (int)Math.Max(size - 53, -1074);
        var (whole, rest) = BigInteger.DivRem(numerator << Math.Max(-shift, 0), denominator << Math.Max(shift, 0));
        var units = (long)whole;
        var kept = units < 1L << 53 ? units : units & ~1L;
        var lower = Math.ScaleB(kept, shift);
        return double.IsInfinity(lower) ? new(double.MaxValue, lower)
            : new(lower, rest.IsZero && kept == units ? lower : Math.BitIncrement(lower));
    }
}
