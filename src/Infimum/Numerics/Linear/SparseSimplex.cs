namespace Infimum.Numerics;

/// <summary>
/// The dual simplex method for sparse programs, from any basis. Nothing that it returns is trusted. Each row has a slack that is minus
/// its value. Columns and slacks are numbered together, columns first, and called items. All have finite bounds, so any basis becomes
/// feasible for the dual once each item outside it sits at the right one.
/// </summary>
internal sealed partial class SparseSimplex
{
    /// <summary>The seat of an item.</summary>
    public const sbyte AtLower = -1, Basic = 0, AtUpper = 1;

    private const int UpdatesPerFactoring = 60;

    /// <summary>A reduced cost of the wrong sign that is smaller than this is put down to rounding.</summary>
    private const double Drift = 1e-8;

    private readonly int columns;
    private readonly SparseMatrix matrix;
    private readonly EtaFile etas = new();
    private readonly SparseFactors factors;

    // By item.
    private double[] lower = [], upper = [], values = [], costs = [], reduced = [], weights = [], rates = [];
    private sbyte[] seats = [];

    // By row.
    private double[] pivotRow = [], pivotColumn = [], scratch = [];
    private int[] basic = [];

    private bool isStale = true;
    private int updates;
    private long effort;

    public SparseSimplex(int columns)
    {
        (this.columns, matrix) = (columns, new(columns));
        factors = new(matrix, etas);
        Grow(64);
    }

    public double Objective { get; private set; }

    /// <summary>About the number of multiplications so far.</summary>
    public long Effort => effort + factors.Effort;

    private int Rows => matrix.Rows;

    private int Items => columns + matrix.Rows;

    public double Value(int column) => values[column];

    public sbyte Seat(int item) => seats[item];

    public double Multiplier(int row) => seats[columns + row] == Basic ? 0 : costs[columns + row] - reduced[columns + row];

    /// <summary>After an infeasible outcome, the multiplier of a row in the conflict.</summary>
    public double ConflictMultiplier(int row) => -conflictSign * pivotRow[row];

    /// <summary>The limits of a row as this method has them: its own, or where one is far off, a little beyond what it can reach.</summary>
    public (double Least, double Most) Limits(int row) => (-upper[columns + row], -lower[columns + row]);

    /// <summary>Removes the rows, so that the columns may be set anew.</summary>
    public void Clear()
    {
        matrix.Clear();
        isStale = true;
    }

    public void SetColumn(int column, double cost, sbyte seat) => (costs[column], seats[column], weights[column]) = (cost, seat, 1);

    /// <summary>While there are rows, bounds may only be narrowed.</summary>
    public void SetBounds(int column, double least, double most) => (lower[column], upper[column]) = (least, most);

    /// <summary>Returns false, and leaves it out, if a basic row holds wherever the columns are within their bounds.</summary>
    public bool AddRow((int Index, double Value)[] entries, double least, double most, sbyte seat)
    {
        double lowest = 0, highest = 0;
        foreach (var (column, value) in entries)
        {
            double first = value * lower[column], second = value * upper[column];
            (lowest, highest) = (lowest + double.MinNative(first, second), highest + double.MaxNative(first, second));
        }

        if (seat == Basic && lowest >= least - Feasibility && highest <= most + Feasibility)
        {
            return false;
        }

        if (Rows == basic.Length)
        {
            Grow(2 * Rows);
        }

        var item = Items;
        (least, most) = (Math.Max(least, Math.Min(lowest, most) - 1), Math.Min(most, Math.Max(highest, least) + 1));
        (lower[item], upper[item], costs[item], weights[item], seats[item]) = (-most, -least, 0, 1, seat);
        matrix.Add(entries);
        (isStale, effort) = (true, effort + 10 + (3 * entries.Length));
        return true;
    }

    /// <summary>Pivots until the basis is optimal or shows a conflict, or its objective passes a value.</summary>
    public SimplexOutcome Solve(double enough, Func<bool> shouldStop)
    {
        if (isStale)
        {
            matrix.Transpose();
            Factor();
        }

        Refresh();
        for (var (steps, isFresh) = (0, true); ; steps++)
        {
            // An outcome counts only if it is found with values that were just computed afresh.
            var outcome = steps > 200 + (2 * Items) ? SimplexOutcome.Stopped : Step(enough);
            if (outcome is not null && isFresh)
            {
                return outcome.Value;
            }

            isFresh = outcome is not null || updates >= UpdatesPerFactoring;
            if (updates >= UpdatesPerFactoring)
            {
                Factor();
                steps = shouldStop() ? int.MaxValue / 2 : steps;
            }

            if (isFresh)
            {
                Refresh();
            }
        }
    }

