using Infimum.Studies;

namespace Infimum.Reports;

/// <summary>The first run of each entry of a comparison, over the objective and on its surface.</summary>
internal static class ComparePicture
{
    private const int MostPoints = 300;

    /// <summary>The time for repeating all the runs. A path that it cuts short goes straight on to its end.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    public static IEnumerable<Chart> Draw(Study study)
    {
        if (study is not { Subject: { Model.Variables.Count: > 0, Best: { } best, Model: var model }, FirstRuns: [_, ..] runs })
        {
            return [];
        }

        var slice = new Slice(model, best);
        var chart = Terrain.Draw(slice);
        var optimum = slice.Project(best, (double)study.Tables.First(table => table.Name == "optimum").Rows[0][1]!);
        List<Layer> layers =
        [
            new("Proved optimum", Shape.Points, Ink.Best with { Symbol = "diamond", Size = 16 }, [optimum]),
            .. runs.SelectMany((run, series) => Path(slice, run, Ink.Entry(series), Patience / runs.Count)),
        ];
        return
        [
            chart with
            {
                Title = "The path of each entry's first run",
                Caption = chart.Caption + "A line joins the points that were each the best so far, and a dot marks the last. "
                    + (slice.HidesVariables ? "They are projected onto a slice through the optimum. " : "")
                    + "Click a name in the legend to hide it.",
                HasSurface = true,
                Layers = [.. chart.Layers, .. layers.Select(layer => layer with { IsOnSurface = true })],
            },
        ];
    }

    /// <summary>The comparison's own runs are timed and so not traced. The seed repeats one exactly.</summary>
    private static Layer[] Path(Slice slice, FirstRun run, Ink ink, TimeSpan limit)
    {
        var path = new Sample<Mark>(MostPoints);
        Solver.Solve(slice.Model, run.Options with
        {
            TimeLimit = limit,
            Trace = step =>
            {
                if (step is { Kind: TraceKind.Best, Point: { } point })
                {
                    path.Add(slice.Project(point, step.Value.Midpoint));
                }
            },
        });
        List<Mark> end = run.Result.Point is { } last ? [slice.Project([.. last.Values], run.Result.BestValue(slice.Model.Goal))] : [];
        return [new(run.Label, Shape.Line, ink, [.. path.ToList(), .. end]), new(run.Label, Shape.Points, ink with { Size = 9 }, end)];
    }
}
