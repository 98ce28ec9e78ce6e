using System.Globalization;
using Infimum.Runs;

namespace Infimum.Methods;

/// <summary>Turns the steps of a point method into events, in the terms of the user's goal.</summary>
internal sealed class PointTrace(Action<TraceEvent> listener, Goal goal)
{
    private double best = double.NaN;

    /// <summary>Tells of a point, and then of the best point if that has changed.</summary>
    public void Add(
        PointRun run, long step, TraceKind kind, double[] point, double value, FormattableString note, MethodState? state = null,
        Interval[]? box = null)
    {
        var text = note.ToString(CultureInfo.InvariantCulture);
        listener(new(step, kind) { Point = [.. point], Value = Shown(value), Box = box, Note = text, State = state });
        if (PointRun.IsBetter(run.BestValue, best))
        {
            best = run.BestValue;
            listener(new(step, TraceKind.Best) { Point = [.. run.Best], Value = Shown(best) });
        }
    }

    private Interval Shown(double value)
    {
        value = goal == Goal.Minimize ? value : 0.0 - value;

        // An interval holds no infinity, so an overflow is shown as everything beyond the last double.
        return double.IsNaN(value) ? Interval.Empty : new(Math.Min(value, double.MaxValue), Math.Max(value, double.MinValue));
    }
}
