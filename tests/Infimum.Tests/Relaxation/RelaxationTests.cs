using Infimum.Bounding;
using Infimum.Engine;
using Infimum.Evaluation;
using Infimum.Evaluation.Lanes;
using Infimum.Heuristics;
using Infimum.Problems;
using Infimum.Tests.Support;
using Infimum.Verification;
using static Infimum.Expression;

namespace Infimum.Tests.Relaxation;

public sealed class RelaxationTests
{
    private static readonly Variable X = new("x", double.NegativeInfinity, double.PositiveInfinity);
    private static readonly Variable Y = new("y", double.NegativeInfinity, double.PositiveInfinity);
    private static readonly Variable[] Both = [X, Y];

    private static readonly Expression[] Kinds =
    [
        X * Y, X / Y, (X + Y) * (X - (FromDecimal(0.1m) * Y)), (X + 1) / (X - Y), 3 / X, X * X, Pow(X, 3), Pow(X, 4), Pow(X - Y, 5),
        Pow(X, 7), Pow(X, -2), Pow(X, -3), Pow(X, FromDecimal(0.3m)), Pow(X, 2.5), Pow(X, -0.5), Pow(3, X),
        Exp(FromDecimal(0.67m) * Log(X)), (2 * X) * (3 * X),
        Sqrt(X), Exp(X), Log(X), Log2(X), Log10(X + Y), Sin(X), Cos(X), Tan(X), Atan(X), Asin(X), Acos(X), Sinh(X), Cosh(X), Tanh(X),
        Abs(X - Y), Min(X, Y), Max(X, 2 * Y), X * Log(X), X * (Log(3 * X) + Y), X * (Log(X / Y) - 2), X * (Log(X) - Log(X + Y)),
        X * Log10(2 * X / Y), Exp(X) * ((2 * X) - (2 * Log(Exp(X) + Y)) + 1),
        Sqrt(Pow(X, 2) + Pow(Y, 2)), Sqrt((FromDecimal(0.1m) * Pow(X, 2)) + (3 * Pow(X - Y, 2)) + 2), Pow(Pow(X, 4) + Pow(Y, 4), 0.25),
        Pow((0.5 * Sqrt(X)) + (3 * Sqrt(Y)), 2), Pow(Pow(X, 0.25) + 2, 4), X / (X + 1), ((FromDecimal(0.1m) * X) + 2) / (3 - X),
        (X + (FromDecimal(0.1m) * Y)) / (1 - (10 * X) - Y), (X / (3 - X - (2 * Y))) + (2 * (Y / (3 - (2 * Y) - X))),
    ];

    /// <summary>With the variables held at a point by two more rows, the program's bounds are those of its tightest rows there.</summary>
    [Fact]
    public void EveryKindOfRowHoldsAndBeatsTheRange()
    {
        Mpfr.Require();
        foreach (var formula in Kinds.SelectMany(kind => new[] { kind, -kind }))
        {
            var problem = new Problem(Model.Minimize(X + Y));
            var tape = Tape.Compile(Both, [formula]);
            var relaxation = new BoxRelaxation(problem, Lifting.Of(tape, [])!);
            var (source, evaluator) = (new RandomFormulas(1, Both), new IntervalEvaluator(tape));
            var (exact, sharper) = (new ExactEvaluation(formula, Both), 0);
            for (var trial = 0; trial < 400; trial++)
            {
                var box = source.NextBox();
                var point = source.NextPoint(box);
                if (exact.At(point) is not { IsFinite: true } value)
                {
                    continue;
                }

                var range = evaluator.Evaluate(box).Value;
                Enclose(relaxation, evaluator);
                var context = $"{formula} on {box[0]}, {box[1]} at {point[0]}, {point[1]}";
                Assert.True(relaxation.Build(null), context);
                for (var variable = 0; variable < 2; variable++)
                {
                    relaxation.Program.Add(variable, 1);
                    relaxation.Program.EndRow(point[variable], point[variable]);
                }

                var bound = relaxation.Minimize(double.PositiveInfinity);
                Assert.True(value + 1e-70 >= bound, context);
                sharper += bound > range.Lower + 1e-9 ? 1 : 0;
            }

            Assert.True(sharper >= 10, $"The rows of {formula} mattered only {sharper} times.");
        }
    }

