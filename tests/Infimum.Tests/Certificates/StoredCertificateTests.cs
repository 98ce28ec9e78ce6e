using Infimum.Checker;
using Infimum.Tests.Support;

namespace Infimum.Tests.Certificates;

/// <summary>Certificates of format 1. They are stored data, and must check for good: never write them anew.</summary>
public sealed class StoredCertificateTests
{
    [Fact]
    public void AnOptimumWithConstraintsChecks()
    {
        // Problem 71 of Hock and Schittkowski.
        var verdict = Check("optimum");
        Assert.Equal("optimal", verdict.Status);
        Assert.InRange(17.0140172891, verdict.Lower, verdict.Upper + 1e-9);
        Assert.Contains("subject to a^2 + b^2 + c^2 + d^2 = 40\n", verdict.Problem, StringComparison.Ordinal);
    }

    [Fact]
    public void ARangeChecks()
    {
        var verdict = Check("range");
        Assert.Equal("complete", verdict.Status);
        Assert.Equal(-1 - Math.Sqrt(0.5 / Math.E), verdict.Lower, 1e-5);
        Assert.Equal(1 + Math.Sqrt(0.5 / Math.E), verdict.Upper, 1e-5);
    }

    [Fact]
    public void RootsCheck()
    {
        var verdict = Check("roots");
        Assert.Equal("complete", verdict.Status);
        Assert.All(verdict.Roots!, root => Assert.True(root.IsUnique));
        Assert.Equal([-2, -1, 1, 2], verdict.Roots!.Select(root => Math.Round(root.Box[0].Middle, 9)).Order());
    }

    private static Verdict Check(string name) => ProofBytes.CheckFile(
        File.ReadAllBytes(Path.Combine(Requirements.RepositoryRoot, "tests", "Infimum.Tests", "Certificates", $"version-1-{name}.proof")));
}
