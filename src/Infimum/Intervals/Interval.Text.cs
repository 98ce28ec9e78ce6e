using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using Infimum.Intervals;

namespace Infimum;

// Text in and out. Both directions round outward and ignore the locale.
public readonly partial struct Interval
{
    internal const int MaximumDigits = 17;

    /// <summary>
    /// The tightest enclosure of a number (<c>0.1</c>, <c>2/3</c>, <c>0x1.8p3</c>) or of an IEEE 1788.1 literal
    /// (<c>[1, 2.5]</c>, <c>[0, inf]</c>, <c>[empty]</c>, <c>[entire]</c>, <c>3.56?1</c>).
    /// </summary>
    /// <exception cref="FormatException">The text is none of these, or is longer than 10,000 characters.</exception>
    public static Interval Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return TryParse(text, out var result) ? result : throw Unreadable(text, "");
    }

    /// <summary>As <see cref="Parse"/>, but text that is no interval gives false and the empty set.</summary>
    public static bool TryParse([NotNullWhen(true)] string? text, out Interval result)
    {
        var read = text is null ? null : IntervalLiteral.Read(text, out _);
        result = read ?? Empty;
        return read.HasValue;
    }

    /// <summary>A literal that contains this interval, with up to 17 significant digits an end.</summary>
    public override string ToString() => ToString(MaximumDigits);

    /// <summary>A literal that contains this interval: pi to 3 digits is <c>[3.14, 3.15]</c>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The number of digits is not from 1 to 17.</exception>
    public string ToString(int significantDigits)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(significantDigits, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(significantDigits, MaximumDigits);
        return IsEmpty
            ? "[empty]"
            : $"[{FormatEnd(Lower, significantDigits, upward: false)}, {FormatEnd(Upper, significantDigits, upward: true)}]";
    }

    /// <summary>A bound rounded in one direction to 1 to 17 significant digits, without trailing zeros.</summary>
    internal static string FormatEnd(double value, int significantDigits, bool upward)
    {
        if (value < 0)
        {
            return "-" + FormatEnd(-value, significantDigits, !upward);
        }

        if (value == 0 || double.IsInfinity(value))
        {
            return value == 0 ? "0" : "inf";
        }

        // No double has more than 767 significant digits, so this expansion is exact.
        var exact = value.ToString("E766", CultureInfo.InvariantCulture).Remove(1, 1);
        var kept = long.Parse(exact.AsSpan(0, significantDigits), CultureInfo.InvariantCulture);
        var carry = upward && exact.AsSpan(significantDigits..767).ContainsAnyExcept('0') ? 1 : 0;
        var digits = (kept + carry).ToString(CultureInfo.InvariantCulture);
        var exponent = int.Parse(exact.AsSpan(768), CultureInfo.InvariantCulture) + digits.Length - significantDigits;
        digits = digits.TrimEnd('0');
        return exponent switch
        {
            < -5 or >= MaximumDigits => WithPoint(digits, 1) + "e" + exponent.ToString(CultureInfo.InvariantCulture),
            < 0 => "0." + new string('0', -exponent - 1) + digits,
            _ => WithPoint(digits, exponent + 1),
        };

        static string WithPoint(string digits, int place) =>
            digits.Length > place ? digits.Insert(place, ".") : digits.PadRight(place, '0');
    }

    internal static FormatException Unreadable(string text, string suffix) => new(text.Length > IntervalLiteral.MaximumLength
        ? "An interval literal has at most 10,000 characters."
        : $"'{string.Concat(text.Select(each => char.IsControl(each) ? ' ' : each))}' is not an interval. "
            + $"Write a number, or two ends in rising order as in [0.5, 2]{suffix}.");
}