    [Theory]
    [ClassData(typeof(EveryInstructionSet))]
    public void APlantedFeasiblePointIsNeverLostNorBelowTheBound(string lanes)
    {
        Mpfr.Require();
        int narrowed = 0, dropped = 0;
        for (var seed = 0; seed < 300; seed++)
        {
            Variable[] variables = [X, Y, seed % 3 == 0 ? Variable.IntegerBetween("z", -2000, 2000) : new("z", -2000, 2000)];
            var source = new RandomFormulas(seed, variables);
            var point = source.NextPoint(source.NextBox(allowUnbounded: false));
            point[2] = seed % 3 == 0 ? Math.Round(point[2]) : point[2];
            var functions = Enumerable.Range(0, 12)
                .Select(_ => source.Next(2 + (seed % 2)) + Kinds[source.Random.Next(Kinds.Length)] + variables[2])
                .Select(formula => (Formula: formula, Value: new ExactEvaluation(formula, variables).At(point)))
                .Where(function => function.Value.IsFinite).Take(3).ToList();
            if (functions.Count < 3)
            {
                continue;
            }

            var limits = functions.ConvertAll(function => (function.Value + 1e-60).ToDoubleUp());
            var model = Model.Minimize(
                functions[0].Formula + ((X - point[0]) * (Y + variables[2])) + ((Y - point[1]) * (X - variables[2])),
                functions[1].Formula <= limits[1],
                Equal(X + (2 * Y) - variables[2], (Expression)point[0] + (2 * point[1]) - point[2]),
                functions[2].Formula <= limits[2],
                functions[2].Formula >= (functions[2].Value - 1e-60).ToDoubleDown());
            var planted = model.Variables.Select(variable => point[Array.IndexOf(variables, variable)]).ToArray();
            var (problem, dive, set) = (new Problem(model), new Dive(planted.Length), Enum.Parse<InstructionSet>(lanes));
            var batch = new BoxBatch(planted.Length, problem.BatchCapacity, dive);
            for (var count = 0; count < 12; count++)
            {
                var box = dive.Boxes.Push();
                (box.Bound, box.SplitVariable) = (double.NegativeInfinity, BoxRecord.Whole);
                planted.Select(value => value + (count < 3 ? Reach() % 3 : 0)).Select(value => double.IsFinite(value) ? value : 0)
                    .Select(value => new Interval(value - Reach(), value + Reach())).ToArray().CopyTo(box.Sides);
            }

            var cutoff = seed % 4 == 0 ? double.PositiveInfinity : limits[0];
            batch.Fill(12, new(cutoff, new(new([], cutoff))));
            var state = new SearchState(model.Variables, new(), new(null, default));
            state.Incumbent.Improve(new ProvedPoint(planted, limits[0]));
            RelaxationPruner.Create(problem, state, new IdleFinder(), set)!.Prune(batch);
            for (var lane = 0; lane < batch.Count; lane++)
            {
                var (isAlive, indices) = ((batch.Alive >> lane & 1) != 0, Enumerable.Range(0, planted.Length).ToList());
                dropped += isAlive ? 0 : 1;
                if (indices.TrueForAll(index => batch.OriginalSides[index, lane].Contains(planted[index])))
                {
                    Assert.True(isAlive && indices.TrueForAll(index => batch.Sides[index, lane].Contains(planted[index])), $"seed {seed}");
                    Assert.True(functions[0].Value + 1e-60 >= batch.Bounds[lane], $"seed {seed}");
                    narrowed += indices.Exists(index => batch.Sides[index, lane] != batch.OriginalSides[index, lane]) ? 1 : 0;
                }
            }

            double Reach() => source.Random.Next(16) switch
            {
                0 => double.PositiveInfinity,
                1 => 1e8,
                < 5 => 0,
                _ => Math.Pow(10, 1 - (5 * source.Random.NextDouble())),
            };
        }

        Assert.True(narrowed > 500 && dropped > 50, $"Only {narrowed} boxes were narrowed and {dropped} dropped.");
    }

