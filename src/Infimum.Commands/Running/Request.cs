using System.Diagnostics;
using Infimum.Methods.Settlement;
using Infimum.Reports;
using Infimum.Runs;

namespace Infimum.Commands;

/// <summary>What a <see cref="Computation"/> is given. The command line and the page each show its progress in their own way.</summary>
internal abstract class Request(Settings settings, ISource source, SolverOptions options, CancellationToken stop)
{
    private readonly Stopwatch clock = Stopwatch.StartNew();

    public Settings Settings => settings;

    public ISource Source => source;

    public SolverOptions Options => options;

    /// <summary>Asks for the answer so far.</summary>
    public CancellationToken Stop => stop;

    /// <summary>Whether pictures may be asked for, so that a search must be recorded.</summary>
    protected abstract bool Draws { get; }

    /// <summary>Does work that watches no clock. Null if it was given up, for the time limit or an interruption.</summary>
    public T? Await<T>(Func<T> work)
        where T : class => (T?)Guard(work, options.Saver is null ? Watchdog.Remaining(options, clock) : null);

    /// <summary>
    /// Prepares a search in the time that is left, or in half of it if a certificate is to follow. Its steps are heard only if a model
    /// is given to trace.
    /// </summary>
    public Watch Begin(Gauge gauge, Model? traced = null)
    {
        var shown = Show(gauge);
        var recorder = Draws ? new RunRecorder(shown) : null;
        var trace = traced is null ? null : List(traced);
        trace += traced is null || recorder is null || gauge == Gauge.Boxes ? null : recorder.Record;
        var time = Watchdog.Remaining(options, clock) / (settings.Has(SharedOptions.CertificateFile) ? 2 : 1);
        return new(options with { TimeLimit = time, Trace = trace }, recorder ?? shown, recorder);
    }

    /// <summary>Makes the certificate in the time that is left; null unless one is asked for.</summary>
    public Certified? CertifyNow(Certifier? certifier) => settings.Has(SharedOptions.CertificateFile)
        ? certifier?.Invoke(options with { TimeLimit = Watchdog.Remaining(options, clock), Saver = null }, stop)
        : null;

    /// <summary>See <see cref="Outcome.Certify"/>.</summary>
    public Func<TimeSpan, CancellationToken, Certified>? CertifyLater(Certifier? certifier) => certifier is null
        ? null
        : (time, abandon) => certifier(options with { TimeLimit = options.TimeLimit < time ? options.TimeLimit : time }, abandon);

    /// <summary>The result with the time of the whole request, in which reading counts.</summary>
    public Result Timed(Result result) => result with { Elapsed = clock.Elapsed };

    /// <summary>Hears what share of a study is done.</summary>
    public abstract IProgress<double>? ShowShare();

    /// <summary>Founds a colony, and gives it the user's orders.</summary>
    public abstract Colony Steer(Model model, Colonies method, RunContext context);

    /// <summary>There is no limit for a run that is to leave a checkpoint: it needs its model, however long the reading takes.</summary>
    protected virtual object? Guard(Func<object> work, TimeSpan? limit) => work();

    protected abstract IProgress<SolverProgress>? Show(Gauge gauge);

    /// <summary>Begins the listing of a search's steps; null if none is wanted.</summary>
    protected abstract Action<TraceEvent>? List(Model model);
}

/// <summary>What to call a search with, so that it is heard.</summary>
internal sealed record Watch(SolverOptions Options, IProgress<SolverProgress>? Progress, RunRecorder? Recorder);

/// <summary>What shows how far a search is.</summary>
internal enum Gauge
{
    /// <summary>Two bounds that approach each other.</summary>
    Gap,
    Bounds,

    /// <summary>Only the work done, as in a search for roots.</summary>
    Boxes,

    /// <summary>The replies to the orders of a user who steers it.</summary>
    Dialogue,
}
