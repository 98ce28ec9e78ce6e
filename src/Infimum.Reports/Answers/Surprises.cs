using Infimum.Evaluation;
using Infimum.Expressions;
using Infimum.Expressions.Rewriting;

namespace Infimum.Reports;

/// <summary>Where a true answer would mislead a reader unless it says more.</summary>
internal static class Surprises
{
    /// <summary>Whether the objective at a rounded point is not that of the bounds, as when the rounding crosses a jump.</summary>
    public static bool RoundingMisleads(Model model, IEnumerable<double> rounded, Interval bounds, double tolerance)
    {
        var tape = Tape.Compile(model.Variables, [model.Objective!]);
        var value = new IntervalEvaluator(tape).Evaluate([.. rounded.Select(coordinate => new Interval(coordinate))]).Value;
        return value.IsDisjointFrom(bounds + new Interval(-10 * tolerance, 10 * tolerance));
    }

    /// <summary>Whether a base may be negative under a power such as 2/3, which books take to be defined there.</summary>
    public static bool HasOddRootOfNegative(Model model)
    {
        // Under an if, as in cbrt, the sign of the base has probably been seen to.
        var ranges = new Ranges();
        return Graph.Nodes([model.Objective!], node => node.IsConstant || node.Operation == Operation.If).Exists(node =>
            node is { Operation: Operation.Power, Second.Exact.Denominator.IsEven: false } && ranges.Enclose(node.First!).Value.Lower < 0);
    }
}
