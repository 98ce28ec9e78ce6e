using System.Numerics;
using Infimum.Evaluation.Lanes;

namespace Infimum.Evaluation.Batches;

/// <summary>Copies of three rows in which a few scattered boxes lie side by side, so that a costly step fills its registers.</summary>
internal sealed unsafe class Packing<T>(int capacity)
    where T : unmanaged, ILanes<T>
{
    private readonly IntervalRows rows = new(3, capacity);
    private readonly byte[] homes = new byte[capacity];

    public Row Z => rows.Row(0);

    public Row X => rows.Row(1);

    public Row Y => rows.Row(2);

    /// <summary>Whether the boxes would lie in fewer registers.</summary>
    public static bool Pays(ulong boxes)
    {
        // Each register's bits are folded into its lowest.
        var occupied = boxes;
        for (var shift = 1; shift < T.Count; shift *= 2)
        {
            occupied |= occupied >> shift;
        }

        var registers = BitOperations.PopCount(occupied & (ulong.MaxValue / ((1UL << T.Count) - 1)));
        return 4 * ((BitOperations.PopCount(boxes) + T.Count - 1) / T.Count) <= 3 * registers;
    }

    /// <summary>Copies the boxes of three rows, and returns the lanes that they now have.</summary>
    public ulong Pack(ulong boxes, Row z, Row x, Row y)
    {
        var (toZ, toX, toY, count) = (Z, X, Y, 0);
        for (; boxes != 0; boxes &= boxes - 1, count++)
        {
            var lane = BitOperations.TrailingZeroCount(boxes);
            homes[count] = (byte)lane;
            (toZ.Lower[count], toZ.Upper[count]) = (z.Lower[lane], z.Upper[lane]);
            (toX.Lower[count], toX.Upper[count]) = (x.Lower[lane], x.Upper[lane]);
            (toY.Lower[count], toY.Upper[count]) = (y.Lower[lane], y.Upper[lane]);
        }

        return ulong.MaxValue >> (64 - count);
    }

    /// <summary>Copies some lanes of a packed row back, and returns their boxes.</summary>
    public ulong Unpack(ulong lanes, Row packed, Row row)
    {
        var boxes = 0UL;
        for (; lanes != 0; lanes &= lanes - 1)
        {
            var lane = BitOperations.TrailingZeroCount(lanes);
            var home = homes[lane];
            (row.Lower[home], row.Upper[home]) = (packed.Lower[lane], packed.Upper[lane]);
            boxes |= 1UL << home;
        }

        return boxes;
    }

    /// <summary>The boxes of some packed lanes.</summary>
    public ulong Boxes(ulong lanes)
    {
        var boxes = 0UL;
        for (; lanes != 0; lanes &= lanes - 1)
        {
            boxes |= 1UL << homes[BitOperations.TrailingZeroCount(lanes)];
        }

        return boxes;
    }
}
