using System.Runtime.CompilerServices;
using Infimum.Evaluation.Lanes;

namespace Infimum.Evaluation.Batches;

/// <summary>
/// A formula over rows, read one register at a time. Each one is a struct, so the runtime compiles it into a loop of its own
/// in <see cref="RowLoops{T}"/>, small enough to be inlined whole.
/// </summary>
internal interface ILaneSource<T>
    where T : unmanaged, ILanes<T>
{
    LaneInterval<T> At(nint lane);
}

internal readonly struct Copy<T>(Row x) : ILaneSource<T>
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneInterval<T> At(nint lane) => x.Load<T>(lane);
}

internal readonly struct Negation<T>(Row x) : ILaneSource<T>
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneInterval<T> At(nint lane) => -x.Load<T>(lane);
}

internal readonly struct Sum<T>(Row x, Row y) : ILaneSource<T>
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneInterval<T> At(nint lane) => x.Load<T>(lane) + y.Load<T>(lane);
}

internal readonly struct Difference<T>(Row x, Row y) : ILaneSource<T>
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneInterval<T> At(nint lane) => x.Load<T>(lane) - y.Load<T>(lane);
}

internal readonly struct Product<T>(Row x, Row y) : ILaneSource<T>
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneInterval<T> At(nint lane) => LaneInterval<T>.UsualProduct(x.Load<T>(lane), y.Load<T>(lane));
}

internal readonly struct Square<T>(Row x) : ILaneSource<T>
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneInterval<T> At(nint lane) => LaneInterval<T>.Square(x.Load<T>(lane));
}

internal readonly struct Uniform<T>(double lower, double upper) : ILaneSource<T>
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneInterval<T> At(nint lane) => LaneInterval<T>.Broadcast(lower, upper);
}

/// <summary>It keeps a dividend of 0 whatever the divisor, so that a branch not taken adds nothing to a gradient.</summary>
internal readonly struct Quotient<T>(Row x, Row y) : ILaneSource<T>
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneInterval<T> At(nint lane)
    {
        var dividend = x.Load<T>(lane);
        var isZero = T.Equal(dividend.Lower, T.Zero) & T.Equal(dividend.Upper, T.Zero);
        return LaneInterval<T>.Select(isZero, dividend, dividend / y.Load<T>(lane));
    }
}

internal readonly struct Scaled<T>(Row x, Factor factor) : ILaneSource<T>
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneInterval<T> At(nint lane)
    {
        var value = x.Load<T>(lane);
        return LaneInterval<T>.Scale(
            factor.IsNegative ? -value : value, LaneInterval<T>.Broadcast(factor.Least, factor.Greatest));
    }
}

internal readonly struct IntegerPower<T>(Row x, int exponent) : ILaneSource<T>
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneInterval<T> At(nint lane) => LaneInterval<T>.Pow(x.Load<T>(lane), exponent);
}

internal readonly struct ProductPlus<T>(Row x, Row y, Row addend) : ILaneSource<T>
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneInterval<T> At(nint lane) => LaneInterval<T>.UsualProduct(x.Load<T>(lane), y.Load<T>(lane)) + addend.Load<T>(lane);
}

/// <summary>The first row for the given boxes and the second for the others.</summary>
internal readonly struct Choice<T>(Row x, ulong boxes, Row y) : ILaneSource<T>
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneInterval<T> At(nint lane) =>
        LaneInterval<T>.Select(RowLoops<T>.Mask(boxes >> (int)lane), x.Load<T>(lane), y.Load<T>(lane));
}

/// <summary>A function too long or too rare to deserve a loop of its own.</summary>
internal readonly unsafe struct Unary<T>(delegate*<LaneInterval<T>, LaneInterval<T>> function, Row x) : ILaneSource<T>
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneInterval<T> At(nint lane) => function(x.Load<T>(lane));
}

internal readonly unsafe struct Binary<T>(delegate*<LaneInterval<T>, LaneInterval<T>, LaneInterval<T>> function, Row x, Row y)
    : ILaneSource<T>
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneInterval<T> At(nint lane) => function(x.Load<T>(lane), y.Load<T>(lane));
}

internal readonly unsafe struct Ternary<T>(
    delegate*<LaneInterval<T>, LaneInterval<T>, LaneInterval<T>, LaneInterval<T>> function, Row x, Row y, Row z)
    : ILaneSource<T>
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneInterval<T> At(nint lane) => function(x.Load<T>(lane), y.Load<T>(lane), z.Load<T>(lane));
}
