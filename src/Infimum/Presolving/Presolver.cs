using Infimum.Expressions;
using Infimum.Expressions.Rewriting;
using Infimum.Problems;
using static Infimum.Expression;

namespace Infimum.Presolving;

/// <summary>
/// Turns constraints on one variable into bounds, and substitutes variables that an equality defines. Each step is an exact
/// change of variables, so feasible points correspond one to one and have the same values. Breaking a symmetry keeps the values.
/// </summary>
internal sealed class Presolver
{
    /// <summary>Each round rewrites the whole model, so a large one gets fewer.</summary>
    private const int MostNodesRewritten = 150_000;

    /// <summary>Dividing by a coefficient much smaller than its neighbours would magnify their rounding errors.</summary>
    private const double LeastPivotShare = 0.01;

    /// <summary>Quotients make a model's terms larger, which pays only where it is small enough to be searched to infinity.</summary>
    private const int MostVariablesForQuotients = 6;

    private const int MostNodesForSymmetry = 5000;
    private const long RoomBudget = 2_000_000;

    private readonly Model original;
    private readonly double tolerance;
    private List<Variable> variables;
    private List<Row> rows;
    private Expression objective;
    private Expression[] definitions;

    private Presolver(Model model, List<Condition> breaks, double equalityTolerance)
    {
        (original, tolerance, variables, definitions) = (model, equalityTolerance, [.. model.Variables], [.. model.Variables]);
        objective = model.Objective!;
        rows = [.. model.ClosedConstraints.Select(condition => new Row(
            Constraint.Of(condition, equalityTolerance),
            condition.Relation == Operation.Equal ? Constraint.Of(condition, 0).Least : null))];
        rows.AddRange(breaks.Select(condition => new Row(Constraint.Of(condition, 0), null)));
    }

    public static Reduction Reduce(Model model, SolverOptions options)
    {
        // Pictures of a small model are clearer with boxes in the user's own variables.
        var isBounded = model.Variables.All(each => each.Domain.IsBounded);
        var size = isBounded && (model.Constraints.Count == 0 || (options.Trace is not null && model.Variables.Count <= 3))
            ? int.MaxValue
            : Graph.Nodes(model.Constraints.Select(constraint => constraint.Comparison).Append(model.Objective!)).Count;
        if (model.Constraints.Any(constraint => constraint.Relation == Operation.Less)
            && ExactProgram.Of(model, options.EqualityTolerance)?.LeavesNoRoom(RoomBudget) == true)
        {
            return new(model, new(model.Variables, model.Objective, model.Goal, [One <= Zero]), [.. model.Variables], 0);
        }

        // A saved proof may be resumed for all its minimisers.
        List<Condition> breaks = size > MostNodesForSymmetry || options.AllMinimizers || options.Saver is not null ? []
            : Homogeneity.Break(model) is { Count: > 0 } scaled ? scaled
            : Symmetries.Break(model) is { Count: > 0 } moved ? moved
            : model.Constraints.Count > 0 ? Periods.Break(model) : [];
        return size > MostNodesRewritten || model.Constraints.Count + breaks.Count == 0
            ? new(model, model, null, options.EqualityTolerance)
            : new Presolver(model, breaks, options.EqualityTolerance).Run(rounds: Math.Min(MostNodesRewritten / size, 100));
    }

    /// <summary>The limit that is provably tighter; null if that cannot be told.</summary>
    private static Expression? Tighter(Expression? old, Expression? limit, bool isLower, ref bool isClear)
    {
        if (old is null || limit is null)
        {
            return old ?? limit;
        }

        var difference = (old - limit).Value;
        isClear &= !difference.IsEmpty && (difference.Lower >= 0 || difference.Upper <= 0);
        return (difference.Lower >= 0) == isLower ? old : limit;
    }

    private Reduction Run(int rounds)
    {
        Replace([]);
        BindEpigraphs();
        while (rounds-- > 0 && FindReplacements() is { Count: > 0 } replacements)
        {
            Replace(replacements);
        }

        return new(original, Current(), definitions, 0);
    }

    private Model Current() => new(variables, objective, original.Goal, rows.SelectMany(row => row.Limits.ToConditions()));

    private Dictionary<Expression, Expression> FindReplacements() =>
        FindBounds() is { Count: > 0 } bounded ? bounded : FindDefinitions() is { Count: > 0 } defined ? defined : FindQuotient();

