using Infimum.Expressions;
using Infimum.Expressions.Rewriting;
using Infimum.Numerics;
using Infimum.Problems;

namespace Infimum.Verification;

/// <summary>
/// Proves a point where the constraints leave no room and depend on each other, as they do once integers have switched parts of a model
/// off. The integers are fixed, and the linear limits that the point all but meets are solved exactly for some variables. That is put
/// into every constraint and bound, and a point of the smaller problem is proved. It is a point of the whole one however it was chosen.
/// </summary>
internal sealed class FaceProver(Problem problem, Sensitivities functions, Func<bool> shouldStop)
{
    private const int MostRounds = 24, MostOperations = 400_000, MostNodes = 100_000, MostTries = 3;

    /// <summary>In the unit of <see cref="Sensitivities.Work"/>.</summary>
    private const int WorkOfANode = 1500;

    /// <summary>The constraints, then the bounds of each variable.</summary>
    private readonly Constraint[] limits =
    [
        .. problem.Constraints.Select(each => new Constraint(each.Plain, each.Least, each.Most)),
        .. problem.Variables.Select(each => new Constraint(each, each.LowerBound, each.UpperBound)),
    ];

    private readonly Dictionary<Expression, int> places =
        problem.Variables.Index().ToDictionary(each => (Expression)each.Item, each => each.Index);

    /// <param name="point">Within the bounds, with its integers whole.</param>
    /// <param name="reach">A limit counts as met within this distance, relative to the sizes of the variables.</param>
    public ProvedPoint? Prove(double[] point, double reach)
    {
        if (Distances(point) is not { } distances || distances.Exists(each => each.Distance < -100 * reach))
        {
            return null;
        }

        var met = distances.Where(each => each.Distance <= reach).OrderBy(each => limits[each.Row].IsEquality ? -1 : each.Distance)
            .ToList();
        var replacements = met.Where(each => each.Row >= problem.Constraints.Count)
            .ToDictionary(each => limits[each.Row].Body, each => each.Limit);
        Array.ForEach(problem.Integers, variable => replacements[problem.Variables[variable]] = point[variable]);
        Expression[] bodies = [.. limits.Select(each => each.Body), problem.PlainObjective];
        var (metRows, tries) = (met.Select(each => each.Row).ToHashSet(), 0);
        for (var round = 0; round < MostRounds && (round == 0 || replacements.Count > 0); round++)
        {
            var size = Graph.Nodes(bodies).Count;
            functions.Work += (long)WorkOfANode * size;
            if (size > MostNodes || shouldStop())
            {
                return null;
            }

            var (known, polynomials) = (replacements, new Polynomials());
            bodies = Simplifier.Simplify(Graph.Rewrite(bodies, node => known.GetValueOrDefault(node, node)));
            bodies = [.. bodies.Select((body, row) => body is Variable or { IsConstant: true } ? body
                : (metRows.Contains(row) ? polynomials.Expand(body) : LinearCombination.Expand(body)).ToExpression())];
            functions.Work += WorkOfANode * polynomials.Products;
            if (limits.Zip(bodies)
                .Any(each => each.Second.IsConstant && !Constraint.IsBetween(each.First.Least, each.Second, each.First.Most)))
            {
                return null;
            }

            var open = met.Where(each => !bodies[each.Row].IsConstant).Select(each => bodies[each.Row] - each.Limit).ToList();
            replacements = Solve(open);
            if (replacements.Count > 0 || open.Count == 0)
            {
                continue;
            }

            if (tries++ < MostTries && ProveReduced(bodies, point) is { } proved)
            {
                return proved;
            }

            // A product such as f (1 - p - q) is 0 by its linear factor, which shows as a slope that vanishes too.
            replacements = Solve(open.SelectMany(polynomials.LinearSlopes).Where(slope => Vanishes(slope, point, reach))
                .Select(slope => slope.ToExpression()));
            if (replacements.Count > 0)
            {
                continue;
            }

            // Products that depend on each other defeat an existence test. With some of their factors held, they are linear too.
            var factors = open.SelectMany(each => LinearCombination.Expand(each).Terms).Where(each => each.Term is not Variable)
                .SelectMany(each => Graph.Variables(each.Term));
            replacements = factors.CountBy(variable => variable).OrderByDescending(each => each.Value).Take(1)
                .ToDictionary(each => (Expression)each.Key, each => (Expression)point[places[each.Key]]);
        }

        return ProveReduced(bodies, point);
    }

