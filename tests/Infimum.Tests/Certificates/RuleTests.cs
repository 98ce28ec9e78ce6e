using Infimum.Checker;
using Infimum.Tests.Support;
using static Infimum.Tests.Certificates.StatementOracle;

namespace Infimum.Tests.Certificates;

/// <summary>Each rule of the checker, with random data on random problems, against MPFR.</summary>
public sealed class RuleTests
{
    private const int Seeds = 3600;

    private readonly Budget budget = new(TimeSpan.FromMinutes(10), default);

    public RuleTests() => Mpfr.Require();

    [Theory]
    [InlineData(nameof(Step.Contract))]
    [InlineData(nameof(Step.Split))]
    [InlineData(nameof(Step.Combine))]
    [InlineData(nameof(Step.Newton))]
    public void NoStepLosesAPointThatMatters(string kind)
    {
        var (judged, narrowed) = (0, 0);
        for (var seed = 0; seed < Seeds; seed++)
        {
            var random = new RandomStatement(seed, 1 + (seed % 5), seed % 7 % 3);
            var (state, points) = Begin(random);
            var before = state.Save();
            for (var round = 0; round < 4; round++)
            {
                new Replay(ProofBytes.Read(random.NextStep(Enum.Parse<Step>(kind), state), Step.End), state, []).Run();
                Assert.False(state.Ranges.Any(range => double.IsNaN(range.Lower) || double.IsNaN(range.Upper)), $"seed {seed}");
                points.ForEach(point => AssertHeld(state, point, seed));
            }

            judged += points.Count;
            narrowed += points.Count > 0 && !before!.Zip(state.Ranges).All(pair => pair.First.Is(pair.Second)) ? 1 : 0;
        }

        Assert.True(judged > 4 * Seeds && narrowed > Seeds / 40, $"Only {judged} points were judged and {narrowed} states narrowed.");
    }

    [Fact]
    public void ASlideLeavesAPointThatIsNoWorse()
    {
        var moved = 0;
        for (var seed = 0; seed < Seeds; seed++)
        {
            var random = new RandomStatement(seed, 1 + (seed % 5), seed % 7 % 3);
            var (state, points) = Begin(random);
            state.Contract();
            foreach (var point in !state.IsEmpty && Slide.Apply(state, budget) ? points : [])
            {
                var slid = new StatementOracle(
                    random.Problem, [.. point.Point.Zip(state.Ranges, (value, side) => Math.Clamp(value, side.Lower, side.Upper))]);
                if (slid.IsKnown)
                {
                    moved++;
                    Assert.True(slid.IsFeasible(1e-60) && slid[state.Goal] <= point[state.Goal] + 1e-60, $"seed {seed}");
                    AssertHeld(state, slid, seed);
                }
            }
        }

        Assert.True(moved > 2 * Seeds, $"Only {moved} points moved.");
    }

    [Fact]
    public void APlaneHoldsWhereverItsNodeIsDefined()
    {
        var judged = 0;
        for (var seed = 0; seed < 2 * Seeds; seed++)
        {
            var random = new RandomStatement(seed, 1, 0);
            var (problem, evaluation) = (random.Problem, new Checker.Evaluation(random.Problem.Graph));
            var (index, ranges, points) = (problem.Objective, evaluation.Values, random.Points(8));
            evaluation.Run(problem.Box);
            for (var trial = 0; trial < 12 && problem.Graph.Nodes[index] is { IsConstant: false, IsLinear: false } node; trial++)
            {
                var plane = Plane.Of(node, ranges[index], ranges, random.AnyNumber(), random.AnyNumber());
                var (first, second) = node.Inputs(ranges);
                foreach (var point in points.Where(each => each[index].IsFinite))
                {
                    judged += plane.Rest.IsBounded ? 1 : 0;
                    var sum = (plane.Z * point[index]) + (plane.U * point[first]) + (plane.V * point[Math.Max(second, 0)]);
                    Assert.True(Holds(plane.Rest, sum), $"seed {seed}: {node.Operator}, {plane}");
                }
            }
        }

        Assert.True(judged > 50 * Seeds, $"Only {judged} points were judged.");
    }

    [Theory]
    [InlineData(-1, 0, 1)]
    [InlineData(0, 1, -1)]
    public void APlaneThatTouchesAKinkHoldsOnBothSides(double lower, double upper, double slope)
    {
        var node = new Node(Operator.Abs, 0) { Curve = Curve.Of(Operator.Abs) };
        Assert.True(Plane.Of(node, new(0, 1), [new(lower, upper)], 0, slope).Rest.Contains(new Segment(0, 2)));
    }

