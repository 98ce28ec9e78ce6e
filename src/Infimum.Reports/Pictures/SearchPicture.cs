namespace Infimum.Reports;

/// <summary>A run's boxes, paths and answer over the objective.</summary>
internal static class SearchPicture
{
    private const int MostMinimizers = 1000;
    private const int MostJoinedMoves = 300;

    public static Chart Draw(Slice slice, Result result, Recording run)
    {
        var chart = result.Paving is null ? Region.Draw(Terrain.Draw(slice), slice) : Terrain.Draw(slice);
        (TraceKind Kind, string Name, Ink Ink)[] states =
            result.Paving is not null ?
            [
                (TraceKind.Discarded, "Outside", Ink.Discarded), (TraceKind.Inner, "Inner", Ink.Inner),
                (TraceKind.Boundary, "Boundary", Ink.Remaining),
            ]
            : run.Settlements.Count > 0 ?
            [
                (TraceKind.Discarded, "Forbidden", Ink.Forbidden), (TraceKind.Pending, "Unexplored", Ink.Unexplored),
                (TraceKind.Inner, "Suitable", Ink.Suitable), (TraceKind.Boundary, "Set aside", Ink.Boundary),
            ]
            :
            [
                (TraceKind.Discarded, "Discarded", Ink.Discarded), (TraceKind.Pending, "Remaining", Ink.Remaining),
                (TraceKind.Inner, "In the preimage", Ink.Inner), (TraceKind.Boundary, "Set aside", Ink.Boundary),
            ];
        var notes = run.Boxes.Count > 0 ? new BoxNotes(slice.Model, result.Paving is not null) : null;
        var boxes = states.Select(state => new Layer(
            state.Name, Shape.Boxes, state.Ink,
            [.. run.Boxes.Where(box => box.Kind == state.Kind).SelectMany(box => Cut(slice, box, notes!))]));
        var starts = run.Moves.Where(move => move.Event.Kind == TraceKind.Restart);
        var caption = !slice.HidesVariables ? ""
            : $"The other variables are fixed at {(slice.PassesThrough(result.Point?.Values) ? "the best point" : "one point")}. "
                + "Boxes are drawn where this slice cuts them, and points are projected onto it. ";
        return chart with
        {
            Caption = chart.Caption + caption
                + (Convergence.HasRunAway(result) && !slice.PassesThrough(result.Point!.Values)
                    ? "The best point is far outside the picture. " : "")
                + (run.Boxes.Count > 0 ? "Point at a box for its enclosure and its fate. Drag to zoom; double-click to return." : ""),
            HasSurface = true,
            Frames = Staging.Frames(slice, run),
            Layers =
            [
                .. chart.Layers.Take(1), .. boxes, .. chart.Layers.Skip(1),
                new("Refused trials", Shape.Points, Ink.Trial, run.Trials.ConvertAll(trial => Place(slice, trial))),
                .. Walk(slice, run),
                new("Start", Shape.Points, Ink.Start, [.. starts.Select(start => Place(slice, start))]) { IsOnSurface = true },
                Minimizers(slice, result, run),
                Best(slice, result, run),
            ],
        };
    }

    /// <summary>The best point of the answer and, for a replay, those before it.</summary>
    public static Layer Best(Slice slice, Result result, Recording run)
    {
        var marks = run.Bests.Select((best, index) => Place(slice, best) with
        {
            Until = index + 1 < run.Bests.Count ? run.Bests[index + 1].Time : run.Events,
        }).ToList();
        if (result.Point is { } point)
        {
            marks.Add(slice.Project([.. point.Values], result.BestValue(slice.Model.Goal)) with { From = run.Events });
        }

        return new("Best point", Shape.Points, Ink.Best, marks) { IsOnSurface = true };
    }

    public static double BestValue(this Result result, Goal goal) => goal == Goal.Minimize ? result.Upper : result.Lower;

    /// <summary>What was left out, in a sentence; null if nothing was.</summary>
    public static string? Thinning(Recording run)
    {
        var points = run.Moves.Count + run.Trials.Count;
        return run.BoxCount > run.Boxes.Count
            ? FormattableString.Invariant(
                $"Thinned: the pictures keep {run.Boxes.Count:N0} of the {run.BoxCount:N0} boxes traced, ")
                + "the largest first. A blank area may hold smaller ones."
            : run.PointCount > points
            ? FormattableString.Invariant(
                $"Thinned: the pictures keep {points:N0} of the {run.PointCount:N0} points, evenly spaced.")
            : null;
    }

    private static Layer Minimizers(Slice slice, Result result, Recording run)
    {
        var all = result.Minimizers ?? [];
        var stride = 1 + (all.Count / MostMinimizers);
        var value = result.BestValue(slice.Model.Goal);
        var marks = all.Where((_, index) => index % stride == 0)
            .Select(box => slice.Project([.. box.Values.Select(side => side.Midpoint)], value) with { From = run.Events });
        var name = slice.Model.Goal == Goal.Minimize ? "Minimiser boxes" : "Maximiser boxes";
        return new(stride > 1 ? name + " (thinned)" : name, Shape.Points, Ink.Minimizer, [.. marks]) { IsOnSurface = true };
    }

    private static Mark Place(Slice slice, Moment moment) =>
        slice.Project(moment.Event.Point!, moment.Event.Value.Midpoint) with { From = moment.Time };

    /// <summary>The moves of a point method. A line through very many would hide the picture.</summary>
    private static Layer[] Walk(Slice slice, Recording run) => run.Moves.Count <= MostJoinedMoves
        ? [new("Path", Shape.Line, Ink.Path, [.. Path(slice, run.Moves)]) { IsOnSurface = true }]
        :
        [
            new("Moves", Shape.Points, Ink.Move, run.Moves.ConvertAll(move => Place(slice, move))),
            new("Improvements", Shape.Line, Ink.Path, [.. Path(slice, run.Bests)]) { IsOnSurface = true },
        ];

    private static IEnumerable<Mark> Path(Slice slice, List<Moment> moves) => moves.SelectMany(IEnumerable<Mark> (move, index) =>
        index > 0 && moves[index - 1].Path != move.Path ? [Mark.Break, Place(slice, move)] : [Place(slice, move)]);

    /// <summary>A box in the slice or, if it was only narrowed, the margins that it lost.</summary>
    private static IEnumerable<Mark> Cut(Slice slice, RecordedBox box, BoxNotes notes)
    {
        if (slice.Cut(box.Sides) is not { } whole)
        {
            return [];
        }

        whole = whole with { From = box.From, Until = box.Until == long.MaxValue ? null : box.Until, Text = notes.Of(box) };
        if (box.Survivor is null || slice.Cut(box.Survivor) is not { } core)
        {
            return [whole];
        }

        var middle = whole with { X = core.X, Right = core.Right };
        Mark[] margins =
        [
            whole with { Right = core.X }, whole with { X = core.Right },
            middle with { Top = core.Y }, middle with { Y = core.Top },
        ];
        return margins.Where(margin => margin.X < margin.Right && margin.Y < margin.Top);
    }
}
