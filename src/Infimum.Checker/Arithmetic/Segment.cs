using System.Runtime.CompilerServices;
using static Infimum.Checker.Rounding;

namespace Infimum.Checker;

/// <summary>
/// A closed interval of reals, whose ends may be infinite. The result of an operation holds its value at all the operands where it is
/// defined, and is empty if there are none.
/// </summary>
internal readonly struct Segment(double lower, double upper)
{
    public const double Infinity = double.PositiveInfinity;

    public readonly double Lower = lower, Upper = upper;

    public static Segment Empty => new(Infinity, -Infinity);

    public static Segment Entire => new(-Infinity, Infinity);

    public static Segment NonNegative => new(0, Infinity);

    public bool IsEmpty => Lower > Upper;

    public bool IsPoint => Lower == Upper;

    public bool IsZero => Lower == 0 && Upper == 0;

    /// <summary>False if it is empty.</summary>
    public bool IsBounded => double.IsFinite(Lower) && double.IsFinite(Upper);

    /// <summary>Only about so.</summary>
    public double Width => Upper - Lower;

    public double Magnitude => Math.Max(-Lower, Upper);

    /// <summary>A finite number, which lies in it unless it is empty. Without two finite ends, that nearest 0.</summary>
    public double Middle => IsEmpty ? 0 : Math.Clamp(IsBounded ? (Lower / 2) + (Upper / 2) : 0, Lower, Upper);

    /// <summary>The number must be finite.</summary>
    public static implicit operator Segment(double number) => new(number, number);

    public static Segment operator -(Segment x) => new(-x.Upper, -x.Lower);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Segment operator +(Segment x, Segment y) =>
        x.IsEmpty || y.IsEmpty ? Empty : new(AddDown(x.Lower, y.Lower), AddUp(x.Upper, y.Upper));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Segment operator -(Segment x, Segment y) => x + -y;

    public static Segment operator *(Segment x, Segment y)
    {
        if (x.IsEmpty || y.IsEmpty)
        {
            return Empty;
        }

        // Where one factor has one sign, the sign of each end of the other tells which products are extreme.
        (x, y) = y.Lower < 0 && y.Upper > 0 ? (y, x) : (x, y);
        (x, y) = y.Upper <= 0 ? (-x, -y) : (x, y);
        return y.Lower >= 0
            ? new(MultiplyDown(x.Lower, x.Lower < 0 ? y.Upper : y.Lower), MultiplyUp(x.Upper, x.Upper > 0 ? y.Upper : y.Lower))
            : new(
                Math.Min(MultiplyDown(x.Lower, y.Upper), MultiplyDown(x.Upper, y.Lower)),
                Math.Max(MultiplyUp(x.Lower, y.Lower), MultiplyUp(x.Upper, y.Upper)));
    }

    public static Segment operator /(Segment x, Segment y)
    {
        (x, y) = y.Upper <= 0 ? (-x, -y) : (x, y);
        return x.IsEmpty || y.IsEmpty || y.IsZero ? Empty
            : y.Lower < 0 ? (x.IsZero ? x : Entire)
            : new(DivideDown(x.Lower, x.Lower < 0 ? y.Lower : y.Upper), DivideUp(x.Upper, x.Upper > 0 ? y.Lower : y.Upper));
    }

    public static Segment Abs(Segment x) => x.Lower >= 0 ? x : x.Upper <= 0 ? -x : new(0, x.Magnitude);

    public static Segment Square(Segment x) =>
        Abs(x) is { IsEmpty: false } size ? new(MultiplyDown(size.Lower, size.Lower), MultiplyUp(size.Upper, size.Upper)) : Empty;

    public static Segment Sqrt(Segment x) =>
        x.Meet(NonNegative) is { IsEmpty: false } part ? new(RootDown(part.Lower), RootUp(part.Upper)) : Empty;

    /// <summary>For an exponent above <see cref="int.MinValue"/>. The zeroth power is 1.</summary>
    public static Segment Power(Segment x, int exponent) => x.IsEmpty || exponent == 1 ? x
        : exponent == 0 ? 1
        : exponent < 0 ? 1 / Power(x, -exponent)
        : exponent % 2 == 0 ? Power(Square(x), exponent / 2)
        : x.Lower < 0 && x.Upper > 0 ? Power(new(x.Lower, 0), exponent).Join(Power(new(0, x.Upper), exponent))
        : x * Power(x, exponent - 1);

    public static Segment Min(Segment x, Segment y) => -Max(-x, -y);

    public static Segment Max(Segment x, Segment y) =>
        x.IsEmpty || y.IsEmpty ? Empty : new(Math.Max(x.Lower, y.Lower), Math.Max(x.Upper, y.Upper));

    public bool Is(Segment other) => Lower == other.Lower && Upper == other.Upper;

    public bool Contains(Segment other) => Lower <= other.Lower && other.Upper <= Upper;

    /// <summary>The other lies in its interior.</summary>
    public bool Surrounds(Segment other) => Lower < other.Lower && other.Upper < Upper;

    /// <summary>The intersection.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Segment Meet(Segment other) =>
        new Segment(double.MaxNative(Lower, other.Lower), double.MinNative(Upper, other.Upper)) is { IsEmpty: false } both ? both : Empty;

    /// <summary>The least interval that holds both.</summary>
    public Segment Join(Segment other) => new(double.MinNative(Lower, other.Lower), double.MaxNative(Upper, other.Upper));

    /// <summary>Holds those of its members whose product with a member of the factor can lie in the given range.</summary>
    public Segment Cofactor(Segment product, Segment factor) => product.Contains(0) && factor.Contains(0) ? this
        : factor.Surrounds(0) ? Meet(product / new Segment(factor.Lower, 0)).Join(Meet(product / new Segment(0, factor.Upper)))
        : Meet(product / factor);

    public override string ToString() => FormattableString.Invariant($"[{Lower:R}, {Upper:R}]");
}