    [Fact]
    public void APlaneAtZeroAllowsForAnExponentThatMayBeBelowOne()
    {
        // With the exponent 1/2, x^c - x is 1/4 at 1/4.
        var node = new Node(Operator.RealPower, 0, 1) { Curve = Curve.PowerOf(new(0.5, 1)) };
        Assert.True(Plane.Of(node, new(0, 1), [new(0, 1)], 0, 1).Rest.Contains(0.25));
    }

    [Fact]
    public void AWitnessThatIsAcceptedIsFeasible()
    {
        var (exact, solved) = (0, 0);
        for (var seed = 0; seed < 2 * Seeds; seed++)
        {
            var random = new RandomStatement(seed, 1 + (seed % 5), 1 + (seed % 7 % 2));
            var problem = random.Problem;
            foreach (var point in random.Points(3))
            {
                // The first variable may be an unknown, and any may be at a bound.
                var (isSolved, reach) = (random.Random.Next(2) == 0, Math.Pow(4, -random.Random.Next(3)));
                var coordinates = point.Point.Select((value, variable) => isSolved && variable == 0
                    ? new Coordinate(Given.Unknown, Range: new(value - reach, value + reach))
                    : random.Random.Next(6) is var kind && kind is 1 or 2 ? new((Given)kind) : new(Given.Fraction, Fraction.Of(value)));
                if (new Witness([.. coordinates], isSolved ? [0] : []).Prove(problem, budget).Values is not { } values)
                {
                    continue;
                }

                var found = isSolved ? Solve(problem, values, new(point.Point[0] - reach, point.Point[0] + reach), seed) : At(values);
                if (found.IsKnown)
                {
                    (exact, solved) = isSolved ? (exact, solved + 1) : (exact + 1, solved);
                    Assert.True(found.IsFeasible(isSolved ? 1e-9 : 1e-60), $"seed {seed}");
                    Assert.True(isSolved || Holds(values[problem.Objective], found[problem.Objective]), $"seed {seed}");
                }
            }

            StatementOracle At(Segment[] values) => new(problem, [.. values[..problem.Names.Length].Select(side => side.Lower)]);
        }

        Assert.True(exact > Seeds / 2 && solved > Seeds / 40, $"Only {exact} exact points and {solved} solutions were accepted.");
    }

    /// <summary>The first equation must be strictly monotone across the range, and change its sign within the narrowed one.</summary>
    private static StatementOracle Solve(Statement problem, Segment[] values, Segment range, int seed)
    {
        var misses = Enumerable.Range(0, 9).Select(step => Miss(double.Lerp(range.Lower, range.Upper, step / 8.0))).ToList();
        var (sign, lower, upper) = (misses[0] < 0 ? 1 : -1, values[0].Lower, values[0].Upper);
        if (misses.TrueForAll(miss => miss.IsFinite || miss.IsNaN) && At(lower).IsKnown && At(upper).IsKnown)
        {
            Assert.True(misses.Zip(misses.Skip(1)).All(pair => sign * pair.First < sign * pair.Second), $"seed {seed}");
            Assert.True(sign * Miss(lower) <= 1e-60 && sign * Miss(upper) >= -1e-60, $"seed {seed}");
        }

        for (var halving = 0; halving < 45; halving++)
        {
            var middle = (lower + upper) / 2;
            (lower, upper) = sign * Miss(middle) < 0 ? (middle, upper) : (lower, middle);
        }

        return At(upper);

        StatementOracle At(double value) => new(problem, [value, .. values[1..problem.Names.Length].Select(side => side.Lower)]);

        HighPrecision Miss(double value) => At(value)[problem.Limits[0].Node];
    }

    /// <summary>A state with a cutoff among the values of the goal, and points that matter.</summary>
    private static (State State, List<StatementOracle> Points) Begin(RandomStatement random)
    {
        var problem = random.Problem;
        var points = random.Points(24).FindAll(point => point.IsFeasible(-1e-60));
        var goal = random.Random.Next(2) == 0 ? problem.Objective : problem.Negation;
        var cutoff = points.Count == 0 || random.Random.Next(4) == 0 ? Segment.Infinity : points[0][goal].ToDouble() + 1e-9;
        return (new(problem.Graph, problem.Box, problem.Limits, goal, cutoff), points.FindAll(point => point[goal] + 1e-60 < cutoff));
    }

    private static void AssertHeld(State state, StatementOracle point, int seed)
    {
        var lost = Enumerable.Range(0, state.Graph.Count)
            .FirstOrDefault(node => point[node].IsFinite && !Holds(state.Ranges[node], point[node]), -1);
        if (state.IsEmpty || lost >= 0)
        {
            var nodes = state.Graph.Nodes.Take(state.Graph.Count).Select((node, index) =>
                $"{index}: {node.Operator}({string.Join(", ", node.Operands)}) = {point[index]} in {state.Ranges[index]}");
            Assert.Fail($"Seed {seed} loses a point, at node {lost}: {string.Join("; ", nodes)}");
        }
    }
}
