using System.Globalization;
using Infimum.Reports;

namespace Infimum.Tests.Reports;

public sealed class LeadTests
{
    [Theory]
    [InlineData(0.01266504, 0.01266603, "0.01267")]
    [InlineData(0.9999997, 1.0000001, "1.00000")]
    [InlineData(-3e-7, 1e-20, "0.000000")]
    [InlineData(-12345678, -12345100, "-1.235e7")]
    [InlineData(3, 9, null)]
    [InlineData(-0.2, 0.1, null)]
    public void TheValueHasTheDigitsOnWhichItsBoundsAgree(double lower, double upper, string? digits) =>
        Assert.Equal(digits, Lead.Agreed(new(lower, upper), 1e-6));

    [Fact]
    public void NoBoundIsMoreThanHalfALastDigitFromTheValueShown()
    {
        var random = new Random(19);
        for (var trial = 0; trial < 5000; trial++)
        {
            var lower = Math.Round(random.NextDouble() - 0.5, random.Next(1, 12)) * Math.Pow(10, random.Next(-4, 9));
            var upper = lower + (Math.Abs(lower) * Math.Pow(10, -3 - (9 * random.NextDouble())));
            var shown = Lead.Agreed(new(lower, upper), Math.Pow(10, -random.Next(3, 12)))!;
            var parts = shown.Split('e');
            var place = (parts is [_, var power] ? int.Parse(power, CultureInfo.InvariantCulture) : 0) - Read(parts[0]).Scale;
            Assert.All(
                [lower, upper],
                end => Assert.True(Math.Abs(Read(Numbers.Exact(end)) - Read(shown)) <= Read($"0.5e{place}"), $"{end} is not {shown}"));
        }

        static decimal Read(string text) => decimal.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);
    }

    [Theory]
    [InlineData("minimize x\nx in [2, 3]", "2", true)]
    [InlineData("maximize x\nx in [2, inf]", "Unbounded above", true)]
    [InlineData("minimize x\nx in [2, 3]\nx^2 <= 1", "No point is feasible", true)]
    [InlineData("x in [-2, 2]\nx^2 = 2", "2 roots", true)]
    [InlineData("x in [0, 2]\n(x^2 - 2)^2 = 0", "1 box that may hold roots", false)]
    public void EachKindOfAnswerHasItsLead(string model, string value, bool isProved)
    {
        var lead = Solve(model).Lead!;
        Assert.Equal((value, isProved, isProved), (lead.Value, lead.IsProved, lead.Caveat.Length == 0));
    }

    [Theory]
    [InlineData("minimize x + y\nx, y in [-9, 9]\nx^2 + y^2 <= 1")]
    [InlineData("minimize x + y\nx, y in [-9000, 9000]\nx^2 + y^2 <= 1")]
    [InlineData("minimize x + y\nx, y in [-90, 90]\nx^2 + y^2 = 1")]
    [InlineData("minimize x\nx in [-900, 900]\nx^2 <= 1")]
    public void ThePictureClosesInOnTheFeasibleRegionAndHoldsAllOfIt(string model)
    {
        var chart = Solve(model).Charts[0];
        Assert.InRange(chart.X.Range!.Value.Lower, -4, -1.05);
        Assert.InRange(chart.X.Range!.Value.Upper, 1.05, 4);
        Assert.Equal(chart.IsMap, chart.IsRound);
        Assert.True(chart.Whole!.Value.Across.Width >= 18);
    }

    [Fact]
    public void AStudyOfSynthesisNamesTheWayThatSucceededMostOften()
    {
        var study = Study.Synthesis(runs: 1, steps: 300, cancellation: TestContext.Current.CancellationToken);
        var best = study.Tables.SelectMany(table => table.Rows).DistinctBy(row => (row[0], row[1], row[2]))
            .GroupBy(row => (string)row[2]!).MaxBy(way => way.Sum(row => (double)row[4]!))!.Key;
        Assert.Contains(best, View.OfStudy(study).Lead!.Value, StringComparison.Ordinal);
    }

    private static View Solve(string text)
    {
        var (model, options) = (Model.Parse(text), new SolverOptions { Threads = 1 });
        return View.OfRun(model, options, Solver.Solve(model, options, null, TestContext.Current.CancellationToken), null);
    }
}
