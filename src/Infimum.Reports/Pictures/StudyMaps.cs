using Infimum.Methods;
using Infimum.Studies;

namespace Infimum.Reports;

/// <summary>The functions that a study ran on; for annealing, with the boxes of one run of each method over them.</summary>
internal static class StudyMaps
{
    private const int LatestSplits = 100;

    public static IEnumerable<Chart> Draw(Study study, StudyTable table, int seed) => table.Name switch
    {
        "width" when study.Subject is { } subject => [Surface(subject.Model, subject.Best)],
        "width" => Examples(table).Select(example => Surface(example.Model, example.Minimizers[0]) with { Subject = example.Name }),
        "distance" =>
            from example in Examples(table)
            from splits in Moments(example)
            from method in new[] { new MooreSkelboe(), example.Presets[0] }
            select Boxes(example, method, splits, seed),
        _ => [],
    };

    private static IEnumerable<Example> Examples(StudyTable table) => table.Rows.Select(row => $"{row[0]}").Distinct().Select(Example.Find);

    private static Chart Surface(Model model, IEnumerable<double>? point) => Terrain.Draw(new(model, point)) with { HasSurface = true };

    /// <summary>
    /// The splits after which the report discusses a run. On the camel the methods leave the local minima between the two.
    /// </summary>
    private static int[] Moments(Example example) => example.Name == "camel" ? [2000, 5000] : [1000];

    private static Chart Boxes(Example example, Method method, int splits, int seed)
    {
        var recorder = new RunRecorder();
        var centres = new List<double[]>();
        var result = Solver.Solve(example.Model, new()
        {
            Method = method,

            // A split evaluates two halves and a midpoint.
            EvaluationLimit = 1 + (3 * splits),
            AbsoluteTolerance = 0,
            RelativeTolerance = 0,
            Seed = Repeats.Seed(seed, 0),
            Trace = step =>
            {
                recorder.Record(step);
                if (step.Kind == TraceKind.Split)
                {
                    centres.Add(Box.Midpoint([.. step.Box!]));
                }
            },
        });
        var (slice, run) = (new Slice(example.Model, result.Point?.Values), recorder.Snapshot());
        var chart = SearchPicture.Draw(slice, result, run);
        var latest = centres.TakeLast(LatestSplits).Select(centre => slice.Project(centre, 0) with { From = run.Events });
        var name = method is MooreSkelboe ? "Moore-Skelboe" : "interval annealing";
        return chart with
        {
            Title = $"The boxes of {name} after {Numbers.Count(centres.Count, "split", "splits")}",
            Caption = "The first run. The latest splits show where the method is at work.",
            HasSurface = false,
            Subject = example.Name,
            Layers =
                [.. chart.Layers[..^1], new("Latest splits", Shape.Points, Ink.Entry(1) with { Size = 5 }, [.. latest]), chart.Layers[^1]],
        };
    }
}
