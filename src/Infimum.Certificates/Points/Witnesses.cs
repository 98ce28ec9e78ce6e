using System.Globalization;
using Infimum.Checker;
using Infimum.Numerics;
using Infimum.Problems;

namespace Infimum.Certificates;

/// <summary>Turns a point that is nearly feasible into witnesses that the checker accepts.</summary>
internal sealed class Witnesses(Statement problem, Budget budget)
{
    private static readonly int[] FewPlaces = [7, 5];

    /// <summary>
    /// The point as it is, in short decimals, and moved ever further inside the constraints; each with the value of every node.
    /// </summary>
    /// <param name="point">In the order of the variables.</param>
    /// <param name="model">Makes the same problem for the solver's projection, if the point may be moved.</param>
    /// <param name="shouldStop">The time is up.</param>
    public IEnumerable<(Witness Witness, Segment[] Values)> Near(double[] point, Func<Problem>? model, Func<bool> shouldStop)
    {
        var candidates = Spellings(point).Concat(model is null ? [] : Moved(point, model, shouldStop).SelectMany(Spellings));

        // Few places, the same for all, keep a sum that two inequalities pin down, and land on the edge of a domain.
        foreach (var witness in candidates.Concat(FewPlaces.Select(places =>
            new Witness(Spell(point, 0, value => Decimal(Math.Round(value, places), 15)), []))))
        {
            if (witness.Prove(problem, budget).Values is { } values)
            {
                yield return (witness, values);
            }
        }
    }

    /// <summary>Rows and as many columns in which the slopes of some constraints at a point are far from singular.</summary>
    public (int[] Equations, int[] Unknowns) Square(double[] point, IReadOnlyList<int> constraints, IReadOnlyList<int> variables)
    {
        var evaluation = new Checker.Evaluation(problem.Graph);
        evaluation.Run([.. point]);
        var rows = constraints.Where(index => evaluation.IsRegular[problem.Limits[index].Node]).Take(Budget.MostUnknowns).Select(index =>
        {
            var gradient = evaluation.Gradient(problem.Limits[index].Node).ToArray();
            double[] row = [.. variables.Select(each => gradient[each].Middle * Math.Max(1e-3, Math.Abs(point[each])))];
            var size = row.Select(Math.Abs).Append(1e-300).Max();
            return (Index: index, Entries: Array.ConvertAll(row, entry => entry / size));
        }).ToList();
        List<(int Equation, int Unknown)> pivots = [];
        foreach (var (place, (index, entries)) in rows.Index())
        {
            if (variables.Count > 0 && Enumerable.Range(0, entries.Length).MaxBy(each => Math.Abs(entries[each])) is var column
                && Math.Abs(entries[column]) > 1e-13)
            {
                pivots.Add((index, variables[column]));
                foreach (var (_, later) in rows.Skip(place + 1).Where(each => each.Entries[column] != 0))
                {
                    var factor = later[column] / entries[column];
                    for (var each = 0; each < later.Length; each++)
                    {
                        later[each] = each == column ? 0 : later[each] - (factor * entries[each]);
                    }
                }
            }
        }

        return ([.. pivots.Select(each => each.Equation)], [.. pivots.Select(each => each.Unknown)]);
    }

    public int[] ExactEqualities => field ??= [.. Enumerable.Range(0, problem.Constraints.Length)
        .Where(index => problem.Constraints[index] is { Relation: Operator.Equal, Room.Sign: 0 })];

    private static Fraction Decimal(double value, int digits)
    {
        var rounded = double.Parse(value.ToString($"e{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return double.IsFinite(rounded) ? StatementWriter.ToFraction(Problems.Constraint.Decimal(rounded).Exact!) : Fraction.Of(value);
    }

    private static IEnumerable<double[]> Moved(double[] point, Func<Problem> model, Func<bool> shouldStop)
    {
        var own = model();
        var (functions, bounds) = (new Sensitivities(own.Tape), Limits.OfVariables(own));
        var (projection, evaluator) = (new Projection(own, functions, shouldStop), new Infimum.Evaluation.IntervalEvaluator(own.Tape));
        evaluator.Evaluate([.. point.Select(value => new Interval(value))]);
        for (var row = 0; row < own.Constraints.Count; row++)
        {
            projection.Errors[row] = evaluator.Output(1 + row).Value.Width is var width && double.IsFinite(width) ? width : 0;
        }

        foreach (var (margin, holdsBounds) in new[] { 4, 50, 1e3, 1e5 }.SelectMany(
            _ => (bool[])[true, false], (each, holds) => (each, holds)))
        {
            var moved = point.Select((value, variable) => own.Clamp(variable, value)).ToArray();
            var limits = bounds.Holding(own, moved, holdsBounds);
            if (functions.HasJacobian && !shouldStop() && projection.Project(moved, limits, margin, 30) < 1e-6
                && moved.All(double.IsFinite))
            {
                yield return moved;
            }
        }
    }

    private IEnumerable<Witness> Spellings(double[] point)
    {
        var plain = Spell(point, 0, Fraction.Of);
        yield return new(plain, []);
        if (problem.Constraints.Length + point.Length < 5000)
        {
            yield return new(Spell(point, 1e-13, value => Math.Abs(value) < 1e-15 ? Fraction.Of(0) : Decimal(value, 13)), []);
        }

        if (ExactEqualities.Length is 0 or > Budget.MostUnknowns)
        {
            yield break;
        }

        var free = Enumerable.Range(0, point.Length).Where(each => !problem.Graph.Nodes[each].IsInteger
            && problem.Box[each].Surrounds(point[each] + (new Segment(-1e-13, 1e-13) * Math.Abs(point[each])))).ToList();
        var (equations, unknowns) = Square(point, ExactEqualities, free);
        var scale = unknowns.Select(each => Math.Abs(point[each])).Append(1e-3).Max();
        foreach (var radius in unknowns.Length == 0 ? [] : (double[])[1e-13, 1e-11, 1e-9, 1e-7])
        {
            foreach (var floor in (double[])[1e-6 * scale, scale])
            {
                Coordinate[] coordinates = [.. plain];
                Array.ForEach(unknowns, each => coordinates[each] =
                    new(Given.Unknown, Range: point[each] + (new Segment(-radius, radius) * Math.Max(Math.Abs(point[each]), floor))));
                yield return new(coordinates, equations);
            }
        }
    }

    /// <summary>A value within a reach of a bound, or beyond it, is put at that bound.</summary>
    private Coordinate[] Spell(double[] point, double reach, Func<double, Fraction> spell) => [.. point.Select((value, variable) =>
    {
        var ((lower, upper), nodes, slack) = (problem.Bounds[variable], problem.Graph.Nodes, reach * Math.Max(1, Math.Abs(value)));
        return nodes[variable].IsInteger ? new Coordinate(Given.Fraction, Fraction.Of(Math.Round(value)))
            : lower >= 0 && value <= nodes[lower].Value.Upper + slack ? new(Given.LowerBound)
            : upper >= 0 && value >= nodes[upper].Value.Lower - slack ? new(Given.UpperBound)
            : new(Given.Fraction, spell(value));
    })];
}
