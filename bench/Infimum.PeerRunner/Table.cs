using System.Globalization;

namespace Infimum.PeerRunner;

/// <summary>A Markdown table of times, written row by row, and the summary that the benchmarks give.</summary>
internal sealed class Table(TextWriter output, string peer, Terms terms, int longestName)
{
    // Below this, a ratio compares how fast two programs start rather than how fast they search.
    private const double SubstantialSeconds = 0.5;

    private readonly int nameWidth = Math.Max(longestName, "model".Length);
    private readonly List<Row> rows = [];

    public void WriteHeading()
    {
        WriteCells("model", "Infimum s", $"{peer} s", "ratio");
        WriteCells(new string('-', nameWidth), "--------:", "--------:", "--------:");
    }

    public void WriteRow(string name, Answer ours, Answer theirs)
    {
        var row = new Row(name, ours, theirs);
        rows.Add(row);
        WriteCells(name, Cell(ours), Cell(theirs), Figure(Ratio(row), "F2"));
    }

    public void WriteSummary()
    {
        var ratios = rows.Where(row => Math.Max(Cost(row.Ours), Cost(row.Theirs)) >= SubstantialSeconds)
            .Select(Ratio).OfType<double>().ToList();
        var theirs = rows.Where(row => row.Theirs.Outcome == Outcome.Finished).ToList();
        var disputed = rows.Where(row => row.Ours.Contradicts(row.Theirs, terms)).ToList();
        (string Heading, object Value)[] columns =
        [
            ("problems", rows.Count),
            ($"{peer} solves", theirs.Count),
            ("Infimum proves", rows.Count(row => row.Ours.Outcome == Outcome.Finished)),
            ($"only {peer} solves", theirs.Count(row => row.Ours.Outcome != Outcome.Finished)),
            ("ratio", ratios.Count == 0 ? "none" : Figure(Math.Exp(ratios.Average(Math.Log)), "F2")),
            ("problems in the ratio", ratios.Count),
            ($"{peer} is faster on", theirs.Count(row => Cost(row.Theirs) < Cost(row.Ours))),
            ("disagreements", disputed.Count),
        ];
        output.WriteLine($"\n| {string.Join(" | ", columns.Select(column => column.Heading))} |");
        output.WriteLine($"|{string.Concat(columns.Select(_ => "---|"))}");
        output.WriteLine($"| {string.Join(" | ", columns.Select(column => column.Value))} |\n");
        output.WriteLine($"The ratio is the geometric mean of {peer}'s time over ours, where one finishes and either needs 0.5 s.");
        output.WriteLine("A run that is open counts as the limit, and a model on which a program failed is left out.");
        foreach (var row in disputed)
        {
            output.WriteLine($"Disagreement on {row.Name}: Infimum has {row.Ours.Claim} and {peer} has {row.Theirs.Claim}.");
        }
    }

    private static string Figure(double? value, string format) => value?.ToString(format, CultureInfo.InvariantCulture) ?? "";

    private static string Cell(Answer answer) => answer.Outcome switch
    {
        Outcome.Finished => Figure(answer.Seconds, "F3"),
        Outcome.Open => "open",
        _ => "failed",
    };

    private double Cost(Answer answer) => answer.Outcome == Outcome.Finished ? answer.Seconds : terms.Limit;

    private double? Ratio(Row row) => (row.Ours.Outcome, row.Theirs.Outcome) switch
    {
        (Outcome.Failed, _) or (_, Outcome.Failed) or (Outcome.Open, Outcome.Open) => null,
        _ => Cost(row.Theirs) / Cost(row.Ours),
    };

    private void WriteCells(string name, string ours, string theirs, string ratio) =>
        output.WriteLine($"| {name.PadRight(nameWidth)} | {ours,9} | {theirs,9} | {ratio,9} |");

    private sealed record Row(string Name, Answer Ours, Answer Theirs);
}
