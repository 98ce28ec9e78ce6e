using Infimum.Evaluation;
using Infimum.Expressions;

namespace Infimum.Search;

/// <summary>Whether the user's own point satisfies the constraints and takes whole numbers where it must.</summary>
internal static class StartFeasibility
{
    /// <summary>A point this near to feasible, relative to its size, was probably meant to be but has too few digits.</summary>
    private const double Close = 1e-6;

    /// <summary>Null where neither is proved. The box is widened to hold the point that was proved feasible.</summary>
    public static bool? Decide(Model model, double[] start, Interval[] box, double equalityTolerance)
    {
        var variables = model.Variables;
        var fraction = start.Select((value, index) => variables[index].IsInteger ? Math.Abs(value - Math.Round(value)) : 0)
            .DefaultIfEmpty().Max();
        if (fraction > Close || model.Constraints.Count == 0)
        {
            return fraction > Close ? false : fraction > 0 ? null : true;
        }

        var constraints = model.ClosedConstraints.Select(condition => Constraint.Of(condition, equalityTolerance)).ToList();
        var bodies = constraints.ConvertAll(constraint => constraint.Body);
        var evaluator = new IntervalEvaluator(Tape.Compile(variables, bodies));
        evaluator.Evaluate([.. start.Select((value, index) => Surroundings(variables[index], value))]);
        if (constraints.Index().Any(each => evaluator.Output(each.Index).Value.IsDisjointFrom(each.Item.Outer)))
        {
            return false;
        }

        // The point counts as the decimals that it is written as, or else as the doubles.
        foreach (var read in (Func<double, Expression>[])[Written, Expression.FromDouble])
        {
            var values = variables.Index().ToDictionary(each => (Expression)each.Item, each => read(start[each.Index]));
            var results = Graph.Rewrite(bodies, node => values.GetValueOrDefault(node, node));
            if (fraction == 0 && variables.All(variable => Constraint.IsBetween(variable.LowerBound, values[variable], variable.UpperBound))
                && constraints.Index().All(each => Constraint.IsBetween(each.Item.Least, results[each.Index], each.Item.Most)))
            {
                for (var index = 0; index < box.Length; index++)
                {
                    box[index] = box[index].Hull(values[variables[index]].Value);
                }

                return true;
            }
        }

        return null;
    }

    private static Expression Written(double value) => value < 0 ? -Constraint.Decimal(-value) : Constraint.Decimal(value);

    private static Interval Surroundings(Variable variable, double value) => variable.IsInteger
        ? new Interval(value).Hull(Math.Round(value))
        : value + (new Interval(-Close, Close) * Math.Max(1, Math.Abs(value)));
}
