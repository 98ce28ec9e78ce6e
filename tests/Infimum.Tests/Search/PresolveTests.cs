using Infimum.Bounding;
using Infimum.Presolving;
using Infimum.Problems;
using Infimum.Tests.Support;
using static Infimum.Expression;

namespace Infimum.Tests.Search;

public sealed class PresolveTests
{
    [Theory]
    [InlineData("t", "t in [-inf, inf]; x in [-2, 2]; t = (x - 1)^2 + 3", 3, 1)]
    [InlineData("t", "t in [3.5, inf]; x in [-2, 2]; 2t - 2(x - 1)^2 = 6", 3.5, 1)]
    [InlineData("x", "t in [-inf, inf]; x in [-2, 2]; t = sqrt(x - 1)", 1, 1)]
    [InlineData("x", "x in [-inf, inf]; 3 - 10x <= 2; x <= 7", 0.1, 1)]
    [InlineData("x + y", "x, y in [-2, 2]; x >= 0.3; x <= 0.3", -1.7, 2)]
    [InlineData("-k", "k in 0..9; 0.1k <= 0.3", -3, 1)]
    [InlineData("c", "a, b, c, x in [-9, 9]; a = x^2; b = a + x; c = b - 1", -1.25, 1)]
    public void KeepsTheOptimumAndReportsTheUsersVariables(string objective, string statements, double expected, int remaining)
    {
        var model = Model.FromStatements(Goal.Minimize, objective, statements.Split("; "));
        Assert.Equal(remaining, Presolver.Reduce(model, new()).Model.Variables.Count);
        var result = Solver.Solve(model, cancellation: TestContext.Current.CancellationToken);
        Assert.Equal((Status.Optimal, Feasibility.Proved), (result.Status, result.Feasibility));
        Assert.InRange(expected, Math.BitDecrement(result.Lower), Math.BitIncrement(result.Upper));
        Assert.Equal(model.Variables.Select(variable => variable.Name), result.Point!.Keys);
    }

    [Theory]
    [InlineData("sin(a) * cos(2a - b) + tan(a - x)", true)]
    [InlineData("exp(sin(3(a + x^2) + 1))", true)]
    [InlineData("sin(a / 2)", false)]
    [InlineData("sin(a * x)", false)]
    [InlineData("sin(a + a^2)", false)]
    [InlineData("cos(a + b) + (a + b)", false)]
    [InlineData("if(a < 0, sin(a), 1)", false)]
    public void AnAngleIsHeldToOneTurnOnlyIfThatKeepsEveryValue(string objective, bool isHeld)
    {
        Mpfr.Require();
        var random = new Random(1);
        foreach (var bounds in (string[])["[-inf, inf]", "[20.1, 90]", "[-90, -1]"])
        {
            var model = Model.FromStatements(Goal.Minimize, objective, [$"a in {bounds}", "b, x in [0, 1]", "b * x + sin(a) <= 1"]);
            var (whole, held) = (model.Variables[0].Domain, Presolver.Reduce(model, new()).Model.Variables[0].Domain);
            Assert.True(isHeld ? held.Width is > 2 * Math.PI and < 7 && held.Intersect(whole) == held : held == whole);
            for (var trial = 0; trial < 20 && isHeld; trial++)
            {
                double[] point = [50 * random.NextDouble(), random.NextDouble(), random.NextDouble()];
                var turned =
                    Infimum.Expressions.Graph.Rewrite([model.Objective!], node => node == model.Variables[0] ? node + (2 * Pi) : node)[0];
                Assert.True(HighPrecision.Abs(At(model, model.Objective!, point) - At(model, turned, point)) <= 1e-50);
            }
        }
    }

    [Fact]
    public void AWidenedEqualityKeepsItsWidth()
    {
        var model = Model.Parse("t in [-inf, inf]\nx in [-2, 2]\n2t = x^2\nminimize t");
        var result = Solver.Solve(model, new() { EqualityTolerance = 0.5 }, cancellation: TestContext.Current.CancellationToken);
        Assert.Equal(Status.Optimal, result.Status);
        Assert.InRange(-0.25, result.Lower, result.Upper);
    }

