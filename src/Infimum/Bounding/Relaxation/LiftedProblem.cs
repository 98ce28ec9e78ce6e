using Infimum.Problems;

namespace Infimum.Bounding;

/// <summary>
/// A problem in the columns of its lifting, over one box at a time. Give each column the value of its function at a feasible point of
/// the box that is not above the cutoff: then every range and every row holds, and the program's objective is at most the problem's.
/// </summary>
internal class LiftedProblem
{
    private readonly Problem problem;
    private readonly Lifting lifting;

    /// <summary>For each column, the forms of slots that use no other.</summary>
    private readonly LinearForm[][] aliases;

    public LiftedProblem(Problem problem, Lifting lifting, LinearRows rows)
    {
        (this.problem, this.lifting, Rows, Slots) = (problem, lifting, rows, new Interval[lifting.Forms.Length]);
        var byColumn = lifting.Forms.OfType<LinearForm>().Where(form => form.Terms is [{ Coefficient.Mignitude: > 0 }])
            .Distinct().ToLookup(form => form.Terms[0].Column);
        aliases = Array.ConvertAll(lifting.Columns, column => byColumn[column].ToArray());
        NonlinearVariables = [.. lifting.Columns.Skip(problem.Dimension).SelectMany(column => column.Scope).Distinct()];
    }

    /// <summary>The caller encloses each slot of the tape here, over the points of the box that matter.</summary>
    public Interval[] Slots { get; }

    /// <summary>Its first columns are the variables.</summary>
    public LinearRows Rows { get; }

    public ReadOnlySpan<Column> Functions => lifting.Columns.AsSpan(problem.Dimension);

    public int[] NonlinearVariables { get; }

    /// <summary>Gives each column its range. Returns false if that shows that no point matters.</summary>
    /// <param name="known">Ranges that are known to hold, if any.</param>
    public bool EncloseColumns(Interval[]? known = null)
    {
        foreach (var column in lifting.Columns)
        {
            (column.X, column.Y) = (Enclose(column.First), Enclose(column.Second));
            var range = column.X.IsEmpty || column.Y.IsEmpty ? Interval.Empty : column.Enclose();
            foreach (var alias in aliases[column.Index])
            {
                var slot = Slots[alias.Slot];
                range = range.Intersect(alias == column.Form ? slot : (slot - alias.Constant) / alias.Terms[0].Coefficient);
            }

            range = known is null ? range : range.Intersect(known[column.Index]);
            if (range.IsEmpty)
            {
                return false;
            }

            Rows.Ranges[column.Index] = range;
        }

        return true;
    }

    /// <summary>Adds the rows of the constraints, and those of the identities.</summary>
    public void AddConstraints()
    {
        for (var index = 1; index < lifting.Outputs.Length; index++)
        {
            lifting.Outputs[index].AddTo(Rows, Interval.One);
            Rows.EndRow(problem.Constraints[index - 1].Outer.Lower, problem.Constraints[index - 1].Outer.Upper);
        }

        foreach (var (form, factor, slack) in lifting.Identities)
        {
            var allowed = factor is null ? Interval.Zero : slack * Rows.Ranges[factor.Index];
            form.AddTo(Rows, Interval.One);
            Rows.EndRow(allowed.Lower, allowed.Upper);
        }
    }

    /// <summary>Adds the objective to the sum under construction.</summary>
    public void AddObjective() => lifting.Outputs[0].AddTo(Rows, Interval.One);

    /// <summary>By how much a column is below its function at the solution; NaN if that is unknown.</summary>
    public double Shortfall(Column column, out double x, out double y)
    {
        (x, y) = (column.First?.ValueIn(Rows) ?? 0, column.Second?.ValueIn(Rows) ?? 0);
        return column.At(x, y) - Rows.Value(column.Index);
    }

    private Interval Enclose(LinearForm? form) =>
        form?.Enclose(Rows.Ranges).Intersect(form.Allowed).Intersect(form.Slot < 0 ? Interval.Entire : Slots[form.Slot]) ?? Interval.Zero;
}
