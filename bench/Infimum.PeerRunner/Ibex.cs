using System.Text.RegularExpressions;

namespace Infimum.PeerRunner;

/// <summary>IBEX: ibexopt for a Minibex model with an objective, and the ibexsolve beside it for a system.</summary>
internal sealed partial class Ibex(FileInfo optimizer) : IPeer
{
    public string Name => "IBEX";

    public string[] Extensions => [".bch", ".mbx"];

    public double UsualGap => 1e-6;

    public double? EqualityTolerance(string model) => HasObjective(model) ? 1e-8 : null;

    public Answer Solve(string model, Terms terms)
    {
        // Without -o, either program leaves its result file beside the model.
        FormattableString[] common = [$"-t{terms.Limit}", $"-o", $"out", $"{model}"];
        return HasObjective(model)
            ? terms.Time(optimizer.FullName, [$"-a{terms.Absolute}", $"-r{terms.Relative}", .. common], Optimum)
            : terms.Time(Path.Combine(optimizer.DirectoryName!, "ibexsolve" + optimizer.Extension), common, Roots);
    }

    private static bool HasObjective(string model) => Minimize().IsMatch(Comment().Replace(File.ReadAllText(model), " "));

    private static Outcome OutcomeOf(string output) =>
        !output.Contains("number of cells") ? Outcome.Failed
        : output.Contains("successful!") || output.Contains("infeasible problem") ? Outcome.Finished
        : Outcome.Open;

    private static Answer Optimum(string output) =>
        Bounds().Match(output) is { Success: true, Groups: var ends }
            ? new(OutcomeOf(output), Answer.Number(ends[1].Value), Answer.Number(ends[2].Value))
            : output.Contains("infeasible problem") ? new(OutcomeOf(output), double.PositiveInfinity) : new(OutcomeOf(output));

    private static Answer Roots(string output)
    {
        // Solution, boundary, unknown and pending boxes are counted; a count of none is written as two dashes.
        var counts = Count().Matches(output)
            .ToLookup(line => line.Groups[1].Value == "solution", line => (int)Answer.Number(line.Groups[2].Value));
        var outcome = OutcomeOf(output);
        return Answer.OfRoots(outcome, counts[true].Sum(), outcome == Outcome.Finished && counts[false].Sum() == 0);
    }

    [GeneratedRegex(@"//.*|/\*[\s\S]*?\*/")]
    private static partial Regex Comment();

    [GeneratedRegex(@"\bminimize\b", RegexOptions.IgnoreCase)]
    private static partial Regex Minimize();

    [GeneratedRegex(@"f\* in\s*\[(-?inf|[-+.e\d]+),\s*(-?inf|[-+.e\d]+)\]")]
    private static partial Regex Bounds();

    [GeneratedRegex(@"number of (\w+) boxes:\s*(\d+)")]
    private static partial Regex Count();
}
