namespace Infimum.Tests.Search;

/// <summary>A strict inequality leaves its edge out of the feasible set.</summary>
public sealed class StrictConstraintTests
{
    private static readonly SolverOptions Options = new() { Threads = 1, BoxLimit = 200_000 };
    private static readonly Variable X = new("x", -2, 2), Y = new("y", -2, 2);

    [Fact]
    public void SmallIntegerProgramsAgreeWithEnumeration()
    {
        var (i, j) = (Variable.IntegerBetween("i", -3, 3), Variable.IntegerBetween("j", -3, 3));
        var grid = Enumerable.Range(0, 49).Select(cell => (I: (cell / 7) - 3, J: (cell % 7) - 3)).ToList();
        for (var seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            var c = Array.ConvertAll(new int[7], _ => random.Next(-4, 5));
            Condition[] constraints = [(c[2] * i) + (c[3] * j) < c[4], (i * i) + (c[5] * j) > c[6]];
            var result = Solve(Model.Minimize((c[0] * i) + (c[1] * j) + (i * j), constraints));
            var least = grid.Where(at => (c[2] * at.I) + (c[3] * at.J) < c[4] && (at.I * at.I) + (c[5] * at.J) > c[6])
                .Select(at => (double)((c[0] * at.I) + (c[1] * at.J) + (at.I * at.J))).Append(double.PositiveInfinity).Min();
            Assert.Equal(double.IsFinite(least) ? Status.Optimal : Status.Infeasible, result.Status);
            Assert.InRange(least, result.Lower, result.Upper);
        }
    }

    [Fact]
    public void AnInfimumOnTheEdgeIsApproachedFromInside()
    {
        foreach (var (model, infimum, isInside) in new (Model, double, Func<double, double, bool>)[]
        {
            (Model.Minimize(X + (Y * Y), X > 0), 0, (x, _) => x > 0),
            (Model.Maximize((2 * X) + Y, X + Y < 1, X < 1), 2, (x, y) => x + y < 1 && x < 1),
            (Model.Maximize((3 * X) + (4 * Y), (X * X) + (Y * Y) < 1), 5, (x, y) => (x * x) + (y * y) < 1),
        })
        {
            var result = Solve(model);
            Assert.Equal(Status.Optimal, result.Status);
            Assert.InRange(infimum, result.Lower, result.Upper);
            Assert.True(isInside(result.Point!["x"], result.Point["y"]), result.ToString());
        }
    }

    [Fact]
    public void APointOnTheEdgeGivesNoBound()
    {
        var result = Solve(Model.Minimize(X, X * X * (X - 1) > 0));
        Assert.InRange(1, result.Lower, result.Upper);
        Assert.NotEqual(Status.Optimal, Solve(Model.Minimize(X, X >= 1, X < 1)).Status);
        var fromEdge = Options with { Start = new Dictionary<string, double> { ["x"] = 0 } };
        var judged = Solver.Solve(Model.Minimize(X, X > 0), fromEdge, cancellation: TestContext.Current.CancellationToken);
        Assert.NotEqual(StartVerdict.Optimal, judged.Start!.Verdict);
    }

    [Fact]
    public void ARootOnTheEdgeIsNotCounted()
    {
        var roots = Solve(Model.Satisfy(Expression.Equal(X * X * X, X), X > 0)).Roots!;
        Assert.True(Assert.Single(roots, root => root.IsUnique).Box["x"].Contains(1));
    }

    private static Result Solve(Model model) => Solver.Solve(model, Options, cancellation: TestContext.Current.CancellationToken);
}
