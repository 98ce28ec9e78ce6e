using System.Globalization;
using Infimum.Formats;

namespace Infimum.Reports;

/// <summary>What a page shows first and largest: the value that was asked for, to the digits that its bounds justify.</summary>
internal sealed record Lead(string Label, string Value)
{
    private const int MostLines = 20;
    private const int MostRoots = 8;
    private const int MostRootSides = 4;
    private const int EstimateDigits = 7;

    /// <summary>Only then may it look proved.</summary>
    public bool IsProved { get; init; }

    /// <summary>Why it is not proved, in a few words.</summary>
    public string Caveat { get; init; } = "";

    /// <summary>Rounded parameters or roots, which stand for the text's rows of them; or further findings.</summary>
    public List<string> Lines { get; init; } = [];

    public static Lead Optimum(Result result, Goal goal, SolverOptions options)
    {
        var (noun, bounds) = (goal == Goal.Minimize ? "minimum" : "maximum", Numbers.Between(result.Lower, result.Upper));
        var best = goal == Goal.Minimize ? result.Upper : result.Lower;
        var scope = options.EqualityTolerance > 0 || options.FeasibilityTolerance > 0 ? " of the widened problem" : "";
        return Judge(result, result switch
        {
            { Status: Status.Infeasible } => new($"There is no {noun}", "No point is feasible"),
            { IsUnbounded: true } => new($"There is no {noun}", goal == Goal.Minimize ? "Unbounded below" : "Unbounded above"),
            { Status: Status.Estimate } when !double.IsFinite(best) => new("Best value found", "None"),
            { Status: Status.Estimate } or { Feasibility: Feasibility.WithinTolerance } when double.IsFinite(best) =>
                new("Best value found" + (scope.Length > 0 ? " in the widened problem" : ""), Numbers.Rounded(best, EstimateDigits)),
            { Status: Status.Optimal } => new($"Global {noun}{scope}", Figure(bounds, options.RelativeTolerance)),
            _ => new($"The {noun}{scope} is", Between(bounds)),
        });
    }

    /// <summary>A range, or the one enclosure of a form. The ends are the text's, since they are already rounded outward.</summary>
    public static Lead Range(Result result, string? ends) => Judge(result, ends is null
        ? new("There is no range", "No point is feasible")
        : new("Every value lies in", ends));

    public static Lead Volume(Result result, int dimensions) => Judge(result, new(
        $"{dimensions switch { 1 => "Length", 2 => "Area", _ => "Volume" }} of the set",
        Numbers.Between(result.Lower, result.Upper) is { IsPoint: true } exact ? Numbers.Exact(exact.Lower)
            : Between(Numbers.Between(result.Lower, result.Upper))));

    public static Lead Roots(Result result, IReadOnlyList<RootBox> roots)
    {
        var unique = roots.Count(root => root.IsUnique);
        var count = Numbers.Count(unique, "root", "roots");
        var isListed = unique == roots.Count && unique <= MostRoots && roots.All(root => root.Box.Count <= MostRootSides);
        var lead = Judge(result, new(
            "Within the bounds",
            result.Status == Status.Stopped ? (unique > 0 ? $"At least {count}" : "No root proved so far")
                : unique == roots.Count ? (unique > 0 ? count : "No root")
                : (unique > 0 ? $"{count}, and " : "") + $"{Numbers.Count(roots.Count - unique, "box", "boxes")} that may hold roots")
        {
            Lines = isListed ? [.. roots.Select(root => string.Join(",  ", root.Box.Select(Coordinate)))] : [],
        });
        return lead.IsProved && unique < roots.Count ? lead with { IsProved = false, Caveat = "The count is not proved" } : lead;

        static string Coordinate(KeyValuePair<string, Interval> side) => side.Value.IsPoint
            ? $"{side.Key} = {Numbers.Exact(side.Value.Lower)}"
            : $"{side.Key} {Figure(side.Value, SolverOptions.UsualTolerance)}";
    }

