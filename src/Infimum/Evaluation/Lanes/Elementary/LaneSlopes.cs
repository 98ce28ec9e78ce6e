namespace Infimum.Evaluation.Lanes.Elementary;

/// <summary>
/// Enclosures of derivatives, from the operand x or the result z. At a kink they hold both one-sided slopes. At a singularity
/// they are valid intervals that mean nothing.
/// </summary>
internal static class LaneSlopes<T>
    where T : unmanaged, ILanes<T>
{
    private static LaneInterval<T> One => LaneConstants<T>.One;

    public static LaneInterval<T> Sqrt(LaneInterval<T> z) => Reciprocal(z + z);

    public static LaneInterval<T> Log2(LaneInterval<T> x) => Reciprocal(LaneInterval<T>.Scale(x, LaneConstants<T>.LogOf2));

    public static LaneInterval<T> Log10(LaneInterval<T> x) => Reciprocal(LaneInterval<T>.Scale(x, LaneConstants<T>.LogOf10));

    public static LaneInterval<T> Tan(LaneInterval<T> z) => One + LaneInterval<T>.Square(z);

    public static LaneInterval<T> Cot(LaneInterval<T> z) => -Tan(z);

    public static LaneInterval<T> Asin(LaneInterval<T> x) => Reciprocal(LaneInterval<T>.Sqrt(Tanh(x)));

    public static LaneInterval<T> Acos(LaneInterval<T> x) => -Asin(x);

    public static LaneInterval<T> Atan(LaneInterval<T> x) => Reciprocal(Tan(x));

    public static LaneInterval<T> Tanh(LaneInterval<T> z) => LaneInterval<T>.Max(One - LaneInterval<T>.Square(z), default);

    public static LaneInterval<T> Asinh(LaneInterval<T> x) => Reciprocal(LaneInterval<T>.Sqrt(Tan(x)));

    public static LaneInterval<T> Acosh(LaneInterval<T> x) => Reciprocal(LaneInterval<T>.Sqrt(LaneInterval<T>.Square(x) - One));

    public static LaneInterval<T> Atanh(LaneInterval<T> x) => Reciprocal(Tanh(x));

    public static LaneInterval<T> Abs(LaneInterval<T> x)
    {
        T up = T.Broadcast(1), down = T.Broadcast(-1);
        return new(T.Select(T.Less(T.Zero, x.Lower), up, down), T.Select(T.Less(x.Upper, T.Zero), down, up));
    }

    /// <summary>Of min(x, y) by x, and so also of max(x, y) by y.</summary>
    public static LaneInterval<T> Min(LaneInterval<T> x, LaneInterval<T> y) =>
        LaneSteps<T>.Truth(T.Less(x.Upper, y.Lower), T.LessOrEqual(x.Lower, y.Upper));

    public static LaneInterval<T> PowerByBase(LaneInterval<T> x, LaneInterval<T> y) => y * LaneFunctions<T>.Pow(x, y - One);

    public static LaneInterval<T> PowerByExponent(LaneInterval<T> x, LaneInterval<T> z) => z * LaneFunctions<T>.Log(x);

    public static LaneInterval<T> Atan2ByOrdinate(LaneInterval<T> y, LaneInterval<T> x) =>
        x / (LaneInterval<T>.Square(x) + LaneInterval<T>.Square(y));

    public static LaneInterval<T> Atan2ByAbscissa(LaneInterval<T> y, LaneInterval<T> x) => -Atan2ByOrdinate(x, y);

    private static LaneInterval<T> Reciprocal(LaneInterval<T> x) => LaneInterval<T>.Pow(x, -1);
}
