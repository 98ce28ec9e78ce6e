using System.Diagnostics;

namespace Infimum.PeerRunner;

/// <summary>The time limit and the tolerances that both solvers get.</summary>
internal sealed record Terms(double Limit, double Absolute, double Relative)
{
    // A solver that overruns its own limit by this much is ended.
    private const double GraceSeconds = 5;

    /// <summary>What a program prints, or null if it had to be ended. It runs in an empty folder, away from any file of settings.</summary>
    public static (string? Output, double Seconds) Execute(string program, IEnumerable<string> arguments, TimeSpan patience)
    {
        var scratch = Directory.CreateTempSubdirectory();
        try
        {
            var start = new ProcessStartInfo(program, arguments)
            {
                WorkingDirectory = scratch.FullName,
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            };
            var clock = Stopwatch.StartNew();
            using var process = Process.Start(start)!;

            // After an error SCIP waits for a command, until its input ends.
            process.StandardInput.Close();
            var output = process.StandardOutput.ReadToEndAsync();
            process.BeginErrorReadLine();
            var ended = process.WaitForExit(patience);
            var seconds = clock.Elapsed.TotalSeconds;
            if (!ended)
            {
                process.Kill(entireProcessTree: true);
                process.WaitForExit();
            }

            return (ended ? output.Result : null, seconds);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    /// <summary>Times a solver as a whole process. An answer that comes after the limit counts as open.</summary>
    public Answer Time(string program, IEnumerable<FormattableString> arguments, Func<string, Answer> read)
    {
        var (output, seconds) = Execute(program, arguments.Select(FormattableString.Invariant), TimeSpan.FromSeconds(Limit + GraceSeconds));
        var answer = output is null ? new(Outcome.Open) : read(output);
        return answer with
        {
            Outcome = answer.Outcome == Outcome.Finished && seconds > Limit ? Outcome.Open : answer.Outcome,
            Seconds = seconds,
        };
    }
}
