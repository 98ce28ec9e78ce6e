using System.Runtime.CompilerServices;
using static Infimum.Evaluation.Lanes.LaneRounding;

namespace Infimum.Evaluation.Lanes;

/// <summary>
/// One interval in each lane. No lane is empty or holds NaN, no lower end is +inf and no upper end is -inf. Results are a few
/// ulp wider than the tightest, but keep exact zeros and known signs. The sign of a zero end means nothing.
/// </summary>
internal readonly struct LaneInterval<T>
    where T : unmanaged, ILanes<T>
{
    // Fields, because each property read would spend some of the compiler's budget for inlining.
    public readonly T Lower;
    public readonly T Upper;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneInterval(T lower, T upper)
    {
        Lower = lower;
        Upper = upper;
    }

    public static LaneInterval<T> Entire
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Broadcast(double.NegativeInfinity, double.PositiveInfinity);
    }

    /// <summary>The mask of the lanes that an intersection left empty. They must be replaced before any arithmetic.</summary>
    public T IsCrossed
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => T.Less(Upper, Lower);
    }

    /// <summary>The mask of the lanes that contain 0.</summary>
    public T HoldsZero
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => T.LessOrEqual(Lower, T.Zero) & T.LessOrEqual(T.Zero, Upper);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneInterval<T> operator -(LaneInterval<T> x) => new(-x.Upper, -x.Lower);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneInterval<T> operator +(LaneInterval<T> x, LaneInterval<T> y) =>
        new(Down(x.Lower + y.Lower), Up(x.Upper + y.Upper));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneInterval<T> operator -(LaneInterval<T> x, LaneInterval<T> y) =>
        new(Down(x.Lower - y.Upper), Up(x.Upper - y.Lower));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneInterval<T> operator *(LaneInterval<T> x, LaneInterval<T> y)
    {
        T a = Product(x.Lower, y.Lower), b = Product(x.Lower, y.Upper);
        T c = Product(x.Upper, y.Lower), d = Product(x.Upper, y.Upper);
        T zero = T.Zero;
        T xNegative = T.Less(x.Lower, zero), xPositive = T.Less(zero, x.Upper);
        T yNegative = T.Less(y.Lower, zero), yPositive = T.Less(zero, y.Upper);
        return new(
            ProductDown(T.Min(T.Min(a, b), T.Min(c, d)), (xNegative & yPositive) | (xPositive & yNegative)),
            ProductUp(T.Max(T.Max(a, b), T.Max(c, d)), (xNegative & yNegative) | (xPositive & yPositive)));
    }

    /// <summary>The quotients by the nonzero members of <paramref name="y"/>; entire where it straddles 0 or is 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneInterval<T> operator /(LaneInterval<T> x, LaneInterval<T> y)
    {
        T negative = T.Less(y.Lower, T.Zero), positive = T.Less(T.Zero, y.Upper);
        T first = T.Abs(y.Lower), second = T.Abs(y.Upper);
        var quotient = DivideByPositive(Select(negative, -x, x), T.Min(first, second), T.Max(first, second));
        return Select(negative ^ positive, quotient, Entire);
    }

    /// <summary>
    /// The same as the product, in half the time where all is finite and far from 0. It suits a loop that does little else.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneInterval<T> UsualProduct(LaneInterval<T> x, LaneInterval<T> y)
    {
        T a = x.Lower * y.Lower, b = x.Lower * y.Upper, c = x.Upper * y.Lower, d = x.Upper * y.Upper;
        T least = T.Min(T.Min(a, b), T.Min(c, d)), most = T.Max(T.Max(a, b), T.Max(c, d));
        T leastSize = T.Abs(least), mostSize = T.Abs(most);

        // The sum is finite only if all four are. Ends of this size have their true signs, and dwarf the allowance for underflow.
        var isUsual =
            T.Less(T.Abs(a + b + (c + d)), T.Broadcast(double.MaxValue)) & T.Less(T.Broadcast(1e-280), T.Min(leastSize, mostSize));
        return T.MaskBits(isUsual) == (1u << T.Count) - 1
            ? new(T.FusedMultiplyAdd(leastSize, T.Broadcast(-Epsilon), least), T.FusedMultiplyAdd(mostSize, T.Broadcast(Epsilon), most))
            : x * y;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneInterval<T> Point(T value) => new(value, value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneInterval<T> Broadcast(double lower, double upper) => new(T.Broadcast(lower), T.Broadcast(upper));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneInterval<T> Select(T mask, LaneInterval<T> whereSet, LaneInterval<T> whereClear) =>
        new(T.Select(mask, whereSet.Lower, whereClear.Lower), T.Select(mask, whereSet.Upper, whereClear.Upper));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneInterval<T> Hull(LaneInterval<T> x, LaneInterval<T> y) =>
        new(T.Min(x.Lower, y.Lower), T.Max(x.Upper, y.Upper));

    /// <summary>The common part; the caller tests <see cref="IsCrossed"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneInterval<T> Intersect(LaneInterval<T> x, LaneInterval<T> y) =>
        new(T.Max(x.Lower, y.Lower), T.Min(x.Upper, y.Upper));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneInterval<T> Min(LaneInterval<T> x, LaneInterval<T> y) =>
        new(T.Min(x.Lower, y.Lower), T.Min(x.Upper, y.Upper));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneInterval<T> Max(LaneInterval<T> x, LaneInterval<T> y) =>
        new(T.Max(x.Lower, y.Lower), T.Max(x.Upper, y.Upper));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneInterval<T> Abs(LaneInterval<T> x) =>
        new(T.Max(T.Max(x.Lower, -x.Upper), T.Zero), T.Max(-x.Lower, x.Upper));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneInterval<T> Square(LaneInterval<T> x)
    {
        var size = Abs(x);
        return new(
            T.Max(ProductDown(size.Lower * size.Lower), T.Zero), ProductUp(size.Upper * size.Upper) & T.Less(T.Zero, size.Upper));
    }

    /// <summary>The roots of the part that is not negative; 0 where there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneInterval<T> Sqrt(LaneInterval<T> x) =>
        new(Down(T.Sqrt(T.Max(x.Lower, T.Zero))), Up(T.Sqrt(T.Max(x.Upper, T.Zero))));

    /// <summary>The product with a factor that is finite and above 0: half the work of the general product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneInterval<T> Scale(LaneInterval<T> x, LaneInterval<T> factor) => new(
        ProductDown(T.Min(x.Lower * factor.Lower, x.Lower * factor.Upper), T.Less(x.Lower, T.Zero)),
        ProductUp(T.Max(x.Upper * factor.Lower, x.Upper * factor.Upper), T.Less(T.Zero, x.Upper)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneInterval<T> Pow(LaneInterval<T> x, int exponent) => exponent switch
    {
        0 => Broadcast(1, 1),
        1 => x,
        > 0 => PositivePower(x, (uint)exponent),
        _ => Reciprocal(PositivePower(x, (uint)-(long)exponent)),
    };

    // By reference: an argument passed by value is copied in pieces, which stalls the first load of a whole register.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static LaneInterval<T> Reciprocal(in LaneInterval<T> x) => Broadcast(1, 1) / x;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static LaneInterval<T> PositivePower(in LaneInterval<T> x, uint exponent)
    {
        var basis = (exponent & 1) == 0 ? Abs(x) : x;
        T lower = basis.Lower, upper = basis.Upper;
        for (var bit = (int)uint.Log2(exponent) - 1; bit >= 0; bit--)
        {
            lower *= lower;
            upper *= upper;
            if (((exponent >> bit) & 1) != 0)
            {
                lower *= basis.Lower;
                upper *= basis.Upper;
            }
        }

        // Any chain of products for x^n errs by a factor within (1 +- 2^-53)^(n-1), which n * 2^-52 covers with room for the
        // rounding of this step. Partial powers move away from 1, so once one underflows or overflows the result does too.
        var slack = T.Broadcast(exponent * Epsilon);
        lower = T.Min(lower, T.Broadcast(double.MaxValue));
        upper = T.Max(upper, T.Broadcast(double.MinValue));
        return new(
            ProductDown(T.FusedMultiplyAdd(-T.Abs(lower), slack, lower), T.Less(basis.Lower, T.Zero)),
            ProductUp(T.FusedMultiplyAdd(T.Abs(upper), slack, upper), T.Less(T.Zero, basis.Upper)));
    }

    /// <summary>A zero end times an infinite one stands for 0 times ever greater reals, which is 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Product(T left, T right)
    {
        var product = left * right;
        return product & T.Equal(product, product);
    }

    /// <summary>An end that may be infinite meets the finite divisor, and one that may be 0 the nonzero one: no NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static LaneInterval<T> DivideByPositive(LaneInterval<T> x, T least, T greatest)
    {
        T negative = T.Less(x.Lower, T.Zero), positive = T.Less(T.Zero, x.Upper);
        return new(
            ProductDown(x.Lower / T.Select(negative, least, greatest), negative),
            ProductUp(x.Upper / T.Select(positive, least, greatest), positive));
    }
}
