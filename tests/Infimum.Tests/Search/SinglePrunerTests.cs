using Infimum.Tests.Support;
using static Infimum.Expression;
using static Infimum.Tests.Search.PrunerBench;

namespace Infimum.Tests.Search;

/// <summary>The pruners that only some models call for, each run by itself so that no other can cover for it.</summary>
public sealed class SinglePrunerTests
{
    [Theory]
    [ClassData(typeof(EveryInstructionSet))]
    public void TheTightBoundHoldsAcrossJumpsAndEdges(string lanes)
    {
        Mpfr.Require();
        Variable x = new("x", -4, 6), y = new("y", -4, 6);
        var raised = 0;
        for (var seed = 0; seed < 150; seed++)
        {
            var formulas = new RandomFormulas(seed, [x, y]);
            var factor = formulas.Random.Next(2, 5);
            var steps = (seed % 3) switch
            {
                0 => Floor(factor * Floor(x)),
                1 => -Ceiling((factor * Floor(x)) + Ceiling(y)),
                _ => Sign((factor * Floor(x)) - factor) + Sqrt(Floor(y) - 1),
            };
            var model = new Model([x, y], steps + formulas.Next(2), Goal.Minimize, []);
            var boxes = Enumerable.Range(0, 16).Select(_ => formulas.NextBox(allowUnbounded: false)).ToList();
            var before = new PrunerBench(model, lanes, keepsAllMinimizers: true) { Only = [Step.Natural] }.Examine(boxes);
            var bench = new PrunerBench(model, lanes, keepsAllMinimizers: true) { Only = [Step.Natural, Step.Tight], Depth = 20 };
            var after = bench.Examine(boxes);
            AssertBoundsHold(model, boxes, after, formulas);
            raised += after.Zip(before).Count(pair => pair.First.Bound > pair.Second.Bound + 0.5);
        }

        Assert.True(raised > 200, $"Only {raised} bounds rose by a step.");
    }

    [Theory]
    [ClassData(typeof(EveryInstructionSet))]
    public void SparingCentresChangesNoBound(string lanes)
    {
        Mpfr.Require();
        Variable x = new("x", -4, 6), y = new("y", -4, 6);
        var raised = 0;
        for (var seed = 0; seed < 60; seed++)
        {
            var formulas = new RandomFormulas(seed, [x, y]);
            var model = new Model([x, y], Sin(3 * x * y) + (x * (x - y)) + formulas.Next(2), Goal.Minimize, []);
            var boxes = Enumerable.Range(0, 60).Select(_ => formulas.NextBox(allowUnbounded: false)).ToList();
            List<Outcome> After(params Step[] steps) => new PrunerBench(model, lanes, true) { Only = steps }.Examine(boxes);
            var sparing = After(Step.Natural, Step.SparingCentred);
            AssertBoundsHold(model, boxes, sparing, formulas);
            Assert.Equal(After(Step.Natural, Step.Centred).Select(each => each.Bound), sparing.Select(each => each.Bound));
            raised += sparing.Zip(After(Step.Natural)).Count(pair => pair.First.Bound > pair.Second.Bound);
        }

        Assert.InRange(raised, 100, 3000);
    }

