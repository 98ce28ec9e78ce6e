namespace Infimum.Checker;

/// <summary>A box in the list of roots. With a witness, it is claimed to hold exactly one solution.</summary>
/// <param name="Box">The range of each variable.</param>
/// <param name="Witness">The solution.</param>
/// <param name="Equations">Exact equalities that have no other solution in the box: as many as it has sides with any width.</param>
internal sealed record RootRegion(Segment[] Box, Witness? Witness, int[] Equations)
{
    public static RootRegion Read(Input input, Statement problem)
    {
        input.Budget.Hold(Budget.RangesOfAnItem + (16L * problem.Names.Length));
        var box = Array.ConvertAll(problem.Names, _ => input.Range());
        return input.Flag()
            ? new(box, Witness.Read(input, problem), Witness.ReadEquations(input, problem))
            : new(box, null, []);
    }

    /// <summary>No two boxes may share a point, or one solution could be counted twice.</summary>
    public static bool AreDisjoint(IEnumerable<RootRegion> regions, Budget budget)
    {
        List<RootRegion> sorted = [.. regions.OrderBy(region => region.Box[0].Lower)];
        return sorted.Index().All(each =>
        {
            budget.Watch();
            return sorted.Skip(each.Index + 1).TakeWhile(later => later.Box[0].Lower <= each.Item.Box[0].Upper)
                .All(later => later.Box.Zip(each.Item.Box).Any(sides => sides.First.Meet(sides.Second).IsEmpty));
        });
    }

    public bool Covers(ReadOnlySpan<Segment> other)
    {
        var variable = 0;
        while (variable < Box.Length && Box[variable].Contains(other[variable]))
        {
            variable++;
        }

        return variable == Box.Length;
    }

    /// <summary>A box that holds all the solutions in this one; or null, and why the claim of exactly one is not proved.</summary>
    public (Segment[]? Box, string Fault) Prove(Statement problem, Budget budget)
    {
        if (Witness is null)
        {
            return (Box, "");
        }

        // Every solution satisfies the equations, so there is at most one. The witness is one.
        var (values, fault) = Witness.Prove(problem, budget);
        int[] unknowns = [.. Enumerable.Range(0, Box.Length).Where(variable => !Box[variable].IsPoint)];
        return values is null ? (null, fault)
            : Covers(values) && Equations.All(index => problem.Constraints[index] is { Relation: Operator.Equal, Room.Sign: 0 })
                && Witness.HasOneSolution(problem, new(problem.Graph), [.. Box], unknowns, Equations, budget) ? (values[..Box.Length], "")
            : (null, "a root is not proved to be the only one in its box");
    }
}