    /// <summary>After a solution: the objective after a few steps with other bounds on a basic column. All is then put back.</summary>
    public double Probe(int column, double least, double most, double enough, int steps)
    {
        var (old, count, oldUpdates, objective) = ((lower[column], upper[column]), etas.Count, updates, Objective);
        Swap(saves: true);
        SetBounds(column, least, most);
        SimplexOutcome? outcome = null;
        while (outcome is null && steps-- > 0)
        {
            outcome = Step(enough);
        }

        var reached = outcome == SimplexOutcome.Infeasible ? double.PositiveInfinity : Objective;
        Swap(saves: false);
        etas.Truncate(count);
        ((lower[column], upper[column]), updates, Objective) = (old, oldUpdates, objective);
        return reached;
    }

    /// <summary>The multipliers of the rows whose sum has a basic column and no other; empty if the column is not basic.</summary>
    public ReadOnlySpan<double> Isolate(int column)
    {
        var position = Array.IndexOf(basic, column, 0, Rows);
        return position < 0 ? [] : InverseRow(position).AsSpan(0, Rows);
    }

    private double[] InverseRow(int position)
    {
        Array.Clear(pivotRow, 0, Rows);
        pivotRow[position] = 1;
        etas.SolveTransposed(pivotRow);
        return pivotRow;
    }

    private void Grow(int rows)
    {
        Array.Resize(ref lower, columns + rows);
        Array.Resize(ref upper, columns + rows);
        Array.Resize(ref values, columns + rows);
        Array.Resize(ref costs, columns + rows);
        Array.Resize(ref weights, columns + rows);
        Array.Resize(ref seats, columns + rows);
        (reduced, rates, touched) = (new double[columns + rows], new double[columns + rows], new int[columns + rows]);
        (pivotRow, pivotColumn, scratch, basic) = (new double[rows], new double[rows], new double[rows], new int[rows]);
        (candidates, saved) = (new (int, double, double)[columns + rows], null);
    }

    /// <summary>A column that depends on the others leaves the basis, and a slack takes its place.</summary>
    private void Factor()
    {
        for (var row = 0; row < Rows; row++)
        {
            basic[row] = columns + row;
        }

        factors.Factor(seats, basic);
        for (var item = 0; item < Items; item++)
        {
            seats[item] = seats[item] != Basic ? seats[item] : upper[item] < -lower[item] ? AtUpper : AtLower;
        }

        foreach (var item in basic.AsSpan(0, Rows))
        {
            seats[item] = Basic;
        }

        (isStale, updates) = (false, 0);
    }

    /// <summary>Computes the reduced costs, the seats and the values from the basis.</summary>
    private void Refresh()
    {
        var duals = pivotColumn;
        for (var row = 0; row < Rows; row++)
        {
            (duals[row], scratch[row]) = (costs[basic[row]], 0);
        }

        etas.SolveTransposed(duals);
        for (var item = 0; item < Items; item++)
        {
            var cost = seats[item] == Basic ? 0 : costs[item] - (item < columns ? 0 : duals[item - columns]);
            foreach (var (row, value) in seats[item] != Basic && item < columns ? matrix.Column(item) : [])
            {
                cost -= value * duals[row];
            }

            if (cost * seats[item] > Drift)
            {
                seats[item] = (sbyte)-seats[item];
            }
            else if (cost * seats[item] > 0)
            {
                (costs[item], cost) = (costs[item] - cost, 0);
            }

            reduced[item] = cost;
            values[item] = seats[item] == Basic ? 0 : seats[item] == AtLower ? lower[item] : upper[item];
            AddColumn(scratch, item, -values[item]);
        }

        etas.Solve(scratch);
        for (var row = 0; row < Rows; row++)
        {
            values[basic[row]] = scratch[row];
        }

        var objective = 0.0;
        for (var item = 0; item < Items; item++)
        {
            objective += costs[item] * values[item];
        }

        (Objective, effort) = (objective, effort + matrix.Size + (2 * etas.Size) + (8 * Items));
    }

    private void AddColumn(double[] target, int item, double factor)
    {
        if (item >= columns)
        {
            target[item - columns] += factor;
            return;
        }

        foreach (var (row, value) in factor == 0 ? [] : matrix.Column(item))
        {
            target[row] += factor * value;
        }
    }
}
