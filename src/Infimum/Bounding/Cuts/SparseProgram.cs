using Infimum.Numerics;

namespace Infimum.Bounding;

/// <summary>The rows of a solved program with the seat of each column and row, from which another may start.</summary>
/// <param name="Rows">They hold in the box of that program, and so in any part of it.</param>
/// <param name="Seats">Of the columns, then the rows.</param>
/// <param name="Ages">For how many programs in a row each row has had slack.</param>
internal sealed record Basis(Cut[] Rows, sbyte[] Seats, byte[] Ages);

/// <summary>A sparse linear program and what can be proved of it. The simplex method only suggests a <see cref="DualProof"/>.</summary>
internal sealed class SparseProgram(CutMaker maker, Func<bool> shouldStop)
{
    /// <summary>In units: where the simplex method cuts a range off, and from what width a range counts as vast.</summary>
    private const double Horizon = 1e7, Vast = 1e3;

    private const int OldestRow = 2;

    private readonly SparseSimplex simplex = new(maker.Ranges.Length);
    private readonly DualProof proof = new(maker);
    private readonly double[] costs = new double[maker.Ranges.Length];
    private readonly List<byte> ages = [];
    private double costUnit, constant;
    private long effort;

    public List<Cut> Rows { get; } = [];

    /// <summary>Whether the last solution is a feasible vertex, as far as doubles can tell.</summary>
    public bool IsSolved { get; private set; }

    /// <summary>About the objective at the last solution.</summary>
    public double Objective => constant + (costUnit * simplex.Objective);

    public long Effort => simplex.Effort + effort;

    /// <summary>Makes the maker's sum the objective, from the next <see cref="Load"/> on.</summary>
    public void EndObjective()
    {
        proof.TakeObjective();
        Array.Clear(costs);
        (constant, costUnit) = (maker.Sum.Constant.Midpoint, 1e-200);
        foreach (var column in maker.Sum.Columns)
        {
            costs[column] = maker.Sum[column].Magnitude < 1e100 ? maker.Sum[column].Midpoint * maker.Units[column] : 0;
            costUnit = Math.Max(costUnit, maker.Ranges[column].IsPoint ? 0 : Math.Abs(costs[column]));
        }

        costUnit = costUnit > 1e-200 ? costUnit : 1;
        maker.Sum.Clear();
    }

    /// <summary>Starts from a basis, within the maker's ranges.</summary>
    public void Load(Basis? basis)
    {
        simplex.Clear();
        Rows.Clear();
        ages.Clear();
        SetBounds();
        for (var column = 0; column < costs.Length; column++)
        {
            // Ties are broken by a slight lean towards the far end. The true reduced cost then leans to the near one, which on a vast
            // range keeps rounding errors from ruining the bound.
            var (range, cost) = (maker.Ranges[column], costs[column] / costUnit);
            var (isLow, width) = (range.Upper >= -range.Lower, range.Width / maker.Units[column]);
            var lean = (width > Vast ? -4e-9 : -1e-9 / Math.Max(width, 1)) * (1 + (column * 0.6180339887 % 1));
            var seat = basis?.Seats[column] ?? (cost > 0 || (cost == 0 && isLow) ? SparseSimplex.AtLower : SparseSimplex.AtUpper);
            simplex.SetColumn(column, range.IsPoint || range.IsEntire ? cost : cost + (isLow ? lean : -lean), seat);
        }

        for (var row = 0; row < basis?.Rows.Length; row++)
        {
            Add(basis.Rows[row], basis.Seats[costs.Length + row], basis.Ages[row]);
        }
    }

    public bool Add(Cut row) => Add(row, SparseSimplex.Basic, 0);

    /// <summary>The basis of the last solution, without the rows that have long had slack.</summary>
    public Basis Save(bool keepsAll = false)
    {
        var (rows, seats, older) = (new List<Cut>(Rows.Count), new List<sbyte>(costs.Length + Rows.Count), new List<byte>(Rows.Count));
        for (var column = 0; column < costs.Length; column++)
        {
            seats.Add(simplex.Seat(column));
        }

        for (var row = 0; row < Rows.Count; row++)
        {
            var seat = simplex.Seat(costs.Length + row);
            if ((seat != SparseSimplex.Basic || Rows[row].IsLasting || keepsAll ? 0 : ages[row] + 1) is <= OldestRow and var age)
            {
                rows.Add(Rows[row]);
                seats.Add(seat);
                older.Add((byte)age);
            }
        }

        return new([.. rows], [.. seats], [.. older]);
    }

