namespace Infimum.Reports;

/// <summary>How the gap closed and the best value improved, on a log scale.</summary>
internal static class Convergence
{
    public static IEnumerable<Chart> Draw(Goal goal, Result result, Recording run)
    {
        // A synthesis has no trace, only reports of progress.
        var isTraced = run.Events > 0;
        var bounds = isTraced
            ? run.Bounds.ConvertAll(each => (At: (double)each.Event.Step, each.Event.Value.Lower, each.Event.Value.Upper))
            : run.Progress.ConvertAll(each => (At: each.Elapsed.TotalSeconds, each.Lower, each.Upper));
        var bests = isTraced
            ? run.Bests.ConvertAll(each => new Mark(each.Event.Step, each.Event.Value.Midpoint))
            : bounds.ConvertAll(each => new Mark(each.At, goal == Goal.Minimize ? each.Upper : each.Lower));
        var end = isTraced ? run.LastStep : bounds.LastOrDefault().At;
        bounds.Add((end, result.Lower, result.Upper));

        var last = bests.LastOrDefault().Y;
        var gaps = Positive(bounds.Select(each => new Mark(each.At, each.Upper - each.Lower)));
        var distances = Positive(bests.Select(each => each with { Y = Math.Abs(each.Y - last) }));
        var across = new Axis(isTraced ? "step" : "seconds") { IsWhole = isTraced };

        // One step, or only the first and the last report, would make a chart of one corner.
        var hasCourse = isTraced ? run.LastStep > 1 : run.Progress.Count > 2;
        if (hasCourse && (IsLine(gaps) || (IsLine(distances) && !HasRunAway(result))))
        {
            yield return new("Convergence", across, new("distance", IsLogarithmic: true),
            [
                new("Gap between the proved bounds", Shape.Steps, Ink.Series(0), IsLine(gaps) ? gaps : []),
                new("Best value, from the final one", Shape.Steps, Ink.Series(1) with { IsDashed = true }, distances),
            ])
            {
                Caption = "A line is drawn only while its distance is finite and above zero.",
            };
        }
    }

    /// <summary>Whether the search followed the objective towards an infinity, so that its best point is nowhere special.</summary>
    public static bool HasRunAway(Result result) =>
        result is { Status: Status.Unresolved, Point: not null } && double.IsInfinity(result.Upper - result.Lower);

    private static bool IsLine(List<Mark> marks) => marks is [var first, .., var last] && first.X < last.X;

    /// <summary>What a log scale can show. The last such value is held until the mark that follows it.</summary>
    private static List<Mark> Positive(IEnumerable<Mark> marks)
    {
        var all = marks.ToList();
        var (shown, last) = (all.FindAll(IsShown), all.FindLastIndex(IsShown));
        return last >= 0 && last + 1 < all.Count ? [.. shown, all[last] with { X = all[last + 1].X }] : shown;

        static bool IsShown(Mark mark) => mark.Y is > 1e-300 and < 1e300;
    }
}
