using System.Runtime.InteropServices;

namespace Infimum.Strategies;

/// <summary>
/// The variables that a bag shares with its parent, and a tree of regions of them. A region is a cell of each, and its children
/// halve them all, as those of a tuple do. So each tuple of either bag lies over exactly one region, and two tuples have a point
/// in common only if one's region is the other's or descends from it. A region has a lower number than its children.
/// </summary>
internal sealed class Separator(Cells[] axes)
{
    private readonly List<int> cells = [.. new int[axes.Length]];
    private readonly List<int> parents = [-1];
    private readonly List<int> firstChildren = [0];

    /// <summary>The tuples over each region: those of the child, then those of the parent. The two bags may count at once.</summary>
    private readonly List<int>[] covers = [[0], [0]];

    public int Width => axes.Length;

    /// <summary>The number of regions made so far.</summary>
    public int Count => parents.Count;

    public int Parent(int region) => parents[region];

    /// <summary>Whether a tuple of either bag lies over a region.</summary>
    public bool IsCovered(int region) => covers[0][region] + covers[1][region] > 0;

    /// <summary>Counts a tuple that comes or goes.</summary>
    public void Cover(int region, bool isByParent, int change) => CollectionsMarshal.AsSpan(covers[isByParent ? 1 : 0])[region] += change;

    public ref readonly Cell Cell(int region, int axis) => ref axes[axis][cells[(region * Width) + axis]];

    /// <summary>The region under a child of a tuple.</summary>
    /// <param name="region">The one under the tuple.</param>
    /// <param name="child">The cells of the child.</param>
    /// <param name="places">Where this separator's variables are among them.</param>
    public int Child(int region, ReadOnlySpan<int> child, int[] places)
    {
        var (choices, halved) = (0, 0);
        for (var axis = 0; axis < Width; axis++)
        {
            if (Cell(region, axis) is { CanHalve: true } cell)
            {
                choices |= (child[places[axis]] - cell.LowerHalf) << halved++;
            }
        }

        if (halved > 0 && firstChildren[region] == 0)
        {
            firstChildren[region] = Count;
            for (var each = 0; each < 1 << halved; each++)
            {
                parents.Add(region);
                firstChildren.Add(0);
                Array.ForEach(covers, cover => cover.Add(0));
                for (int axis = 0, rest = each; axis < Width; axis++)
                {
                    cells.Add(axes[axis].Half(cells[(region * Width) + axis], ref rest));
                }
            }
        }

        return halved > 0 ? firstChildren[region] + choices : region;
    }
}
