using Infimum.Answers;
using Infimum.Runs;

namespace Infimum.Tests.Cli;

public sealed class ActiveConstraintTests
{
    [Theory]
    [InlineData("minimize", "x^2 + y^2", "x + y >= 2", 2)]
    [InlineData("maximize", "-x^2 - y^2", "x + y >= 2", -2)]
    [InlineData("minimize", "x + y", "x^2 + y^2 <= 2", -0.5)]
    [InlineData("maximize", "x + y", "x^2 + y^2 <= 2", 0.5)]
    [InlineData("minimize", "x^2 + y^2", "x + y = -3", -3)]
    [InlineData("maximize", "3x + y", "x + y <= 1", 1)]
    [InlineData("minimize", "x^2 + (y - 2)^2", "y <= x", -2)]
    [InlineData("minimize", "1e6 * (x^2 + y^2)", "x/1000 + y/1000 >= 0.002", 2e9)]
    public void TheMultiplierIsTheSlopeOfTheOptimum(string command, string objective, string constraint, double slope)
    {
        var answer = CommandRun.Of(command, objective, "x, y in [-5, 5]", "x - y <= 100", constraint, "--json").Json;
        var active = Assert.Single(answer.GetProperty("activeConstraints").EnumerateArray());
        Assert.Equal((constraint, "estimated"), (active.GetProperty("name").GetString(), answer.GetProperty("multipliers").GetString()));
        Assert.Equal(slope, active.GetProperty("multiplier").GetDouble(), 1e-3 * Math.Abs(slope));
        Assert.Equal(0, active.GetProperty("slack").GetDouble(), 1e-5);
    }

    [Fact]
    public void ASetIsListedAsItWasWritten() => Assert.Contains(
        "x in {6, 8, 10}  (slack 0", CommandRun.Of("minimize", "x*y", "x in {6, 8, 10}", "y in [1, 5]").Output, StringComparison.Ordinal);

    [Fact]
    public void TheTextListsEightAndCountsTheRest()
    {
        var text = CommandRun.Of("minimize", "sum(i * x[i] for i in 1..11)", "x[1..11] in [0, 9]", "x[i]^2 >= 4 for i in 1..11").Output;
        Assert.Contains("11 constraints (estimates, not proved)", text, StringComparison.Ordinal);
        Assert.Contains("multiplier 2.75)", text, StringComparison.Ordinal);
        Assert.Contains("and 3 more constraints", text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(2, 0)]
    [InlineData(-1, -1)]
    public void APointThatIsNotStationaryHasNoMultiplier(double first, double second)
    {
        var (x, y) = (new Variable("x", -5, 5), new Variable("y", -5, 5));
        var model = Model.Minimize((x * x) + (y * y), x + y >= first + second);
        Assert.Null(Assert.Single(At(model, [first, second])).Multiplier);
    }

    [Fact]
    public void ALongChainIsSolved()
    {
        const int Length = 10_000;
        var x = Enumerable.Range(0, Length).Select(index => new Variable($"x{index}", 0, 1e6)).ToArray();
        var steps = x.Select((each, index) => index == 0 ? each >= 1 : each - x[index - 1] >= 1);
        var active = At(new(x, Expression.Sum(x), Goal.Minimize, steps), [.. x.Select((_, index) => index + 1.0)]);
        Assert.Equal(Length, active.Count);
        Assert.All(active, each => Assert.Equal(Length - each.Index, each.Multiplier!.Value, 1e-4));
    }

    [Theory]
    [InlineData(5, 1)]
    [InlineData(30, 2)]
    [InlineData(100, 3)]
    public void TheDualsOfADegenerateTransportProblemAreFeasibleAndCloseTheGap(int size, int seed)
    {
        // Prices are planted, and goods flow only on routes that cost just the difference of their prices.
        var (random, places) = (new Random(seed), Enumerable.Range(0, size).ToArray());
        var prices = Enumerable.Range(0, 2 * size).Select(index => random.Next(50) + (index < size ? 0 : 50)).ToArray();
        var routes = places.SelectMany(from => places.Select(to => (From: from, To: to))).ToArray();
        double[] flows = [.. routes.Select(route => route.From == route.To || random.Next(2 * size) == 0 ? random.Next(1, 90) : 0.0)];
        double[] costs =
            [.. routes.Select((route, index) => prices[size + route.To] - prices[route.From] + (flows[index] > 0 ? 0.0 : random.Next(30)))];
        var x = routes.Select((_, index) => new Variable($"x{index}", 0, double.PositiveInfinity)).ToArray();
        int[][] rows = [.. places.Select(from => places.Select(to => (from * size) + to).ToArray()),
            .. places.Select(to => places.Select(from => (from * size) + to).ToArray())];
        double[] sides = [.. rows.Select(row => row.Sum(index => flows[index]))];
        var limits = rows.Select(row => Expression.Sum(row.Select(index => x[index])))
            .Select((sum, row) => row < size ? sum <= sides[row] : sum >= sides[row]);
        var model = new Model(x, Expression.Sum(x.Select((each, index) => costs[index] * each)), Goal.Minimize, limits);
        double[] duals = [.. At(model, flows).Select(each => each.Multiplier!.Value)];
        Assert.All(duals.Index(), dual => Assert.True(dual.Index < size ? dual.Item <= 0 : dual.Item >= 0));
        Assert.All(routes.Index(), route => Assert.True(duals[route.Item.From] + duals[size + route.Item.To] <= costs[route.Index] + 1e-6));
        Assert.Equal(costs.Zip(flows, (cost, flow) => cost * flow).Sum(), duals.Zip(sides, (dual, side) => dual * side).Sum(), 1e-3);
    }

    private static IReadOnlyList<ActiveConstraint> At(Model model, double[] point) =>
        new Result { Point = model.Name(point) }.WithActiveConstraints(model).ActiveConstraints!;
}
