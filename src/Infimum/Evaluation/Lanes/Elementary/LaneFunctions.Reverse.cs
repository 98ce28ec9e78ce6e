using System.Runtime.CompilerServices;

namespace Infimum.Evaluation.Lanes.Elementary;

internal static partial class LaneFunctions<T>
{
    /// <summary>x narrowed to the hull of its points whose sine is in the result; crossed where there is none.</summary>
    public static LaneInterval<T> SinReverse(LaneInterval<T> result, LaneInterval<T> x) =>
        WaveReverse(Reload(result), Reload(x), SinePhase);

    /// <summary>x narrowed to the hull of its points whose cosine is in the result; crossed where there is none.</summary>
    public static LaneInterval<T> CosReverse(LaneInterval<T> result, LaneInterval<T> x) =>
        WaveReverse(Reload(result), Reload(x), CosinePhase);

    /// <summary>Either of those, by its phase.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static LaneInterval<T> WaveReverse(in LaneInterval<T> result, in LaneInterval<T> x, double phase)
    {
        if (Covers(result, 1))
        {
            return x;
        }

        var outOfRange = T.Less(T.Broadcast(1), T.Max(result.Lower, -result.Upper));
        return LaneInterval<T>.Select(
            outOfRange, LaneInterval<T>.Broadcast(1, -1), NarrowToCells(x, InlineAsin(result), phase, alternates: true));
    }

    /// <summary>x narrowed to the hull of its points whose tangent is in the result; crossed where there is none.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static LaneInterval<T> TanReverse(LaneInterval<T> result, LaneInterval<T> x) =>
        Covers(result, double.PositiveInfinity) ? x : NarrowToCells(x, Atan(result), SinePhase, alternates: false);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Covers(LaneInterval<T> result, double size) =>
        All(T.LessOrEqual(T.Broadcast(size), T.Min(-result.Lower, result.Upper)));

    /// <summary>
    /// Cell k has width pi about (k - phase) pi. Its solutions are its centre plus the angles, or minus them if it alternates
    /// and k is odd. The last solution is the first one of the mirror image.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static LaneInterval<T> NarrowToCells(LaneInterval<T> x, LaneInterval<T> angles, double phase, bool alternates) =>
        new(FirstSolution(x.Lower, angles, phase, alternates), -FirstSolution(-x.Upper, -angles, -phase, alternates));

    /// <summary>A number of at least <paramref name="start"/>, with no solution from there to just before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T FirstSolution(T start, LaneInterval<T> angles, double phase, bool alternates)
    {
        // The margin exceeds the rounding error, so every earlier cell ends before the start.
        var cell = T.Floor(T.FusedMultiplyAdd(start, T.Broadcast(1 / Math.PI), T.Broadcast(phase + 0.5 - 1E-8)));
        LaneInterval<T> here = angles, next = angles;
        if (alternates)
        {
            var half = cell * T.Broadcast(0.5);
            here = LaneInterval<T>.Select(T.Equal(half, T.Floor(half)), angles, -angles);
            next = -here;
        }

        // A solution is at most 2 pi |turns| in size and rounds twice, and Math.PI errs by 1.2u: under 16u |turns| in all.
        T turns = cell - T.Broadcast(phase), pi = T.Broadcast(Math.PI), slack = T.Broadcast(16 * Unit);
        var passed = T.Less(T.FusedMultiplyAdd(turns, pi, here.Upper) + (T.Abs(turns) * slack), start);
        turns += passed & T.Broadcast(1);
        var first = T.FusedMultiplyAdd(turns, pi, T.Select(passed, next.Lower, here.Lower)) - (T.Abs(turns) * slack);
        return T.Select(T.LessOrEqual(T.Abs(start), T.Broadcast(PointKernels.GreatestAngle)), T.Max(start, first), start);
    }
}
