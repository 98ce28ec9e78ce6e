using System.Diagnostics;
using Infimum.Cli.Arguments;
using Infimum.Cli.Output;
using Infimum.Reports;

namespace Infimum.Cli.Commands;

/// <summary>A command that reads a model, searches it within the limits, and presents a <see cref="Result"/>.</summary>
internal abstract class SearchCommand : Command
{
    public override Option[] Options => [.. SharedOptions.Optimization, .. CheckpointOptions.Both];

    public override bool TakesMethodParameters => Options.Contains(MethodOptions.Name);

    /// <summary>Whether the two bounds approach each other, so that their distance measures progress.</summary>
    protected virtual bool ClosesGap => true;

    public sealed override ExitCode Run(Invocation invocation, ITerminal terminal, CancellationToken interruption)
    {
        var clock = Stopwatch.StartNew();
        var example = ModelSource.Example(invocation);
        var options =
            SharedOptions.Read(invocation) with { Method = TakesMethodParameters ? MethodOptions.Read(invocation, example) : null };
        var keeper = CheckpointOptions.Open(invocation, terminal);
        options = keeper?.Attach(options) ?? options;
        using var listing = AtomicFile.Open(invocation, SharedOptions.Trace);
        using var pictures = PictureFiles.Open(invocation);
        RunRecorder? recorder = null;
        var model = example is not null
            ? Adapt(example.Model)
            : Watchdog.Await(() => ReadModel(invocation.Operands), Watchdog.Limit(options), interruption);
        Result result;
        if (model is null)
        {
            result = Watchdog.Unread(interruption);
        }
        else
        {
            listing?.Writer.WriteLine(Listing.Header(model, options.Method));
            using var progress = terminal.IsInteractive ? new ProgressLine(terminal, ClosesGap) : null;
            recorder = pictures is null ? null : new(progress);
            var run = options with
            {
                TimeLimit = options.TimeLimit is { } limit ? new(Math.Max(0, limit.Ticks - clock.Elapsed.Ticks)) : null,
                Trace = Listeners.Of(listing, recorder),
            };
            result = Search(invocation, model, run, (IProgress<SolverProgress>?)recorder ?? progress, interruption);
            listing?.Commit();
        }

        result = result with { Elapsed = clock.Elapsed };
        terminal.Write(invocation.Has(SharedOptions.Json) ? ToJson(invocation, result) : Describe(invocation, result, model, options));
        pictures?.Write(model is null
            ? View.OfText(Describe(invocation, result, null, options), result.Status)
            : Picture(invocation, model, options, result, recorder));
        keeper?.RequireSaved();
        return result.Status.ToExitCode();
    }

    protected abstract Model ReadModel(IReadOnlyList<string> operands);

    /// <summary>An example's model as this command wants it.</summary>
    protected virtual Model Adapt(Model example) => example;

    protected virtual Result Search(
        Invocation invocation, Model model, SolverOptions options, IProgress<SolverProgress>? progress, CancellationToken stop) =>
        Solver.Solve(model, options, progress, stop);

    protected virtual string ToJson(Invocation invocation, Result result) => JsonAnswer.Format(result);

    /// <summary>The answer as text. There is no model if the run was stopped while reading it.</summary>
    protected virtual string Describe(Invocation invocation, Result result, Model? model, SolverOptions options) =>
        model is null ? TextAnswer.Optimum(result, null, options) : TextAnswer.Optimum(model, result, options);

    protected virtual View Picture(
        Invocation invocation, Model model, SolverOptions options, Result result, RunRecorder? recorder) =>
        View.OfRun(model, options, result, recorder);

    /// <summary>The model of <c>FORMULA STATEMENT...</c>.</summary>
    protected Model ReadFormula(Goal goal, IReadOnlyList<string> operands) => operands switch
    {
        [] => throw Misuse("needs a formula and the bounds of its variables"),
        [var path] when File.Exists(path) => throw new UsageException($"{Name} takes a formula. To solve that file: infimum solve {path}"),
        _ => ModelSource.Formula(goal, operands),
    };
}