    /// <summary>A proved lower bound of the objective, which is infinite if no point satisfies the rows.</summary>
    /// <param name="enough">A bound above this need not be the best.</param>
    public double Minimize(double enough)
    {
        SetBounds();
        var outcome = simplex.Solve(Scaled(enough), shouldStop);
        var bound = Conclude(outcome, enough);
        if (outcome == SimplexOutcome.Stopped && bound < enough && simplex.Objective > Scaled(enough))
        {
            bound = Conclude(outcome = simplex.Solve(double.PositiveInfinity, shouldStop), enough);
        }

        IsSolved = outcome == SimplexOutcome.Optimal;
        for (var column = 0; column < costs.Length && IsSolved; column++)
        {
            maker.Point[column] = simplex.Value(column) * maker.Units[column];
        }

        return bound;
    }

    /// <inheritdoc cref="DualProof.NarrowByReducedCosts"/>
    public void NarrowByReducedCosts(double most) => proof.NarrowByReducedCosts(most);

    /// <summary>An estimate, with no proof, of the objective if a column were kept within a range.</summary>
    public double Probe(int column, Interval range, double enough, int steps) =>
        Bounds(column, range) is var (least, most) ? constant + (costUnit * simplex.Probe(column, least, most, Scaled(enough), steps)) : 0;

    /// <summary>The rows, with multipliers, whose sum has this basic column and no other.</summary>
    public List<(Cut Row, double Multiplier)> Isolate(int column)
    {
        var multipliers = simplex.Isolate(column);
        List<(Cut, double)> rows = [];
        for (var row = 0; row < multipliers.Length; row++)
        {
            if (Math.Abs(multipliers[row]) > 1e-11)
            {
                rows.Add((Rows[row], multipliers[row] * Rows[row].Scale * maker.Units[column]));
            }
        }

        return rows;
    }

    private double Scaled(double objective) => ((objective - constant) / costUnit) + 1e-7;

    private bool Add(Cut row, sbyte seat, byte age)
    {
        if (!simplex.AddRow(row.Scaled, row.Least * row.Scale, row.Most * row.Scale, seat))
        {
            return false;
        }

        Rows.Add(row);
        ages.Add(age);
        return true;
    }

    private (double Least, double Most) Bounds(int column, Interval range)
    {
        double lower = range.Lower / maker.Units[column], upper = range.Upper / maker.Units[column];
        return (Math.Max(lower, Math.Min(upper, 0) - Horizon), Math.Min(upper, Math.Max(lower, 0) + Horizon));
    }

    private void SetBounds()
    {
        for (var column = 0; column < costs.Length; column++)
        {
            var (least, most) = Bounds(column, maker.Ranges[column]);
            simplex.SetBounds(column, least, most);
        }
    }

    private double Conclude(SimplexOutcome outcome, double enough)
    {
        if (outcome != SimplexOutcome.Infeasible)
        {
            return Prove(hasObjective: true, conflictWeight: 0);
        }

        if (Prove(hasObjective: false, conflictWeight: 1) > 0)
        {
            return double.PositiveInfinity;
        }

        // On a vast range only the lean of the costs outweighs rounding errors. So the conflict is added to the multipliers of the bound.
        var (best, weight) = (double.NegativeInfinity, 0.0);
        foreach (var each in (ReadOnlySpan<double>)[1e6, 1e4, 1e2, 1, 0])
        {
            var bound = Prove(hasObjective: true, each * costUnit);
            (best, weight) = bound > best ? (bound, each) : (best, weight);
            if (best >= enough)
            {
                return best;
            }
        }

        return Prove(hasObjective: true, weight * costUnit);
    }

    private double Prove(bool hasObjective, double conflictWeight)
    {
        proof.Begin(hasObjective);
        for (var index = 0; index < Rows.Count; index++)
        {
            var multiplier = (hasObjective && Math.Abs(simplex.Multiplier(index)) > 1e-15 ? costUnit * simplex.Multiplier(index) : 0)
                + (conflictWeight != 0 && Math.Abs(simplex.ConflictMultiplier(index)) > 1e-13
                    ? conflictWeight * simplex.ConflictMultiplier(index) : 0);

            // A limit that the simplex method has moved in follows from the ranges, which then prove more without the row.
            var (row, (least, most)) = (Rows[index], simplex.Limits(index));
            if (multiplier > 0 ? least <= row.Least * row.Scale : multiplier < 0 && most >= row.Most * row.Scale)
            {
                proof.Use(row.Terms, row.Least, row.Most, row.Owner, multiplier * row.Scale);
                effort += 6 * row.Terms.Length;
            }
        }

        effort += 12 * costs.Length;
        return proof.End();
    }
}
