using System.Globalization;
using System.Text.Json;

namespace Infimum.Checker;

/// <summary>What a check has verified, and nothing else. Immutable.</summary>
public sealed record Verdict
{
    internal Verdict()
    {
    }

    /// <summary>The problem in ordinary notation. Read it: everything else is said of this problem.</summary>
    public string Problem { get; internal init; } = "";

    /// <summary>"optimal", "infeasible" or "complete"; or "stopped", if the proof or the check did not go that far.</summary>
    public string Status { get; internal init; } = "stopped";

    /// <summary>A lower bound of the optimum, or of the range.</summary>
    public double Lower { get; internal init; } = double.NegativeInfinity;

    /// <summary>An upper bound of the optimum, or of the range.</summary>
    public double Upper { get; internal init; } = double.PositiveInfinity;

    /// <summary>Why the status is "stopped"; else null.</summary>
    public string? Reason { get; internal init; }

    /// <summary>Null if the check ended before it had verified anything.</summary>
    internal Question? Question { get; init; }

    internal string[] Names { get; init; } = [];

    internal Segment[]? Point { get; init; }

    internal List<(Segment[] Box, bool IsUnique)>? Roots { get; init; }

    internal (double Absolute, double Relative) Tolerance { get; init; }

    /// <summary>The problem, and then what is verified of it.</summary>
    public override string ToString() => string.Concat(
        Problem.Length == 0 ? "" : Problem + "\n",
        string.Concat(Findings().Select(line => line + "\n")),
        Reason is null ? "" : $"Not a whole proof. {Reason}\n");

    /// <summary>One JSON object, with the fields that the solver's answer has, the tolerances and the problem.</summary>
    public string ToJson()
    {
        (string Name, string? Value)[] fields =
        [
            ("format", "1"),
            ("status", Quote(Status)),
            ("reason", Reason is null ? null : Quote(Reason)),
            ("lower", Roots is null ? Number(Lower) : null),
            ("upper", Roots is null ? Number(Upper) : null),
            ("roots", Roots is null ? null : $"[{string.Join(", ", Roots.Select(Root))}]"),
            ("point", Point is null ? null : Named(Point, side => Number(side.Middle))),
            ("feasibility", Point is null ? null : Quote("proved")),
            ("absoluteTolerance", Roots is null && Question is not null ? Number(Tolerance.Absolute) : null),
            ("relativeTolerance", Roots is null && Question is not null ? Number(Tolerance.Relative) : null),
            ("problem", Quote(Problem)),
        ];
        return Members(fields) + "\n";

        string Root((Segment[] Box, bool IsUnique) root) => Members(
            [("box", Named(root.Box, side => $"[{Number(side.Lower)}, {Number(side.Upper)}]")),
                ("unique", root.IsUnique ? "true" : "false")]);

        string Named(Segment[] box, Func<Segment, string?> show) => Members(Names.Zip(box.Select(show)));

        static string Members(IEnumerable<(string Name, string? Value)> members) =>
            $"{{{string.Join(", ", members.Where(each => each.Value is not null).Select(each => $"{Quote(each.Name)}: {each.Value}"))}}}";

        static string Number(double value) => double.IsFinite(value) ? Show(value) : Quote(Show(value));

        static string Quote(string text) => $"\"{JsonEncodedText.Encode(text)}\"";
    }

    private IEnumerable<string> Findings()
    {
        if (Question is null || Status == "infeasible")
        {
            return [Question is null ? "Nothing is verified." : "Verified: no point is feasible."];
        }

        if (Roots is not null)
        {
            return
            [
                Status == "complete"
                    ? $"Verified: every solution lies in one of these {Roots.Count} boxes, whose ends are rounded outward for print."
                    : "Verified: what is said of each of these boxes, whose ends are rounded outward for print.",
                .. Roots.Select(root => $"  {(root.IsUnique ? "exactly one" : "not decided")}: {Show(root.Box)}"),
            ];
        }

        var (subject, target) = Question == Checker.Question.Range
            ? ("every value at a feasible point", "each end")
            : (Question == Checker.Question.Minimum ? "the minimum" : "the maximum", "the bound");
        string?[] lines =
        [
            $"Verified: {subject} lies in {Show(new Segment(Lower, Upper))}.",
            Status == "stopped" ? null
                : $"Verified: feasible points come within {Show(Tolerance.Absolute)}, or a share of {Show(Tolerance.Relative)}, "
                    + $"of {target}.",
            Point is null or [] ? null : $"Verified: a feasible point with such a value has {Show(Point)}.",
        ];
        return lines.OfType<string>();
    }

    private static string Show(double value) =>
        double.IsFinite(value) ? (value + 0.0).ToString("R", CultureInfo.InvariantCulture).ToLowerInvariant() : value < 0 ? "-inf" : "inf";

    /// <summary>The shortest decimal of a double may be inside it, but that of the next double outward is not.</summary>
    private static string Show(Segment range) => $"[{Show(Down(range.Lower))}, {Show(-Down(-range.Upper))}]";

    private static double Down(double end) => Math.Abs(end) < 1e9 && double.IsInteger(end * 64) ? end : Math.BitDecrement(end);

    private string Show(Segment[] box) => string.Join(", ", Names.Zip(box, (name, side) => $"{Notation.Show(name)} in {Show(side)}"));
}
