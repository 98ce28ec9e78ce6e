using System.Runtime.CompilerServices;

namespace Infimum.Evaluation.Lanes.Elementary;

internal static partial class LaneFunctions<T>
{
    public const double SinePhase = 0;
    public const double CosinePhase = 0.5;

    public static LaneInterval<T> Sin(LaneInterval<T> x) => Wave(Reload(x), SinePhase);

    public static LaneInterval<T> Cos(LaneInterval<T> x) => Wave(Reload(x), CosinePhase);

    /// <summary>Each is reduced about its own zeros and needs one polynomial, so they have no work to share.</summary>
    public static void SinCos(LaneInterval<T> x, out LaneInterval<T> sin, out LaneInterval<T> cos)
    {
        x = Reload(x);
        sin = Wave(x, SinePhase);
        cos = Wave(x, CosinePhase);
    }

    /// <summary>Entire where a pole may be touched.</summary>
    public static LaneInterval<T> Tan(LaneInterval<T> x) => WaveRatio(Reload(x), SinePhase, CosinePhase);

    /// <summary>Entire where a pole may be touched.</summary>
    public static LaneInterval<T> Cot(LaneInterval<T> x) => WaveRatio(Reload(x), CosinePhase, SinePhase);

    /// <summary>A sine or cosine, from its values at the two ends and their cells. It means nothing in a lane that is huge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneInterval<T> WaveBetween(T first, T last, T firstCell, T lastCell)
    {
        // The function is monotone in a cell, with an extremum between two cells. An end put in the wrong cell is within 2^-28
        // of the extremum, so its value is within u / 16 of it, which the widening covers.
        var ends = Widen(T.Min(first, last), T.Max(first, last), 6);

        // Two crossings pass both extrema; one passes the maximum if it leaves a rising cell, and else the minimum. The term beside
        // each end is at least 3 beyond 0 on that end's side if its extremum is passed, and on the other side if not.
        T one = T.Broadcast(1), rising = T.Broadcast(3) ^ T.ShiftLeft(firstCell, 63);
        var push = T.FusedMultiplyAdd(lastCell - firstCell, T.Broadcast(6), T.Broadcast(-6));
        return new(T.Max(T.Min(ends.Lower, rising - push), -one), T.Min(T.Max(ends.Upper, rising + push), one));
    }

    /// <summary>The mask of the lanes that <see cref="PointKernels"/> cannot reduce.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T IsHuge(LaneInterval<T> x) => T.Less(T.Broadcast(PointKernels.GreatestAngle), T.Max(-x.Lower, x.Upper));

    /// <summary>For one such lane: the scalar functions reduce any argument.</summary>
    public static Interval WaveOfHuge(double lower, double upper, double phase) =>
        phase == SinePhase ? Interval.Sin(Interval.Trusted(lower, upper)) : Interval.Cos(Interval.Trusted(lower, upper));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static unsafe LaneInterval<T> Wave(in LaneInterval<T> x, double phase)
    {
        var first = PointKernels.ReducedSine(PointKernels.ReduceByPi(x.Lower, phase, out var firstCell));
        var last = PointKernels.ReducedSine(PointKernels.ReduceByPi(x.Upper, phase, out var lastCell));
        var result = WaveBetween(first, last, firstCell, lastCell);
        T from = x.Lower, to = x.Upper, lower = result.Lower, upper = result.Upper;
        for (var huge = T.MaskBits(IsHuge(x)); huge != 0; huge &= huge - 1)
        {
            var lane = uint.TrailingZeroCount(huge);
            var value = WaveOfHuge(((double*)&from)[lane], ((double*)&to)[lane], phase);
            (((double*)&lower)[lane], ((double*)&upper)[lane]) = (value.Lower, value.Upper);
        }

        return new(lower, upper);
    }

    /// <summary>The quotient of two waves, which is monotone between the zeros of the divisor.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static LaneInterval<T> WaveRatio(in LaneInterval<T> x, double dividendPhase, double divisorPhase)
    {
        var wide = T.LessOrEqual(T.Broadcast(Math.PI), x.Upper - x.Lower);
        if (All(wide))
        {
            return LaneInterval<T>.Entire;
        }

        T firstDivisor = WaveAt(x.Lower, divisorPhase), lastDivisor = WaveAt(x.Upper, divisorPhase);
        T first = WaveAt(x.Lower, dividendPhase) / firstDivisor, last = WaveAt(x.Upper, dividendPhase) / lastDivisor;
        var result = Widen(T.Min(first, last), T.Max(first, last), 10);

        // Less than pi holds at most one zero of the divisor, whose computed sign is right because its error is relative.
        var margin = T.Broadcast(1E-300);
        var clear = T.Less(margin, T.Min(firstDivisor, lastDivisor)) | T.Less(T.Max(firstDivisor, lastDivisor), -margin);
        var huge = T.AndNot(IsHuge(x), wide);
        if (T.MaskBits(huge) != 0)
        {
            var divisor = Wave(x, divisorPhase);
            result = LaneInterval<T>.Select(huge, Quotient(Wave(x, dividendPhase), divisor), result);
            clear = T.Select(huge, ~divisor.HoldsZero, clear);
        }

        return LaneInterval<T>.Select(T.AndNot(clear, wide), result, LaneInterval<T>.Entire);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static T WaveAt(in T x, double phase) => PointKernels.Sine(x, phase);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static LaneInterval<T> Quotient(in LaneInterval<T> x, in LaneInterval<T> y) => x / y;
}
