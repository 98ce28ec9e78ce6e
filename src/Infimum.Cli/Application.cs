using Infimum.Cli.Ampl;
using Infimum.Cli.Arguments;
using Infimum.Cli.Cluster;
using Infimum.Cli.Commands;
using Infimum.Cli.Output;
using Infimum.Commands;

namespace Infimum.Cli;

/// <summary>Arguments in, an answer and an exit code out.</summary>
internal static class Application
{
    /// <summary>Every command, in the order of the help page.</summary>
    public static readonly Command[] Commands =
    [
        OptimumCommand.Minimize, OptimumCommand.Maximize, OptimumCommand.Solve, new RangeCommand(), new RootsCommand(), new InvertCommand(),
        new FitCommand(), new SynthesizeCommand(), new CompareCommand(), new TuneCommand(), new PaperStudyCommand(),
        new CheckCommand(), new ResumeCommand(), new SplitCommand(), new MergeCommand(), new ClusterCommand(),
        new ColonyCommand(), new ExamplesCommand(), new ServeCommand(),
    ];

    public static ExitCode Run(string[] arguments, ITerminal terminal, CancellationToken interruption)
    {
        try
        {
            if (AmplProtocol.IsAskedFor(arguments))
            {
                return AmplProtocol.Run(
                    arguments, Environment.GetEnvironmentVariable(AmplProtocol.OptionsVariable), terminal, interruption);
            }

            // Modelling systems ask these two of any solver.
            if (arguments is ["-v" or "-="])
            {
                terminal.Write(arguments[0] == "-v" ? $"infimum {HelpPage.Version}\n" : AmplOptions.Help);
                return ExitCode.Done;
            }

            return Dispatch(ArgumentParser.Parse(arguments, Commands), terminal, interruption);
        }
        catch (Exception error)
        {
            var (code, message) = Explain(error);
            terminal.WriteError(message.TrimEnd() + "\n");
            return code;
        }
    }

    private static ExitCode Dispatch(Invocation invocation, ITerminal terminal, CancellationToken interruption)
    {
        if (invocation.Has(Option.Version))
        {
            terminal.Write($"infimum {HelpPage.Version}\n");
            return ExitCode.Done;
        }

        if (invocation.Has(Option.Help))
        {
            terminal.Write(invocation.Command is { } topic ? HelpPage.For(topic) : HelpPage.Overview(Commands));
            return ExitCode.Done;
        }

        if (invocation.Command is null)
        {
            terminal.WriteError(HelpPage.Overview(Commands));
            return ExitCode.BadInput;
        }

        return invocation.Command is Computation computation
            ? ConsoleRequest.Run(computation, invocation, terminal, interruption)
            : ((ConsoleCommand)invocation.Command).Run(invocation, terminal, interruption);
    }

    private static (ExitCode Code, string Message) Explain(Exception error) => error switch
    {
        AggregateException { InnerException: { } cause } => Explain(cause),
        ModelException => (ExitCode.BadInput, error.Message),
        UsageException => (ExitCode.BadInput, $"infimum: {error.Message}"),
        IOException or UnauthorizedAccessException => (ExitCode.Failed, $"infimum: {error.Message}"),
        OutOfMemoryException => (ExitCode.Failed, "infimum: out of memory. A lower --memory-limit makes the search hold less."),
        _ => (ExitCode.Failed, $"infimum: internal error, please report it. {error.GetType().Name}: {error.Message}"),
    };
}
