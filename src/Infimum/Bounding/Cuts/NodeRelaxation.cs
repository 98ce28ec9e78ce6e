using Infimum.Evaluation.Batches;
using Infimum.Evaluation.Lanes;
using Infimum.Problems;

namespace Infimum.Bounding;

/// <summary>What the root of a tree has found that holds in all its boxes, at the points that matter. Threads share it.</summary>
/// <param name="Ranges">Of the columns.</param>
/// <param name="Units">Of the columns.</param>
/// <param name="Implications">What each binary choice implies.</param>
/// <param name="Pool">Rows that are added wherever they are violated.</param>
internal sealed record Foundation(Interval[] Ranges, double[] Units, Implications Implications, Cut[] Pool)
{
    /// <summary>Of the root's last solution.</summary>
    public Basis? Basis { get; init; }
}

/// <summary>The sparse relaxation of one box at a time. It starts from another box's rows, and adds only those that are violated.</summary>
internal sealed class NodeRelaxation
{
    private const double LeastViolation = 2e-8;
    private const int MostSweeps = 6;

    private readonly Contractor contractor;
    private readonly Interval[] before;
    private readonly Func<bool> shouldStop;
    private Foundation? foundation;
    private long effort;

    private NodeRelaxation(Problem problem, Lifting lifting, InstructionSet lanes, Func<bool> shouldStop)
    {
        (Maker, before, this.shouldStop) = (new(lifting.Columns.Length), new Interval[problem.Dimension], shouldStop);
        contractor = new(problem, BatchEvaluator.Create(problem.PlainTape, 8, lanes), problem.PlainTape.Outputs);
        (Lifted, Program) = (new(problem, lifting, Maker), new(Maker, shouldStop));
        foreach (var column in lifting.Columns)
        {
            Maker.IsWhole[column.Index] = column.Index < problem.Dimension
                ? problem.Variables[column.Index].IsInteger
                : column is ProductColumn { IsQuotient: false } && IsWhole(column.First!) && IsWhole(column.Second!);
        }

        bool IsWhole(LinearForm form) => IsInteger(form.Constant)
            && Array.TrueForAll(form.Terms, term => Maker.IsWhole[term.Column.Index] && IsInteger(term.Coefficient));

        static bool IsInteger(Interval value) => value.IsPoint && double.IsInteger(value.Lower);
    }

    public CutMaker Maker { get; }

    public LiftedProblem Lifted { get; }

    public SparseProgram Program { get; }

    /// <summary>About the number of multiplications so far.</summary>
    public long Effort => effort + Program.Effort + (12 * Maker.Effort);

    /// <summary>Null if the problem is too large.</summary>
    public static NodeRelaxation? Of(Problem problem, InstructionSet lanes, Func<bool> shouldStop) =>
        Lifting.Of(problem.PlainTape, problem.Constraints, isSparse: true) is { } lifting ? new(problem, lifting, lanes, shouldStop) : null;

    /// <summary>From now on, every box must lie in the one for which this was found.</summary>
    public void Adopt(Foundation found)
    {
        (foundation, Maker.Units, Maker.Strengthener) = (found, found.Units, new(Maker, found.Implications));
        found.Ranges.CopyTo(Maker.Ranges, 0);
        Lifted.AddObjective();
        Program.EndObjective();
    }

    /// <summary>Narrows a box and gives each column its range. Returns false if no feasible point of it is at most the cutoff.</summary>
    public bool Narrow(Interval[] box, double cutoff)
    {
        for (var (sweep, hasShrunk) = (0, true); hasShrunk && sweep < MostSweeps; sweep++)
        {
            box.CopyTo(before, 0);
            effort += 20 * Lifted.Slots.Length;
            if (!contractor.Contract(box, 1, cutoff))
            {
                return false;
            }

            hasShrunk = false;
            for (var variable = 0; variable < box.Length && !hasShrunk; variable++)
            {
                hasShrunk = box[variable].Width < (sweep == 0 || Maker.IsWhole[variable] ? 0.8 : 0.2) * before[variable].Width;
            }
        }

        for (var slot = 0; slot < Lifted.Slots.Length; slot++)
        {
            Lifted.Slots[slot] = contractor.Evaluator.Values[slot, 0];
        }

        effort += 60 * Maker.Ranges.Length;
        return Lifted.EncloseColumns(foundation?.Ranges) && Maker.RoundRanges();
    }

