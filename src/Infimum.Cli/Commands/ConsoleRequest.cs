using Infimum.Cli.Arguments;
using Infimum.Cli.Output;
using Infimum.Commands;
using Infimum.Methods.Settlement;
using Infimum.Reports;
using Infimum.Runs;

namespace Infimum.Cli.Commands;

/// <summary>Runs a computation at a terminal. Its files are opened before the work, and written after it.</summary>
internal sealed class ConsoleRequest(Settings settings, ISource source, SolverOptions options, ITerminal terminal, CancellationToken stop)
    : Request(settings, source, options, stop), IDisposable
{
    private ProgressLine? line;
    private bool isListed;

    protected override bool Draws => Pictures is not null;

    private AtomicFile? ListingFile { get; init; }

    private PictureFiles? Pictures { get; init; }

    public static ExitCode Run(Computation command, Invocation invocation, ITerminal terminal, CancellationToken interruption)
    {
        var (answer, source) = (ChooseAnswer(invocation), new ModelSource(invocation, terminal));
        var options = command.ReadOptions(invocation, source);
        var keeper = CheckpointOptions.Open(invocation, terminal);
        using var listing = AtomicFile.Open(invocation, SharedOptions.Trace);
        using var residuals = OpenResiduals(invocation);
        using var certificate = OpenCertificate(invocation);
        using var pictures = PictureFiles.Open(invocation);
        Outcome outcome;
        using (var request = new ConsoleRequest(invocation, source, keeper?.Attach(options) ?? options, terminal, interruption)
        {
            ListingFile = listing,
            Pictures = pictures,
        })
        {
            outcome = command.Run(request);
            (request.isListed ? listing : null)?.Commit();
        }

        terminal.Write(answer(outcome));
        if (certificate is not null)
        {
            Save(outcome.Certified, certificate, terminal);
        }

        residuals?.Writer.Write(outcome.Csv!());
        residuals?.Commit();
        pictures?.Write(outcome.Draw(null));
        keeper?.RequireSaved();
        return outcome.Status.ToExitCode();
    }

    /// <summary>Which form of an answer goes to the standard output.</summary>
    public static Func<Outcome, string> ChooseAnswer(Settings settings) =>
        (settings.Has(SharedOptions.Json), settings.Has(SharedOptions.Csv)) switch
        {
            (true, true) => throw new UsageException("give either --json or --csv, not both."),
            (true, _) => outcome => outcome.Json(),
            (_, true) => outcome => outcome.Csv!(),
            _ => outcome => outcome.Text(),
        };

    public override IProgress<double>? ShowShare() => OpenLine(showsGap: false);

    // With --json the standard output holds one object, so the dialogue goes beside it.
    public override Colony Steer(Model model, Colonies method, RunContext context) =>
        new ColonyConsole(model, method, context, Settings.Has(SharedOptions.Json) ? terminal.WriteError : terminal.Write).Run(terminal);

    public void Dispose() => line?.Dispose();

    protected override object? Guard(Func<object> work, TimeSpan? limit) => Watchdog.Await(work, limit, Stop);

    protected override IProgress<SolverProgress>? Show(Gauge gauge) => gauge == Gauge.Dialogue ? null : OpenLine(gauge == Gauge.Gap);

    protected override Action<TraceEvent>? List(Model model)
    {
        isListed = true;
        ListingFile?.Writer.WriteLine(Listing.Header(model, Options.Method));
        return ListingFile is null ? null : step => ListingFile.Writer.WriteLine(Listing.Line(step));
    }

    private static AtomicFile? OpenCertificate(Invocation invocation)
    {
        if (invocation.Text(SharedOptions.CertificateFile) is { Length: > 0 } path)
        {
            Option[] files =
            [
                FitCommand.Data, FitQuestions.Residuals, SharedOptions.CheckpointFile, SharedOptions.Trace, SharedOptions.Report,
                SharedOptions.Plot,
            ];
            if (files.Select(invocation.Text).Concat(invocation.Operands.Where(File.Exists))
                .Any(other => other is { Length: > 0 } && Path.GetFullPath(other) == Path.GetFullPath(path)))
            {
                throw new UsageException($"--certificate would replace '{path}', which this run also uses. Give it another file.");
            }
        }

        return AtomicFile.Open(invocation, SharedOptions.CertificateFile);
    }

    /// <summary>The answer has said how much a certificate proves, but not that there is none.</summary>
    private static void Save(Certified? certified, AtomicFile file, ITerminal terminal)
    {
        if (certified?.WriteTo is { } write)
        {
            write(file.Writer.BaseStream);
            file.Commit();
        }
        else
        {
            var stale = File.Exists(file.Target) ? $" What is in '{file.Target}' is not from this run." : "";
            terminal.WriteError($"infimum: no certificate was written.{stale}\n");
        }
    }

    private static AtomicFile? OpenResiduals(Settings settings) =>
        (settings.Text(FitQuestions.Residuals), settings.Text(FitCommand.Data)) is ({ Length: > 0 } path, { Length: > 0 } data)
        && Path.GetFullPath(path) == Path.GetFullPath(data)
            ? throw new UsageException("--residuals would replace the table of --data. Give it another file.")
            : AtomicFile.Open(settings, FitQuestions.Residuals);

    private ProgressLine? OpenLine(bool showsGap) => line = terminal.IsInteractive ? new(terminal, showsGap) : null;
}