    [Theory]
    [ClassData(typeof(EveryInstructionSet))]
    public void TheMinorantStaysBelowThePolynomialNearAndFar(string lanes)
    {
        Mpfr.Require();
        Variable[] variables = [.. "xyz".Select(name => new Variable($"{name}", double.NegativeInfinity, double.PositiveInfinity))];
        var tamed = 0;
        for (var seed = 0; seed < 150; seed++)
        {
            var formulas = new RandomFormulas(seed, variables);
            var random = formulas.Random;
            var leading = Sum(variables.Select(variable => random.Next(1, 4) * Pow(variable, 6)));
            var lesser = Sum(Enumerable.Range(0, 4).Select(_ => random.Next(-9, 10) * Power() * Power()));
            var model = new Model(variables, leading + lesser + (seed % 2 == 0 ? Zero : formulas.Next(1)), Goal.Minimize, []);
            var bench = new PrunerBench(model, lanes, keepsAllMinimizers: true) { Only = [Step.Minorant] };
            if (bench.Problem.Minorant is null)
            {
                continue;
            }

            var scale = Math.Pow(10, seed % 3);
            var boxes = Enumerable.Range(0, 16).Select(_ => Array.ConvertAll(formulas.NextBox(), side => side * scale)).ToList();
            var outcomes = bench.Examine(boxes);
            AssertBoundsHold(model, boxes, outcomes, formulas);
            tamed += outcomes.Count(outcome => double.IsFinite(outcome.Bound) && !outcome.Sides.All(side => side.IsBounded));

            Expression Power() => Pow(variables[random.Next(3)], random.Next(4));
        }

        Assert.True(tamed > 50, $"Only {tamed} unbounded boxes got a finite bound.");
    }

    [Theory]
    [ClassData(typeof(EveryInstructionSet))]
    public void RoundingKeepsExactlyTheIntegersOfABox(string lanes)
    {
        var model = Model.Parse("j in -9..9\nx in [-9, 9]\nk in -9..9\nminimize j*x + k");
        var bench = new PrunerBench(model, lanes, keepsAllMinimizers: true) { Only = [Step.Integer] };
        var random = new Random(1);
        int kept = 0, dropped = 0;
        for (var round = 0; round < 200; round++)
        {
            var boxes = Enumerable.Range(0, 1 + random.Next(60)).Select(_ => new[] { Side(), Side(), Side() }).ToList();
            foreach (var (outcome, box) in bench.Examine(boxes).Zip(boxes))
            {
                Interval[] expected = [Integers(box[0]), box[1], Integers(box[2])];
                Assert.Equal(!expected.Any(side => side.IsEmpty), outcome.IsAlive);
                Assert.True(!outcome.IsAlive || expected.SequenceEqual(outcome.Sides), string.Join(", ", box));
                (kept, dropped) = outcome.IsAlive ? (kept + 1, dropped) : (kept, dropped + 1);
            }
        }

        Assert.True(kept > 1000 && dropped > 1000, $"Only {kept} boxes were kept and {dropped} dropped.");

        static Interval Integers(Interval side) =>
            Enumerable.Range(-9, 19).Where(each => side.Contains(each)).Aggregate(Interval.Empty, (hull, each) => hull.Hull(new(each)));

        Interval Side()
        {
            var whole = random.Next(-5, 6);
            double one = Beside(whole), other = Beside(whole + random.Next(3));
            return new(Math.Min(one, other), Math.Max(one, other));
        }

        double Beside(double whole) => random.Next(4) switch
        {
            0 => whole,
            1 => Math.BitIncrement(whole),
            2 => Math.BitDecrement(whole),
            _ => whole + random.NextDouble(),
        };
    }

    /// <summary>Without a cutoff, every point where the function is defined must survive, and lie above its box's bound.</summary>
    private static void AssertBoundsHold(Model model, List<Interval[]> boxes, List<Outcome> outcomes, RandomFormulas points)
    {
        var exact = new ExactEvaluation(model.Objective!, model.Variables);
        foreach (var (outcome, box) in outcomes.Zip(boxes))
        {
            for (var sample = 0; sample < 4; sample++)
            {
                var point = points.NextPoint(box);
                var value = exact.At(point);
                var isKept = outcome.IsAlive && outcome.Sides.Zip(point).All(pair => pair.First.Contains(pair.Second));
                if (value.IsFinite && !(isKept && value + 1e-60 >= outcome.Bound))
                {
                    Assert.Fail($"{model.Objective} at {string.Join(", ", point)} in {string.Join(", ", box)}: {outcome}");
                }
            }
        }
    }
}