    private bool Vanishes(LinearCombination linear, double[] point, double reach)
    {
        var terms = linear.Terms.Select(each => (Slope: each.Coefficient.Nearest, Value: point[places[each.Term]])).ToList();
        return Math.Abs(linear.Constant.Nearest + terms.Sum(each => each.Slope * each.Value))
            <= reach * terms.Sum(each => Math.Abs(each.Slope) * Math.Max(1, Math.Abs(each.Value)));
    }

    /// <summary>The nearer limit of each row that has one, and how far inside it the point is. Null if the point is undefined.</summary>
    private List<(int Row, Expression Limit, double Distance)>? Distances(double[] point)
    {
        if (!functions.Evaluate(point))
        {
            return null;
        }

        var scales = Array.ConvertAll(point, value => Math.Max(1, Math.Abs(value)));
        if (functions.HasJacobian)
        {
            functions.Differentiate();
        }

        List<(int, Expression, double)> distances = [];
        foreach (var (row, (_, least, most)) in limits.Index().Where(each => (each.Item.Least ?? each.Item.Most) is not null))
        {
            var (value, scale) = row - problem.Constraints.Count is >= 0 and var variable ? (point[variable], scales[variable])
                : (functions.Value(row), functions.HasJacobian ? functions.Norm(row, scales) : 1 + Math.Abs(functions.Value(row)));
            double below = value - (least?.Nearest ?? double.NegativeInfinity), above = (most?.Nearest ?? double.PositiveInfinity) - value;
            var isThin = least != most && below + above < 1e-7 * scale;
            distances.Add(
                (row, isThin ? (least! + most!) / 2 : below < above ? least! : most!, Math.Min(below, above) / Math.Max(scale, 1e-6)));
        }

        return distances;
    }

    /// <summary>Solves each independent linear combination of the functions in which only variables are left, for one of them.</summary>
    private Dictionary<Expression, Expression> Solve(IEnumerable<Expression> functionsToZero)
    {
        var (zeros, pool) = (new KnownZeros(MostOperations), new ExpressionPool());
        foreach (var function in functionsToZero)
        {
            if (zeros.Reduce(pool.Share(function)) is { } form
                && (form.Keys.FirstOrDefault(term => term is not Variable && term != Expression.One)
                ?? form.Keys.OfType<Variable>().MaxBy(variable => form[variable].Enclosure.Magnitude)) is { } pivot)
            {
                zeros.Add(pivot, form);
            }
        }

        var solved = zeros.Pivots.Where(pivot => pivot is Variable).Select(pivot => (Pivot: pivot, Form: zeros.Reduce(pivot))).ToList();
        functions.Work += 300L * zeros.Operations;
        return solved.Exists(each => each.Form is null) ? [] : solved.ToDictionary(
            each => each.Pivot, each => Expression.Sum(each.Form!.Select(term => Expression.Number(term.Value) * term.Key)));
    }

    /// <param name="bodies">Those of the limits and then the objective, in the variables that are left.</param>
    /// <param name="point">The whole point.</param>
    private ProvedPoint? ProveReduced(Expression[] bodies, double[] point)
    {
        var definitions = bodies[problem.Constraints.Count..^1];
        List<int> left = [.. Enumerable.Range(0, problem.Dimension).Where(index => definitions[index] == problem.Variables[index])];
        var conditions = Enumerable.Range(0, limits.Length).Except(left.Select(index => problem.Constraints.Count + index))
            .Where(row => !bodies[row].IsConstant).SelectMany(row => (limits[row] with { Body = bodies[row] }).ToConditions());
        var reduced = new Problem(new(left.Select(index => problem.Variables[index]), bodies[^1], Goal.Minimize, conditions));
        var own = new Sensitivities(reduced.Tape);
        var found = new FeasibilityProver(reduced, own, shouldStop)
            .ProveNearby([.. left.Select(index => point[index])], holdsBounds: false);
        functions.Work += own.Work + ((long)WorkOfANode * reduced.Tape.Instructions.Length);
        if (found is not ProvedPoint { Box: { } box } proved)
        {
            return null;
        }

        var sides = left.Zip(box).ToDictionary(each => problem.Variables[each.First], each => each.Second);
        var ranges = new Ranges(variable => sides[variable]);
        var whole = Array.ConvertAll(definitions, ranges.Of);
        return new([.. whole.Select((side, variable) => problem.Clamp(variable, side.Midpoint))], proved.Value) { Box = whole };
    }
}
