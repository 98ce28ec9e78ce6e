using Infimum.Checker;
using Infimum.Cli.Arguments;
using Infimum.Cli.Output;
using Infimum.Commands;

namespace Infimum.Cli.Commands;

internal sealed class CheckCommand() : ConsoleCommand("check", "FILE", "verify a proof that --certificate wrote, without the solver")
{
    public override string[] Examples => ["min.proof", "min.proof --json --time-limit 60"];

    public override Option[] Options =>
        [SharedOptions.TimeLimit with { Description = "give up, with nothing verified", Otherwise = "600" }, SharedOptions.Json];

    public override ExitCode Run(Invocation invocation, ITerminal terminal, CancellationToken interruption)
    {
        var path = invocation.Operands is [{ Length: > 0 } only] ? only : throw Misuse("needs one certificate");
        var verdict = Check(path, invocation.Given(SharedOptions.TimeLimit)?.Time, interruption);
        terminal.Write(invocation.Has(SharedOptions.Json) ? verdict.ToJson() : verdict.ToString());
        return verdict.Status == "stopped" ? ExitCode.Unfinished : ExitCode.Done;
    }

    private static Verdict Check(string path, TimeSpan? timeLimit, CancellationToken interruption)
    {
        try
        {
            using var file = Directory.Exists(path) ? throw new IOException("It is a folder.") : File.OpenRead(path);
            return ProofChecker.Check(file, timeLimit, interruption);
        }
        catch (InvalidDataException refusal)
        {
            throw new UsageException($"{path}: {refusal.Message}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new UsageException($"cannot read '{path}'. {error.Message}");
        }
    }
}
