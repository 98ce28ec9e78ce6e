using System.Diagnostics;
using Infimum.Reports;

namespace Infimum.Cli.Output;

/// <summary>One line on the error stream that is redrawn as a search or a study goes, and wiped when disposed.</summary>
internal sealed class ProgressLine(ITerminal terminal, bool showsGap) : IProgress<SolverProgress>, IProgress<double>, IDisposable
{
    // A run that ends sooner than this shows only its answer.
    private static readonly TimeSpan QuietTime = TimeSpan.FromSeconds(0.25);

    private readonly Lock gate = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private int percent = -1;
    private int drawnLength;
    private bool hasAdvised;
    private bool isDisposed;

    public void Report(SolverProgress value)
    {
        lock (gate)
        {
            if (value.Advice is { } advice && !hasAdvised && !isDisposed)
            {
                terminal.WriteError($"\r{advice.PadRight(drawnLength)}\n");
                hasAdvised = true;
            }
        }

        Show(value.Elapsed, Describe(value));
    }

    public void Report(double value)
    {
        if ((int)(100 * value) is var now && now != percent)
        {
            Show(clock.Elapsed, $"{Numbers.Duration(clock.Elapsed)}  {percent = now}% done");
        }
    }

    public void Show(TimeSpan elapsed, string line)
    {
        lock (gate)
        {
            if (!isDisposed && elapsed >= QuietTime)
            {
                Draw(line);
            }
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            isDisposed = true;
            if (drawnLength > 0)
            {
                // Two columns more, for the ^C that the terminal echoes.
                terminal.WriteError($"\r{new string(' ', Math.Min(drawnLength + 2, terminal.Width - 1))}\r");
            }
        }
    }

    private string Describe(SolverProgress progress)
    {
        var bounds = Numbers.Between(progress.Lower, progress.Upper);
        var gap = showsGap && !bounds.IsEmpty ? $"gap {Numbers.Rounded(bounds.Width, 2)}  " : "";
        return $"{Numbers.Duration(progress.Elapsed)}  {gap}{Numbers.Enclosure(bounds)}  "
            + $"{Numbers.Count(progress.Boxes, "box", "boxes")}, {Numbers.Count(progress.Pending, "waits", "wait")}";
    }

    // Padded to cover the line before, and cut short of the edge, since a line that wraps cannot be redrawn.
    private void Draw(string line)
    {
        line = line.PadRight(drawnLength);
        drawnLength = Math.Min(line.Length, terminal.Width - 1);
        terminal.WriteError("\r" + line[..drawnLength]);
    }
}
