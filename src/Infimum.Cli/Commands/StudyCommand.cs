using System.Diagnostics;
using Infimum.Cli.Arguments;
using Infimum.Cli.Output;
using Infimum.Reports;

namespace Infimum.Cli.Commands;

/// <summary>A command whose answer is the tables of a <see cref="Study"/>.</summary>
internal abstract class StudyCommand : Command
{
    public static readonly Option Csv = new("--csv", null, "write the tables as CSV instead of text");
    public static readonly Option Runs = new("--runs", "N", "the repeated runs (default 11 for annealing, 100 for synthesis)");

    /// <summary>What every study takes.</summary>
    protected static readonly Option[] Common =
        [SharedOptions.TimeLimit, SharedOptions.Threads, SharedOptions.Seed, .. SharedOptions.Outputs, Csv];

    public sealed override ExitCode Run(Invocation invocation, ITerminal terminal, CancellationToken interruption)
    {
        if (invocation.Has(SharedOptions.Json) && invocation.Has(Csv))
        {
            throw new UsageException("give either --json or --csv, not both.");
        }

        var options = SharedOptions.Read(invocation);
        using var pictures = PictureFiles.Open(invocation);
        Study study;
        using (var line = terminal.IsInteractive ? new ProgressLine(terminal, showsGap: false) : null)
        {
            study = Conduct(invocation, options, line is null ? null : new Share(line), interruption);
        }

        terminal.Write(invocation.Has(SharedOptions.Json) ? StudyAnswer.Json(study)
            : invocation.Has(Csv) ? StudyAnswer.Csv(study)
            : StudyAnswer.Text(study));
        pictures?.Write(View.OfStudy(study, options.Seed));
        return study.Status == Status.Complete ? ExitCode.Done : ExitCode.Unfinished;
    }

    protected abstract Study Conduct(
        Invocation invocation, SolverOptions options, IProgress<double>? progress, CancellationToken stop);

    private sealed class Share(ProgressLine line) : IProgress<double>
    {
        private readonly Stopwatch clock = Stopwatch.StartNew();
        private int shown = -1;

        public void Report(double value)
        {
            if ((int)(100 * value) is var percent && percent != shown)
            {
                line.Show(clock.Elapsed, $"{Numbers.Duration(clock.Elapsed)}  {shown = percent}% done");
            }
        }
    }
}
