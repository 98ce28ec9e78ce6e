using Infimum.Evaluation;
using Infimum.Evaluation.Points;
using Infimum.Expressions;
using Infimum.Formats;

namespace Infimum.Answers;

/// <summary>Finds which constraints of the user's own model are active at the point of an answer. No proof rests on it.</summary>
internal static class ActiveSet
{
    /// <summary>A constraint is active if its slack is at most this share of its size.</summary>
    private const double Tight = 1e-6;

    /// <summary>A point that is optimal to a tolerance may keep this far from a constraint that has a multiplier.</summary>
    private const double Loose = 1e-4;

    private const double Rounding = 1e-14;
    private const int LongestSide = 40;

    /// <summary>Constraints that share a large formula each walk through it, so their gradients have a limit of work.</summary>
    private const long MostWork = 1_000_000;

    public static Result WithActiveConstraints(this Result result, Model model) =>
        result is { Point: { } point, IsUnbounded: false } && model is { Objective: not null, Constraints.Count: > 0 }
            ? result with { Activity = new(() => Find(model, [.. point.Values], Math.Min(result.AbsoluteGap, Tight)).AsReadOnly()) }
            : result;

    private static List<ActiveConstraint> Find(Model model, double[] point, double negligible)
    {
        var tape = Tape.AsWritten(model.Variables, [.. model.Constraints.Select(each => each.Left - each.Right), model.Objective!]);
        var (gradients, slopes) = (new SparseGradients(tape, point), new double[point.Length]);
        var sense = model.Goal == Goal.Minimize ? 1 : -1;
        gradients.Gradient(model.Constraints.Count).ForEach(slope => slopes[slope.Index] = sense * slope.Value);
        var stationarity = new Stationarity(model.Variables, point, slopes, negligible);
        List<Row> rows = [];
        foreach (var (index, condition) in model.Constraints.Index())
        {
            var gradient = gradients.Work < MostWork + (2L * tape.Instructions.Length) ? gradients.Gradient(index) : null;
            var (size, magnitude) = (0.0, gradient is null ? 1 / Tight : 0);
            foreach (var (variable, slope) in gradient?.Where(each => double.IsFinite(each.Value)) ?? [])
            {
                size = Math.Max(size, Math.Abs(slope) * stationarity.Units[variable]);
                magnitude += Math.Abs(slope * point[variable]);
            }

            var (isEquality, value) = (condition.Relation == Operation.Equal, gradients.Value(index));
            var slack = gradient is not null && Math.Abs(value) <= Rounding * magnitude ? 0 : isEquality ? -Math.Abs(value) : -value;
            rows.Add(new(index, slack, Math.Max(size, Tight * magnitude), gradient, isEquality));
        }

        foreach (var nearness in (double[])[Tight, Loose])
        {
            var near = rows.FindAll(row => row.IsWithin(nearness));
            if (near.TrueForAll(row => row.Gradient is not null)
                && stationarity.Multipliers(near.ConvertAll(row => (row.Gradient!, row.IsEquality)), nearness) is { } multipliers)
            {
                return [.. near.Zip(multipliers).Where(each => each.Second != 0 || each.First.IsWithin(Tight))
                    .Where(each => IsShown(each.First)).Select(each => Describe(model, each.First, sense * each.Second))];
            }
        }

        return rows.FindAll(row => row.IsWithin(Tight) && IsShown(row)).ConvertAll(row => Describe(model, row, null));

        // Hidden variables come last, and the constraints on them are not the user's.
        bool IsShown(Row row) => model.Variables is not [.., var last] || !Variable.IsHidden(last.Name)
            || !Graph.Variables(model.Constraints[row.Index].Comparison).Exists(variable => Variable.IsHidden(variable.Name));
    }

    /// <summary>The rate is the change of the optimum as a constant is added to the left side of the stored comparison.</summary>
    private static ActiveConstraint Describe(Model model, Row row, double? rate)
    {
        var condition = model.Constraints[row.Index];
        var isFlipped = condition.Left.IsConstant && !condition.Right.IsConstant;
        var relation = row.IsEquality ? "=" : (isFlipped ? ">" : "<") + (condition.Relation == Operation.Less ? "" : "=");
        var (left, right) = isFlipped ? (condition.Right, condition.Left) : (condition.Left, condition.Right);
        var name = model.ConstraintNames.ElementAtOrDefault(row.Index) ?? condition.Wording ?? $"{Text(left)} {relation} {Text(right)}";

        // Adding zero turns a negative zero into a plain one.
        return new(row.Index, name, row.Slack + 0.0, (isFlipped ? rate : -rate) + 0.0);

        static string Text(Expression side) => Location.Clip(ExpressionText.Format(side, LongestSide));
    }

    /// <summary>A constraint at the point. Its size is what a large move of one real variable would change it by.</summary>
    private sealed record Row(int Index, double Slack, double Size, List<(int Index, double Value)>? Gradient, bool IsEquality)
    {
        public bool IsWithin(double share) => Slack <= share * Size;
    }
}
