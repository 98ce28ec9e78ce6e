using System.Globalization;
using Infimum.Runs;
using Infimum.Studies;

namespace Infimum;

// The steepness of the logistic law, found in Stavinova's two ways.
public sealed partial class Study
{
    internal const int TuningRuns = 100;
    internal const int MostTuningRuns = 100_000;
    internal const int TuningSteps = 200;
    internal const double TuningRadius = 0.02;

    /// <summary>
    /// Finds the <see cref="RandomSearch.Steepness"/> from 0 to 10 that most often ends a run near a minimiser that the main
    /// solver
    /// proves: on a grid, and by a random search. It then measures the difference between the two.
    /// </summary>
    /// <param name="model">The problem; null for nine built-in unimodal, multimodal and ravine functions.</param>
    /// <param name="runs">The runs that estimate one chance in the random search. A value of the grid gets ten times as
    /// many.</param>
    /// <param name="steps">The steps of a run.</param>
    /// <param name="radius">A run succeeds if it ends this near a minimiser, with the box scaled to the unit cube.</param>
    /// <param name="options">The seed, the threads and the time limit.</param>
    /// <param name="progress">Told the share that is done.</param>
    /// <param name="cancellation">Stops the study.</param>
    /// <exception cref="ModelException">The box is unbounded, or the minimisers cannot be proved to be isolated
    /// points.</exception>
    public static Study Tune(
        Model? model = null,
        int runs = TuningRuns,
        int steps = TuningSteps,
        double radius = TuningRadius,
        SolverOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default)
    {
        Require.That(runs, runs is >= 1 and <= MostTuningRuns, "from 1 to 100000", nameof(runs));
        Require.AtLeast(steps, 1, nameof(steps));
        Require.That(radius, radius is > 0 and < 1, "between 0 and 1", nameof(radius));
        if (model is not null)
        {
            Solver.RequireSolvable(model);
        }

        options ??= new();
        var clock = new RunClock(options.TimeLimit, cancellation);
        List<(string Name, string? Class, Model Model)> functions =
            model is null ? [.. TuningFunctions.All()] : [("model", null, model)];
        var done = 0.0;
        var tuner = new SteepnessTuner(
            runs, steps, radius, options, clock, () => progress?.Report(++done / (functions.Count * SteepnessTuner.Batches)));
        var tuned = functions.Select(function => tuner.Tune(function.Model)).TakeWhile(found => found is not null)
            .Zip(functions, (found, function) => (function.Name, function.Class, Found: found!)).ToList();

        var gridRuns = (long)runs * SteepnessTuner.GridBatches;
        var steepness = new StudyTable(
            "steepness",
            "The best steepness by grid and by random search, and the difference of their chances",
            [
                "function", "class", "gridMu", "gridChance", "searchMu", "searchChance",
                "difference", "differenceFrom", "differenceTo",
            ],
            tuned.Select(each => TuningRow(each.Name, each.Class, each.Found)));
        var grid = new StudyTable(
            "grid",
            "The chance of success on the grid",
            ["mu", .. tuned.Select(each => each.Name)],
            tuned.Take(1).SelectMany(first => first.Found.Grid).Select(object?[] (node, index) =>
                [node.Steepness, .. tuned.Select(each => (double)each.Found.Grid[index].Hits / gridRuns)]));
        var classes = new StudyTable(
            "classes",
            "The value of the grid with the best mean chance in each class",
            ["class", "mu", "chance"],
            tuned.GroupBy(each => each.Class, each => each.Found)
                .Select(group => TuningClassRow(group.Key, [.. group], gridRuns)));
        FormattableString[] notes =
        [
            .. model is null ? [$"Stavinova's slides do not define their functions, so these nine are ours."] : (FormattableString[])[],
            $"A run of {steps:N0} steps succeeds if it ends within {radius} of a proved minimiser, in the unit cube.",
            $"A value of the grid gets {gridRuns:N0} runs.",
            $"The random search tries {SteepnessTuner.SearchSteps} values, with {runs:N0} runs each.",
            $"Both winners then get {SteepnessTuner.DifferenceBatches} fresh batches of {runs:N0} runs.",
            $"The difference is grid less search, with its 95% interval.",
            .. tuned.Where(each => each.Found.GridChance < 0.02).Select(FormattableString (each) =>
                $"Hardly any run succeeds on {each.Name}, so its mu says little. Try more steps."),
            .. tuned.Where(each => each.Found.GridChance > 0.995).Select(FormattableString (each) =>
                $"Hardly any run fails on {each.Name} at the best mu, so other values may do as well. Try fewer steps."),
        ];
        return new(
            model is null ? [steepness, classes, grid] : [steepness, grid],
            notes.Select(note => note.ToString(CultureInfo.InvariantCulture)),
            ReasonIf(tuned.Count < functions.Count, clock));
    }

    private static object?[] TuningRow(string name, string? kind, SteepnessTuner.Findings found) =>
    [
        name, kind, found.ByGrid, found.GridChance, found.BySearch, found.SearchChance,
        found.Difference, found.Difference - found.Margin, found.Difference + found.Margin,
    ];

    private static object?[] TuningClassRow(string? kind, List<SteepnessTuner.Findings> members, long gridRuns)
    {
        var best =
            members.SelectMany(found => found.Grid).GroupBy(node => node.Steepness, node => node.Hits).MaxBy(hits => hits.Sum())!;
        return [kind, best.Key, best.Average() / gridRuns];
    }
}
