using Infimum.Numerics;
using static Infimum.Intervals.Rounding;

namespace Infimum.Bounding;

/// <summary>
/// A linear program whose coefficients are known to lie in intervals, and what can be proved of it. The simplex method sees a
/// shifted, scaled copy in doubles and only suggests the multipliers of a <see cref="DualProof"/>.
/// </summary>
internal sealed class LinearProgram : LinearRows
{
    /// <summary>The largest unit of a column near the origin, and the number of units at which the copy cuts its range off.</summary>
    private const double LargestUnit = 1e4, Horizon = 1e6;

    private const double LargestCoefficient = 1e30;
    private const int KeysOfAColumn = 16;

    private readonly Simplex simplex;
    private readonly double[] origins, units, costs, scaled;
    private readonly DualProof proof;
    private readonly int[] scaledColumns;
    private readonly Row[] rows;
    private readonly (int Column, Interval Coefficient)[] entries;

    // A limit is known from one program to the next by a key: its column, and its place among the rows that the column owns.
    private readonly int[] rowsOffered;
    private readonly bool[] wasSeated;

    private int entryCount;
    private double costUnit, costOrigin;

    public LinearProgram(int columns, int mostRows, int mostEntries)
        : base(columns)
    {
        (simplex, proof, scaledColumns) = (new(columns, mostRows, mostEntries), new(this), new int[columns]);
        (origins, units, costs, scaled) = (new double[columns], new double[columns], new double[columns], new double[columns]);
        (rowsOffered, wasSeated) = (new int[columns + 1], new bool[(columns * KeysOfAColumn) + mostRows + 1]);
        (rows, entries) = (new Row[mostRows], new (int, Interval)[mostEntries]);
    }

    public int RowCount { get; private set; }

    /// <summary>Whether the last solution is a feasible vertex, as far as doubles can tell.</summary>
    public bool IsSolved { get; private set; }

    /// <summary>If it is set, it gets the rows and multipliers of the last proof.</summary>
    public List<(int Row, double Multiplier)>? Used { get; init; }

    public long Effort => simplex.Effort;

    public override double Value(int column) => origins[column] + (units[column] * simplex.Value(column));

    /// <summary>Removes all rows, and fits the scales to the ranges.</summary>
    public void Reset()
    {
        (RowCount, entryCount) = (0, 0);
        simplex.RemoveRows();
        Array.Clear(rowsOffered);
        for (var column = 0; column < Ranges.Length; column++)
        {
            var (lower, upper) = (Ranges[column].Lower, Ranges[column].Upper);
            var origin = origins[column] = upper - lower <= LargestUnit ? (-lower > upper ? upper : lower) : Math.Clamp(0, lower, upper);
            var unit = Math.Min(upper - lower, Math.Max(LargestUnit, Math.Abs(origin)));
            units[column] = unit = unit > 1e-200 ? unit : 0;
            simplex.SetColumn(
                column,
                unit == 0 ? 0 : Math.Max((lower - origin) / unit, -Horizon),
                unit == 0 ? 0 : Math.Min((upper - origin) / unit, Horizon),
                Priority(column * KeysOfAColumn));
        }
    }

    public override void EndRow(double least, double most, int owner = -1)
    {
        (least, most) = (SubtractDown(least, Sum.Constant.Upper), SubtractUp(most, Sum.Constant.Lower));
        var pendingCount = Sum.Columns.Length;
        var isUsable = RowCount < rows.Length && entryCount + pendingCount <= entries.Length && least <= most;
        double largest = 0, atOrigin = 0, size = 0, lowest = 0, highest = 0;
        var (count, ordinal) = (0, ++rowsOffered[owner + 1]);
        var key = owner < 0
            ? Math.Min((Ranges.Length * KeysOfAColumn) + ordinal, wasSeated.Length - 1)
            : (owner * KeysOfAColumn) + Math.Min(ordinal, KeysOfAColumn - 1);
        for (var index = 0; index < pendingCount && isUsable; index++)
        {
            var column = Sum.Columns[index];
            var coefficient = Middle(Sum[column]);
            isUsable = Math.Abs(coefficient) < LargestCoefficient;
            entries[entryCount + index] = (column, Sum[column]);
            atOrigin += coefficient * origins[column];
            size += Math.Abs(coefficient * origins[column]);
            if (coefficient * units[column] is not 0 and var entry)
            {
                double first = coefficient * Ranges[column].Lower, second = coefficient * Ranges[column].Upper;
                (lowest, highest) = (lowest + double.MinNative(first, second), highest + double.MaxNative(first, second));
                (scaledColumns[count], scaled[count++], largest) = (column, entry, double.MaxNative(largest, Math.Abs(entry)));
            }
            else
            {
                (lowest, highest) = (lowest + (coefficient * origins[column]), highest + (coefficient * origins[column]));
            }
        }

        // The copy gives way by its own rounding error, lest it find conflicts that cannot be proved.
        var scale = largest > 1e-200 ? 1 / largest : 1;
        double low = (least - atOrigin - (1e-15 * size)) * scale, high = (most - atOrigin + (1e-15 * size)) * scale;
        if (isUsable && double.IsFinite(size) && ((lowest < least && low > -Horizon) || (highest > most && high < Horizon)))
        {
            for (var index = 0; index < count; index++)
            {
                scaled[index] *= scale;
            }

            simplex.AddRow(scaledColumns.AsSpan(0, count), scaled.AsSpan(0, count), low, high, Priority(key));
            rows[RowCount++] = new(entryCount, entryCount += pendingCount, least, most, scale, owner, key);
        }

        Sum.Clear();
    }

