using Infimum.Methods;
using Infimum.Methods.Settlement;
using Infimum.Tests.Cli;
using static System.FormattableString;

namespace Infimum.Tests.Methods.Inversion;

/// <summary>Panovsky's methods answer with boxes around the minimisers, unasked.</summary>
public sealed class AnswerBoxTests
{
    public static TheoryData<string> Names => InverterMethodTests.Names;

    [Theory]
    [MemberData(nameof(Names))]
    public void TheBoxesHoldEveryPlantedOptimizer(string name)
    {
        var (random, judged, cutShort) = (new Random(19), 0, 0);
        for (var seed = 0; seed < 60; seed++)
        {
            // A product of distances is 0 at its points and positive elsewhere. Sixty-fourths are exact, and may lie on a cut or a face.
            var planted = Enumerable.Range(0, 1 + (seed % 3))
                .Select(_ => (X: random.Next(-128, 129) / 64.0, Y: random.Next(-64, 193) / 64.0)).ToList();
            var factors = planted.Select(at => random.Next(2) == 0
                ? Invariant($"((x - ({at.X}))^2 + {random.Next(1, 9)}*(y - ({at.Y}))^2)")
                : Invariant($"(abs(x - ({at.X})) + abs(x + y - ({at.X + at.Y})))"));
            var formula = Invariant($"{string.Join('*', factors)}*(2 + sin({random.Next(1, 9)}x*y)) + {random.Next(-9, 9)}");
            var model = Model.Parse($"{(seed % 2 == 0 ? "minimize " : "maximize -")}({formula})\nx in [-2, 2]\ny in [-1, 3]");
            var options = new SolverOptions { Method = Create(name), AbsoluteTolerance = seed % 4 < 2 ? 1e-6 : 0.5, Seed = seed };
            var whole = Solve(model, options with { EvaluationLimit = 200_000 });

            // A limit that falls between the proof of the value and the end of the narrowing leaves boxes in the method's hands.
            var limited = Solve(model, options with { EvaluationLimit = 1 + (whole.Evaluations * 4 / 5) });
            cutShort += limited.Status == Status.Optimal ? 1 : 0;
            foreach (var result in new[] { whole, limited }.Where(result => result.Status == Status.Optimal))
            {
                judged++;
                Assert.All(planted, at => Assert.Contains(result.Minimizers!, box => box["x"].Contains(at.X) && box["y"].Contains(at.Y)));
            }
        }

        Assert.True(judged > 70 && cutShort > 15, $"Only {judged} answers were judged, {cutShort} of them cut short.");
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void EachExampleOfThePaperGetsOneNarrowBox(string name) =>
        Assert.All(Example.All.Where(example => example.Source == "Panovsky"), example =>
        {
            var result = Solve(example.Model, new() { Method = Create(name) });
            var sides = Assert.Single(result.Minimizers!).Values.Zip(example.Minimizers[0]);
            Assert.All(sides, side => Assert.True(side.First.Contains(side.Second) && side.First.Width < 0.01, $"{side}"));
            Assert.All(result.Point!.Values.Zip(example.Minimizers[0]), pair => Assert.Equal(pair.Second, pair.First, 1e-3));
            Assert.Empty(result.Notes);
        });

    [Theory]
    [MemberData(nameof(Names))]
    public void AContinuumEndsWithWideBoxesAndSaysSo(string name)
    {
        var result = Solve(Model.Parse("minimize x^2 + 0*y*z\nx, y, z in [-100, 100]"), new() { Method = Create(name) });

        Assert.Equal(Status.Optimal, result.Status);
        Assert.InRange(result.Evaluations, 1, 200_000);
        Assert.Contains("narrowing ended early", Assert.Single(result.Notes), StringComparison.Ordinal);
        Assert.All(new double[] { -100, -7, 0, 33, 100 }, at =>
            Assert.Contains(result.Minimizers!, box => box["x"].Contains(0) && box["y"].Contains(at) && box["z"].Contains(-at)));
    }

    [Theory]
    [InlineData("sphere")]
    [InlineData("skew")]
    [InlineData("rastrigin")]
    public void AMinimizerAtTheMidpointIsStillFoundByInverting(string example)
    {
        List<TraceEvent> events = [];
        Solve(Example.Find(example).Model, new() { Method = new ImageDichotomy(), Trace = events.Add });

        var halves = events.Where(each => each.Kind == TraceKind.Stage).SkipLast(1).ToList();
        Assert.InRange(halves.Count, 15, 30);
        Assert.InRange(halves[^1].Value.Width, 0.0005, 0.001);
        Assert.Equal(halves.Count, events.Count(each => each.Note == "the preimage is not empty"));
        Assert.True(events.Count(each => each.Kind == TraceKind.Split && each.Step <= halves.Count) > halves.Count / 2);
    }

    [Fact]
    public void StepFiveTakesTheWidestOfTheLowestImages()
    {
        Interval[] images = [new(0, 2), new(1, 9), new(3, 50), new(-1, 4)];
        Assert.Equal(1, Land.First([.. images.Select((image, number) => new Land(number, [], image))])!.Number);
        Assert.Null(Land.First([]));
    }

    [Fact]
    public void TheTextShowsTheBoxAndCallsThePublishedOneUnproved()
    {
        string[] command = ["minimize", "--example", "schwefel", "--method", "colonies"];
        Assert.Matches(@"x in \[420\.96\d*, 420\.9[67]\d*\]", CommandRun.Of(command).Output);
        Assert.Matches(@"The paper's answer is the box x in \[.* need not hold", CommandRun.Of([.. command, "--as-published"]).Output);
    }

    private static Method Create(string name) => MethodCatalog.Find(name).Defaults;

    private static Result Solve(Model model, SolverOptions options) =>
        Solver.Solve(model, options, cancellation: TestContext.Current.CancellationToken);
}
