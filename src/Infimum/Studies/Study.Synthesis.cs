using System.Globalization;
using Infimum.Methods;
using Infimum.Runs;
using Infimum.Studies;

namespace Infimum;

// Stavinova's two figures on the synthesis of a system.
public sealed partial class Study
{
    private const double SynthesisSuccess = 1e-4;

    /// <summary>
    /// How often and how fast each random way of synthesis finds the minimum: for 3 targets and 3 to 10 functions, and for 10 functions
    /// and 1 to 10 targets. Each run has a random problem of its own, the same for the three ways, whose minimum is 0.
    /// </summary>
    /// <param name="runs">The number of problems of each size.</param>
    /// <param name="steps">The steps of each search.</param>
    /// <param name="options">Gives the threads, the seed and the time limit.</param>
    /// <param name="progress">Told the share that is done.</param>
    /// <param name="cancellation">Stops the study.</param>
    public static Study Synthesis(
        int runs = 100,
        int steps = 3000,
        SolverOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(runs);
        options ??= new();
        var search = new RandomSearch { Steps = steps };
        var clock = new RunClock(options.TimeLimit, cancellation);
        SynthesisWay[] ways = [SynthesisWay.BestAssignment, SynthesisWay.Permutation, SynthesisWay.MonotoneMap];
        (int Functions, int Targets)[] byFunctions = [.. Enumerable.Range(3, 8).Select(count => (count, 3))];
        (int Functions, int Targets)[] byTargets = [.. Enumerable.Range(1, 10).Select(count => (10, count))];
        var sizes = byFunctions.Union(byTargets).ToList();
        var outcomes = Repeats.Run(checked(sizes.Count * runs), Attempt, options, clock, progress);
        return new(
            [
                Figure("functions", "Success against the number of functions", byFunctions),
                Figure("targets", "Success against the number of targets", byTargets),
            ],
            [
                "Each function is a + bx + cy + dxy on the unit square, with random coefficients from -1 to 1. The targets "
                    + "are the values of some of them at a random point, so the least cost is 0.",
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"A run of {steps:N0} steps succeeds at a cost of at most {SynthesisSuccess}."),
                "The success rate has Wilson's 95% interval. Seconds are the median time of a run.",
            ],
            ReasonIf(outcomes.Length < sizes.Count * runs, clock));

        (double Cost, double Seconds)[] Attempt(int index)
        {
            // The sizes take turns, so that a slow spell of the machine, such as the start, falls on all alike.
            var (run, size) = Math.DivRem(index, sizes.Count);
            var (functions, targets) = sizes[size];
            var seed = Repeats.Seed(options.Seed, (size * runs) + run);
            var problem = PlantedSynthesis(functions, targets, new(seed, stream: 1));
            var each = new SolverOptions { Method = search, Seed = seed, TimeLimit = clock.Remaining };
            return [.. ways.Select(way => Solver.Synthesize(problem, way, each, null, cancellation).Result)
                .Select(result => (result.Upper, result.Elapsed.TotalSeconds))];
        }

        StudyTable Figure(string name, string title, (int Functions, int Targets)[] shown) => new(
            name,
            title,
            ["functions", "targets", "way", "runs", "success", "successFrom", "successTo", "medianCost", "seconds"],
            shown.Where(size => sizes.IndexOf(size) < outcomes.Length)
                .SelectMany(size => ways.Select((_, way) => Row(size, way))));

        object?[] Row((int Functions, int Targets) size, int way)
        {
            var reached = outcomes.Where((_, index) => sizes[index % sizes.Count] == size).Select(run => run[way]).ToList();
            var successes = reached.Count(run => run.Cost <= SynthesisSuccess);
            var (from, to) = Statistics.Wilson(successes, reached.Count);
            return
            [
                size.Functions, size.Targets, MethodParameter.Hyphenate(ways[way].ToString()), reached.Count,
                (double)successes / reached.Count, from, to, Statistics.Median(reached.Select(run => run.Cost)),
                Statistics.Median(reached.Select(run => run.Seconds)),
            ];
        }
    }

    private static SynthesisProblem PlantedSynthesis(int functionCount, int targetCount, RandomSource random)
    {
        Variable x = new("x", 0, 1), y = new("y", 0, 1);
        Expression plantedX = random.NextDouble(), plantedY = random.NextDouble();
        List<Expression> functions = [], values = [], targets = [];
        while (functions.Count < functionCount)
        {
            double a = random.Between(-1, 1), b = random.Between(-1, 1), c = random.Between(-1, 1), d = random.Between(-1, 1);
            Expression At(Expression first, Expression second) => a + (b * first) + ((c + (d * first)) * second);
            functions.Add(At(x, y));
            values.Add(At(plantedX, plantedY));
        }

        while (targets.Count < targetCount)
        {
            var drawn = random.Next(values.Count);
            targets.Add(values[drawn]);
            values.RemoveAt(drawn);
        }

        return new(functions, targets);
    }
}