    /// <summary>Makes the sum the objective.</summary>
    public void EndObjective()
    {
        proof.TakeObjective();
        Array.Clear(costs);
        (costOrigin, costUnit) = (Middle(Sum.Constant), 1e-200);
        foreach (var column in Sum.Columns)
        {
            var cost = Math.Abs(Middle(Sum[column])) < LargestCoefficient ? Middle(Sum[column]) : 0;
            costs[column] = cost * units[column];
            (costOrigin, costUnit) = (costOrigin + (cost * origins[column]), Math.Max(costUnit, Math.Abs(costs[column])));
        }

        foreach (var column in Sum.Columns)
        {
            costs[column] /= costUnit;
        }

        Sum.Clear();
    }

    /// <summary>A proved lower bound of the objective, which is infinite if no point satisfies the rows.</summary>
    /// <param name="enough">A bound above this need not be the best.</param>
    public double Minimize(double enough)
    {
        simplex.Start(costs);
        var bound = Resume(enough);
        Array.Clear(wasSeated);
        for (var seat = 0; seat < Ranges.Length; seat++)
        {
            var item = simplex.Seated(seat);
            wasSeated[item < Ranges.Length ? item * KeysOfAColumn : rows[item - Ranges.Length].Key] = true;
        }

        return bound;
    }

    /// <summary>As <see cref="Minimize"/>, from the last solution, after rows were added.</summary>
    public double Resume(double enough)
    {
        var outcome = simplex.Dual(((enough - costOrigin) / costUnit) + 1e-6);
        IsSolved = outcome == SimplexOutcome.Optimal;
        return outcome == SimplexOutcome.Infeasible && Prove(isConflict: true) > 0 ? double.PositiveInfinity : Bound();
    }

    /// <summary>As <see cref="Minimize"/>, from a solution, after the objective was changed.</summary>
    public double Redirect()
    {
        IsSolved = simplex.Primal(costs) == SimplexOutcome.Optimal;
        return Bound();
    }

    /// <inheritdoc cref="DualProof.NarrowByReducedCosts"/>
    public void NarrowByReducedCosts(double most) => proof.NarrowByReducedCosts(most);

    private static double Middle(Interval value) => 0.5 * (value.Lower + value.Upper);

    /// <summary>Neighbouring boxes have much the same solution, so the limits that were active in the last one are tried first.</summary>
    private double Priority(int key) => wasSeated[key] ? 100 : 1;

    private double Bound()
    {
        var bound = Prove(isConflict: false);
        if (!IsSolved || bound >= costOrigin + (costUnit * (simplex.Objective - 1e-6)))
        {
            return bound;
        }

        // A reduced cost that should be 0 is only nearly so, which on a vast range ruins the bound. Costs that lean a little
        // towards the far end give multipliers under which the true reduced cost leans to the near end.
        var leans = false;
        for (var column = 0; column < Ranges.Length; column++)
        {
            if (Ranges[column].Width > Horizon * units[column] && !Ranges[column].IsEntire && !simplex.IsSeated(column))
            {
                costs[column] += Ranges[column].Upper > -Ranges[column].Lower ? -1e-11 : 1e-11;
                leans = true;
            }
        }

        IsSolved = !leans || simplex.Primal(costs) == SimplexOutcome.Optimal;
        return leans ? Prove(isConflict: false) : bound;
    }

    private double Prove(bool isConflict)
    {
        proof.Begin(hasObjective: !isConflict);
        Used?.Clear();
        if (isConflict)
        {
            Use(simplex.Conflict.Item, simplex.Conflict.Sign);
        }

        for (var seat = 0; seat < Ranges.Length; seat++)
        {
            var multiplier = isConflict ? simplex.ConflictMultiplier(seat) : simplex.Multiplier(seat);
            if (Math.Abs(multiplier) > 1e-15)
            {
                Use(simplex.Seated(seat), isConflict ? multiplier : multiplier * costUnit);
            }
        }

        return proof.End();
    }

    private void Use(int item, double multiplier)
    {
        if (item >= Ranges.Length)
        {
            ref readonly var row = ref rows[item - Ranges.Length];
            proof.Use(entries.AsSpan(row.Start, row.End - row.Start), row.Least, row.Most, row.Owner, multiplier * row.Scale);
            Used?.Add((item - Ranges.Length, multiplier * row.Scale));
        }
    }

    private readonly record struct Row(int Start, int End, double Least, double Most, double Scale, int Owner, int Key);
}
