using Infimum.Expressions;
using Infimum.Tests.Support;
using static Infimum.Expression;

namespace Infimum.Tests.Search;

/// <summary>Functions built so that their global minimiser is known, and boxes around it that no pruner may lose it from.</summary>
public sealed class PlantedMinimizerTests
{
    [Theory]
    [ClassData(typeof(EveryInstructionSet))]
    public void NoPrunerLosesThePlantedMinimizer(string lanes)
    {
        Mpfr.Require();
        int narrowed = 0, dropped = 0;
        for (var seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            var (model, planted) = Plant(seed);
            var minimum = new ExactEvaluation(model.Objective!, model.Variables).At(planted);
            if (!minimum.IsFinite)
            {
                continue;
            }

            var around = Enumerable.Range(0, 10).Select(_ => BoxAround(model, planted, random)).ToList();
            var elsewhere = around.Take(4).Select(box => BoxAround(model, [.. box.Select(side => side.Upper / 2)], random));
            var cutoff = seed % 2 == 0 ? double.PositiveInfinity : (minimum + 1e-70).ToDoubleUp();
            var outcomes = new PrunerBench(model, lanes, keepsAllMinimizers: true, cutoff).Examine([.. around, .. elsewhere]);
            foreach (var (outcome, box) in outcomes.Zip(around))
            {
                var context = $"seed {seed}: {model.Objective} on {string.Join(", ", box)}";
                Assert.True(outcome.IsAlive && outcome.Sides.Zip(planted).All(pair => pair.First.Contains(pair.Second)), context);
                Assert.True(minimum + 1e-70 >= outcome.Bound, context);
                narrowed += outcome.Sides.SequenceEqual(box) ? 0 : 1;
            }

            dropped += outcomes.Count(outcome => !outcome.IsAlive);
        }

        Assert.True(narrowed > 800 && dropped > 300, $"Only {narrowed} boxes were narrowed and {dropped} dropped.");
    }

    /// <summary>The incumbent becomes the centre of the expansion in the boxes that hold it, and must not in the others.</summary>
    [Theory]
    [ClassData(typeof(EveryInstructionSet))]
    public void CurvatureKeepsThePlantedMinimizerWhereverTheIncumbentIs(string lanes)
    {
        Mpfr.Require();
        int narrowed = 0, recentred = 0;
        for (var seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            var (model, planted) = Plant(seed);
            var exact = new ExactEvaluation(model.Objective!, model.Variables);
            var points = new RandomFormulas(seed, model.Variables);
            var boxes = Enumerable.Range(0, 12).Select(_ => BoxAround(model, planted, random)).ToList();
            var best = (seed % 4) switch
            {
                0 => planted,
                1 => points.NextPoint(model.Variables.Select(variable => variable.Domain)),
                _ => points.NextPoint(boxes[0]),
            };
            var bench = new PrunerBench(model, lanes, keepsAllMinimizers: true) { Only = [PrunerBench.Step.Curvature] };
            if (!exact.At(planted).IsFinite || !exact.At(best).IsFinite || bench.Problem.Hessian is null)
            {
                continue;
            }

            var without = bench.Examine(boxes);
            bench.Incumbent = (exact.At(best).ToDoubleUp(), best, []);
            foreach (var (outcome, box, plain) in bench.Examine(boxes).Zip(boxes, without))
            {
                var context = $"seed {seed}: {model.Objective} on {string.Join(", ", box)}";
                Assert.True(outcome.IsAlive && outcome.Sides.Zip(planted).All(pair => pair.First.Contains(pair.Second)), context);
                Assert.True(exact.At(planted) + 1e-70 >= outcome.Bound, context);
                narrowed += outcome.Sides.SequenceEqual(box) ? 0 : 1;
                recentred += outcome.Bound == plain.Bound ? 0 : 1;
            }
        }

        Assert.True(narrowed > 500 && recentred > 200, $"Only {narrowed} boxes were narrowed, and the incumbent moved {recentred} bounds.");
    }

    [Fact]
    public void AllMinimizersEnclosesThePlantedOne()
    {
        var enclosed = 0;
        for (var seed = 1; seed < 120; seed += 3)
        {
            var (model, planted) = Plant(seed);
            var options = new SolverOptions { AllMinimizers = true, Threads = 1 + (seed % 2) };
            var result = Solver.Solve(model, options, cancellation: TestContext.Current.CancellationToken);
            Assert.Equal(Status.Optimal, result.Status);
            var box = Assert.Single(result.Minimizers!);
            Assert.All(box.Values.Zip(planted), pair => Assert.True(pair.First.Contains(pair.Second) && pair.First.Width < 1e-4));
            enclosed++;
        }

        Assert.Equal(40, enclosed);
    }

    /// <summary>A sum of terms that are each least at the planted point, written so that the natural form cannot see it.</summary>
    internal static (Model Model, double[] Planted) Plant(int seed)
    {
        var random = new Random(seed);
        Variable[] variables = [.. Enumerable.Range(0, 1 + random.Next(4)).Select(index => new Variable($"x{index}", -2, 3))];
        var planted = new double[variables.Length];
        var terms = new List<Expression>();
        foreach (var (index, x) in variables.Index())
        {
            planted[index] = random.Next(-15, 24) / 8.0;
            (planted[index], var term) = random.Next(6) switch
            {
                0 => (3, -Pow(x, 2)),
                1 => (-2, Exp(x)),
                2 => (planted[index], Abs(x - planted[index]) + (x / 2)),
                _ => (planted[index], Pow(x, 2) - (2 * planted[index] * x)),
            };
            terms.Add(term);
        }

        var slant = Sum(variables.Select((x, index) => random.Next(-2, 3) * (x - planted[index])));
        terms.Add(random.Next(2) == 0 ? Cosh(slant / 4) : Pow(slant, 2) - Cos(slant));
        if (seed % 3 == 0)
        {
            var wild = new RandomFormulas(seed, variables).Next(3);
            var there = Graph.Rewrite([wild], node => node is Variable x ? planted[Array.IndexOf(variables, x)] : node)[0];
            terms.Add(Pow(wild - there, 2));
        }

        return (new(variables, Sum(terms), Goal.Minimize, []), planted);
    }

    private static Interval[] BoxAround(Model model, double[] point, Random random)
    {
        var size = Math.Pow(0.5, random.Next(-2, 10));
        return [.. point.Select(
            (centre, index) => new Interval(centre - Reach(), centre + Reach()).Intersect(model.Variables[index].Domain))];

        double Reach() => random.Next(5) == 0 ? 0 : size * random.NextDouble();
    }
}
