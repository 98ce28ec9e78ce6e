using System.Text.RegularExpressions;

namespace Infimum.PeerRunner;

/// <summary>SCIP, through the commands of its own shell.</summary>
internal sealed partial class Scip(FileInfo program) : IPeer
{
    // SCIP writes this for infinity.
    private const double Huge = 1e20;

    public string Name => "SCIP";

    public string[] Extensions => [".nl", ".mps", ".lp"];

    public double UsualGap => 1e-4;

    public double? EqualityTolerance(string model) => null;

    public Answer Solve(string model, Terms terms)
    {
        FormattableString[] commands =
        [
            $"set limits time {terms.Limit}",
            $"set limits gap {terms.Relative}",
            $"set limits absgap {terms.Absolute}",
            $"read \"{model.Replace(@"\", @"\\").Replace("\"", "\\\"")}\"",
            $"optimize",
            $"quit",
        ];
        return terms.Time(program.FullName, commands.SelectMany(command => new[] { (FormattableString)$"-c", command }), Read);
    }

    private static Answer Read(string output)
    {
        if (Ending().Match(output) is not { Success: true, Groups: var parts })
        {
            return new(Outcome.Failed);
        }

        var (status, primal, dual) = (parts[1].Value, Bound(parts[2].Value), Bound(parts[3].Value));
        var outcome = status is "optimal solution found" or "gap limit reached" or "infeasible" ? Outcome.Finished : Outcome.Open;
        return status == "infeasible or unbounded" ? new(outcome) : new(outcome, Math.Min(primal, dual), Math.Max(primal, dual));
    }

    private static double Bound(string text) =>
        Answer.Number(text) is var value && Math.Abs(value) < Huge ? value : value * double.PositiveInfinity;

    [GeneratedRegex(@"SCIP Status +:.*\[(.*)\][\s\S]*?Primal Bound +: ([-+.e\d]+).*\s+Dual Bound +: ([-+.e\d]+)")]
    private static partial Regex Ending();
}
