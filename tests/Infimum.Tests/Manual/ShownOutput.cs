using System.Globalization;
using System.Text.RegularExpressions;

namespace Infimum.Tests.Manual;

/// <summary>Compares output with what a page shows of it.</summary>
/// <remarks>
/// The words must be the same. Threads and the processor's lanes change the path of a search, so its time, its count of boxes
/// and its gap are free, and the other numbers need agree only to ten times the default tolerance.
/// </remarks>
internal static partial class ShownOutput
{
    private const double Tolerance = 1e-5;

    public static bool Matches(string shown, string actual)
    {
        var (left, right) = (Pieces(shown), Pieces(actual));
        return left.Length == right.Length && Enumerable.Range(0, left.Length)
            .All(index => index % 2 == 0 ? left[index] == right[index] : AreClose(left[index], right[index]));
    }

    /// <summary>Text and numbers in turn.</summary>
    private static string[] Pieces(string text) => Number().Split(Spaces().Replace(Varying().Replace(text, "~"), " ").Trim());

    private static bool AreClose(string shown, string actual)
    {
        var (left, right) = (double.Parse(shown, CultureInfo.InvariantCulture), double.Parse(actual, CultureInfo.InvariantCulture));
        return Math.Abs(left - right) <= Tolerance * Math.Max(1, Math.Abs(left));
    }

    [GeneratedRegex("""[\d,]+ box(es)? in [\d.]+ s|(?<=\(gap )[^)]+|(?<="(boxes|seconds)": ?)[\d.eE+-]+""", RegexOptions.ExplicitCapture)]
    private static partial Regex Varying();

    [GeneratedRegex(@"(-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?)")]
    private static partial Regex Number();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
