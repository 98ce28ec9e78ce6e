using Infimum.Expressions;
using Infimum.Runs;
using static System.FormattableString;

namespace Infimum.Tests.Search;

/// <summary>Models whose one minimiser is planted, among traps for unproved points. Every claim of each answer is checked.</summary>
public sealed class PlantedAnswerTests
{
    private static readonly SolverOptions Options = new() { Threads = 1, BoxLimit = 20_000 };

    [Fact]
    public void EveryClaimHoldsForThePlantedMinimizer()
    {
        var (proved, unproved, located) = (0, 0, 0);
        for (var seed = 0; seed < 120; seed++)
        {
            var (model, planted, unit) = Plant(new(seed));
            var least = At(model.Objective!, planted).Value;
            var start = planted.ToDictionary(each => each.Key, each => (double)each.Value);
            var result = Solver.Solve(
                model, Options with { AllMinimizers = seed % 2 == 0, Start = start }, null, TestContext.Current.CancellationToken);
            var context = $"seed {seed}: {model.Objective}; {string.Join("; ", model.Constraints)}: {result}";

            Assert.True(result.Status != Status.Infeasible && result.Lower <= least.Upper, context);
            Assert.True(result.Start!.Verdict is StartVerdict.Optimal or StartVerdict.Undecided
                && !result.Start.Value.IsDisjointFrom(least), context);
            Assert.True(result.Minimizers?.Any(
                box => box.All(side => !side.Value.IsDisjointFrom(Expression.FromDecimal(planted[side.Key]).Value))) != false, context);
            located += result.Minimizers is null ? 0 : 1;
            if (result.Feasibility == Feasibility.WithinTolerance)
            {
                unproved++;
                Assert.Contains(result.Notes, note => note.Contains("tolerance", StringComparison.Ordinal));
            }
            else if (result.Status == Status.Optimal)
            {
                proved++;
                Assert.True(result.Upper >= least.Lower
                    && result.Upper - result.Lower <= 1e-6 * Math.Max(1000 * unit, Math.Abs(result.Upper)), context);
                Assert.All(result.Point!, each => Assert.True(Math.Abs(each.Value - start[each.Key]) < 0.05, context));
                Assert.All(model.Constraints, constraint => Assert.True(Miss(model, constraint, result.Point!) < 1e-6, context));
            }
        }

        Assert.True(proved >= 50 && unproved >= 10 && located >= 40, $"{proved} proved, {unproved} unproved, {located} located");
    }

    [Fact]
    public void ARangeSaysWhenAnEndRestsOnANearMiss()
    {
        var model = Model.Parse("minimize x; x in [0, 4]; (x^2 - 2x + 1 + 1e-20)*(x - 3) = 0");
        var range = Solver.Range(model, Options, cancellation: TestContext.Current.CancellationToken);
        Assert.InRange(3, range.Lower, range.Upper);
        Assert.Equal(Feasibility.WithinTolerance, range.Feasibility);
        Assert.StartsWith("The lower end", Assert.Single(range.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void JoinedInequalitiesAreNotRelaxed()
    {
        var model = Model.Parse("minimize x; x in [0, 2]; x^2 - 2x + 1e-20 <= -1; x^2 - 2x + 1e-20 >= -1");
        Assert.Null(Solver.Solve(model, Options, cancellation: TestContext.Current.CancellationToken).Point);
    }

    [Theory]
    [InlineData("sqrt(100*(x - 0.25) - 5)", "x=0.3", StartVerdict.Optimal, 0)]
    [InlineData("floor(10x)", "x=0.3", StartVerdict.Suboptimal, 3)]
    [InlineData("-floor(1e20*x)*if(x <= 3e-20, 1, 0)", "x=3e-20", StartVerdict.Optimal, -3)]
    public void AStartIsTheDecimalThatWasWritten(string objective, string start, StartVerdict verdict, double value)
    {
        var model = Model.FromStatements(Goal.Minimize, objective, ["x in [0, 1]"]);
        var judged =
            Solver.Solve(model, Options with { Start = Model.ParsePoint(start) }, null, TestContext.Current.CancellationToken).Start!;
        Assert.Equal(new Interval(value), judged.Value);
        Assert.True(judged.Verdict == verdict || (value < 0 && judged.Verdict == StartVerdict.Undecided));
    }

    private static Expression At(Expression function, Dictionary<string, decimal> point) =>
        Graph.Rewrite([function], node => node is Variable variable ? Expression.FromDecimal(point[variable.Name]) : node)[0];

    /// <summary>By how much a constraint fails right beside a point.</summary>
    private static double Miss(Model model, Condition constraint, IReadOnlyDictionary<string, double> point)
    {
        var beside = model.Variables.Select(each => point[each.Name] + (each.IsInteger ? Interval.Zero : new Interval(-1e-14, 1e-14)));
        var tape = Infimum.Evaluation.Tape.Compile(model.Variables, [constraint.Left - constraint.Right]);
        var value = new Infimum.Evaluation.IntervalEvaluator(tape).Evaluate([.. beside]).Value;
        return value.IsEmpty ? 1 : constraint.Relation == Operation.Equal ? value.Mignitude : value.Lower;
    }

    /// <summary>A sum of pieces, each least over its own feasible set at the planted values, in a random unit.</summary>
    internal static (Model Model, Dictionary<string, decimal> Planted, double Unit) Plant(RandomSource random)
    {
        var (planted, terms, statements) = (new Dictionary<string, decimal>(), new List<string>(), new List<string>());
        for (var piece = random.Next(2); piece >= 0; piece--)
        {
            var (x, y, p, q, k) = ($"x{piece}", $"y{piece}", (16 + random.Next(14)) / 10m, (1 + random.Next(9)) / 10m, 1 + random.Next(29));
            var (term, text, first, second) = random.Next(7) switch
            {
                0 => (Invariant($"({x} - {p})^2"), Invariant($"{x} in [0, 4]"), p, (decimal?)null),
                1 => (x, Invariant($"{x} in [0, 4]; cos({x} - {p}) = 1"), p, null),
                2 => (x, Invariant($"{x} in [0, 4]; ({x}^2 - {2 * q}*{x} + {q * q} + 1e-20)*({x} - {p}) = 0"), p, null),
                3 => (Invariant($"({x} - {k})^2"), Invariant($"{x} in 0..30; {y} in [0, 10]; {y} = floor({x}/10)"), k, k / 10),
                4 => (Invariant($"({x} - {p} - 1)^2 + ({y} - {q} - 1)^2"),
                    Invariant($"{x}, {y} in [0, 4]; {x} + {y} <= {p + q}; {x} + {y} >= {p + q}"), p, q),
                5 => (y, Invariant($"{x}, {y} in [0, 4]; {x} = {p}; {y} = sqrt(({x} - {q})^2 - {(p - q) * (p - q)})"), p, 0),
                _ => (x, Invariant($"{x} in [0, 4]; {x}^3 >= {p * p * p}"), p, null),
            };
            terms.Add(term);
            statements.Add(text);
            planted[x] = first;
            if (second is { } value)
            {
                planted[y] = value;
            }
        }

        // This holds everywhere, but keeps the pieces from being solved apart.
        statements.Add(random.Next(2) == 0 ? $"{string.Join(" + ", planted.Keys)} <= 100" : "1 <= 2");
        var exponent = -12 * random.Next(2);
        var objective = Invariant($"1e{exponent}*({string.Join(" + ", terms)})");
        return (Model.FromStatements(Goal.Minimize, objective, statements), planted, Math.Pow(10, exponent));
    }
}
