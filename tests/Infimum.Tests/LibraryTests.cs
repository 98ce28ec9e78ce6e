namespace Infimum.Tests;

/// <summary>What the entry points promise alike.</summary>
public sealed class LibraryTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void AFitKeepsItsOwnToleranceUnderOtherOptions()
    {
        var data = Measurements.FromColumns(("x", [0, 1, 2, 3]), ("y", [1e-5, 3e-5, 4e-5, 8e-5]));
        var result = Solver.Fit("y = a + b*x", data, ["a, b in [-9, 9]"], new() { Threads = 1 }, cancellation: Token).Result;
        Assert.Equal(Status.Optimal, result.Status);
        Assert.InRange(1.8e-10, result.Lower, result.Upper);
        Assert.InRange(result.Upper - result.Lower, 0, 1e-6 * result.Upper);
    }

    [Fact]
    public void ALambdaCallCanBeCancelled()
    {
        var result = Solver.Minimize(x => Math.Sin(x), new Interval(0, 9), cancellation: new(canceled: true));
        Assert.Equal(Status.Stopped, result.Status);
        Assert.InRange(-1, result.Lower, result.Upper);
    }

    [Theory]
    [InlineData("minimize k; k in 2..2", "Optimal: [2, 2] at k = 2")]
    [InlineData("minimize x; x in [0, 1]; x^2 >= 2", "Infeasible: no feasible point")]
    [InlineData("x^2 = 2; x in [-2, 2]", "Complete: 2 boxes of roots, 2 of them proved unique")]
    public void AResultReadsAsOneLine(string model, string line) =>
        Assert.Equal(line, Solver.Solve(Model.Parse(model), cancellation: Token).ToString());
}
