using Infimum.Reports;

namespace Infimum.Workbench.Commands;

/// <summary>Turns the progress of a search or a study into messages for the page.</summary>
internal sealed class LiveProgress(Action<object> send) : IProgress<SolverProgress>, IProgress<double>
{
    private const int Digits = 10;

    private int percent = -1;

    /// <summary>Whether the search has bounds to show. One for roots has none.</summary>
    public bool HasBounds { get; set; } = true;

    public void Report(SolverProgress value)
    {
        Dictionary<string, string> figures = HasBounds
            ? new() { ["Lower bound"] = Bound(value.Lower, upward: false), ["Upper bound"] = Bound(value.Upper, upward: true) }
            : [];
        figures["Time"] = Numbers.Duration(value.Elapsed);
        figures["Examined"] = value.Boxes > 0 ? Numbers.Count(value.Boxes, "box", "boxes") : "no boxes";
        if (value.Advice is { } advice)
        {
            figures["Advice"] = advice;
        }

        var seconds = value.Elapsed.TotalSeconds;
        send(new { Lower = End(value.Lower), Upper = End(value.Upper), value.Boxes, Seconds = seconds, Figures = figures });
    }

    public void Report(double value)
    {
        if ((int)(100 * value) is var now && Interlocked.Exchange(ref percent, now) != now)
        {
            send(new { Share = value });
        }
    }

    // An infinity is spelt as in the JSON of an answer.
    private object? End(double value) => !HasBounds ? null : double.IsFinite(value) ? value : value > 0 ? "inf" : "-inf";

    // Rounded outward, since a bound that is read off the screen must hold too.
    private static string Bound(double value, bool upward) =>
        double.IsFinite(value) ? Interval.FormatEnd(value, Digits, upward) : "none yet";
}
