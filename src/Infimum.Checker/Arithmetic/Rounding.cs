using System.Runtime.CompilerServices;

namespace Infimum.Checker;

/// <summary>
/// Operations on doubles, rounded down or up. Each rounds to nearest, finds the sign of its error exactly, and steps if it must.
/// </summary>
internal static class Rounding
{
    /// <summary>Below this size the error of a product or a quotient may itself be too small for a double.</summary>
    private const double Tiny = 1e-290;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double AddDown(double a, double b)
    {
        // Knuth's two-sum.
        var sum = a + b;
        var part = sum - a;
        return Below(sum, (a - (sum - part)) + (b - part));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double AddUp(double a, double b) => -AddDown(-a, -b);

    /// <summary>Zero times infinity is zero, since an infinite end stands for finite numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double MultiplyDown(double a, double b) => a * b is var product && Math.Abs(product) >= Tiny
        ? Below(product, Math.FusedMultiplyAdd(a, b, -product))
        : a == 0 || b == 0 ? 0 : BelowTiny(product);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double MultiplyUp(double a, double b) => -MultiplyDown(-a, b);

    /// <summary>For a divisor that is not negative, where 0 stands for small positive numbers. Not both may be infinite.</summary>
    public static double DivideDown(double a, double b) => a == 0 || double.IsInfinity(b) ? 0
        : a / Math.Abs(b) is var quotient && Math.Abs(quotient) >= Tiny && Math.Abs(a) >= Tiny
            ? Below(quotient, Math.FusedMultiplyAdd(-quotient, b, a))
            : BelowTiny(quotient);

    public static double DivideUp(double a, double b) => -DivideDown(-a, b);

    public static double RootDown(double a) => Math.Sqrt(a) is var root && a >= Tiny
        ? Below(root, Math.FusedMultiplyAdd(-root, root, a))
        : Math.Max(0, Math.BitDecrement(root));

    public static double RootUp(double a) => Math.Sqrt(a) is var root && a >= Tiny
        ? -Below(-root, Math.FusedMultiplyAdd(root, root, -a))
        : a == 0 ? 0 : Math.BitIncrement(root);

    /// <summary>A double at most the exact result, given the rounded one and the sign of what it lacks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Below(double rounded, double lack)
    {
        if (!double.IsFinite(lack))
        {
            return Math.BitDecrement(rounded);
        }

        // One step down, without a branch that no processor could predict. A result that lacks anything is not 0.
        var bits = BitConverter.DoubleToInt64Bits(rounded);
        return BitConverter.Int64BitsToDouble(bits - ((lack < 0 ? 1 : 0) * ((bits >> 63) | 1)));
    }

    /// <summary>Rounding keeps the sign, even of a zero.</summary>
    private static double BelowTiny(double rounded) => rounded == 0 && !double.IsNegative(rounded) ? 0 : Math.BitDecrement(rounded);
}
