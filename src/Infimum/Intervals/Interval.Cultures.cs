using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Numerics;
using Infimum.Intervals;

namespace Infimum;

// Text with .NET's format strings and cultures. Both directions round outward.
public readonly partial struct Interval : IFormattable, IParsable<Interval>
{
    /// <summary>
    /// As <see cref="TryParse(string, out Interval)"/>, with the signs of a culture: <c>[0,5; 2]</c> where the decimal mark is a comma.
    /// There, what <see cref="ToString()"/> writes is read too, but not <c>[1,5]</c> or <c>1.500</c>, which have two readings.
    /// </summary>
    /// <param name="s">The text.</param>
    /// <param name="provider">The culture; null for the current one.</param>
    /// <param name="result">The tightest enclosure, or the empty set if the text is no interval.</param>
    public static bool TryParse([NotNullWhen(true)] string? s, IFormatProvider? provider, out Interval result)
    {
        var signs = NumberFormatInfo.GetInstance(provider);
        var (mark, text) = (signs.NumberDecimalSeparator, s?.Replace(signs.NegativeSign is "" ? "-" : signs.NegativeSign, "-") ?? "");
        var hasEnds = text.Contains(';');
        if (mark == "." || (!hasEnds && text.Contains(", ", StringComparison.Ordinal)))
        {
            return TryParse(text, out result);
        }

        var isAmbiguous = text.Contains('.') || (!hasEnds && text.Contains('[') && text.Contains(','));
        return TryParse(isAmbiguous ? null : text.Replace(mark, ".").Replace(';', ','), out result);
    }

    // Were this public, the usual analyzers would reject every call of Parse that names no culture.
    static Interval IParsable<Interval>.Parse(string s, IFormatProvider? provider)
    {
        ArgumentNullException.ThrowIfNull(s);
        return TryParse(s, provider, out var result) ? result : throw Unreadable(s, ", or as in [0,5; 2] with a decimal comma");
    }

    /// <summary>Text that contains this interval: pi with <c>F2</c> is <c>[3.14, 3.15]</c>, or <c>[3,14; 3,15]</c> in German.</summary>
    /// <param name="format">
    /// <c>F</c>, <c>E</c> or <c>G</c>, with up to three digits of precision as for a double. Any other, or none, gives the literal of
    /// <see cref="ToString()"/>, in every culture.
    /// </param>
    /// <param name="formatProvider">The culture; null for the current one.</param>
    public string ToString(string? format, IFormatProvider? formatProvider = null)
    {
        if (IsEmpty || format is not ['F' or 'f' or 'E' or 'e' or 'G' or 'g', .. { Length: <= 3 } digits] || !digits.All(char.IsAsciiDigit))
        {
            return ToString();
        }

        var signs = NumberFormatInfo.GetInstance(formatProvider);
        int? precision = digits.Length > 0 ? int.Parse(digits, CultureInfo.InvariantCulture) : null;
        return $"[{End(Lower, upward: false)}{(signs.NumberDecimalSeparator == "." ? "," : ";")} {End(Upper, upward: true)}]";

        string End(double value, bool upward) => (double.IsInfinity(value) ? FormatEnd(value, 1, upward) : format[0] switch
        {
            'F' or 'f' => FixedEnd(value, precision ?? signs.NumberDecimalDigits, upward),
            'E' or 'e' => ScientificEnd(value, precision ?? 6, upward, format[0]),
            _ => FormatEnd(value, precision is > 0 and < MaximumDigits ? precision.Value : MaximumDigits, upward),
        }).Replace(".", signs.NumberDecimalSeparator).Replace("-", signs.NegativeSign);
    }

    private static string FixedEnd(double value, int places, bool upward) => WithPlaces(Scaled(value, places, upward), places);

    private static string ScientificEnd(double value, int places, bool upward, char marker)
    {
        // No double has more than 767 significant digits, so no rounding raises this exponent.
        var exponent = int.Parse(Math.Abs(value).ToString("E766", CultureInfo.InvariantCulture).AsSpan(769), CultureInfo.InvariantCulture);
        var digits = Scaled(value, places - exponent, upward);
        if (BigInteger.Abs(digits) == BigInteger.Pow(10, places + 1))
        {
            (digits, exponent) = (digits / 10, exponent + 1);
        }

        return WithPlaces(digits, places) + marker + exponent.ToString("+000;-000", CultureInfo.InvariantCulture);
    }

    /// <summary>The value times a power of ten, rounded in one direction to a whole number.</summary>
    private static BigInteger Scaled(double value, int exponent, bool upward)
    {
        var exact = Rational.FromDouble(value) * Rational.FromDecimal(1, exponent);
        return (upward ? exact.Ceiling() : exact.Floor()).Numerator;
    }

    private static string WithPlaces(BigInteger scaled, int places)
    {
        var digits = BigInteger.Abs(scaled).ToString(CultureInfo.InvariantCulture).PadLeft(places + 1, '0');
        return (scaled.Sign < 0 ? "-" : "") + (places == 0 ? digits : digits.Insert(digits.Length - places, "."));
    }
}