    private void Replace(Dictionary<Expression, Expression> replacements)
    {
        var all = Graph.Rewrite(
            [objective, .. rows.Select(row => row.Limits.Body), .. definitions],
            node => StandardForm.FixedValue(node) ?? replacements.GetValueOrDefault(node, node));
        var simplified = Simplifier.Simplify(all[..(1 + rows.Count)]);
        (objective, definitions) = (simplified[0], all[(1 + rows.Count)..]);
        rows = [.. rows.Select((row, index) => row with { Limits = row.Limits with { Body = simplified[1 + index] } })];

        // A row that has become a constant within its limits has nothing left to say.
        rows.RemoveAll(row => Constraint.IsBetween(row.Limits.Least, row.Limits.Body, row.Limits.Most));
    }

    /// <summary>
    /// Substitutes a real variable t that the objective pushes without end against one inequality, as in "minimise t, f(x) &lt;= t".
    /// From any feasible point, moving t until that inequality is tight stays feasible and improves. So it is tight at every minimiser,
    /// and the infimum is the same. The move leaves no domain: a term that limits one stays in its sum even if it cancels, and t is in
    /// no term but itself. The inequality's other terms are kept in the definition, and so is their domain.
    /// </summary>
    private void BindEpigraphs()
    {
        var goal = LinearCombination.Expand(original.Goal == Goal.Maximize ? -objective : objective);
        if (goal.Terms.Take(2).ToList() is not [(var weight, Variable { IsInteger: false } pushed)] || weight.Value.Contains(0)
            || (weight.Value.Lower > 0 ? pushed.LowerBound : pushed.UpperBound) is not null
            || rows.Index().Where(each => Graph.Variables(each.Item.Limits.Body).Contains(pushed)).Take(2).ToList()
                is not [var (index, (limits, target))] || target is not null)
        {
            return;
        }

        var sum = LinearCombination.Expand(limits.Body);
        if (sum.Terms.FirstOrDefault(part => part.Term == pushed).Coefficient is { Value.Mignitude: > 0 } slope
            && !Graph.Variables(sum.Terms.Select(part => part.Term).Where(term => term != pushed)).Contains(pushed)
            && ((slope.Value * weight.Value).Lower > 0 ? (limits.Least, limits.Most) : (limits.Most, limits.Least)) is ({ } limit, null))
        {
            Replace(new() { [pushed] = Define(index, pushed, slope, sum, limit, isWidened: false) });
        }
    }

    /// <summary>Takes each constraint a x + b into the bounds of x, unless their order cannot be proved.</summary>
    private Dictionary<Expression, Expression> FindBounds()
    {
        var bounded = new Dictionary<Expression, Expression>();
        rows.RemoveAll(row =>
        {
            var sum = LinearCombination.Expand(row.Limits.Body);
            if (sum.Terms.Take(2).ToList() is not [(var slope, Variable written)] || slope.Value.Contains(0))
            {
                return false;
            }

            var (old, isClear) = ((Variable)bounded.GetValueOrDefault(written, written), true);
            var (least, most) = slope.Value.Lower > 0 ? (row.Limits.Least, row.Limits.Most) : (row.Limits.Most, row.Limits.Least);
            var lower = Tighter(old.LowerBound, least is null ? null : (least - sum.Constant) / slope, isLower: true, ref isClear);
            var upper = Tighter(old.UpperBound, most is null ? null : (most - sum.Constant) / slope, isLower: false, ref isClear);
            try
            {
                bounded[written] = isClear ? new Variable(old.Name, lower, upper, old.IsInteger) : old;
                return isClear;
            }
            catch (ArgumentException)
            {
                // The bounds would be crossed, or nearly so. The search settles that.
                return false;
            }
        });
        variables = variables.ConvertAll(variable => (Variable)bounded.GetValueOrDefault(variable, variable));
        return bounded.Where(pair => pair.Key != pair.Value).ToDictionary();
    }