    [Fact]
    public void APlantedPointStaysFeasibleWithItsValue()
    {
        Mpfr.Require();
        int substituted = 0, unknown = 0;
        for (var seed = 0; seed < 200; seed++)
        {
            var (model, planted) = Plant(seed, equalities: true);
            var reduction = Presolver.Reduce(model, new());
            var (reduced, point) = (reduction.Model, reduction.Project(planted)!);
            substituted += model.Variables.Count - reduced.Variables.Count;
            Assert.All(reduced.Variables.Zip(point), pair => Assert.True(pair.First.Domain.Contains(pair.Second)));
            Assert.All(reduced.Constraints, condition => Assert.True(
                At(reduced, condition.Left, point) <= At(reduced, condition.Right, point) + 1e-60));
            var (before, after) = (At(model, model.Objective!, planted), At(reduced, reduced.Objective!, point));

            // The oracle says infinity, for unknown, where fractions cancel to nothing in its precision.
            unknown += after == double.PositiveInfinity ? 1 : 0;
            Assert.True(after == double.PositiveInfinity || HighPrecision.Abs(before - after) <= 1e-60, $"{before} became {after}");
            Assert.All(reduction.Lift([.. point.Select(value => new Interval(value))]).Zip(planted), pair =>
                Assert.True(pair.First.Contains(pair.Second)));
        }

        Assert.True(substituted > 150 && unknown < 10, $"{substituted} variables were substituted, and {unknown} values unknown.");
    }

    [Theory]
    [ClassData(typeof(EveryInstructionSet))]
    public void NoMultipliersLetTheLagrangianLoseAPlantedPoint(string lanes)
    {
        Mpfr.Require();
        var settled = 0;
        for (var seed = 0; seed < 150; seed++)
        {
            var random = new Random(seed);
            var (model, planted) = Plant(seed, equalities: seed % 2 == 0);
            var value = At(model, model.Objective!, planted) + 1e-60;
            var problem = new Problem(model);
            double[] multipliers = [.. problem.Constraints.Select(_ => (random.NextDouble() - 0.3) * 3)];
            Assert.True(
                At(model, LagrangianPruner<Infimum.Evaluation.Lanes.ScalarLane>.Lagrangian(problem, multipliers), planted) <= value);

            var bench = new PrunerBench(model, lanes, keepsAllMinimizers: true, value.ToDoubleUp())
            {
                Only = [PrunerBench.Step.Lagrangian],
            };
            bench.Incumbent = (value.ToDoubleUp(), [.. planted.Select(x => x + random.NextDouble() - 0.5)], multipliers);
            var boxes =
                Enumerable.Range(0, 12).Select(index => planted.Select(x => Around(x, index, index < 8 ? 0 : 1)).ToArray()).ToList();
            var outcomes = bench.Examine(boxes);
            Assert.All(outcomes.Take(8), outcome => Assert.True(
                outcome.IsAlive && outcome.Bound <= value && outcome.Sides.Zip(planted).All(pair => pair.First.Contains(pair.Second))));
            settled += outcomes.Count(outcome => !outcome.IsAlive);

            Interval Around(double centre, int index, double shift) =>
                new(centre + shift - (random.NextDouble() / (1 << index)), centre + shift + (random.NextDouble() / (1 << index)));
        }

        Assert.True(settled > 100, $"Only {settled} boxes were removed.");
    }

    private static HighPrecision At(Model model, Expression function, double[] point) =>
        new ExactEvaluation(function, model.Variables).At(point);

    /// <summary>Constraints with small dyadic numbers, made to hold exactly at a point.</summary>
    private static (Model Model, double[] Planted) Plant(int seed, bool equalities)
    {
        var random = new Random(seed);
        Variable[] variables = [.. Enumerable.Range(0, 5).Select(index => new Variable($"x{index}", -5, 5))];
        double[] planted = [.. variables.Select(_ => random.Next(-8, 9) / 4.0)];
        var constraints = new List<Condition>();
        for (var row = 0; row < 4; row++)
        {
            var (a, b, c) = (random.Next(5), random.Next(2), random.Next(2));
            var (slope, bend) = (random.Next(1, 5) * (random.Next(2) - 0.5), row == 0 ? 0 : random.Next(-1, 3));
            var body = (slope * variables[a]) + (bend * variables[b] * variables[c]);
            var value = (slope * planted[a]) + (bend * planted[b] * planted[c]);
            constraints.Add(equalities && row > 1 ? Equal(body, value) : row % 2 == 0 ? body <= value : value - 0.25 <= body);
        }

        var objective = Pow(variables[0] - variables[1], 2) + Exp(variables[0] / 2) + Sum(variables.Select(x => random.Next(-1, 4) * x));
        return (new(variables, objective, Goal.Minimize, constraints), planted);
    }
}