    public static Lead Fit(FitResult fit)
    {
        if (fit.Result.Point is not { } point)
        {
            return Judge(fit.Result, new("Best fit", fit.Result.Status == Status.Infeasible ? "No fit is feasible" : "None was found"));
        }

        var errors = fit.StandardErrors;
        var lines = point.Take(MostLines).Select(each =>
            $"{Location.Printable(each.Key)} = {Measured(each.Value, errors.GetValueOrDefault(each.Key))}"
            + (fit.AtBounds.Contains(each.Key) ? "  (on its bound)" : ""));
        return Judge(fit.Result, new(fit.Result.Status == Status.Optimal ? "Best fit" : "Best fit found", "")
        {
            Lines = [.. lines, .. point.Count > MostLines ? [$"... and {point.Count - MostLines} more"] : Array.Empty<string>()],
        });
    }

    /// <summary>
    /// The longest decimal to which both bounds round, with its trailing zeros; null if there is none. Rounding is monotone, so
    /// every number between them rounds to it too.
    /// </summary>
    public static string? Agreed(Interval bounds, double relativeTolerance)
    {
        const int MostDigits = 15, MostZeros = 9;
        if (bounds.IsEmpty || !bounds.IsBounded)
        {
            return null;
        }

        var most = (int)Math.Clamp(1 - Math.Round(Math.Log10(relativeTolerance)), EstimateDigits, MostDigits);
        for (var digits = most; digits > 1; digits--)
        {
            var rounded = Format(bounds.Lower, 'E', digits - 1);
            if (rounded == Format(bounds.Upper, 'E', digits - 1) && rounded.Split('E') is [var mantissa, var power])
            {
                var exponent = int.Parse(power, CultureInfo.InvariantCulture);
                return exponent >= -5 && exponent < digits
                    ? Format(double.Parse(rounded, CultureInfo.InvariantCulture), 'F', digits - 1 - exponent)
                    : FormattableString.Invariant($"{mantissa}e{exponent}");
            }
        }

        // Bounds about 0 share no leading digit, but may share their first decimal places.
        return Enumerable.Range(2, MostZeros - 1).Select(places => Format(bounds.Magnitude, 'F', places))
            .LastOrDefault(text => text.All(digit => digit is '0' or '.'));
    }

    private static string Format(double value, char kind, int places) =>
        value.ToString(FormattableString.Invariant($"{kind}{places}"), CultureInfo.InvariantCulture);

    private static Lead Judge(Result result, Lead lead) => result switch
    {
        { Status: Status.Estimate } => lead with { Caveat = "Estimate, not proved" },
        { Status: Status.Stopped } => lead with { Caveat = "Stopped early" },
        { Status: Status.Unresolved, IsUnbounded: false } => lead with { Caveat = "Unresolved" },
        { Feasibility: Feasibility.WithinTolerance } => lead with { Caveat = "Feasible only to a tolerance" },
        _ => lead with { IsProved = true },
    };

    private static string Figure(Interval bounds, double relativeTolerance) => bounds.IsPoint ? Numbers.Exact(bounds.Lower)
        : Agreed(bounds, relativeTolerance) is { } digits ? $"≈ {digits}"
        : Between(bounds);

    private static string Between(Interval bounds)
    {
        var digits = bounds.IsBounded && !bounds.IsEmpty ? Numbers.Digits(bounds.Magnitude, bounds.Width) : EstimateDigits;
        return (!bounds.IsEmpty && double.IsFinite(bounds.Lower), !bounds.IsEmpty && double.IsFinite(bounds.Upper)) switch
        {
            (true, true) => $"between {End(bounds.Lower, false)} and {End(bounds.Upper, true)}",
            (true, false) => $"at least {End(bounds.Lower, false)}",
            (false, true) => $"at most {End(bounds.Upper, true)}",
            _ => "not known",
        };

        string End(double end, bool upward) => Interval.FormatEnd(end, digits, upward);
    }

    /// <summary>An estimate down to the second digit of its standard error, which is 0 if it has none.</summary>
    private static string Measured(double value, double error)
    {
        if (!(error > 1e-8 * Math.Abs(value)))
        {
            return Numbers.Rounded(value, EstimateDigits + 1);
        }

        var places = 1 - (int)Math.Floor(Math.Log10(error));
        var digits = Math.Max(2, places + 1 + (int)Math.Floor(Math.Log10(Math.Max(Math.Abs(value), error))));
        return places is >= 0 and <= 8
            ? $"{Format(Math.Round(value, places) + 0.0, 'F', places)} ± {Format(error, 'F', places)}"
            : $"{Numbers.Rounded(value, digits)} ± {Numbers.Rounded(error, 2)}";
    }
}
