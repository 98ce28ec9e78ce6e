using Infimum.Bounding;
using Infimum.Checker;

namespace Infimum.Certificates;

/// <summary>Chooses splits: blame for the gap is handed down from nodes to operands, by how much each makes them vary.</summary>
internal sealed class SplitChooser(State state)
{
    private const int TurnOfTheWidest = 12;
    private const double Huge = 1e100;

    private readonly double[] blame = new double[state.Graph.Count];
    private readonly double[] scales = [.. state.Box.ToArray().Select(side => Math.Clamp(side.Width, 1e-280, 1e4))];

    /// <summary>The variable, or -1 if none can be split.</summary>
    public (int Variable, double At) Choose(Relaxer? relaxer, int depth)
    {
        Array.Clear(blame);
        var isAdvised = relaxer is { IsSolved: true } && state.Goal >= 0;
        if (isAdvised)
        {
            relaxer!.Blame(blame);
        }
        foreach (var limit in isAdvised ? [] : state.Limits)
        {
            blame[limit.Node] += limit.Node == state.Goal ? Math.Max(1, state.Limits.Length / 2) : IsSlack(limit) ? 0 : 1;
        }

        HandDown();
        if (state.Goal < 0)
        {
            Vote();
        }

        var variables = Enumerable.Range(0, scales.Length).Where(CanSplit).ToList();
        var fractional = isAdvised ? variables.FindAll(each => Fraction(each) > 1e-6) : [];
        var chosen = variables.Count == 0 ? -1
            : fractional.Count > 0 ? fractional.MaxBy(each => Fraction(each) * (1e-9 + blame[each] + relaxer!.Price(each)))
            : depth % TurnOfTheWidest != TurnOfTheWidest - 1 && variables.MaxBy(each => blame[each]) is var worst && blame[worst] > 0
                ? worst
            : variables.MaxBy(each => Math.Min(state.Box[each].Width, Huge / (1 + Math.Abs(state.Box[each].Middle))) / scales[each]);
        return (chosen, chosen < 0 ? 0 : Place(chosen, isAdvised ? relaxer!.Value(chosen) : double.NaN));

        double Fraction(int variable) => state.Graph.Nodes[variable].IsInteger && state.Box[variable].Surrounds(relaxer!.Value(variable))
            ? Math.Abs(Math.IEEERemainder(relaxer.Value(variable), 1))
            : 0;
    }

    /// <summary>A place strictly inside a side: near the advised one if any, and between two integers for those.</summary>
    public double Place(int variable, double advised)
    {
        var side = state.Box[variable];
        // A vast side that barely passes 0 is split as if it began there.
        var main = side.Width > 1e4 && side.Surrounds(0) && Math.Min(-side.Lower, side.Upper) < 5
            ? side.Meet(side.Upper > -side.Lower ? Segment.NonNegative : -Segment.NonNegative)
            : side;
        // Far out a system looks alike at every scale, so halving gives fewer boxes there than splitting the exponents would.
        var place = state.Goal < 0 && side.Magnitude <= 1e10 && side.Width > 1e4
            ? side.Lower + (0.4785 * side.Width)
            : Brancher.SplitPoint(main.ToInterval(), isSingular: false);
        return Brancher.Heed(advised, side.ToInterval(), place, state.Graph.Nodes[variable].IsInteger);
    }

    private bool CanSplit(int variable) => state.Box[variable] is var side && Brancher.CanSplit(side.ToInterval())
        && side.Width > 1e-290 && Math.Abs(side.Middle) < 1e290;

    private bool IsSlack(Limit limit) => limit.Range.Lower == double.NegativeInfinity && state.Ranges[limit.Node].Upper < limit.Range.Upper;

    /// <summary>Each equation shares a vote among its variables by slope times width, in which cancellations show.</summary>
    private void Vote()
    {
        state.Evaluation.Run(state.Box);
        var (limits, smears) = (Array.FindAll(state.Limits, limit => !IsSlack(limit)), new double[scales.Length]);
        if (Array.TrueForAll(limits, limit => state.Evaluation.IsRegular[limit.Node]))
        {
            Array.Clear(blame);
            foreach (var limit in limits)
            {
                var gradient = state.Evaluation.Gradient(limit.Node);
                for (var variable = 0; variable < smears.Length; variable++)
                {
                    smears[variable] = Math.Min(gradient[variable].Magnitude, Huge) * Math.Min(state.Box[variable].Width, Huge);
                }

                var total = smears.Sum() + 1e-300;
                for (var variable = 0; variable < smears.Length; variable++)
                {
                    blame[variable] += smears[variable] / total;
                }
            }
        }
    }

    private void HandDown()
    {
        var ranges = state.Ranges;
        for (var index = blame.Length - 1; index >= scales.Length; index--)
        {
            if (blame[index] > 0 && state.Graph.Nodes[index] is { IsConstant: false } node)
            {
                var (first, second) = node.Operator == Operator.If && !ranges[node.First].IsPoint ? (node.First, -1) : node.Inputs(ranges);
                if (second < 0)
                {
                    blame[first] += blame[index];
                    continue;
                }

                var (a, b) = node.Slopes(ranges[first], ranges[second], ranges[index]);
                var (x, y) = (Spread(a, first), Spread(b, second));
                blame[first] += x > 0 ? blame[index] * x / (x + y) : 0;
                blame[second] += y > 0 ? blame[index] * y / (x + y) : 0;
            }
        }

        double Spread(Segment slope, int node) => state.Graph.Nodes[node].IsConstant || !(ranges[node].Width > 0) ? 0
            : Math.Clamp(slope.Magnitude, 1e-100, Huge) * Math.Min(ranges[node].Width, Huge);
    }
}
