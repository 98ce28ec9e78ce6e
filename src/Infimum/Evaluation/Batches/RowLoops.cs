using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Infimum.Evaluation.Lanes;

namespace Infimum.Evaluation.Batches;

/// <summary>
/// The loops over a batch. Each runs up to the register that holds the last of the given boxes; a set that it returns may also
/// hold other boxes of those registers.
/// </summary>
/// <remarks>A source goes by reference: a copy would read its freshly written fields in wider pieces, which stalls the processor.</remarks>
[SkipLocalsInit]
internal static unsafe class RowLoops<T>
    where T : unmanaged, ILanes<T>
{
    private const ulong One = 0x3FF0_0000_0000_0000;

    /// <summary>For each lane, the double 1 with that lane's bit set in its fraction.</summary>
    private static ReadOnlySpan<ulong> LaneBits => [One | 1, One | 2, One | 4, One | 8, One | 16, One | 32, One | 64, One | 128];

    /// <summary>The mask of the lanes whose bits are set among the lowest of <paramref name="boxes"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Mask(ulong boxes)
    {
        // The span is constant data of the assembly, which never moves.
        var pattern = T.Load((double*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(LaneBits)));
        return T.Equal(T.Broadcast(BitConverter.UInt64BitsToDouble(boxes | One)) & pattern, pattern);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Fill<TSource>(Row target, in TSource source, ulong boxes)
        where TSource : struct, ILaneSource<T>
    {
        for (nint lane = 0; boxes != 0; lane += T.Count, boxes >>= T.Count)
        {
            target.Store(lane, Unsafe.AsRef(in source).At(lane));
        }
    }

    /// <summary>
    /// Intersects the target with the source, which may be crossed, in exactly the given boxes. A box that would become empty
    /// is reported and left as it was, so that its lanes stay valid.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static (ulong Narrowed, ulong Emptied) Narrow<TSource>(Row target, in TSource source, ulong boxes)
        where TSource : struct, ILaneSource<T>
    {
        ulong narrowed = 0, emptied = 0, rest = boxes;
        for (var lane = 0; rest != 0; lane += T.Count, rest >>= T.Count)
        {
            if ((rest & ((1UL << T.Count) - 1)) == 0)
            {
                continue;
            }

            var bound = Unsafe.AsRef(in source).At(lane);
            var old = target.Load<T>(lane);
            var common = LaneInterval<T>.Intersect(old, bound);
            var crossed = common.IsCrossed;
            var changed = T.AndNot(T.Less(old.Lower, common.Lower) | T.Less(common.Upper, old.Upper), crossed) & Mask(rest);
            target.Store(lane, LaneInterval<T>.Select(changed, common, old));
            narrowed |= (ulong)T.MaskBits(changed) << lane;
            emptied |= (ulong)T.MaskBits(crossed) << lane;
        }

        return (narrowed, emptied & boxes);
    }

    /// <summary>The boxes where the first end is less than the second.</summary>
    public static ulong Less(double* left, double* right, ulong boxes)
    {
        ulong found = 0;
        for (var lane = 0; boxes != 0; lane += T.Count, boxes >>= T.Count)
        {
            found |= (ulong)T.MaskBits(T.Less(T.Load(left + lane), T.Load(right + lane))) << lane;
        }

        return found;
    }

    /// <summary>The boxes whose end is less than the bound.</summary>
    public static ulong Below(double* ends, double bound, ulong boxes) => Beyond(ends, bound, 1, boxes);

    /// <summary>The boxes whose end is greater than the bound.</summary>
    public static ulong Above(double* ends, double bound, ulong boxes) => Beyond(ends, -bound, -1, boxes);

    public static ulong HoldsZero(Row x, ulong boxes) => ~(Above(x.Lower, 0, boxes) | Below(x.Upper, 0, boxes));

    public static ulong IsZero(Row x, ulong boxes) => ~(Below(x.Lower, 0, boxes) | Above(x.Upper, 0, boxes));

    public static ulong Overlap(Row x, Row y, ulong boxes) => ~(Less(x.Upper, y.Lower, boxes) | Less(y.Upper, x.Lower, boxes));

    public static ulong IsUnbounded(Row x, ulong boxes) =>
        Below(x.Lower, double.MinValue, boxes) | Above(x.Upper, double.MaxValue, boxes);

    public static ulong HoldsInteger(Row x, ulong boxes)
    {
        ulong found = 0;
        for (var lane = 0; boxes != 0; lane += T.Count, boxes >>= T.Count)
        {
            found |= (ulong)T.MaskBits(T.LessOrEqual(T.Load(x.Lower + lane), T.Floor(T.Load(x.Upper + lane)))) << lane;
        }

        return found;
    }

    private static ulong Beyond(double* ends, double bound, double direction, ulong boxes)
    {
        T limit = T.Broadcast(bound), sign = T.Broadcast(direction) & T.Broadcast(-0.0);
        ulong found = 0;
        for (var lane = 0; boxes != 0; lane += T.Count, boxes >>= T.Count)
        {
            found |= (ulong)T.MaskBits(T.Less(T.Load(ends + lane) ^ sign, limit)) << lane;
        }

        return found;
    }
}
