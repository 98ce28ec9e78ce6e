using Infimum.Methods;
using Infimum.Runs;
using Infimum.Studies;

namespace Infimum;

// The experiments of Velichko's "Interval annealing method".
public sealed partial class Study
{
    private const int MostSplitsShown = 10_000;

    /// <summary>Follows Moore-Skelboe and interval annealing towards the minimisers of the paper's three functions.</summary>
    /// <remarks>To draw the boxes of a run, solve the example with <see cref="SolverOptions.Trace"/>.</remarks>
    /// <param name="runs">The number of seeds for annealing.</param>
    /// <param name="options">The seed, threads and time limit.</param>
    /// <param name="progress">Told the share that is done.</param>
    /// <param name="cancellation">Stops the study.</param>
    public static Study Annealing(
        int runs = 11,
        SolverOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(runs);
        options ??= new();
        var clock = new RunClock(options.TimeLimit, cancellation);
        Example[] examples = [Example.Find("mccormick"), Example.Find("easom"), Example.Find("camel")];
        string[] labels = ["moore-skelboe", "interval-annealing", "interval-annealing --as-published"];
        int[] iterations = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 3000, 4000, 5000, MostSplitsShown];

        // For each function, one run of Moore-Skelboe, which draws nothing at random, and then the two annealings in turn.
        var each = checked(1 + (2 * runs));
        var done = Repeats.Run(checked(examples.Length * each), Attempt, options, clock, progress);
        var distances =
            from function in done.GroupBy(run => run.Example)
            from iteration in iterations.Index()
            let medians = labels.Select(label => MedianDistance([.. function.Where(run => run.Label == label)], iteration.Index))
            select (object?[])[function.Key.Name, iteration.Item, .. medians];
        var outcomes = done.GroupBy(run => (run.Example, run.Label), (key, same) => new object?[]
        {
            key.Example.Name, key.Label, same.Count(),
            Statistics.Median(same.Select(run => (double)run.Splits)),
            Statistics.Median(same.Select(run => DistanceToMinimizer(key.Example, run.Result.Point!.Values))),
            Statistics.Median(same.Select(run => Math.Max(0, run.Result.Upper - key.Example.Optimum))),
            Statistics.Median(same.Select(run => run.Result.Upper - run.Result.Lower)),
        });
        return new(
            [
                new("distance", "Distance from the centre of the box being split to the nearest minimiser",
                    ["function", "iteration", "mooreSkelboe", "annealing", "annealingAsPublished"], distances),
                new("answers", "The answers",
                    ["function", "method", "runs", "iterations", "distance", "miss", "provedGap"], outcomes),
            ],
            [
                "An iteration is one split. Annealing has the paper's schedule for each function, and its figures are medians.",
                "A distance is left out where most runs had ended. Moore-Skelboe is stopped after 10,000 iterations.",
                "For the boxes of a run: minimize --example camel --method interval-annealing --report FILE.html",
            ],
            ReasonIf(done.Length < examples.Length * each, clock));

        ApproachRun Attempt(int index)
        {
            var (example, place) = (examples[index / each], index % each);
            var kind = place == 0 ? 0 : 2 - (place % 2);
            var (splits, path) = (0L, new List<double>());
            var settings = new SolverOptions
            {
                Method = kind == 0 ? new MooreSkelboe() : (IntervalAnnealing)example.Presets[0] with { AsPublished = kind == 2 },

                // A split evaluates two halves and a midpoint.
                EvaluationLimit = kind == 0 ? 1 + (3 * MostSplitsShown) : null,
                AbsoluteTolerance = 0,
                RelativeTolerance = 0,
                Seed = Repeats.Seed(options.Seed, (place - 1) / 2),
                TimeLimit = clock.Remaining,
                Trace = step =>
                {
                    if (step.Kind == TraceKind.Split && ++splits <= MostSplitsShown && splits == iterations[path.Count])
                    {
                        path.Add(DistanceToMinimizer(example, Box.Midpoint([.. step.Box!])));
                    }
                },
            };
            var result = Solver.Solve(example.Model, settings, null, cancellation);
            return new(example, labels[kind], result, splits, path);
        }
    }

    private static double? MedianDistance(List<ApproachRun> runs, int checkpoint) =>
        runs.FindAll(run => run.Path.Count > checkpoint) is var alive && 2 * alive.Count > runs.Count
            ? Statistics.Median(alive.Select(run => run.Path[checkpoint]))
            : null;

    private static double DistanceToMinimizer(Example example, IEnumerable<double> point) =>
        example.Minimizers.Min(minimizer => Math.Sqrt(minimizer.Zip(point, (a, b) => (a - b) * (a - b)).Sum()));

    private sealed record ApproachRun(Example Example, string Label, Result Result, long Splits, List<double> Path);
}
