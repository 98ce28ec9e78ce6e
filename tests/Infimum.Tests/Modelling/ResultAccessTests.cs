using System.Text.Json;

namespace Infimum.Tests.Modelling;

/// <summary>Reading an answer, and waiting for one.</summary>
public sealed class ResultAccessTests
{
    private static readonly Variable X = new("x", 1, 2);

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(Goal.Minimize, false, 1)]
    [InlineData(Goal.Maximize, false, 2)]
    [InlineData(Goal.Minimize, true, 1)]
    [InlineData(Goal.Maximize, true, 2)]
    public void TheValueIsTheBoundThatThePointGives(Goal goal, bool isHeuristic, double place)
    {
        var model = goal == Goal.Minimize ? Model.Minimize(Expression.Exp(X)) : Model.Maximize(Expression.Exp(X));
        Assert.All(new Method?[] { isHeuristic ? new RandomSearch() : new MooreSkelboe(), null }, method =>
        {
            var result = Solver.Solve(model, new() { Method = method }, null, Token);
            Assert.Equal(goal == Goal.Minimize ? result.Upper : result.Lower, result.Value);
            Assert.Equal(Math.Exp(result[X]), result.Value, 1e-12);
            Assert.Equal(place, result["x"], 1e-2);
            Assert.Equal(new(result.Lower, result.Upper), result.Bounds);
        });
    }

    [Fact]
    public void FitsDesignsAndEstimatesHaveValuesToo()
    {
        var fit = Solver.Fit((double x, double a) => a * x, [1, 1], [1, 3], [new(0, 9)], cancellation: Token).Result;
        Assert.Equal((2, 2), (Math.Round(fit.Value, 4), Math.Round(fit["a"], 2)));
        var design = Solver.Synthesize(new([X], [3]), cancellation: Token).Result;
        Assert.Equal((1, 2), (Math.Round(design.Value, 4), Math.Round(design[X], 4)));
        var estimate = Solver.EstimateMaximum(x => x[0], [new(0, 5)], new RandomSearch(), cancellation: Token);
        Assert.Equal([estimate.Value], estimate.ToArray());
    }

    [Fact]
    public void WithoutAPointTheCauseIsNamed()
    {
        var infeasible = Solve(Model.Maximize(X, X * X >= 9));
        Assert.True(infeasible.Bounds.IsEmpty);
        (Result Result, string Cause)[] cases =
        [
            (infeasible, "no feasible point"),
            (Solve(Model.Satisfy(Expression.Equal(X * X, 2))), "Roots"),
            (Solver.Range(Model.Minimize(X), cancellation: Token), "range"),
        ];
        Assert.All(cases, each => Assert.All(
            new Func<object>[] { () => each.Result.Value, () => each.Result[X], () => each.Result["x"], each.Result.ToArray },
            read => Assert.Contains(each.Cause, Assert.Throws<InvalidOperationException>(read).Message, StringComparison.Ordinal)));
    }

    [Fact]
    public void AResultWithoutAPointStillSerializes()
    {
        var json = JsonSerializer.SerializeToElement(Solver.Range(Model.Minimize(X), cancellation: Token));
        Assert.Equal(2, json.GetProperty("Upper").GetDouble());
    }

    [Fact]
    public void AVariableOfAnotherModelIsRefusedWhateverItsName()
    {
        var result = Solve(Model.Minimize(X));
        Assert.Throws<KeyNotFoundException>(() => result[new Variable("x", 1, 2)]);
        Assert.Throws<KeyNotFoundException>(() => result[Variable.Binary("y")]);
        Assert.Throws<KeyNotFoundException>(() => result["y"]);
    }

    [Fact]
    public void ArraysKeepTheirOrderThroughThePresolver()
    {
        var (k, x, on) = (Variable.IntegerArray("k", 2, -3, 3), Variable.RealArray("x", 2, 0, 9), Variable.BinaryArray("on", 1));
        var model = Model.Maximize(X + on[0] + x[1] + k[1] - k[0], Expression.Equal(x[1] + x[0], 4), x[0] >= 0.5);
        Assert.Equal("k[0] k[1] x[0] x[1] on[0] x", string.Join(' ', model.Variables.Select(variable => variable.Name)));
        var result = Solver.Solve(model, new() { FeasibilityTolerance = 1e-9 }, null, Token);
        Assert.Equal([-3, 3, 0.5, 3.5, 1, 2], result.ToArray().Select(value => Math.Round(value, 3)));
        Assert.Equal([3, -3], result[[k[1], k[0]]]);
    }

    [Fact]
    public async Task AnAsynchronousRunReportsAndStopsWithBoundsThatHold()
    {
        using var cancellation = CancellationTokenSource.CreateLinkedTokenSource(Token);
        var reported = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var endless = Model.FromStatements(Goal.Minimize, Cli.CommandRun.Endless[1], Cli.CommandRun.Endless[2..]);
        var run = Solver.SolveAsync(
            endless, new() { Threads = 1 }, new Progress<SolverProgress>(_ => reported.TrySetResult()), cancellation.Token);
        await reported.Task.WaitAsync(Token);
        Assert.False(run.IsCompleted);
        await cancellation.CancelAsync();
        Assert.Equal(Status.Stopped, (await run).Status);

        var unbegun = await Solver.SolveAsync(Model.Minimize(X), cancellation: cancellation.Token);
        Assert.True(unbegun.Bounds.Contains(1));
        await Assert.ThrowsAsync<ModelException>(() => Solver.SolveAsync(Model.Satisfy(), cancellation: Token));
    }

    private static Result Solve(Model model) => Solver.Solve(model, cancellation: Token);
}
