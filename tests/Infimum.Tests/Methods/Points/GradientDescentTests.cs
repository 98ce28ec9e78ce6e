namespace Infimum.Tests.Methods.Points;

public class GradientDescentTests
{
    [Fact]
    public void HalvesTheStepOnARiseAndKeepsItOnAFall()
    {
        var trials = Recording.Of(new GradientDescent(), "x in [-9, 9]; minimize 3x^2", "x=1").Trials.Take(5);

        Assert.Equal(
            [(-5.0, 1.0, false), (-2, 0.5, false), (-0.5, 0.25, true), (0.25, 0.25, true), (-0.125, 0.25, true)],
            trials.Select(step => (step.Point![0], Recording.Noted(step, "alpha"), step.Kind == TraceKind.Accepted)));
    }

    [Fact]
    public void HalvesTheStepOnATie() => Assert.Equal(
        [-1.0, 0],
        Recording.Of(new GradientDescent(), "x in [-9, 9]; minimize x^2", "x=1").Trials.Select(step => step.Point![0]));

    // Each of the n components of the gradient is 2^-k after k steps.
    [Theory]
    [InlineData(GradientStoppingRule.Norm, 1, 14)]
    [InlineData(GradientStoppingRule.Components, 1, 15)]
    [InlineData(GradientStoppingRule.Norm, 16, 16)]
    [InlineData(GradientStoppingRule.Components, 16, 15)]
    public void StopsAtTheFirstStepThatMeetsItsRule(GradientStoppingRule rule, int dimension, int steps)
    {
        var start = string.Join(',', Enumerable.Range(1, dimension).Select(index => $"x[{index}]=1"));
        var run = Recording.Of(
            new GradientDescent { InitialStep = 0.5, StoppingRule = rule },
            $"x[1..{dimension}] in [-9, 9]; minimize sum(x[i]^2/2 for i in 1..{dimension})",
            start);

        Assert.Equal(steps, run.Trials.Count);
    }

    [Fact]
    public void RestartsLeaveALocalMinimum()
    {
        const string Wells = "x in [-5, 5]; minimize x^4 - 16x^2 + 5x";
        var once = Recording.Of(new GradientDescent { InitialStep = 0.01 }, Wells, "x=3");
        var often = Recording.Of(new GradientDescent { InitialStep = 0.01, Restarts = 12 }, Wells, "x=3");

        Assert.Equal(2.7468, once.Result.Point!["x"], 1e-3);
        Assert.Equal(-2.9035, often.Result.Point!["x"], 1e-3);
        Assert.Equal(13, often.Events.Count(step => step.Kind == TraceKind.Restart));
    }

    [Theory]
    [InlineData("x, y in [1, 4]; minimize x + (y - 2)^2", 1)]
    [InlineData("x in [0, 4]; minimize sqrt(x)", 0)]
    [InlineData("x in [-inf, inf]; minimize (x - 70)^2 + 3", 3)]
    [InlineData("x in [-inf, inf]; minimize x - ln(x - 5)", 6)]
    public void ConvergesOnAFaceAndWithoutBounds(string model, double minimum)
    {
        var result = Recording.Of(new GradientDescent(), model).Result;

        Assert.Equal(minimum, result.Upper, 1e-7);
        Assert.InRange(result.Evaluations, 2, 1000);
    }
}
