using Infimum.Fitting;
using Infimum.Reports;

namespace Infimum.Tests.Fitting;

/// <summary>Confidence regions, statistics and predictions, against closed forms.</summary>
public sealed class ConfidenceTests
{
    /// <summary>Student's two-sided 95% point for 10 degrees of freedom, and the normal one.</summary>
    private const double Student = 2.228138851986, Normal = 1.959963984540;

    private static readonly double[] Places = [.. Enumerable.Range(1, 12).Select(index => index / 2.0)];

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(1, 12.706204736174)]
    [InlineData(2, 4.302652729749)]
    [InlineData(5, 2.570581835636)]
    [InlineData(10, Student)]
    [InlineData(null, Normal)]
    public void AQuantileIsRoundedUp(int? freedom, double exact) =>
        Assert.InRange(Quantiles.TwoSided(0.95, freedom), exact, exact * (1 + 1e-9));

    [Fact]
    public void TheRegionOfALineIsItsEllipse()
    {
        for (var seed = 0; seed < 12; seed++)
        {
            var (y, isAbsolute) = (Noisy(seed, x => Math.Pow(-3, seed - 4) * (x - 2)), seed % 3 == 0);
            var data = Measurements.FromColumns(("x", Places), ("y", y), ("s", [.. Places.Select(_ => 0.5)])) with { Sigma = "s" };
            var fit = Solver.Fit("y = a + b*x", data, [], cancellation: Stop);
            fit = isAbsolute ? fit.WithAbsoluteSigmas() : fit;
            var (middle, mean) = (Places.Average(), y.Average());
            var spread = Places.Sum(x => Math.Pow(x - middle, 2));
            var slope = Places.Zip(y, (x, value) => (x - middle) * (value - mean)).Sum() / spread;
            var sum = Places.Zip(y, (x, value) => Math.Pow(value - mean - (slope * (x - middle)), 2)).Sum();
            var (noise, t) = isAbsolute ? (0.5, Normal) : (Math.Sqrt(sum / 10), Student);
            double Error(double x) => noise * Math.Sqrt((1.0 / 12) + (Math.Pow(x - middle, 2) / spread));

            var region = fit.Confidence(0.95, cancellation: Stop);
            AssertTight(region.Bounds["b"], slope, t * noise / Math.Sqrt(spread));
            AssertTight(region.Bounds["a"], mean - (slope * middle), t * Error(0));
            Assert.Empty(region.Notes);
            Assert.Equal(1 - (sum / y.Sum(value => Math.Pow(value - mean, 2))), fit.RSquared!.Value, 1e-6);
            Assert.Equal((isAbsolute ? 4 * sum : 12 * Math.Log(4 * sum / 12)) + 4, fit.Aic!.Value, 1e-4);
            Assert.Equal(-middle / Math.Sqrt(Places.Average(x => x * x)), fit.Correlation("a", "b"), 1e-9);
            Assert.Equal(mean + (slope * (9 - middle)), fit.Predict(9).Value, 1e-3);
            Assert.Equal(Error(9), fit.Predict(9).StandardError, 1e-6);
        }
    }

    [Fact]
    public void AColumnNamedAgainBeginsFurtherPredictions()
    {
        var answer = Cli.CommandRun.Piping(
            "x,t,y\n1,1,2\n2,1,4\n3,2,12\n"u8.ToArray(),
            ["fit", "y = a*x*t", "a in [0, 9]", "--data", "-", "--predict", "x=1,2, t=20", "--predict", "x=3, t=30,40", "--json"]).Json;
        Assert.Equal(
            [40, 80, 180, 240],
                answer.GetProperty("predictions").EnumerateArray().Select(each => Math.Round(each.GetProperty("value").GetDouble())));
    }

    [Fact]
    public void AMirrorImageIsFoundAndCalledOne()
    {
        var y = Noisy(1, x => 4 * x);
        var line = Solver.Fit((double x, double a) => a * x, Places, y, cancellation: Stop).Confidence(0.9, cancellation: Stop).Bounds["a"];
        var region = Solver.Fit((double x, double a) => a * a * x, Places, y, [new(-9, 9)], cancellation: Stop)
            .Confidence(0.9, cancellation: Stop);
        AssertTight(region.Bounds["a"], 0, Math.Sqrt(line.Upper) - 1e-4);
        Assert.Equal(Math.Sqrt(line.Lower), region.AroundBest!["a"].Mignitude, 1e-4);
        Assert.Contains(region.Notes, note => note.Contains("mirror", StringComparison.Ordinal));
    }

    [Fact]
    public void ASecondFitIsTold()
    {
        var data = Measurements.FromColumns(("x", Places), ("y", Noisy(2, x => 4 * x)));
        var region = Solver.Fit("y = a^2*x + 0.02*a", data, ["a in [-9, 9]"], cancellation: Stop).Confidence(0.999, cancellation: Stop);
        Assert.Contains(region.Notes, note => note.StartsWith("A second, distinct fit", StringComparison.Ordinal));
    }

    [Fact]
    public void WhatTheDataDoNotDetermineIsTold()
    {
        var fit = Solver.Fit(
            "y = (a + b)*x", Measurements.FromColumns(("x", Places), ("y", Noisy(3, x => x))), ["a, b in [-9, 9]"], cancellation: Stop);
        Assert.Contains("do not determine a, b", TextAnswer.Fit(new(fit), new()), StringComparison.Ordinal);
        var region = fit.Confidence(0.95, cancellation: Stop);
        Assert.Equal(9, region.Bounds["a"].Upper);
        Assert.Contains(region.Notes, note => note.Contains("declared bound", StringComparison.Ordinal));
    }

    [Fact]
    public void AStoppedSearchClaimsNoTightness()
    {
        var fit = Solver.Fit((double x, double a) => a * x, Places, Noisy(4, x => x), [new(-9, 9)], cancellation: Stop);
        var region = fit.Confidence(0.95, new() { TimeLimit = TimeSpan.Zero }, cancellation: Stop);
        Assert.Equal(new Interval(-9, 9), region.Bounds["a"]);
        Assert.Equal(["a"], region.Loose);
    }

    [Fact]
    public void AHeaderStaysTextInTheResiduals()
    {
        var data = Measurements.FromColumns(("=x", [0.1, 0.3]), ("y", [1, 3])) with { Names = Measurements.ParseNames("x==x") };
        var lines = new FitAnswer(Solver.Fit("y = a*x", data, [], cancellation: Stop)).Csv().Split('\n');
        Assert.Equal("y,'=x,fitted,residual", lines[0].Replace("\"", "", StringComparison.Ordinal));
        Assert.StartsWith("3,0.3,", lines[2], StringComparison.Ordinal);
    }

    private static double[] Noisy(int seed, Func<double, double> curve)
    {
        var random = new Random(seed);
        return Array.ConvertAll(Places, x => curve(x) + random.NextDouble() - 0.5);
    }

    private static void AssertTight(Interval bounds, double centre, double radius)
    {
        Assert.InRange(bounds.Lower, centre - (1.002 * radius), centre - radius);
        Assert.InRange(bounds.Upper, centre + radius, centre + (1.002 * radius));
    }
}