    /// <summary>Also a product with a lower limit, and a divisor that only a constraint keeps from 0.</summary>
    [Fact]
    public void TheRowsOfSignomialsHoldAtAPlantedPoint()
    {
        Mpfr.Require();
        var (random, sharper) = (new Random(1), 0);
        Variable[] all = [new("x", 0.01, 20), new("y", 0.01, 20), new("z", 0.01, 20)];
        for (var trial = 0; trial < 300; trial++)
        {
            double[] point = [.. all.Select(_ => random.Next(1, 40) / 8.0)];
            var (limited, line) = (Signomial(), point[0] + (2 * point[1]));
            var model = new Model(all, Signomial() + (trial % 3 / (line + 0.25 - all[0] - (2 * all[1]))), Goal.Minimize,
            [
                limited <= (new ExactEvaluation(limited, all).At(point) + 1e-60).ToDoubleUp(),
                all[0] * all[2] >= point[0] * point[2],
                (-3 * all[0]) - (6 * all[1]) >= -3 * line,
            ]);
            var (problem, reach) = (new Problem(model), Math.Pow(10, -3 * random.NextDouble()));
            Interval[] box =
                [.. point.Select(value => value * new Interval(1 - (reach * random.NextDouble()), 1 + (reach * random.NextDouble())))];
            var (evaluator, incumbent) = (new IntervalEvaluator(problem.PlainTape), new IntervalEvaluator(problem.PlainTape));
            evaluator.Evaluate(box);
            incumbent.Evaluate([.. box.Zip(point, (side, value) => (Interval)(trial % 2 == 0 ? value : side.Midpoint))]);
            var bound = Bound(problem.Region);
            Assert.True(new ExactEvaluation(model.Objective!, all).At(point) + 1e-60 >= bound, $"trial {trial}");
            Assert.True(double.IsFinite(bound), $"trial {trial}");
            sharper += bound > Bound(null) + 1e-9 ? 1 : 0;

            double Bound(Interval[]? region)
            {
                var relaxation = new BoxRelaxation(problem, Lifting.Of(problem.PlainTape, problem.Constraints, region: region)!);
                Enclose(relaxation, evaluator);
                foreach (var (slot, constraint) in problem.PlainTape.Outputs.Skip(1).Zip(problem.Constraints))
                {
                    relaxation.Slots[slot] = relaxation.Slots[slot].Intersect(constraint.Outer);
                }

                Assert.True(relaxation.Build(incumbent), $"trial {trial}");
                for (var variable = 0; variable < point.Length; variable++)
                {
                    relaxation.Program.Add(variable, 1);
                    relaxation.Program.EndRow(point[variable], point[variable]);
                }

                return relaxation.Minimize(double.PositiveInfinity);
            }
        }

        Assert.True(sharper > 50, $"The logarithms mattered only {sharper} times.");

        Expression Signomial() => Sum(Enumerable.Range(0, 2).Select(_ => (random.Next(-2, 5) + 0.5) * Factor() * Factor() / Factor()));

        Expression Factor() => (random.Next(6), all[random.Next(3)]) switch
        {
            (0, var x) => Pow(x, random.Next(2, 4)),
            (1, var x) => Pow(x, FromDecimal(random.Next(1, 9) * -0.3m)),
            (2, var x) => Sqrt(3 * x),
            (3, var x) => x + (FromDecimal(0.7m) * all[random.Next(3)]) + random.Next(3),
            (_, var x) => x,
        };
    }

    /// <summary>The shares of a blend sum to 1, so the flows of its parts sum to the whole flow, which no envelope knows.</summary>
    [Fact]
    public void IdentitiesMakeTheBoundOfABlendSharpAndNoMore()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 50; trial++)
        {
            Variable[] shares = [new("a", 0, 1), new("b", 0, 1), new("c", 0, 1)];
            Variable first = new("f", 0, 10), second = new("g", 0, 10);
            int[] prices = [random.Next(1, 9), random.Next(1, 9), random.Next(1, 9)];
            var cost = Sum(shares.Zip(prices, (share, price) => price * share));
            var model = Model.Minimize(
                ((cost - 12) * first) + ((cost - 10) * second),
                Equal(Sum(shares), 1),
                (shares[0] + shares[1] + (2 * shares[2])) * first <= 100,
                (shares[0] + shares[1] + (3 * shares[2])) * second <= 100,
                (shares[0] - shares[1]) * (first + second) <= 19.5,
                first + second <= 15);
            var problem = new Problem(model);
            var lifting = Lifting.Of(problem.Tape, problem.Constraints)!;
            var (relaxation, evaluator) = (new BoxRelaxation(problem, lifting), new IntervalEvaluator(problem.Tape));
            evaluator.Evaluate(problem.Region);
            Enclose(relaxation, evaluator);
            Assert.True(relaxation.Build(null));
            var minimum = ((prices.Min() - 12) * 10) + ((prices.Min() - 10) * 5);
            Assert.InRange(relaxation.Minimize(double.PositiveInfinity), minimum - 1e-8, minimum);
        }
    }

    [Fact]
    public void ALargeModelIsNotLifted()
    {
        var variables = Enumerable.Range(0, 300).Select(index => new Variable($"x{index}", 0, 1)).ToArray();
        Assert.Null(Lifting.Of(Tape.Compile(variables, [Sum(variables.Select(Exp))]), []));
        Assert.NotNull(Lifting.Of(Tape.Compile(variables, [Sum(variables)]), []));
    }

    private static void Enclose(BoxRelaxation relaxation, IntervalEvaluator evaluator)
    {
        for (var slot = 0; slot < relaxation.Slots.Length; slot++)
        {
            relaxation.Slots[slot] = evaluator.Slot(slot).Value;
        }
    }

    private sealed class IdleFinder : IPointFinder
    {
        public double ValueToBeat => double.NegativeInfinity;

        public void Propose(ReadOnlySpan<double> point) => Assert.Fail("No point beats minus infinity.");

        public void Suggest(ReadOnlySpan<double> point, double bound) =>
            Assert.All(point.ToArray(), value => Assert.True(double.IsFinite(value)));

        public void Descend(double[] start)
        {
        }

        public void KeepPace(long examinations)
        {
        }
    }
}
