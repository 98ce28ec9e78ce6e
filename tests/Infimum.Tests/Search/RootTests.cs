using Infimum.Evaluation.Lanes;
using Infimum.Planning;
using Infimum.Tests.Support;
using static Infimum.Expression;

namespace Infimum.Tests.Search;

/// <summary>Systems whose roots are all known by construction.</summary>
public sealed class RootTests
{
    [Theory]
    [ClassData(typeof(EveryInstructionSet))]
    public void EveryPlantedRootIsReportedOnce(string lanes)
    {
        int unique = 0, unproved = 0;
        for (var seed = 0; seed < 60; seed++)
        {
            var (model, planted) = Plant(new(seed), hasDoubleRoots: seed % 4 == 3);
            var search = new SearchRun(model, new() { Threads = 1 + (seed % 2) }, new(null, default), Enum.Parse<InstructionSet>(lanes));
            var result = search.Run(null);
            var context = $"seed {seed}: {string.Join("; ", model.Constraints)}";
            Assert.True(result.Status == Status.Complete, context);
            Assert.All(planted, point => Assert.True(result.Roots!.Count(root => Holds(root, point)) == 1, context));
            Assert.All(result.Roots!, root => Assert.True(!root.IsUnique || planted.Count(point => Holds(root, point)) == 1, context));
            Assert.True(seed % 4 == 3 || result.Roots!.Count(root => root.IsUnique) == planted.Count, context);
            unique += result.Roots!.Count(root => root.IsUnique);
            unproved += result.Roots!.Count(root => !root.IsUnique);
        }

        Assert.True(unique > 100 && unproved > 3, $"Only {unique} unique roots and {unproved} others.");
    }

    [Theory]
    [ClassData(typeof(EveryInstructionSet))]
    public void NoPrunerLosesAPlantedFeasiblePoint(string lanes)
    {
        var narrowed = 0;
        for (var seed = 0; seed < 80; seed++)
        {
            var random = new Random(seed);
            var (system, planted) = Plant(random, hasDoubleRoots: seed % 4 == 3);
            if (planted.Count == 0)
            {
                continue;
            }

            // Without one of the equations the feasible set is a curve, and a constant objective makes all of it optimal.
            var model = new Model(system.Variables, Zero, Goal.Minimize, system.Constraints.Skip(seed % 2));
            var points = Enumerable.Range(0, 8).Select(_ => planted[random.Next(planted.Count)]).ToList();
            var boxes = points.ConvertAll(point => point.Select((value, index) =>
                new Interval(value - Reach(), value + Reach()).Intersect(model.Variables[index].Domain)).ToArray());
            foreach (var (outcome, point, box) in new PrunerBench(model, lanes, keepsAllMinimizers: true).Examine(boxes).Zip(points, boxes))
            {
                Assert.True(outcome.IsAlive && outcome.Sides.Zip(point).All(pair => pair.First.Contains(pair.Second)), $"seed {seed}");
                narrowed += outcome.Sides.SequenceEqual(box) ? 0 : 1;
            }

            double Reach() => random.Next(5) == 0 ? 0 : Math.Pow(10, 1 - (6 * random.NextDouble()));
        }

        Assert.True(narrowed > 200, $"Only {narrowed} boxes were narrowed.");
    }

    [Theory]
    [InlineData("tan(x) = 0; x in [-1, 10]", 4, 0)]
    [InlineData("1/x = 0; x in [-1, 1]", 0, 0)]
    [InlineData("x^2 + 1 = 0; x in [-inf, inf]", 0, 0)]
    [InlineData("sqrt(x + y) = 0; x = y; x, y in [-5, 0]", 1, 0)]
    [InlineData("10x = 1; x in [0.1, 1]", 1, 0)]
    [InlineData("x^2 = 2; x >= 0; x in [-2, 2]", 1, 0)]
    [InlineData("x^2 = 2; x in [0, 1.41421356237309504]", 0, 1)]
    [InlineData("x^2 = 2; x <= 1.41421356237309504; x in [0, 2]", 0, 1)]
    [InlineData("x^2 = 2; x^2 + x = 3.41421356237309504; x in [0, 2]", 0, 1)]
    [InlineData("x + y = 1; x = y; x*y = 0.25; x, y in [-3, 3]", 1, 0)]
    [InlineData("x^3 - 3x + 2 = 0; x in [-5, 5]", 1, 1)]
    [InlineData("|x - 1| = 0.5; x in [-5, 5]", 2, 0)]
    [InlineData("floor(x) = x - 0.5; x in [0, 2]", 2, 0)]
    [InlineData("x^2 + y^2 = 25; x in 0..9; y in 0..9", 4, 0)]
    [InlineData("x^2 = k; k in 1..3; x in [0, 5]", 3, 0)]
    [InlineData("x^2 = 2; x in [0, 2]; y in [0, 1]", 0, 1)]
    [InlineData("x^2 + y^2 = 1; x, y in [-2, 2]", 0, 1)]
    public void ProvesWhatCanBeProvedAndNoMore(string statements, int unique, int mostUnproved)
    {
        var result = Solver.Solve(Model.FromStatements(statements.Split("; ")), cancellation: TestContext.Current.CancellationToken);
        Assert.Equal(Status.Complete, result.Status);
        Assert.Equal(unique, result.Roots!.Count(root => root.IsUnique));
        Assert.InRange(result.Roots!.Count - unique, 0, mostUnproved);
    }