    /// <summary>
    /// Solves equalities for variables, so that no definition of this round uses another's variable. A variable that occurs
    /// nonlinearly stays, since splitting it is what tightens the relaxation of those terms.
    /// </summary>
    private Dictionary<Expression, Expression> FindDefinitions()
    {
        var sums = rows.ConvertAll(row => LinearCombination.Expand(row.Limits.Body));
        var nonlinear = Graph.Variables(sums.Append(LinearCombination.Expand(objective)).SelectMany(Nonlinear)).ToHashSet();
        var uses = rows.SelectMany(row => Graph.Variables(row.Limits.Body)).CountBy(variable => variable).ToDictionary();
        var (defined, used) = (new Dictionary<Expression, Expression>(), new HashSet<Variable>());
        for (var index = rows.Count - 1; index >= 0; index--)
        {
            var (sum, scope) = (sums[index], Graph.Variables(rows[index].Limits.Body));
            if (rows[index].Target is not { } target || scope.Count < 2 || scope.Exists(defined.ContainsKey))
            {
                continue;
            }

            var linear = sum.Terms.Where(part => part.Term is Variable).ToList();
            var leastPivot = Math.Min(1, LeastPivotShare * linear.Select(part => part.Coefficient.Value.Magnitude).Append(1e-300).Max());
            var (slope, term) = linear
                .Where(part => part.Term is Variable { IsInteger: false } variable && !nonlinear.Contains(variable)
                    && !used.Contains(variable) && part.Coefficient.Value.Mignitude >= leastPivot)
                .OrderBy(part => uses[(Variable)part.Term]).ThenByDescending(part => ((Variable)part.Term).Domain.Width)
                .FirstOrDefault();
            if (term is Variable chosen)
            {
                defined[chosen] = Define(index, chosen, slope, sum, target, isWidened: tolerance > 0);
                used.UnionWith(scope);
            }
        }

        return defined;

        static IEnumerable<Expression> Nonlinear(LinearCombination sum) =>
            sum.Terms.Select(part => part.Term).Where(term => term is not Variable);
    }

    /// <summary>Replaces an equality by the bounds of the variable that it defines, and returns the definition.</summary>
    private Expression Define(int row, Variable variable, Expression slope, LinearCombination sum, Expression target, bool isWidened)
    {
        var rest = new LinearCombination();
        rest.Add(One / slope, target - sum.Constant);
        foreach (var (coefficient, term) in sum.Terms.Where(part => part.Term != variable))
        {
            rest.Add(-coefficient / slope, term);
        }

        variables.Remove(variable);
        if (isWidened)
        {
            // What a widened equality misses by takes the variable's place.
            var margin = Constraint.Decimal(tolerance);
            variables.Add(new($"the miss of {variable.Name}", -margin, margin, isInteger: false));
            rest.Add(One / slope, variables[^1]);
        }

        return Bind(row, variable, rest.ToExpression());
    }

    /// <summary>Solves an exact equality of a small model for a variable that nothing keeps from infinity.</summary>
    private Dictionary<Expression, Expression> FindQuotient()
    {
        if (tolerance > 0 || variables.Count is < 2 or > MostVariablesForQuotients || variables.TrueForAll(each => each.Domain.IsBounded)
            || !rows.Exists(row => row.Target is not null))
        {
            return [];
        }

        var endless = variables.Zip(new Problem(Current()).Region).Where(each => !each.Second.IsBounded && !each.First.IsInteger);
        foreach (var (variable, _) in endless.Reverse())
        {
            for (var index = 0; index < rows.Count; index++)
            {
                if (rows[index].Target is { } target && Quotients.Solve(rows[index].Limits.Body - target, variable) is { } definition)
                {
                    variables.Remove(variable);
                    return new() { [variable] = Bind(index, variable, definition) };
                }
            }
        }

        return [];
    }

    /// <summary>
    /// Makes a row hold a definition within its variable's bounds. Without any, 0 * d &lt;= 1 says that it is defined, and the row goes
    /// if that needs no saying.
    /// </summary>
    private Expression Bind(int row, Variable variable, Expression definition)
    {
        var isFree = variable.LowerBound is null && variable.UpperBound is null;
        if (isFree && definition.IsTotal)
        {
            rows.RemoveAt(row);
        }
        else
        {
            rows[row] = new(isFree ? new(Zero * definition, null, One) : new(definition, variable.LowerBound, variable.UpperBound), null);
        }

        return definition;
    }

    /// <param name="Limits">The constraint, widened if it is an equality.</param>
    /// <param name="Target">For an equality, the value that its body should have.</param>
    private sealed record Row(Constraint Limits, Expression? Target);
}
