using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Infimum.Evaluation.Lanes.Elementary;

/// <summary>
/// Enclosures of the elementary functions, one interval in each lane. An argument is cut to the function's domain; where
/// nothing of it is left, the result is a valid interval that means nothing.
/// </summary>
/// <remarks>
/// Each end is the value of one of the <see cref="PointKernels"/>, moved outward by its error bound and by one more u = 2^-53
/// for the rounding of that move. No kernel is inlined into a caller, so each has the whole budget for inlining.
/// </remarks>
[SkipLocalsInit]
internal static partial class LaneFunctions<T>
    where T : unmanaged, ILanes<T>
{
    private const double Unit = 1.0 / (1L << 53);

    /// <summary>
    /// The argument, unchanged. The compiler passes it by value in 16-byte stores, and a wider load of those stalls until they
    /// retire, which doubles the time of a kernel. So it is read in the same pieces, and then passed on by reference.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static LaneInterval<T> Reload(in LaneInterval<T> x) => new(Reload(in x.Lower), Reload(in x.Upper));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Reload(in T value)
    {
        if (Unsafe.SizeOf<T>() < Unsafe.SizeOf<Vector256<double>>())
        {
            return value;
        }

        ref var piece = ref Unsafe.As<T, Vector128<double>>(ref Unsafe.AsRef(in value));
        var low = Vector256.Create(piece, Unsafe.Add(ref piece, 1));
        return Unsafe.SizeOf<T>() == Unsafe.SizeOf<Vector256<double>>()
            ? Unsafe.BitCast<Vector256<double>, T>(low)
            : Unsafe.BitCast<Vector512<double>, T>(
                Vector512.Create(low, Vector256.Create(Unsafe.Add(ref piece, 2), Unsafe.Add(ref piece, 3))));
    }

    /// <summary>
    /// Moves finite ends outward by <paramref name="units"/> u of their size. Relative bounds fail under the least normal
    /// number, so there the move is the end's whole size, up to that number. Zeros and signs are kept.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static LaneInterval<T> Widen(T lower, T upper, double units) => new(lower - Radius(lower, units), upper + Radius(upper, units));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Radius(T value, double units)
    {
        var size = T.Abs(value);
        return T.Max(size * T.Broadcast(units * Unit), T.Min(size, T.Broadcast(PointKernels.LeastNormal)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Clamp(T x, double least, double greatest) => T.Min(T.Max(x, T.Broadcast(least)), T.Broadcast(greatest));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static LaneInterval<T> Clamp(LaneInterval<T> x, double least, double greatest) =>
        new(Clamp(x.Lower, least, greatest), Clamp(x.Upper, least, greatest));

    /// <summary>Opens each end of an increasing function's enclosure where the argument's end is past its limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static LaneInterval<T> OpenBeyond(LaneInterval<T> result, LaneInterval<T> x, double below, double above) => new(
        T.Select(T.LessOrEqual(x.Lower, T.Broadcast(below)), T.Broadcast(double.NegativeInfinity), result.Lower),
        T.Select(T.LessOrEqual(T.Broadcast(above), x.Upper), T.Broadcast(double.PositiveInfinity), result.Upper));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T WithSignOf(T x, T size) => size ^ (x & T.Broadcast(-0.0));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool All(T mask) => T.MaskBits(mask) == (1u << T.Count) - 1;
}
