using System.Diagnostics;

namespace Infimum.Checker;

/// <summary>The limits that keep a damaged or hostile file from taking the machine.</summary>
internal sealed class Budget(TimeSpan time, CancellationToken cancellation)
{
    public const int MostNodes = 2_000_000, MostUnknowns = 1000, MostDepth = 2000, MostNameBytes = 256;

    /// <summary>The ranges, of 16 bytes each, that may be held at once.</summary>
    public const long MostRanges = 1 << 26;

    /// <summary>The ranges that a node of a part, or a number in the list of roots, is counted as.</summary>
    public const int RangesOfAnItem = 64;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private long held;

    public bool IsSpent => cancellation.IsCancellationRequested || clock.Elapsed > time;

    /// <exception cref="OperationCanceledException">The time is up.</exception>
    public void Watch()
    {
        if (IsSpent)
        {
            throw new OperationCanceledException(
                cancellation.IsCancellationRequested ? "The check was interrupted." : "The time limit was reached.");
        }
    }

    /// <summary>Counts memory that is taken, or given back.</summary>
    public void Hold(long ranges) => Refusal.Unless((held += ranges) <= MostRanges, "it would need more memory than the format allows");

    /// <summary>Counts the digits of a fraction, and returns as how many ranges.</summary>
    public long Hold(Fraction? number)
    {
        var ranges = (number?.Bits ?? 0) / 64;
        Hold(ranges);
        return ranges;
    }
}
