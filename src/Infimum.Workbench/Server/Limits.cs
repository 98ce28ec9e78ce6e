namespace Infimum.Workbench.Server;

/// <summary>What the server spends at most. The manual lists the same figures.</summary>
internal sealed record Limits
{
    public int RequestBytes { get; init; } = 1 << 20;

    public TimeSpan RunTime { get; init; } = TimeSpan.FromMinutes(10);

    public TimeSpan CertificateTime { get; init; } = TimeSpan.FromMinutes(2);

    public int ConcurrentRuns { get; init; } = 2;

    /// <summary>The finished runs that can still be redrawn and downloaded.</summary>
    public int KeptRuns { get; init; } = 8;

    /// <summary>For each run. A kept paving stays in memory, so the share is small.</summary>
    public long RunMegabytes { get; init; } = Math.Max(64, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 16 >> 20);
}
