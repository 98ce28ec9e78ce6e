using Infimum.Problems;

namespace Infimum.Bounding;

/// <summary>
/// Prepares the relaxation of a whole problem: probes its binary variables, tightens its ranges, and adds rounds of cuts.
/// </summary>
/// <param name="problem">The problem.</param>
/// <param name="node">Where the work is done.</param>
/// <param name="cutoff">No point above this matters.</param>
/// <param name="shouldStop">The time is up.</param>
internal sealed class RootRelaxation(Problem problem, NodeRelaxation node, double cutoff, Func<bool> shouldStop)
{
    /// <summary>In multiplications. Each stage has its own, so that preparing never takes long.</summary>
    private const long ProbingEffort = 250_000_000, TighteningEffort = 100_000_000, CuttingEffort = 500_000_000;

    private const int MostRounds = 60, CutsPerRound = 120;

    private readonly CutMaker maker = node.Maker;
    private readonly SparseProgram program = node.Program;
    private readonly Interval[] box = [.. problem.Region];
    private Foundation foundation = null!;

    /// <summary>Holds at the points that matter.</summary>
    public double Bound { get; private set; } = double.NegativeInfinity;

    /// <summary>Null if no point matters.</summary>
    public Foundation? Prepare()
    {
        if (!node.Narrow(box, cutoff) || !Found(new(maker.Ranges.Length))
            || !node.Tighten(box, cutoff, node.Lifted.NonlinearVariables, TighteningEffort) || !node.Narrow(box, cutoff)
            || Probe() is not { } implications || !Found(implications) || !AddCuts())
        {
            return null;
        }

        var basis = program.Save();
        return foundation with { Pool = [.. foundation.Pool.Union(basis.Rows)], Basis = basis };
    }

    /// <summary>A vast range mostly holds small values. One that is merely wide must fit within the simplex method's horizon.</summary>
    private static double Unit(Interval range)
    {
        var usual = range.IsPoint ? 1 : range.Width < 1 ? Math.Max(range.Width, 1e-6) : Math.Sqrt(Math.Min(range.Width, 1e4));
        return Math.ScaleB(1, Math.ILogB(Math.Max(usual, range.Width < 1e12 ? 1e-6 * range.Width : 0)));
    }

    /// <summary>Builds and solves the program anew, from the ranges as they are.</summary>
    private bool Found(Implications implications)
    {
        node.Adopt(foundation = new([.. maker.Ranges], Array.ConvertAll(maker.Ranges, Unit), implications, []));
        maker.LeastViolation = null;
        node.Lifted.AddConstraints();
        foreach (var column in node.Lifted.Functions)
        {
            maker.LeastViolation = maker.IsWhole[column.Index] ? null : double.NegativeInfinity;
            column.Relax(maker);
        }

        program.Load(null);
        maker.Made.ForEach(row => program.Add(row));
        node.Adopt(foundation = foundation with { Pool = [.. maker.Made.Where(row => row.IsLasting)] });
        maker.Made.Clear();
        return Solve();
    }

    private bool Solve()
    {
        Bound = Math.Max(Bound, program.Minimize(cutoff));
        return Bound < cutoff;
    }

    /// <summary>Tries both values of each binary variable. Every point that matters lies in one of the two boxes that result.</summary>
    private Implications? Probe()
    {
        var (implications, end) = (new Implications(maker.Ranges.Length), node.Effort + ProbingEffort);
        Interval[] whole = [.. maker.Ranges];
        foreach (var variable in problem.Integers.Where(each => box[each] == new Interval(0, 1))
            .TakeWhile(_ => node.Effort < end && !shouldStop()))
        {
            var hull = Array.ConvertAll(box, _ => Interval.Empty);
            foreach (var isOne in (ReadOnlySpan<bool>)[false, true])
            {
                Interval[] half = [.. box];
                half[variable] = isOne ? 1 : 0;
                if (node.Narrow(half, cutoff))
                {
                    implications.Record(new(variable, isOne), maker.Ranges, whole);
                    hull = [.. hull.Zip(half, (first, second) => first.Hull(second))];
                }
            }

            if (hull[variable].IsEmpty)
            {
                return null;
            }

            hull.CopyTo(box, 0);
        }

        return node.Narrow(box, cutoff) ? implications : null;
    }

    private bool AddCuts()
    {
        var (rounding, cycles, end) =
            (new RoundingCuts(maker, program), new OddCycles(maker, node.Lifted.Functions), node.Effort + CuttingEffort);
        List<double> values = [];
        while (values.Count < MostRounds && program.IsSolved && (node.Effort < end || Pays()) && !shouldStop())
        {
            values.Add(program.Objective);
            var scale = double.IsFinite(cutoff) ? Math.Min(cutoff - values[0], 3 * (values[^1] - values[0])) : values[^1] - values[0];
            if (values.Count > 5 && values[^1] - values[^5] <= 0.01 * scale)
            {
                break;
            }

            maker.LeastViolation = 1e-4;
            cycles.Separate();
            if (problem.Integers.Length > 0)
            {
                SeparateBounds();
                rounding.FromChains();
                rounding.FromTableau();
            }

            var chosen = Select();
            program.Load(program.Save());
            if (chosen.Count(program.Add) + node.Separate() == 0)
            {
                break;
            }

            if (!Solve())
            {
                return false;
            }
        }

        return Solve();

        // While the last rounds close this much of the gap, they are cheaper than the splits that would.
        bool Pays() => values.Count > 1 && node.Effort < end + (4 * CuttingEffort)
            && program.Objective - values[^2] > 0.04 * (cutoff - program.Objective);
    }

    /// <summary>The bounds of the columns, which are cuts once they are strengthened.</summary>
    private void SeparateBounds()
    {
        for (var column = 0; column < maker.Ranges.Length; column++)
        {
            if (foundation.Implications.Of(column).Length > 0 && maker.Ranges[column] is var range)
            {
                maker.Add(column, 1);
                maker.EndRow(range.Lower, double.PositiveInfinity);
                maker.Add(column, 1);
                maker.EndRow(double.NegativeInfinity, range.Upper);
            }
        }
    }

    /// <summary>The deepest cuts that are neither dense nor nearly parallel.</summary>
    private List<Cut> Select()
    {
        var (chosen, dense) = (new List<Cut>(), new double[maker.Ranges.Length]);
        var room = 500 + (4 * maker.Ranges.Length);
        foreach (var cut in maker.Made.Where(each => each.Terms.Length <= 30 + (maker.Ranges.Length / 5))
            .OrderByDescending(each => each.Violation(maker.Point) / each.Norm).TakeWhile(_ => chosen.Count < CutsPerRound && room > 0))
        {
            Array.ForEach(cut.Scaled, entry => dense[entry.Index] = entry.Value / cut.Norm);
            if (!chosen.Exists(other => Math.Abs(Product(other)) > 0.9 * other.Norm))
            {
                chosen.Add(cut);
                room -= cut.Terms.Length;
            }

            Array.ForEach(cut.Scaled, entry => dense[entry.Index] = 0);
        }

        maker.Made.Clear();
        return chosen;

        double Product(Cut other)
        {
            var sum = 0.0;
            foreach (var (column, value) in other.Scaled)
            {
                sum += value * dense[column];
            }

            return sum;
        }
    }
}
