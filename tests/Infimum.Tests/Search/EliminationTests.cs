using Infimum.Engine;
using Infimum.Evaluation.Lanes;
using Infimum.Expressions.Rewriting;
using Infimum.Strategies;
using Infimum.Tests.Support;
using static Infimum.Expression;

namespace Infimum.Tests.Search;

/// <summary>Tuples of unlike sizes: their totals against high precision, their saving, and the long chains that they are for.</summary>
public sealed class EliminationTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    /// <summary>Each bag closes in on one point at its own pace and loses most other tuples, so that the totals are nearly sharp.</summary>
    [Theory]
    [InlineData("chain")]
    [InlineData("ring")]
    [InlineData("tree")]
    [InlineData("band")]
    public void TheTotalOfATupleIsNeverAboveTheValueOfAPointInIt(string shape)
    {
        Mpfr.Require();
        var sharp = 0;
        for (var seed = 0; seed < 20; seed++)
        {
            var (model, random) = (RandomModel(shape, seed), new Random(seed));
            var elimination = Begin(model, (InstructionSet)(seed % 4));
            var point = model.Variables.Select(each => each.IsInteger ? random.Next(-2, 4) : (4 * random.NextDouble()) - 2).ToArray();
            var value = new ExactEvaluation(model.Objective!, [.. model.Variables]).At(point);
            for (var round = 0; round < 30; round++)
            {
                Assert.True(elimination.Examine(_ => { }));
                foreach (var bag in elimination.Bags)
                {
                    var total = bag.Bounds[Assert.Single(Holding(bag, point))].Total;
                    Assert.True(value + 1e-70 >= total, $"{model.Objective}: {value} < {total}");
                    sharp += value < total + 0.02 ? 1 : 0;
                    for (var tuple = bag.Count - 1; tuple >= 0; tuple--)
                    {
                        if (!Holds(bag, tuple, point) && random.Next(4) > 0)
                        {
                            bag.Remove(tuple);
                        }
                    }
                }

                foreach (var bag in elimination.Bags)
                {
                    bag.Split([.. Enumerable.Range(0, bag.Count).Where(tuple => random.Next(8) < (Holds(bag, tuple, point) ? 5 : 1))]);
                }
            }
        }

        Assert.True(sharp > 500, $"Only {sharp} totals were sharp.");
    }

    /// <summary>The least function that an offer allows is the greater of its two bounds. No region's message may pass it.</summary>
    [Fact]
    public void AMessageHoldsOnEveryRegionThatMeetsAnOffer()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var (random, sign) = (new Random(seed), seed % 2 == 0 ? 1 : -1);
            var bag = Begin(RandomModel("ring", seed % 8)).Bags[seed % 7];
            var (separator, tilting, line) = (bag.Separator, bag.Tilting, new List<int>());
            for (var depth = 0; depth < 5; depth++)
            {
                // The newest tuple is a child of the last to be split, so these regions are nested.
                line.Add(bag.Row(bag.Count - 1)[bag.Size]);
                bag.Split([bag.Count - 1]);
            }

            tilting.Reset();
            line.ForEach(region => tilting.Propose(region, region, region));
            tilting.Fix((_, _) => (random.Next(-9, 10), 0));
            var message = new Message(separator, tilting, sign);
            var (offered, flat, tilted) = (line[random.Next(5)], -20 * random.NextDouble(), -5 * random.NextDouble());
            message.Reset();
            message.Offer(offered, flat, tilted);
            message.Spread();
            foreach (var (region, corner) in line.SelectMany(
                _ => Enumerable.Range(0, 1 << separator.Width), (region, corner) => (region, corner)))
            {
                var value = Math.Max(flat, tilted - Tilt(offered));
                Assert.True(
                    message[region].Flat <= value + 1e-12 && message[region].Tilted <= value + Tilt(region) + 1e-12, $"Seed {seed}");

                double Tilt(int of) => sign * Enumerable.Range(0, separator.Width).Sum(axis =>
                {
                    var side = separator.Cell(Math.Max(region, offered), axis).Side;
                    var end = ((corner >> axis) & 1) == 0 ? side.Lower : side.Upper;
                    return tilting.Slopes(of)[axis] * (end - separator.Cell(of, axis).Centre);
                });
            }
        }
    }

    [Theory]
    [InlineData("chain")]
    [InlineData("ring")]
    public void ASavedRoundGivesBackItsTuples(string shape)
    {
        for (var seed = 0; seed < 6; seed++)
        {
            var (model, random) = (RandomModel(shape, seed), new Random(seed));
            var (before, after) = (Begin(model), Begin(model));
            for (var round = 0; round < 6 && before.Examine(_ => { }); round++)
            {
                foreach (var bag in before.Bags)
                {
                    bag.Split([.. Enumerable.Range(0, bag.Count).Where(_ => random.Next(2) == 0)]);
                }
            }

            Assert.True(SavedRounds.Restore(before.Round, after.Bags));
            Assert.Equal(before.Bags.Select(Boxes), after.Bags.Select(Boxes));
        }

        static string[] Boxes(Bag bag) => [.. Enumerable.Range(0, bag.Count).Select(tuple => string.Join(' ', Sides(bag, tuple))).Order()];
    }

    /// <summary>The first release halved each variable's cells at its own pace.</summary>
    [Fact]
    public void ARoundOfDisjointCellsIsCovered()
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var (model, random) = (RandomModel("chain", seed), new Random(seed));
            var bags = Begin(model).Bags;
            var sides = model.Variables.Select(each => Leaves(new(each.Domain, each.IsInteger), 0, 7).ToArray()).ToArray();
            var tuples = bags.Select(bag => Enumerable.Range(0, 5)
                .SelectMany(_ => bag.Variables.Select(variable => random.Next(sides[variable].Length))).ToArray()).ToArray();
            Assert.True(SavedRounds.Restore(new(sides, [.. bags.Select(bag => bag.Variables)], tuples, 0), bags));
            foreach (var (bag, saved) in bags.Zip(tuples))
            {
                Assert.InRange(bag.Count, 1, 5);
                Assert.All(saved.Chunk(bag.Size), cells => Assert.Contains(
                    Enumerable.Range(0, bag.Count),
                    tuple =>
                        Sides(bag, tuple).Index().All(side => sides[bag.Variables[side.Index]][cells[side.Index]].IsSubsetOf(side.Item))));
            }

            IEnumerable<Interval> Leaves(Cells cells, int cell, int depth) => depth == 0 || !cells[cell].CanHalve || random.Next(6) == 0
                ? [cells[cell].Side]
                : Enumerable.Range(0, 2).SelectMany(half => Leaves(cells, cells.Half(cell, ref half), depth - 1));
        }
    }

    [Fact]
    public void GatheredWavesAreTheSameFunction()
    {
        Mpfr.Require();
        Variable[] x = [new("a", -3, 3), new("b", -3, 3)];
        for (var seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            Expression[] angles = [Sqrt(x[0] + 2), (x[0] * x[1]) + 1];
            Expression[] amplitudes = [1, -2.5, x[0], x[1] + 1, -Log(x[1] + 2), Pow(Sin(x[1]), 2)];
            var terms = Enumerable.Range(0, random.Next(2, 6)).Select(_ => random.Next(2))
                .Select(first => Wave(angles[first]) * amplitudes[random.Next(amplitudes.Length)] * Wave(angles[1 - first]))
                .Append(Sin(x[0]) * Cos(x[1])).Append(x[1]).ToArray();
            var point = new[] { (6 * random.NextDouble()) - 3, (6 * random.NextDouble()) - 3 };
            var (written, gathered) =
                (new ExactEvaluation(Sum(terms), x).At(point), new ExactEvaluation(AngleSums.Of(terms)!, x).At(point));
            Assert.Equal(written.IsFinite, gathered.IsFinite);
            Assert.True(!written.IsFinite || (written < gathered + 1e-60 && gathered < written + 1e-60), $"{Sum(terms)}");

            Expression Wave(Expression angle) => random.Next(2) == 0 ? Sin(angle) : Cos(angle);
        }
    }

    /// <summary>The oracle is dynamic programming over a grid, whose least value no lower bound may pass.</summary>
    [Theory]
    [InlineData("(x[i] + 3)*sin(4x[i+1] - x[i]^2) + x[i+1]*cos(5x[i]) + x[i]/i")]
    [InlineData("x[i]*sin(9x[i] + 4x[i+1])*cos(7x[i+1] - x[i]) + (x[i+1] + 1/i)*cos(9x[i] + 4x[i+1])*sin(7x[i+1] - x[i])")]
    public void ALongChainNeedsFewTuplesABag(string term)
    {
        var model = Model.Parse($"x[1..30] in [-2, 2]\nminimize sum({term} for i in 1..29)");
        var result = Solver.Solve(model, new() { Threads = 1 }, null, Cancellation);
        double[] grid = [.. Enumerable.Range(0, 81).Select(step => (step / 20.0) - 2)];
        var least = Enumerable.Range(1, 29).Aggregate(
            new double[grid.Length], (sums, i) => Array.ConvertAll(grid, b => grid.Zip(sums, (a, sum) => sum + Link(i, a, b)).Min())).Min();
        Assert.Equal(Status.Optimal, result.Status);
        Assert.InRange(result.Lower, least - 3, least + 1e-9);
        Assert.InRange(result.Boxes, 1, 30 * 10_000);

        double Link(double i, double a, double b) => term[0] == '('
            ? ((a + 3) * Math.Sin((4 * b) - (a * a))) + (b * Math.Cos(5 * a)) + (a / i)
            : (a * Math.Sin((9 * a) + (4 * b)) * Math.Cos((7 * b) - a))
                + ((b + (1 / i)) * Math.Cos((9 * a) + (4 * b)) * Math.Sin((7 * b) - a));
    }

    private static CellElimination Begin(Model model, InstructionSet lanes = InstructionSet.Scalar)
    {
        var state = new SearchState(model.Variables, new() { Threads = 1 }, new(null, Cancellation));
        return CellElimination.Of(new PlainStrategy(model, state, lanes).Problem, state, lanes)!;
    }

    private static Interval[] Sides(Bag bag, int tuple) => [.. bag.Axes.Select((axis, place) => axis[bag.Row(tuple)[place]].Side)];

    private static bool Holds(Bag bag, int tuple, double[] point) =>
        Sides(bag, tuple).Zip(bag.Variables).All(each => each.First.Contains(point[each.Second]));

    private static IEnumerable<int> Holding(Bag bag, double[] point) =>
        Enumerable.Range(0, bag.Count).Where(tuple => Holds(bag, tuple, point));

    private static Model RandomModel(string shape, int seed)
    {
        var random = new Random(seed);
        Variable[] x =
            [.. Enumerable.Range(0, 7).Select(at => random.Next(5) == 0 ? Variable.IntegerBetween($"k{at}", -2, 3) : new($"x{at}", -2, 2))];
        var edges = Enumerable.Range(1, 6).Select(at => (at, shape == "tree" ? random.Next(at) : at - 1))
            .Concat(shape switch { "ring" => [(0, 6)], "band" => Enumerable.Range(2, 5).Select(at => (at, at - 2)), _ => [] });
        return new(x, Sum([.. edges.Select(edge => Term(x[edge.Item1], x[edge.Item2]))]), Goal.Minimize, []);

        Expression Term(Expression a, Expression b) => (random.Next(-9, 10) * a) + (random.NextDouble() * b) + random.Next(5) switch
        {
            0 => Sin((random.Next(1, 4) * a) + b),
            1 => (a * Sin(a + b) * Cos(2 * b)) + (b * Cos(a + b) * Sin(2 * b)),
            2 => Sqrt(Abs(a - (b / 2) - random.NextDouble())) * Sin(a + 3),
            3 => a * b / ((a * a) - a + 1),
            _ => Floor(a * b / 3),
        };
    }
}
