using System.Globalization;

namespace Infimum.PeerRunner;

/// <summary>How one run ended.</summary>
internal enum Outcome
{
    /// <summary>It gave the optimum or all roots, or found that there are none, within the limit.</summary>
    Finished,

    /// <summary>It searched and did not finish.</summary>
    Open,

    /// <summary>It refused the model or crashed, which says nothing about speed.</summary>
    Failed,
}

/// <summary>What a solver claims of a model.</summary>
/// <param name="Outcome">How its run ended.</param>
/// <param name="Lower">The least that the optimum, or a system's number of roots, can be. An infeasible minimum is infinity.</param>
/// <param name="Upper">The most that it can be.</param>
internal sealed record Answer(Outcome Outcome, double Lower = double.NegativeInfinity, double Upper = double.PositiveInfinity)
{
    /// <summary>The time of the whole process.</summary>
    public double Seconds { get; init; }

    /// <summary>Whether the claim is about a number of roots.</summary>
    public bool CountsRoots { get; init; }

    public string Claim => FormattableString.Invariant($"[{Lower:G10}, {Upper:G10}]{(CountsRoots ? " roots" : "")}");

    /// <summary>Roots that were proved; there are no more only if nothing else is left.</summary>
    public static Answer OfRoots(Outcome outcome, int proved, bool areAll) =>
        new(outcome, proved, areAll ? proved : double.PositiveInfinity) { CountsRoots = true };

    public static double Number(string text) =>
        double.Parse(text.Replace("inf", "Infinity", StringComparison.Ordinal), CultureInfo.InvariantCulture);

    /// <summary>Whether the claims lie apart by more than the tolerance, by which the solvers' widened constraints may move them.</summary>
    public bool Contradicts(Answer other, Terms terms)
    {
        var (lower, upper) = (Math.Max(Lower, other.Lower), Math.Min(Upper, other.Upper));
        var allowed = CountsRoots ? 0 : Math.Max(terms.Absolute, terms.Relative * Math.Min(Math.Abs(lower), Math.Abs(upper)));
        return lower > upper && (double.IsInfinity(lower - upper) || lower - upper > allowed);
    }
}
