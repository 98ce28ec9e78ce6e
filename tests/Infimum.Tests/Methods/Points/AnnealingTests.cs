namespace Infimum.Tests.Methods.Points;

public class AnnealingTests
{
    private const string Slope = "x in [0, 4]; minimize x";

    [Theory]
    [InlineData(CoolingLaw.Geometric, 916)]
    [InlineData(CoolingLaw.Cauchy, 9998)]
    [InlineData(CoolingLaw.Boltzmann, 10_000)]
    public void CoolsByItsLawUntilTheFinalTemperature(CoolingLaw law, int steps)
    {
        var method = new Annealing { CoolingLaw = law, CoolingFactor = law == CoolingLaw.Geometric ? 0.99 : null };
        var trials = Recording.Of(method, Slope).Trials;

        Assert.Equal(steps, trials.Count);
        Assert.All(trials, step => Assert.Equal(1, Recording.Noted(step, "T") / Temperature(law, step.Step), 1e-5));
    }

    [Fact]
    public void SpreadsTheCoolingOverTheBudget()
    {
        var run = Recording.Of(new Annealing(), Slope, budget: 500);

        Assert.Equal(500, run.Result.Evaluations);
        Assert.InRange(Recording.Noted(run.Trials[^1], "T"), 1e-3, 1.02e-3);
    }

    [Fact]
    public void AcceptsARiseAsOftenAsTheFormulaSays()
    {
        var moves = Moves(Recording.Of(new Annealing { CoolingLaw = CoolingLaw.Boltzmann, Steps = 40_000 }, Slope))
            .Select(move => (Rise: move.To.Value.Lower - move.From.Value.Lower, move.To)).ToList();

        Assert.All(moves.Where(move => move.Rise <= 0), move => Assert.Equal(TraceKind.Accepted, move.To.Kind));
        foreach (var band in moves.Where(move => move.Rise is > 0 and < 3).GroupBy(move => (int)move.Rise))
        {
            Recording.AssertFrequency(band.Select(move =>
                (Math.Exp(-move.Rise / Temperature(CoolingLaw.Boltzmann, move.To.Step)), move.To.Kind == TraceKind.Accepted)));
        }
    }

    [Fact]
    public void ProposesUniformlyInTheBox()
    {
        var trials = Recording.Of(new Annealing(), "x in [0, 4]; y in [-10, 0]; minimize x + y").Trials;

        Recording.AssertFrequency(trials.Select(step => (0.25 * 0.3, step.Point is [> 3, > -3])));
        Recording.AssertFrequency(trials.Select(step => (0.5 * 0.5, step.Point is [< 2, < -5])));
    }

    [Fact]
    public void ProposesAlongTheAntigradientWithinItsReach()
    {
        var method = new Annealing { Proposal = AnnealingProposal.Antigradient, Reach = 0.05, Steps = 2000 };
        var lengths = new List<double>();
        foreach (var (from, to) in Moves(Recording.Of(method, "x, y in [-10, 10]; minimize x^2 + 3y^2", "x=4,y=2")))
        {
            var (x, y) = (from.Point![0], from.Point[1]);
            var (across, up) = (to.Point![0] - x, to.Point[1] - y);
            lengths.Add(double.Hypot(across, up));
            Assert.Equal(-1, ((across * x) + (up * 3 * y)) / (lengths[^1] * double.Hypot(x, 3 * y)), 1e-9);
        }

        Assert.InRange(lengths.Max(), 0.99, 1);
        Recording.AssertFrequency(lengths.Select(length => (0.3, length < 0.3)));
    }

    private static double Temperature(CoolingLaw law, long step) =>
        law == CoolingLaw.Geometric ? 10 * Math.Pow(0.99, step)
        : law == CoolingLaw.Cauchy ? 10.0 / (1 + step)
        : 10 / Math.Log(1 + step);

    private static IEnumerable<(TraceEvent From, TraceEvent To)> Moves(Recording run)
    {
        var current = run.Events[0];
        foreach (var step in run.Trials)
        {
            yield return (current, step);
            current = step.Kind == TraceKind.Accepted ? step : current;
        }
    }
}
