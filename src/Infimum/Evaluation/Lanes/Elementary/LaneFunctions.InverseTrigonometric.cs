using System.Runtime.CompilerServices;

namespace Infimum.Evaluation.Lanes.Elementary;

internal static partial class LaneFunctions<T>
{
    /// <summary>The least double above pi.</summary>
    private const double PiAbove = 3.1415926535897936;

    /// <summary>
    /// An angle errs by 5.3u, and by 1.5u more when one side is a computed root. Taken from pi, it errs by less than 6u.
    /// An arcsine errs by 6.5u.
    /// </summary>
    private const double AngleUnits = 8;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static LaneInterval<T> Asin(LaneInterval<T> x) => InlineAsin(Reload(x));

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static LaneInterval<T> Acos(LaneInterval<T> x)
    {
        T lower = Clamp(x.Lower, -1, 1), upper = Clamp(x.Upper, -1, 1);
        return Angles(AngleOf(OtherLeg(upper), upper), AngleOf(OtherLeg(lower), lower), PiAbove);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static LaneInterval<T> Atan(LaneInterval<T> x) =>
        Angles(AngleOf(x.Lower, T.Broadcast(1)), AngleOf(x.Upper, T.Broadcast(1)), PiAbove / 2);

    /// <summary>The angles in (-pi, pi] of the points (x, y) other than the origin.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static LaneInterval<T> Atan2(LaneInterval<T> y, LaneInterval<T> x)
    {
        // Off the cut along the negative x axis the extremes lie at corners: the angle falls with x above the axis and rises
        // with x below it, and it rises with y on the right and falls with y on the left.
        var below = T.Less(y.Lower, T.Zero);
        var leastX = T.Select(below, x.Lower, x.Upper);
        var greatestX = T.Select(below & T.LessOrEqual(y.Upper, T.Zero), x.Upper, x.Lower);
        var result = Angles(
            AngleOf(T.Select(T.Less(T.Zero, leastX) | (below & T.Equal(leastX, T.Zero)), y.Lower, y.Upper), leastX),
            AngleOf(T.Select(T.Less(greatestX, T.Zero), y.Lower, y.Upper), greatestX),
            PiAbove);
        var cut = below & T.LessOrEqual(T.Zero, y.Upper) & T.Less(x.Lower, T.Zero);
        return LaneInterval<T>.Select(cut, LaneInterval<T>.Broadcast(-PiAbove, PiAbove), result);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static LaneInterval<T> InlineAsin(LaneInterval<T> x) =>
        Angles(PointKernels.Arcsine(Clamp(x.Lower, -1, 1)), PointKernels.Arcsine(Clamp(x.Upper, -1, 1)), PiAbove / 2);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static LaneInterval<T> Angles(T lower, T upper, double limit) => Clamp(Widen(lower, upper, AngleUnits), -limit, limit);

    /// <summary>The angle of (x, y) in any quadrant. Comparisons choose it, since the sign of a zero means nothing.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static T AngleOf(in T y, in T x)
    {
        var angle = PointKernels.Angle(T.Abs(y), T.Abs(x));
        angle = T.Select(T.Less(x, T.Zero), T.Broadcast(Math.PI) - angle, angle);
        return T.Select(T.Less(y, T.Zero), -angle, angle);
    }

    /// <summary>sqrt(1 - x^2) within 1.5u.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T OtherLeg(T x) => T.Sqrt(T.FusedMultiplyAdd(-x, x, T.Broadcast(1)));
}
