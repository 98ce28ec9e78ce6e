using Infimum.Evaluation;
using Infimum.Problems;
using Infimum.Runs;

namespace Infimum.Bounding;

/// <summary>The dense linear relaxation of a small problem, built anew for each box.</summary>
internal sealed class BoxRelaxation(Problem problem, Lifting lifting) : LiftedProblem(problem, lifting, NewProgram(lifting))
{
    private const int MostRounds = 6;

    private readonly bool[] isReached = new bool[2 * problem.Dimension];

    /// <summary>About the value of each column at the best point; NaN if that is unknown.</summary>
    private readonly double[] atIncumbent = new double[lifting.Columns.Length];

    public LinearProgram Program => field ??= (LinearProgram)Rows;

    /// <summary>Builds the program. Returns false if the ranges alone show that no point matters.</summary>
    /// <param name="incumbent">The slots at the best point, if there is one.</param>
    public bool Build(IntervalEvaluator? incumbent)
    {
        if (!EncloseColumns())
        {
            return false;
        }

        Program.Reset();
        AddConstraints();
        for (var variable = 0; variable < atIncumbent.Length - Functions.Length; variable++)
        {
            atIncumbent[variable] = incumbent?.Slot(variable).Value.Lower ?? double.NaN;
        }

        foreach (var column in Functions)
        {
            column.Relax(Program);
            if (incumbent is not null)
            {
                TouchAt(incumbent, column);
            }
        }

        AddObjective();
        Program.EndObjective();
        return true;
    }

    /// <summary>A proved bound of the objective, refined by tangents at the solutions. The ranges are narrowed on the way.</summary>
    public double Minimize(double cutoff)
    {
        var (bound, best) = (Program.Minimize(cutoff), double.NegativeInfinity);
        for (var round = 0; ; round++)
        {
            if (double.IsFinite(bound))
            {
                Program.NarrowByReducedCosts(cutoff);
            }

            // Another round is worth its cost while the last closed a fair share of the gap.
            var isSlow = round > 0 && !(bound - best > 0.1 * (double.IsFinite(cutoff) ? cutoff - bound : 0.01 * Math.Abs(bound)));
            best = Math.Max(best, bound);
            if (best > cutoff || !Program.IsSolved || isSlow || round == MostRounds || !CutOffSolution())
            {
                return best;
            }

            bound = Program.Resume(cutoff);
        }
    }

    /// <summary>After a solution: minimises and maximises each nonlinear variable. Returns false if no point matters.</summary>
    public bool Tighten(double cutoff, SearchLimits search)
    {
        AddObjective();
        Program.EndRow(double.NegativeInfinity, cutoff);
        Array.Clear(isReached);
        while (Program.IsSolved && !search.ShouldStop && NearestEnd() is >= 0 and var end)
        {
            var (variable, sign) = (end / 2, end % 2 == 0 ? 1.0 : -1.0);
            isReached[end] = true;
            Program.Add(variable, sign);
            Program.EndObjective();
            var bound = Program.Redirect();
            var range = Program.Ranges[variable].Intersect(sign * Interval.Trusted(bound, double.PositiveInfinity));
            if (range.IsEmpty)
            {
                return false;
            }

            Program.Ranges[variable] = range;
        }

        return true;
    }

    private static LinearProgram NewProgram(Lifting lifting)
    {
        const int RowsOfAColumn = 12 + MostRounds;
        var entries = lifting.Columns.Sum(column => 1 + (column.First?.Terms.Length ?? 0) + (column.Second?.Terms.Length ?? 0));
        List<LinearForm> forms = [.. lifting.Outputs, .. lifting.Identities.Select(identity => identity.Form)];
        return new(
            lifting.Columns.Length,
            forms.Count + (RowsOfAColumn * lifting.Columns.Length),
            forms.Sum(form => form.Terms.Length) + (RowsOfAColumn * entries));
    }

    /// <summary>With the tangents at its minimum, a convex problem's program has that minimum too.</summary>
    private void TouchAt(IntervalEvaluator incumbent, Column column)
    {
        var (x, y) = (ValueOf(column.First), ValueOf(column.Second));
        var isInside = column.First is not null && column.X.Contains(x);
        atIncumbent[column.Index] = column.Form.Slot >= 0 ? ValueOf(column.Form) : isInside ? column.At(x, y) : double.NaN;
        if (isInside)
        {
            column.Touch(Program, 1, x, y);
            column.Touch(Program, -1, x, y);
        }

        double ValueOf(LinearForm? form) =>
            form is null ? 0 : form.Slot < 0 ? form.ValueAt(atIncumbent) : incumbent.Slot(form.Slot).Value.Lower;
    }

    /// <summary>The open end nearest the solution, or -1. An end that some solution reaches cannot move, and is closed.</summary>
    private int NearestEnd()
    {
        var (nearest, least) = (-1, double.PositiveInfinity);
        foreach (var variable in NonlinearVariables)
        {
            var (range, value) = (Program.Ranges[variable], Program.Value(variable));
            for (var end = 2 * variable; end < (2 * variable) + 2; end++)
            {
                var distance = end % 2 == 0 ? value - range.Lower : range.Upper - value;
                var share = double.IsFinite(distance) ? distance / Math.Min(range.Width, Math.Abs(value) + Problem.Far) : 1;
                isReached[end] |= !(share > 0.01);
                if (!isReached[end] && share < least)
                {
                    (nearest, least) = (end, share);
                }
            }
        }

        return nearest;
    }

    private bool CutOffSolution()
    {
        var before = Program.RowCount;
        foreach (var column in Functions)
        {
            if (Shortfall(column, out var x, out var y) is var shortfall
                && Math.Abs(shortfall) > 1e-5 * Math.Min(Program.Ranges[column.Index].Width, 1 + Math.Abs(Program.Value(column.Index))))
            {
                column.Touch(Program, shortfall > 0 ? 1 : -1, x, y);
            }
        }

        return Program.RowCount > before;
    }
}
