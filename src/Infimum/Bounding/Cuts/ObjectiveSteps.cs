using Infimum.Expressions;
using Infimum.Expressions.Rewriting;
using Infimum.Problems;

namespace Infimum.Bounding;

/// <summary>
/// Where an objective is a weighted sum of whole numbers, it moves in steps: each of its values lies in the offset plus a whole multiple of
/// the step. Any step will do, since what the weights lack of being its multiples goes into the offset.
/// </summary>
internal sealed class ObjectiveSteps(double step, Interval offset)
{
    /// <summary>As shares of the largest weight: the remainder that counts as rounding, and the least step worth having.</summary>
    private const double Noise = 1e-10, Finest = 1e-6;

    private static readonly ObjectiveSteps None = new(1, Interval.Entire);

    public static ObjectiveSteps Of(Problem problem)
    {
        var sum = LinearCombination.Expand(problem.PlainObjective);
        var terms = sum.Terms.Select(part => (Weight: part.Coefficient.Value, part.Term)).ToList();
        if (terms.Count == 0 || !terms.TrueForAll(part => part.Weight.IsBounded && !part.Weight.IsEmpty)
            || !Graph.Nodes(terms.Select(part => part.Term)).TrueForAll(KeepsWhole))
        {
            return None;
        }

        var (largest, step) = (terms.Max(part => part.Weight.Magnitude), 0.0);
        foreach (var (weight, _) in terms)
        {
            for (var rest = weight.Magnitude; rest > Noise * largest;)
            {
                (step, rest) = (rest, Math.Abs(Math.IEEERemainder(step, rest)));
            }
        }

        if (!(step > Finest * largest))
        {
            return None;
        }

        var (ranges, offset) = (new Ranges(), sum.Constant.Value);
        foreach (var (weight, term) in terms)
        {
            offset += (weight - (Math.Round(weight.Midpoint / step) * (Interval)step)) * ranges.Of(term);
        }

        return new(step, offset.IsEmpty ? Interval.Entire : offset);
    }

    /// <summary>A value that is at least the bound has at least so many whole steps, and so is at least this.</summary>
    public double Raise(double bound) => double.IsFinite(bound) && offset.IsBounded
        && Math.Ceiling(((bound - offset) / step).Lower) is var steps && double.IsFinite(steps)
            ? Math.Max(bound, ((steps * (Interval)step) + offset).Lower)
            : bound;

    /// <summary>A cutoff, lower than the target if it can be, that <see cref="Raise"/> takes to the target.</summary>
    public double CutoffFor(double target) =>
        ((Math.Ceiling((target - offset.Lower) / step) - 0.999) * step) + offset.Upper is var cutoff && cutoff < target
        && Raise(cutoff) >= target
            ? cutoff
            : target;

    /// <summary>Whether a node is whole wherever its operands are.</summary>
    private static bool KeepsWhole(Expression node) => node.IsConstant
        ? node.Value.IsPoint && double.IsInteger(node.Value.Lower)
        : node is Variable { IsInteger: true } or { Operation: Operation.IntegerPower, Exponent: >= 0 }
            || node.Operation is Operation.Negate or Operation.Add or Operation.Subtract or Operation.Multiply or Operation.Abs
                or Operation.Min or Operation.Max;
}