    /// <summary>
    /// Minimises and maximises variables over the solved program and its points up to the cutoff, the last first, and narrows the box
    /// to the bounds that this proves. Returns false if no point is left. The program must be loaded anew afterwards.
    /// </summary>
    public bool Tighten(Interval[] box, double cutoff, IEnumerable<int> variables, long mostEffort)
    {
        var (end, isPossible) = (Effort + mostEffort, true);
        var open = variables.Where(variable => box[variable].Width > (Maker.IsWhole[variable] ? 1 : 0))
            .SelectMany(_ => (double[])[1, -1], (variable, sign) => (Variable: variable, Sign: sign)).ToList();
        if (double.IsFinite(cutoff))
        {
            Maker.LeastViolation = null;
            Lifted.AddObjective();
            Maker.EndRow(double.NegativeInfinity, cutoff);
            Maker.Made.ForEach(row => Program.Add(row));
            Maker.Made.Clear();
        }

        while (isPossible && Program.IsSolved && Effort < end && !shouldStop())
        {
            // An end that some solution reaches cannot move.
            open.RemoveAll(
                each => Math.Abs(Maker.Point[each.Variable] - (each.Sign > 0 ? box[each.Variable].Lower : box[each.Variable].Upper))
                < 1e-3 * Math.Min(Maker.Units[each.Variable], box[each.Variable].Width));
            if (open is not [.., var (variable, sign)])
            {
                break;
            }

            open.RemoveAt(open.Count - 1);
            Maker.Add(variable, sign);
            Program.EndObjective();
            Program.Load(Program.Save(keepsAll: true));
            var least = Program.Minimize(double.PositiveInfinity);
            Maker.Ranges[variable] = box[variable] = Maker.Ranges[variable]
                .Intersect(sign * Interval.Trusted(least, double.PositiveInfinity));
            isPossible = least < double.PositiveInfinity && !box[variable].IsEmpty;
        }

        foundation!.Ranges.CopyTo(Maker.Ranges, 0);
        Lifted.AddObjective();
        Program.EndObjective();
        return isPossible;
    }

    /// <summary>Adds the rows of the pool and of the functions that the last solution violates, and returns how many.</summary>
    public int Separate()
    {
        var count = 0;
        foreach (var row in foundation!.Pool)
        {
            count += row.Violation(Maker.Point) > 10 * LeastViolation && Program.Add(row) ? 1 : 0;
            effort += 4 + row.Terms.Length;
        }

        Maker.LeastViolation = LeastViolation;
        foreach (var column in Lifted.Functions)
        {
            Separate(column);
        }

        count += Maker.Made.Count(Program.Add);
        Maker.Made.Clear();
        return count;
    }

    private void Separate(Column column)
    {
        var (first, shortfall) = (Maker.Made.Count, Lifted.Shortfall(column, out var x, out var y));
        var noise = 2e-8 * Math.Min(Maker.Ranges[column.Index].Width, 1 + Math.Abs(Maker.Point[column.Index]));
        effort += 40;
        if (column is CurveColumn curve)
        {
            SeparateByIntegers(curve, x);
        }

        if (Math.Abs(shortfall) > noise && Maker.Made.Count == first)
        {
            column.Touch(Maker, shortfall > 0 ? 1 : -1, x, y);
            effort += 300;
        }

        if (!(Math.Abs(shortfall) <= noise) && Maker.Made.Count == first)
        {
            column.Relax(Maker);
            effort += 600;
        }
    }

    /// <summary>
    /// The chord between two integers; and for an operand that a literal fixes, the tangent that has the best perspective.
    /// </summary>
    private void SeparateByIntegers(CurveColumn curve, double x)
    {
        if (curve.First!.Terms is [var (only, _)] && Maker.IsWhole[only.Index] && Maker.Point[only.Index] is var value
            && Math.Abs(value - Math.Round(value)) > 1e-4)
        {
            curve.Chord(Maker, 1, Math.Floor(value));
            curve.Chord(Maker, -1, Math.Floor(value));
            effort += 400;
        }

        foreach (var (literal, range) in foundation!.Implications.Of(curve.Index))
        {
            if (range.Width < 1e-9 * Maker.Units[curve.Index] && literal.At(Maker.Point) is > 1e-3 and < 1 - 1e-4 and var share
                && Resting(curve.First, literal) is var rest && double.IsFinite(rest))
            {
                var far = rest + ((x - rest) / (1 - share));
                var shortfall = (share * range.Lower) + ((1 - share) * curve.At(far, 0)) - Maker.Point[curve.Index];
                if (Math.Abs(shortfall) > 1e-5 * Maker.Units[curve.Index])
                {
                    curve.Touch(Maker, Math.Sign(shortfall), far, 0);
                    effort += 400;
                }

                return;
            }
        }
    }

    /// <summary>About the value of a form where a literal holds.</summary>
    private double Resting(LinearForm form, Literal literal)
    {
        var sum = form.Constant.Lower;
        foreach (var (column, coefficient) in form.Terms)
        {
            var range = Maker.Ranges[column.Index];
            foreach (var (other, implied) in foundation!.Implications.Of(column.Index))
            {
                range = other == literal ? implied : range;
            }

            sum += coefficient.Lower * range.Lower;
        }

        return sum;
    }
}
