using System.Runtime.CompilerServices;
using Infimum.Evaluation.Lanes;
using Infimum.Evaluation.Lanes.Elementary;

namespace Infimum.Evaluation.Batches;

/// <summary>
/// <see cref="LaneFunctions{T}.Sin"/> and <see cref="LaneFunctions{T}.Cos"/> for a whole row, in three passes. Each step of a sine
/// waits for the last, and only in so short a loop does the processor see enough other registers to work on meanwhile.
/// </summary>
[SkipLocalsInit]
internal static unsafe class WaveRows<T>
    where T : unmanaged, ILanes<T>
{
    private const int Ends = 2 * IntervalRows.MaxCapacity, Alignment = 64;

    /// <summary>Writes sin(x + phase * pi), or minus that, to another row.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Fill(Row target, Row x, double phase, bool isNegated, ulong boxes)
    {
        var room = stackalloc byte[(2 * Ends * sizeof(double)) + Alignment];
        double* values = (double*)(((nint)room + Alignment - 1) & -Alignment), cells = values + Ends;
        nint count = 0;
        for (; boxes != 0; count += T.Count, boxes >>= T.Count)
        {
            T.Store(PointKernels.ReduceByPi(T.Load(x.Lower + count), phase, out var first), values + (2 * count));
            T.Store(PointKernels.ReduceByPi(T.Load(x.Upper + count), phase, out var last), values + (2 * count) + T.Count);
            T.Store(first, cells + (2 * count));
            T.Store(last, cells + (2 * count) + T.Count);
        }

        for (nint end = 0; end < 2 * count; end += T.Count)
        {
            T.Store(PointKernels.ReducedSine(T.Load(values + end)), values + end);
        }

        // Negating an interval swaps its ends.
        var (row, sign) = isNegated ? (new Row(target.Upper, target.Lower), -0.0) : (target, 0.0);
        var huge = 0UL;
        for (var lane = 0; lane < count; lane += T.Count, values += 2 * T.Count, cells += 2 * T.Count)
        {
            var wave = LaneFunctions<T>.WaveBetween(T.Load(values), T.Load(values + T.Count), T.Load(cells), T.Load(cells + T.Count));
            row.Store<T>(lane, new(wave.Lower ^ T.Broadcast(sign), wave.Upper ^ T.Broadcast(sign)));
            huge |= (ulong)T.MaskBits(LaneFunctions<T>.IsHuge(x.Load<T>(lane))) << lane;
        }

        if (huge != 0)
        {
            FillHuge(target, x, phase, isNegated, huge);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void FillHuge(Row target, Row x, double phase, bool isNegated, ulong boxes)
    {
        for (; boxes != 0; boxes &= boxes - 1)
        {
            var lane = ulong.TrailingZeroCount(boxes);
            var wave = LaneFunctions<T>.WaveOfHuge(x.Lower[lane], x.Upper[lane], phase);
            (target.Lower[lane], target.Upper[lane]) = isNegated ? (-wave.Upper, -wave.Lower) : (wave.Lower, wave.Upper);
        }
    }
}
