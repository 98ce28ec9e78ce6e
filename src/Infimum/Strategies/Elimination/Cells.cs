using Infimum.Intervals;

namespace Infimum.Strategies;

/// <summary>
/// One variable's range, its halves, their halves and so on, as far as any bag has asked for them. Cell 0 is the whole range.
/// A point between two halves counts for the lower, so the cells of any one point are nested.
/// </summary>
internal sealed class Cells
{
    /// <summary>Off the middle, so that a minimiser at the centre of the bounds does not lie between two cells for good.</summary>
    private const double Share = 0.4921;

    private readonly bool isInteger;
    private Cell[] cells;

    public Cells(Interval range, bool isInteger)
    {
        this.isInteger = isInteger;
        cells = [Make(range)];
    }

    public int Count { get; private set; } = 1;

    public ref readonly Cell this[int cell] => ref cells[cell];

    /// <summary>
    /// The half of a cell that the lowest bit of the choices names, which is used up. A cell that cannot be halved stands for itself.
    /// </summary>
    public int Half(int cell, ref int choices)
    {
        if (!cells[cell].CanHalve)
        {
            return cell;
        }

        if (cells[cell].LowerHalf == 0)
        {
            var (side, (end, start)) = (cells[cell].Side, Cut(cells[cell].Side));
            Array.Resize(ref cells, Count + 2 > cells.Length ? 2 * (Count + 1) : cells.Length);
            cells[cell] = cells[cell] with { LowerHalf = Count };
            cells[Count++] = Make(new(side.Lower, end));
            cells[Count++] = Make(new(start, side.Upper));
        }

        var half = cells[cell].LowerHalf + (choices & 1);
        choices >>= 1;
        return half;
    }

    private Cell Make(Interval side)
    {
        var (centre, (end, start)) = (isInteger ? Math.Floor(side.Midpoint) : side.Midpoint, Cut(side));
        var (below, above) = (Rounding.SubtractDown(side.Lower, centre), Rounding.SubtractUp(side.Upper, centre));
        return new(side, centre, below, above, side.Lower < start && end < side.Upper);
    }

    /// <summary>Where the lower half ends and the upper one starts.</summary>
    private (double End, double Start) Cut(Interval side)
    {
        var point = isInteger ? Math.Floor(side.Midpoint) : (side.Lower * (1 - Share)) + (side.Upper * Share);
        return (point, isInteger ? point + 1 : point);
    }
}

/// <summary>A piece of a variable's range.</summary>
/// <param name="Side">For an integer variable, its ends are integers.</param>
/// <param name="Centre">A point of it.</param>
/// <param name="Below">The least step from the centre that stays in the cell; at most 0.</param>
/// <param name="Above">The greatest such step; at least 0.</param>
/// <param name="CanHalve">Whether there is room for two smaller cells.</param>
/// <param name="LowerHalf">The number of its lower half, which the upper follows; 0 until they are made.</param>
internal readonly record struct Cell(Interval Side, double Centre, double Below, double Above, bool CanHalve, int LowerHalf = 0);
