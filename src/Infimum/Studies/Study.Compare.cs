using System.Globalization;
using Infimum.Methods;
using Infimum.Runs;
using Infimum.Studies;

namespace Infimum;

// Methods side by side, against the optimum that the main solver proves.
public sealed partial class Study
{
    private const long DefaultBudget = 10_000;

    /// <summary>Runs methods on one model over many seeds at an equal budget, and judges them by the proved optimum.</summary>
    /// <param name="model">The problem.</param>
    /// <param name="methods">The methods, with their parameters. Those that share a name are told apart by these.</param>
    /// <param name="runs">The number of seeds.</param>
    /// <param name="successTolerance">A run succeeds if it misses the optimum by at most this times the greater of 1 and its size.</param>
    /// <param name="options">Its evaluation limit is the budget of each run, 10,000 by default.</param>
    /// <param name="progress">Told the share that is done.</param>
    /// <param name="cancellation">Stops the study.</param>
    /// <exception cref="ModelException">The model has no optimum that can be proved, or a method cannot take it.</exception>
    public static Study Compare(
        Model model,
        IReadOnlyList<Method> methods,
        int runs = 50,
        double successTolerance = 1e-3,
        SolverOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(methods);
        var entries = methods.Select(method => new CompareEntry(
            methods.Count(other => other.Name == method.Name) > 1 ? MethodCatalog.Describe(method) : method.Name, method));
        return CompareEntries(model, [.. entries], runs, successTolerance, options, progress, cancellation);
    }

    /// <summary><see cref="Compare"/> with labels, which stand in the column of the methods.</summary>
    internal static Study CompareEntries(
        Model model,
        IReadOnlyList<CompareEntry> methods,
        int runs,
        double successTolerance,
        SolverOptions? options,
        IProgress<double>? progress,
        CancellationToken cancellation)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(runs);
        Require.NotNegative(successTolerance, nameof(successTolerance));
        Solver.RequireSolvable(model);
        options = (options ?? new()) with { Method = null, Trace = null, AllMinimizers = false };
        var clock = new RunClock(options.TimeLimit, cancellation);

        // On one thread, so that the reference does not depend on the thread count.
        var proof = Solver.Solve(model, options with { Threads = 1, EvaluationLimit = null }, null, cancellation);
        if (proof.Status != Status.Optimal)
        {
            return proof.Status == Status.Stopped
                ? new([], ["The optimum was not yet proved, so no method was run."], proof.Reason)
                : throw new ModelException($"There is no proved optimum to compare with. {proof.Reason ?? "No point is feasible."}");
        }

        var budget = options.EvaluationLimit ?? DefaultBudget;
        var results = Repeats.Run(checked(runs * methods.Count), Attempt, options, clock, progress);
        var allowed = successTolerance * Math.Max(1, Math.Abs(Best(proof)));
        var rows = methods.Take(results.Length).Select(
            (entry, first) => CompareRow(entry.Label, [.. results.Where((_, index) => index % methods.Count == first)], Miss, allowed));
        var table = new StudyTable(
            "methods",
            string.Create(CultureInfo.InvariantCulture, $"Methods at {budget:N0} evaluations a run"),
            ["method", "runs", "success", "successFrom", "successTo", "medianMiss", "worstMiss", "proved", "evaluations", "seconds"],
            rows);
        var reference = new StudyTable(
            "optimum", "The optimum that the main solver proves", ["lower", "upper", "boxes", "seconds"],
            [[proof.Lower, proof.Upper, proof.Boxes, proof.Elapsed.TotalSeconds]]);
        var rule = string.Create(
            CultureInfo.InvariantCulture,
            $"A miss is the distance from a run's best value to the optimum; a run succeeds if it is at most {allowed:g3}.");
        var key = new StudyTable(
            "entries", "What each label stands for", ["label", "method", "parameters"],
            methods.Select(entry => new object?[] { entry.Label, entry.Method.Name, MethodCatalog.Changes(entry.Method) }));
        return new(
            methods.All(entry => entry.Label == entry.Method.Name) ? [table, reference] : [table, reference, key],
            [rule, "The success rate has Wilson's 95% interval. Evaluations and seconds are means over the runs."],
            ReasonIf(results.Length < runs * methods.Count, clock))
        {
            Subject = new(model, proof.Point?.Values.ToArray()),
            FirstRuns = [.. methods.Zip(results).Select((run, index) => new FirstRun(run.First.Label, OptionsOf(index), run.Second))],
        };

        Result Attempt(int index) => Solver.Solve(model, OptionsOf(index), null, cancellation);

        SolverOptions OptionsOf(int index) => options with
        {
            Method = methods[index % methods.Count].Method,
            Seed = Repeats.Seed(options.Seed, index / methods.Count),
            EvaluationLimit = budget,
            Threads = 1,
            TimeLimit = clock.Remaining,
        };

        double Best(Result result) => model.Goal == Goal.Minimize ? result.Upper : -result.Lower;

        double Miss(Result result) => Math.Max(0, Best(result) - Best(proof));
    }

    private static object?[] CompareRow(string label, List<Result> results, Func<Result, double> miss, double allowed)
    {
        var misses = results.ConvertAll(result => miss(result));
        var successes = misses.Count(distance => distance <= allowed);
        var (from, to) = Statistics.Wilson(successes, results.Count);
        return
        [
            label, results.Count, (double)successes / results.Count, from, to, Statistics.Median(misses), misses.Max(),
            results.Count(result => result.Status == Status.Optimal),
            results.Average(result => result.Evaluations), results.Average(result => result.Elapsed.TotalSeconds),
        ];
    }
}
