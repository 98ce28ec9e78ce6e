namespace Infimum.Checker;

/// <summary>The interval Newton step of Hansen and Sengupta, for some nodes in as many unknowns.</summary>
/// <param name="Equations">The nodes.</param>
/// <param name="Unknowns">Different variables. The others keep their ranges.</param>
internal sealed record Newton(int[] Equations, int[] Unknowns)
{
    /// <summary>Narrows the unknowns of a state. Each equation is that a node lies in its range.</summary>
    public void Apply(State state, Budget budget)
    {
        var box = state.Box.ToArray();
        Step(state.Evaluation, box, node => state.Ranges[node], budget);
        Array.ForEach(Unknowns, variable => state.Narrow(variable, box[variable]));
    }

    /// <summary>
    /// Narrows a box without losing a point at which each node is in its target. Returns true if each unknown came out in the interior
    /// of its range. Then, for each choice of the targets and the other variables, the box had exactly one solution (Neumaier,
    /// Interval Methods for Systems of Equations, theorem 5.1.8).
    /// </summary>
    public bool Step(Evaluation evaluation, Segment[] box, Func<int, Segment> target, Budget budget)
    {
        var order = Unknowns.Length;
        evaluation.Run(box);
        if (!Array.TrueForAll(Equations, node => evaluation.IsRegular[node]))
        {
            return false;
        }

        var slopes = new List<(int Column, Segment Slope)>[order];
        for (var row = 0; row < order; row++)
        {
            budget.Watch();
            var gradient = evaluation.Gradient(Equations[row]);
            slopes[row] = [];
            for (var column = 0; column < order; column++)
            {
                if (gradient[Unknowns[column]] is { IsZero: false } slope)
                {
                    slopes[row].Add((column, slope));
                }
            }
        }

        if (!slopes.All(row => row.TrueForAll(entry => entry.Slope.IsBounded)) || Invert(slopes, budget) is not { } inverse)
        {
            return false;
        }

        // For a solution x and the centre c, target - f(c) = J (x - c) with J in the slopes. So any sum of these rows holds too.
        Segment[] centre = [.. box];
        Array.ForEach(Unknowns, variable => centre[variable] = box[variable].Middle);
        evaluation.Run(centre);
        var misses =
            Array.ConvertAll(Equations, node => evaluation.IsRegular[node] ? target(node) - evaluation.Values[node] : Segment.Entire);
        var (line, isInside) = (new Segment[order], true);
        for (var own = 0; own < order; own++)
        {
            budget.Watch();
            Array.Clear(line);
            Segment rest = 0;
            for (var row = 0; row < order; row++)
            {
                rest += inverse[own][row] * misses[row];
                foreach (var (column, slope) in slopes[row])
                {
                    line[column] += inverse[own][row] * slope;
                }
            }

            for (var column = 0; column < order; column++)
            {
                rest -= column == own ? 0 : line[column] * (box[Unknowns[column]] - centre[Unknowns[column]]);
            }

            var (side, middle) = (box[Unknowns[own]], centre[Unknowns[own]]);
            isInside &= !line[own].Contains(0) && side.IsBounded && middle + (rest / line[own]) is { IsEmpty: false } image
                && side.Surrounds(image);
            if ((box[Unknowns[own]] = side.Meet(middle + (side - middle).Cofactor(rest, line[own]))).IsEmpty)
            {
                return false;
            }
        }

        return isInside;
    }

    /// <summary>About the inverse of the middle of a matrix, by Gauss and Jordan; or null. Any finite matrix would be sound.</summary>
    private static double[][]? Invert(List<(int Column, Segment Slope)>[] matrix, Budget budget)
    {
        var (order, rows) = (matrix.Length, Array.ConvertAll(matrix, _ => new double[2 * matrix.Length]));
        for (var row = 0; row < order; row++)
        {
            matrix[row].ForEach(entry => rows[row][entry.Column] = entry.Slope.Middle);
            rows[row][order + row] = 1;
        }

        for (var column = 0; column < order; column++)
        {
            budget.Watch();
            var best = Enumerable.Range(column, order - column).MaxBy(row => Math.Abs(rows[row][column]));
            var (pivot, size) = (rows[best], rows[best][column]);
            (rows[best], rows[column]) = (rows[column], pivot = Array.ConvertAll(pivot, entry => entry / size));
            foreach (var row in rows)
            {
                var factor = row == pivot ? 0 : row[column];
                for (var index = column; index < pivot.Length && factor != 0; index++)
                {
                    row[index] -= factor * pivot[index];
                }
            }
        }

        return rows.All(row => Array.TrueForAll(row, double.IsFinite)) ? Array.ConvertAll(rows, row => row[order..]) : null;
    }
}
