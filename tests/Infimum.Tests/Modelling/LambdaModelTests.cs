using System.Linq.Expressions;

namespace Infimum.Tests.Modelling;

/// <summary>Constraints and integers in lambdas, against the compiled lambdas at every point.</summary>
public sealed class LambdaModelTests
{
    private static readonly Expression<Func<int[], bool>>[] Constraints =
    [
        k => k.Sum() == 2 && k[0] < k[1],
        k => k[0] != 3 && !(k[1] + k[2] >= 1),
        k => k[0] <= -2 || (k[1] > k[2] && k[0] * k[1] == 2),
        k => k[0] / 2 == -1 && k[1] % 2 == 0 && Math.Abs(k[2]) <= 1,
        k => Enumerable.Range(0, 3).All(i => Enumerable.Range(0, 3).All(j => i == j || k[i] + k[j] <= 1)),
        k => k.All(each => each * each >= 1) && (k[0] > 0 ? k[1] : k[2]) <= -2,
    ];

    public static TheoryData<int> EveryConstraint => [.. Enumerable.Range(0, Constraints.Length)];

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(EveryConstraint))]
    public void AConstraintMeansWhatItDoesInCSharp(int index)
    {
        Expression<Func<int[], int>> objective = k => (3 * k[0]) + (k[1] * k[2]) + k[2];
        var model = Model.FromLambda(Goal.Maximize, objective, [new(-3, 3), new(-3.5, 3.5), new(-3, 3)]).SubjectTo(Constraints[index]);
        var (holds, value) = (Constraints[index].Compile(), objective.Compile());
        var points = Enumerable.Range(0, 343).Select(code => new[] { (code % 7) - 3, (code / 7 % 7) - 3, (code / 49) - 3 }).ToList();
        Assert.All(points, point => Assert.Equal(holds(point), model.Evaluate(point[0], point[1], point[2]).IsFeasible));

        var result = Solver.Solve(model, new() { Threads = 1 }, null, Token);
        Assert.Equal(Status.Optimal, result.Status);
        Assert.Equal(points.Where(holds).Max(value), result.Value, 1e-9);
    }

    [Fact]
    public void ParametersAreMatchedByNameAndPlainComparisonsStayPlain()
    {
        var model = Model.FromLambda(Goal.Minimize, (int k, double y) => k * y, [new(0, 9), Interval.Entire]);
        var bound = model.SubjectTo((double y, long k) => y >= k && (1 > k || y * y == 2)).SubjectTo((double k) => k <= 3);
        Assert.Equal(["k <= y", "k <= 3"], bound.Constraints.Where((_, index) => index != 1).Select(each => each.ToString()));
        Assert.Empty(model.Constraints);
    }

    [Fact]
    public void WhatDoesNotFitIsRefusedByName()
    {
        var x = Variable.RealArray("x", 3, 0, 1);
        var model = Model.Minimize(x[0] + x[2] + new Variable("y", 0, 1));
        AssertRefused(() => model.SubjectTo((double z) => z <= 1), "no variable named z");
        AssertRefused(() => model.SubjectTo((int y) => y <= 1), "real variable");
        AssertRefused(() => model.SubjectTo((double y) => y), "bool");
        AssertRefused(() => model.SubjectTo((double[] x) => x.Sum() <= 1), "no x[1]");
        AssertRefused(() => Model.FromLambda(Goal.Minimize, (double[] x, int k) => k, [1, 1]), "nothing else");
        AssertRefused(() => Model.FromLambda(Goal.Minimize, (int k) => k, [0.5]), "no integer");
        AssertRefused(() => Solver.Fit((double x, int n) => n * x, [1], [1], cancellation: Token), "all doubles");

        static void AssertRefused(Func<object> read, string cause) =>
            Assert.Contains(cause, Assert.Throws<ArgumentException>(read).Message, StringComparison.Ordinal);
    }
}
