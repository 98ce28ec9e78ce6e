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
    public override string ToString()
    {
        var subject = Question == Checker.Question.Range ? "every value at a feasible point" : $"the {Question}".ToLowerInvariant();
        string[] findings = Question is null ? ["Nothing is verified."]
            : Status == "infeasible" ? ["Verified: no point is feasible."]
            : Roots is null ? [$"Verified: {subject} lies in {Show(new Segment(Lower, Upper))}.", .. Details()]
            : [Status == "complete" ? $"Verified: every solution lies in one of these {Roots.Count} boxes." : "Verified: only these boxes.",
                .. Roots.Select(root => $"  {(root.IsUnique ? "exactly one" : "not decided")}: {Show(root.Box)}")];
        return $"{Problem}\n{string.Join('\n', findings)}\n{(Reason is null ? "" : $"Not a whole proof. {Reason}\n")}".TrimStart('\n');

        IEnumerable<string> Details() =>
        [
            .. Status == "stopped" ? [] : new[]
            {
                $"Verified: feasible points come within {Show(Tolerance.Absolute)}, or a share of {Show(Tolerance.Relative)}, of "
                    + (Question == Checker.Question.Range ? "each end." : "the bound."),
            },
            .. Point is null ? [] : new[] { $"Verified: a feasible point with such a value has {Show(Point)}." },
        ];
    }

    /// <summary>One JSON object, with the fields that the solver's answer has, and the problem.</summary>
    public string ToJson()
    {
        List<string> fields = ["\"format\": 1", $"\"status\": \"{Status}\"", .. Reason is null ? [] : new[] { $"\"reason\": {Quote(Reason)}" }];
        fields.AddRange(Roots is null
            ? [$"\"lower\": {Number(Lower)}", $"\"upper\": {Number(Upper)}"]
            : [$"\"roots\": [{string.Join(", ", Roots.Select(root => $"{{\"box\": {Box(root.Box)}, \"unique\": {(root.IsUnique ? "true" : "false")}}}"))}]"]);
        fields.AddRange(Point is null ? [] : [$"\"point\": {Named(Point, side => Number(side.Middle))}", "\"feasibility\": \"proved\""]);
        return $"{{{string.Join(", ", fields)}, \"problem\": {Quote(Problem)}}}\n";

        string Named(Segment[] box, Func<Segment, string> show) =>
            $"{{{string.Join(", ", Names.Zip(box, (name, side) => $"{Quote(name)}: {show(side)}"))}}}";

        string Box(Segment[] box) => Named(box, side => $"[{Number(side.Lower)}, {Number(side.Upper)}]");

        static string Number(double value) => double.IsFinite(value) ? Show(value) : $"\"{Show(value)}\"";

        static string Quote(string text) => $"\"{JsonEncodedText.Encode(text)}\"";
    }

    private static string Show(double value) =>
        double.IsFinite(value) ? (value + 0.0).ToString("R", CultureInfo.InvariantCulture).ToLowerInvariant() : value < 0 ? "-inf" : "inf";

    /// <summary>The shortest decimal of a double may be inside it, but that of the next double outward is not.</summary>
    private static string Show(Segment range) => $"[{Show(Down(range.Lower))}, {Show(-Down(-range.Upper))}]";

    private static double Down(double end) => Math.Abs(end) < 1e9 && double.IsInteger(end * 64) ? end : Math.BitDecrement(end);

    private string Show(Segment[] box) => string.Join(", ", Names.Zip(box, (name, side) => $"{Notation.Show(name)} in {Show(side)}"));
}
