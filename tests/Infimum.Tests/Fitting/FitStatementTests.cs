using System.Text;
using Infimum.Expressions;
using Infimum.Fitting;
using Infimum.Intervals;

namespace Infimum.Tests.Fitting;

public class FitStatementTests
{
    private static readonly Measurements Table = Measurements.Read(new MemoryStream(Encoding.UTF8.GetBytes(
        "x,y,w,g\n0.1,0.3,0.7,p\n5,,1,p\n0.2,0.10000000000000001,0.9,q\n")));

    /// <summary>At a = 1 the residuals are 0.2 and -0.09999999999999999.</summary>
    [Theory]
    [InlineData(null, null, "0.2^2 + 0.09999999999999999^2")]
    [InlineData("w", null, "0.7*0.2^2 + 0.9*0.09999999999999999^2")]
    [InlineData("1/x", null, "10*0.2^2 + 5*0.09999999999999999^2")]
    [InlineData(null, "w", "(0.2/0.7)^2 + (0.09999999999999999/0.9)^2")]
    public void CellsAndWeightsAreTheDecimalsOfTheTable(string? weight, string? sigma, string sum) =>
        Assert.Equal(Exactly(sum), SumAtOnes(State("y = a*x", Table with { Weight = weight, Sigma = sigma })));

    [Fact]
    public void ALossIsWrittenOut() =>
        Assert.Equal(Exactly("0.29999999999999999"), SumAtOnes(State("y = a*x", Table with { Loss = FitLoss.Absolute })));

    [Fact]
    public void ARowHasOnlyTheParameterOfItsGroup()
    {
        var sum = State("y = a[g]*x", Table).Objective!;
        Assert.Equal("a[p]", Assert.Single(Graph.Variables(sum.First!)).Name);
        Assert.Equal("a[q]", Assert.Single(Graph.Variables(sum.Second!)).Name);
    }

    [Fact]
    public void ReplicatesFollowEachOther()
    {
        var table = Measurements.FromColumns(("x", [0.1, 0.2]), ("y", [0.3, 0.5]), ("y", [0.7, 1.1]));
        Assert.Equal(Exactly("0.2^2 + 0.3^2 + 0.6^2 + 0.9^2"), SumAtOnes(State("y = a*x", table)));
    }

    [Fact]
    public void TheStatementHasTheAssumedRangesAndTheOptimumOfTheFit()
    {
        var table = Measurements.FromColumns(("x", [0, 1, 2, 3, 4]), ("y", [0.1, 0.8, 0.9, 0.1, -0.8]));
        var fit = Solver.Fit("y = sin(k*x + c)", table, ["c in [0, 1]", "c <= k/20"], cancellation: TestContext.Current.CancellationToken);
        var model = FitStatement.Of(fit);
        Assert.Equal(fit.AssumedBounds["k"], model.Variables.Single(each => each.Name == "k").Domain);
        Assert.Equal(fit.Result.Upper, Solver.Solve(model, cancellation: TestContext.Current.CancellationToken).Upper, 1e-5);
    }

    private static Model State(string equation, Measurements table) =>
        FitStatement.Of(Solver.Fit(equation, table, ["a in [0, 9]"], cancellation: TestContext.Current.CancellationToken));

    private static Rational Exactly(string formula) => SumAtOnes(Model.Parse($"minimize {formula} + 0*a\na in [0, 9]"));

    private static Rational SumAtOnes(Model model) =>
        Assert.IsType<Rational>(Graph.Rewrite([model.Objective!], node => node is Variable ? Expression.One : node)[0].Exact);
}
