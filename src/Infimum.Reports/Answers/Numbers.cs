using System.Globalization;

namespace Infimum.Reports;

/// <summary>Numbers as text, the same in every locale.</summary>
internal static class Numbers
{
    public const int MostDigits = 17;

    private const int FewestDigits = 4;
    private const int UnboundedDigits = 7;

    /// <summary>The shortest text that reads back as the same double.</summary>
    public static string Exact(double value) => Format(value, "R");

    public static string Rounded(double value, int digits) =>
        Format(value, "G" + digits.ToString(CultureInfo.InvariantCulture));

    /// <summary>The real numbers between two bounds: none, where the bounds say that no point is feasible.</summary>
    public static Interval Between(double lower, double upper) =>
        lower <= upper && lower < double.PositiveInfinity && upper > double.NegativeInfinity ? new(lower, upper) : Interval.Empty;

    /// <summary>Bounds rounded outward, to the digits that show where they differ.</summary>
    public static string Enclosure(Interval bounds) => Enclosure(bounds, bounds.Width);

    /// <summary>Bounds rounded outward, to the digits that show a difference of <paramref name="resolution"/>.</summary>
    public static string Enclosure(Interval bounds, double resolution) =>
        bounds.ToString(double.IsFinite(resolution) ? Digits(bounds.Magnitude, resolution) : UnboundedDigits);

    /// <summary>The significant digits of a number of this size, down to one place below the first of the resolution.</summary>
    public static int Digits(double size, double resolution) => size > 0 && resolution > 0
        ? (int)Math.Clamp(Math.Floor(Math.Log10(size)) - Math.Floor(Math.Log10(resolution)) + 2, FewestDigits, MostDigits)
        : MostDigits;

    public static string Count(long count, string one, string many) =>
        $"{count.ToString("N0", CultureInfo.InvariantCulture)} {(count == 1 ? one : many)}";

    public static string Duration(TimeSpan time) => time.TotalSeconds switch
    {
        < 1 and var seconds => Format(seconds, "F3") + " s",
        < 600 and var seconds => Format(seconds, "F1") + " s",
        _ => Format(time.TotalMinutes, "F0") + " min",
    };

    private static string Format(double value, string format) => value switch
    {
        double.PositiveInfinity => "inf",
        double.NegativeInfinity => "-inf",
        _ => (value == 0 ? 0 : value).ToString(format, CultureInfo.InvariantCulture).Replace('E', 'e'),
    };
}
