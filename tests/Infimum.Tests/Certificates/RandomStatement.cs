using Infimum.Checker;
using static Infimum.Tests.Certificates.ProofBytes;

namespace Infimum.Tests.Certificates;

/// <summary>
/// A seeded problem over every operator, with points, and steps whose numbers are random or absurd. Most numbers lie on a coarse grid,
/// so that kinks, jumps, poles and the edges of domains are hit exactly.
/// </summary>
internal sealed class RandomStatement
{
    private static readonly double[] Absurd = [1e308, -1e308, double.MaxValue, 5e-324, -5e-324, -0.0, 1e-200, 1e17, -1e13];

    /// <param name="seed">It also chooses the last operator, so that each has its turn.</param>
    /// <param name="operations">How many nodes follow the variables and the constants.</param>
    /// <param name="constraints">How many there are. The first has the last node on its left.</param>
    public RandomStatement(int seed, int operations, int constraints)
    {
        Random = new(seed);
        var variables = 1 + Random.Next(3);
        List<object> nodes = [], bounds = [];
        for (var variable = 0; variable < variables; variable++)
        {
            var (lower, open) = (Number(), Random.Next(16));
            nodes.AddRange(Constant(lower), Constant(lower + Pick([0, 0.0625, 0.5, 0.5, 1, 1, 2, 4])));
            bounds.AddRange(open == 0 ? 0 : variables + nodes.Count - 1, open == 1 ? 0 : variables + nodes.Count);
        }

        var start = Random.Next(-2, 5) / 2.0;
        nodes.Add(Random.Next(8) switch
        {
            0 => Of(Pick([Operator.Pi, Operator.E])),
            < 3 => Of(Operator.Between, new Segment(start, start + 0.5)),
            _ => Of(Operator.Fraction, new Fraction(Random.Next(-6, 10), Random.Next(1, 4))),
        });
        var first = variables + nodes.Count;
        for (var index = first; index < first + operations; index++)
        {
            var code = Operator.Add + (byte)(index == first + operations - 1 ? seed % 36 : Random.Next(Pick([4, 36])));
            nodes.Add(code switch
            {
                Operator.If => Of(code, Operand(index), Operand(index), Operand(index)),
                Operator.WholePower => Of(code, Operand(index), Random.Next(3) == 0, Random.Next(5)),
                < Operator.If => Of(code, Operand(index), Operand(index)),
                _ => Of(code, Operand(index)),
            });
        }

        var last = first + operations - 1;
        Problem = new(Read(
            Question.Minimum, variables, Enumerable.Range(0, variables).Select(each => Of($"x{each}", Random.Next(8) == 0)),
            List([.. nodes]), bounds, last, constraints,
            Enumerable.Range(0, constraints).Select(each => Of(
                each == 0 ? last - Random.Next(2) : Operand(last), Random.Next(3), Operand(last), Fraction.Of(Pick([0, 0, 0.5, 2])))),
            0.0, 0.0));

        static byte[] Constant(double value) => Of(Operator.Fraction, Fraction.Of(value));

        int Operand(int count) => Random.Next(8) switch
        {
            0 => Pick([first - 1, first - 1, first - 2]),
            > 3 when count > first => Random.Next(Math.Max(first, count - 3), count),
            _ => Random.Next(variables),
        };
    }

    public Random Random { get; }

    public Statement Problem { get; }

    public static double Member(Random random, Segment side)
    {
        var lower = double.IsFinite(side.Lower) ? side.Lower : Math.Min(side.Upper, 0) - 9;
        var upper = double.IsFinite(side.Upper) ? side.Upper : Math.Max(side.Lower, 0) + 9;
        var inside = double.Lerp(lower, upper, random.NextDouble());
        var member =
            random.Next(6) switch { 0 => lower, 1 => upper, 2 => Math.Round(inside), 3 => Math.Round(inside * 2) / 2, _ => inside };
        return Math.Max(lower, Math.Min(member, upper));
    }

    public double Number() => Random.Next(3) > 0 ? Random.Next(-3, 4) / 2.0 : (Random.NextDouble() * 5) - 2;

    public double AnyNumber() => Random.Next(12) == 0 ? Pick(Absurd) : Number();

    public List<StatementOracle> Points(int count) =>
    [
        .. Enumerable.Range(0, count)
            .Select(_ => new StatementOracle(Problem, Array.ConvertAll(Problem.Box, side => Member(Random, side))))
            .Where(point => point.IsKnown),
    ];

    /// <summary>One step of the kind, for a state. Only within a part may there be a slide.</summary>
    public object[] NextStep(Step kind, State state, int depth = 0, bool maySlide = false)
    {
        int[] needed = [.. Enumerable.Range(0, state.Graph.Count).Where(node => state.IsNeeded[node])];
        var order = Random.Next(state.Graph.Variables + 1);
        return kind switch
        {
            Step.Split => [kind, Pick(needed), AnyNumber(), Steps(state, depth + 1, maySlide), Steps(state, depth + 1, maySlide)],
            Step.Newton => [kind, order, Random.GetItems([.. needed, .. state.Limits.Select(limit => limit.Node)], order),
                Enumerable.Range(0, state.Graph.Variables).OrderBy(_ => Random.Next()).Take(order).ToArray()],
            Step.Combine => [kind, Enumerable.Range(0, 1 + Random.Next(4)).Select(Terms).ToArray(), Term.End],
            _ => [kind],
        };

        object[] Terms(int place)
        {
            var limited = Pick(state.Limits).Node;
            int[] curved = [.. needed.Where(node => state.Graph.Nodes[node] is { First: >= 0, IsConstant: false, IsLinear: false })];
            switch (place == 0 ? 0 : Random.Next(6))
            {
                case 0:
                    return [Term.Keep, Random.Next(3) > 0 ? limited : Pick(needed), AnyNumber(), Term.Expand];
                case 1 when curved.Length > 0:
                    return [Term.Plane, Pick(curved), AnyNumber(), AnyNumber(), AnyNumber()];
                case 2 or 3 when depth < 3:
                    var (members, cutoff) = (Random.GetItems(needed, Math.Min(needed.Length, 1 + Random.Next(3))), AnyNumber());
                    return [Term.Part, members.Length, members, cutoff,
                        Steps(new Combination(state).Part(members, cutoff), depth + 1, maySlide: true)];
                default:
                    return [Term.ExpandAt, Enumerable.Range(0, state.Graph.Variables).Select(_ => AnyNumber()).ToArray()];
            }
        }
    }

    private object[] Steps(State state, int depth, bool maySlide) =>
    [
        .. Enumerable.Range(0, depth > 3 ? 0 : Random.Next(3)).Select(_ => NextStep(
            Pick([Step.Contract, Step.Split, Step.Combine, Step.Newton, maySlide ? Step.Slide : Step.Contract]), state, depth, maySlide)),
        Step.End,
    ];

    private T Pick<T>(IReadOnlyList<T> choices) => choices[Random.Next(choices.Count)];
}
