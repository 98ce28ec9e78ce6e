namespace Infimum.Checker;

/// <summary>How a witness gives a variable. The numbers are those of the file.</summary>
internal enum Given { Fraction, LowerBound, UpperBound, Unknown }

/// <summary>A variable of a witness: a fraction, one of its bounds, or an unknown within a range.</summary>
internal sealed record Coordinate(Given Kind, Fraction? Exact = null, Segment Range = default);

/// <summary>A feasible point. Its unknowns are such that the two sides of as many constraints are equal.</summary>
internal sealed record Witness(Coordinate[] Coordinates, int[] Equations)
{
    public static Witness Read(Input input, Statement problem)
    {
        var coordinates = Array.ConvertAll(problem.Names, _ => (Given)input.Below(4) switch
        {
            Given.Fraction => new Coordinate(Given.Fraction, input.Fraction()),
            Given.Unknown => new(Given.Unknown, Range: input.Range()),
            var bound => new(bound),
        });
        return new(coordinates, ReadEquations(input, problem));
    }

    public static int[] ReadEquations(Input input, Statement problem)
    {
        var equations = input.List(Budget.MostUnknowns, () => input.Below(problem.Constraints.Length));
        input.Budget.Hold(equations.Length / 4);
        return equations;
    }

    /// <summary>A range for each node that holds its value at a point which is proved feasible; or null, and why that failed.</summary>
    public (Segment[]? Values, string Fault) Prove(Statement problem, Budget budget)
    {
        var (nodes, evaluation) = (problem.Graph.Nodes, new Evaluation(problem.Graph));
        var (box, exact) = (new Segment[Coordinates.Length], new Fraction?[problem.Graph.Count]);
        var places = Coordinates.Zip(problem.Bounds, (each, bounds) =>
            each.Kind == Given.LowerBound ? bounds.Lower : each.Kind == Given.UpperBound ? bounds.Upper : -1).ToArray();
        foreach (var (variable, (kind, fraction, range)) in Coordinates.Index())
        {
            if (places[variable] < 0 && kind is Given.LowerBound or Given.UpperBound)
            {
                return (null, "its point is at a bound that does not exist");
            }

            exact[variable] = places[variable] < 0 ? fraction : nodes[places[variable]].Exact;
            box[variable] = places[variable] < 0 ? fraction?.Enclosure ?? range : nodes[places[variable]].Value;
        }

        int[] unknowns = [.. Enumerable.Range(0, box.Length).Where(variable => Coordinates[variable].Kind == Given.Unknown)];
        if (!HasOneSolution(problem, evaluation, box, unknowns, Equations, budget))
        {
            return (null, "the equations of its point are not proved to have a solution");
        }

        evaluation.Run(box, exact, budget);
        foreach (var (variable, (lower, upper)) in problem.Bounds.Index())
        {
            // A variable that is put at a bound needs no comparison with that bound.
            budget.Watch();
            var own = places[variable] < 0 ? variable : places[variable];
            if (!IsOrdered(lower, own) || !IsOrdered(own, upper)
                || (nodes[variable].IsInteger && exact[variable]?.Denominator.IsOne != true))
            {
                return (null, $"variable {variable + 1} of its point is not proved to be within its bounds, or whole if it must be");
            }
        }

        var broken = Enumerable.Range(0, problem.Limits.Length).FirstOrDefault(index => !Holds(index), -1);
        return broken >= 0 ? (null, $"its point is not proved to meet constraint {broken + 1}")
            : problem.Objective >= 0 && !evaluation.IsRegular[problem.Objective] ? (null, "the objective may be undefined at its point")
            : (evaluation.Values, "");

        bool IsOrdered(int less, int more) => less < 0 || more < 0 || less == more || (exact[less] is { } left && exact[more] is { } right
            ? (left - right).Sign <= 0
            : evaluation.Values[less].Upper <= evaluation.Values[more].Lower);

        bool Holds(int index)
        {
            budget.Watch();
            var ((_, relation, _, room), node) = (problem.Constraints[index], problem.Limits[index].Node);
            var range = Equations.Contains(index) ? 0 : evaluation.Values[node];
            var ends = exact[node] is { } value ? [value] : range.IsBounded ? new[] { Fraction.Of(range.Lower), Fraction.Of(range.Upper) }
                : null;
            return evaluation.IsRegular[node] && ends is not null && ends.All(end =>
                (end - room).Sign < (relation == Operator.Less ? 0 : 1) && (relation != Operator.Equal || (end + room).Sign >= 0));
        }
    }

    /// <summary>Whether the two sides of some constraints are equal at exactly one point of a box, to which it is narrowed.</summary>
    public static bool HasOneSolution(
        Statement problem, Evaluation evaluation, Segment[] box, int[] unknowns, int[] equations, Budget budget) =>
        unknowns.Length == equations.Length && (unknowns.Length == 0
            || new Newton(Array.ConvertAll(equations, index => problem.Limits[index].Node), unknowns)
                .Step(evaluation, box, _ => 0, budget));
}
