namespace Infimum.Tests.Modelling;

public sealed class ModelEvaluationTests
{
    [Theory]
    [InlineData("x + y <= 1", 0.25, 0.75, true, 0)]
    [InlineData("x + y < 1", 0.25, 0.75, false, 0)]
    [InlineData("x/3 + y/3 = 1/3", 0.25, 0.75, true, 0)]
    [InlineData("x = y", 0.25, 0.75, false, 0.5)]
    [InlineData("x <= 0.1", 0.1, 0, false, 5.55e-18)]
    [InlineData("x >= 0", 4, 0, false, 0.858407346410207)]
    [InlineData("x >= 0", Math.PI, 0, true, 0)]
    [InlineData("sin(x)^2 + cos(x)^2 <= 1", 1, 0, null, 0)]
    [InlineData("ln(y) <= 1", 1, 0, false, double.PositiveInfinity)]
    [InlineData("sqrt(sin(x)^2 + cos(x)^2 - 1) <= 1", 1, 0, null, double.PositiveInfinity)]
    [InlineData("if(y > 0, ln(y), 0) <= 1", 1, 0, true, 0)]
    public void APointIsJudgedExactly(string constraint, double x, double y, bool? isFeasible, double violation)
    {
        var value = Model.Parse($"x, y in [0, pi]; maximize x + 2y; {constraint}").Evaluate(x, y);
        Assert.Equal((new Interval(x + (2 * y)), isFeasible), (value.Objective, value.IsFeasible));
        Assert.Equal(violation, value.Violation, 1e-15);
    }

    [Fact]
    public void AnUndefinedObjectiveIsNotFeasible()
    {
        var value = Model.Parse("x in [-1, 1]; minimize 0*ln(x)").Evaluate(new Dictionary<string, double> { ["x"] = -1 });
        Assert.Equal((Interval.Empty, false), (value.Objective, value.IsFeasible));
    }

    [Fact]
    public void APointThatDoesNotFitIsRefused()
    {
        var model = Model.Parse("x in [0, 1]; k in 0..3; minimize x + k");
        double[][] points = [[1], [1, 1, 1], [double.NaN, 1], [1, 0.5]];
        Assert.All(points, point => Assert.Throws<ArgumentException>(() => model.Evaluate(point)));
        Dictionary<string, double>[] named = [new() { ["x"] = 1 }, new() { ["x"] = 1, ["k"] = 1, ["y"] = 1 }];
        Assert.All(named, point => Assert.Throws<ArgumentException>(() => model.Evaluate(point)));
    }
}
