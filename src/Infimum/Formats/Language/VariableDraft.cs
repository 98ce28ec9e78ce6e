namespace Infimum.Formats;

/// <summary>What the declarations of one variable say, gathered before it is made.</summary>
internal sealed class VariableDraft(long[] indices, Location location)
{
    private Expression? lower;
    private Expression? upper;
    private bool isInteger;
    private List<Func<Variable, Condition>>? conditions;
    private long terms;
    private Variable? built;

    public long[] Indices => indices;

    public Location Location => location;

    /// <param name="least">A lower bound, or null.</param>
    /// <param name="most">An upper bound, or null.</param>
    /// <param name="members">A finite set in rising order, in place of the bounds.</param>
    /// <param name="source">The declaration that gives them.</param>
    public void Add(Expression? least, Expression? most, List<Expression>? members, Declaration source)
    {
        isInteger |= source.IsInteger;
        if (members is not null)
        {
            var areWhole = members.TrueForAll(member => member.Exact is { IsInteger: true });
            (least, most, terms) = (members[0], members[^1], terms + (2L * members.Count));
            isInteger |= areWhole;
            if (members.Count > 1 && !(areWhole && (most - least).Value == new Interval(members.Count - 1)))
            {
                var shown = Location.Clip(string.Join(", ", members.Take(20)));
                Require(variable => new(Expression.Equal(Alternatives.Zigzag(variable, members), Expression.Zero).Comparison)
                {
                    Wording = $"{variable.Name} in {{{shown}}}",
                });
            }
        }

        if (least is not null && (source.ExcludesLower || lower is not null))
        {
            Require(variable => source.ExcludesLower ? least < variable : least <= variable);
        }

        if (most is not null && (source.ExcludesUpper || upper is not null))
        {
            Require(variable => source.ExcludesUpper ? variable < most : variable <= most);
        }

        (lower, upper) = (lower ?? least, upper ?? most);
    }

    /// <summary>Makes the variable, once, and adds to a list what its bounds cannot say.</summary>
    public Variable Build(string name, List<Condition> sideConditions, ExpansionBudget budget)
    {
        if (built is null)
        {
            budget.Spend(terms, location);
            built = Positioned.Variable(name, lower, upper, isInteger, location, budget);
            conditions?.ForEach(condition => sideConditions.Add(condition(built)));
        }

        return built;
    }

    private void Require(Func<Variable, Condition> condition) => (conditions ??= []).Add(condition);
}
