namespace Infimum.Runs;

/// <summary>What every method is given beside its model: the options, the limits, and where to report. One thread at a time.</summary>
internal sealed class RunContext(SolverOptions options, IProgress<SolverProgress>? progress, CancellationToken cancellation)
{
    /// <summary>A method that has made more evaluations than this says what would make it finish.</summary>
    private const long Patience = 1_000_000;

    private static readonly TimeSpan ReportPeriod = TimeSpan.FromMilliseconds(100);

    private TimeSpan nextReport = ReportPeriod;

    public SolverOptions Options => options;

    public RunClock Clock { get; } = new(options.TimeLimit, cancellation);

    public IProgress<SolverProgress>? Progress => progress;

    /// <summary>Null unless someone listens, so <c>Trace?.Invoke(new(...))</c> costs nothing then.</summary>
    public Action<TraceEvent>? Trace => options.Trace;

    /// <summary>The evaluations of the objective so far, at points or over boxes. The method counts them here.</summary>
    public long Evaluations { get; set; }

    public bool IsOverBudget => Evaluations >= options.EvaluationLimit;

    /// <summary>It reads the clock, so a fast loop asks only now and then.</summary>
    public bool ShouldStop => IsOverBudget || Clock.ShouldStop;

    /// <summary>Why <see cref="ShouldStop"/> holds.</summary>
    public string Reason => IsOverBudget ? "The limit on evaluations was reached." : Clock.Reason;

    /// <summary>Reports progress if that is due, given a bound and the best value of the function that is minimised.</summary>
    public void Report(Goal goal, double bound, double best, long boxes, long pending, bool isLast = false)
    {
        if (progress is null || Clock.Elapsed is var elapsed && elapsed < nextReport && !isLast)
        {
            return;
        }

        nextReport = Clock.Elapsed + ReportPeriod;
        var (lower, upper) = goal.Bounds(bound, best);
        var advice = Evaluations > Patience && !isLast ? options.Method?.Advice : null;
        progress.Report(
            new() { Lower = lower, Upper = upper, Boxes = boxes, Pending = pending, Elapsed = Clock.Elapsed, Advice = advice });
    }
}