    [Fact]
    public void AContinuumIsCovered()
    {
        var model = Model.FromStatements(["x, y in [-1, 1]", "y = x^2"]);
        var result = Solver.Roots(model, cancellation: TestContext.Current.CancellationToken);
        var points = Enumerable.Range(-64, 129).Select(step => new[] { step / 64.0, step * step / 4096.0 });
        Assert.All(points, point => Assert.Contains(result.Roots!, root => Holds(root, point)));
        Assert.DoesNotContain(result.Roots!, root => root.IsUnique);
    }

    [Fact]
    public void AStoppedRunClaimsNoCompleteness()
    {
        var result = Solver.Roots(Model.FromStatements(["sin(x) = 0", "x in [0, 1e15]"]), cancellation: new(canceled: true));
        Assert.Equal(Status.Stopped, result.Status);
        Assert.NotNull(result.Roots);
    }

    [Fact]
    public void AnObjectiveIsRefused() => Assert.Throws<ModelException>(
        () => Solver.Roots(Model.Minimize(new Variable("x", 0, 1)), cancellation: TestContext.Current.CancellationToken));

    private static bool Holds(RootBox root, double[] point) => root.Box.Values.Zip(point).All(pair => pair.First.Contains(pair.Second));

    /// <summary>
    /// Each u[i] is x[i] plus a function of the earlier variables, and must be one of a few quarters, so back-substitution gives
    /// every root exactly. The equations are then mixed by a regular matrix. Some roots lie on the bounds or on the inequality.
    /// </summary>
    internal static (Model Model, List<double[]> Roots) Plant(Random random, bool hasDoubleRoots)
    {
        var variables = Enumerable.Range(0, random.Next(1, 4)).Select(index => new Variable($"x{index}", -3, 2)).ToList();
        List<double[]> roots = [[]];
        List<Expression> functions = [];
        foreach (var (index, variable) in variables.Index())
        {
            var (earlier, weight) = (random.Next(Math.Max(index, 1)), index == 0 ? 0 : random.Next(-2, 3) / 2.0);
            var (other, isSquared) = (variables[earlier], random.Next(2) == 0);
            var u = weight == 0 ? variable : variable + (weight * (isSquared ? other * other : other));
            var values = Enumerable.Range(0, 3).Select(_ => random.Next(-12, 9) / 4.0).Distinct().ToList();
            var function = values.Skip(hasDoubleRoots && index == 0 ? 0 : 1)
                .Aggregate(u - values[0], (product, value) => product * (u - value));
            functions.Add(random.Next(3) == 0 ? function * (2 + Sin(variables[random.Next(variables.Count)])) : function);
            roots = [.. roots.SelectMany(root => values.Select(value =>
                (double[])[.. root, value - (weight == 0 ? 0 : weight * root[earlier] * (isSquared ? root[earlier] : 1))]))];
        }

        for (var index = 1; index < functions.Count; index++)
        {
            functions[index] += random.Next(-1, 2) * functions[index - 1];
        }

        var limit = random.Next(0, 12) / 4.0;
        roots.RemoveAll(root => root.Any(value => value is < -3 or > 2) || root[0] + root[^1] > limit);
        Condition[] constraints = [.. functions.Select(each => Equal(each, 0)), variables[0] + variables[^1] <= limit];
        return (new(variables, null, Goal.Minimize, constraints), roots);
    }
}
