using static System.Math;

namespace Infimum.Checker;

/// <summary>
/// Elementary functions at one double, from Taylor series summed in plain doubles and then widened by a bound on the error. Errors are
/// relative unless said otherwise, and counted in u = 2^-53, the most that one rounding costs.
/// </summary>
internal static class Series
{
    /// <summary>The greatest argument of a sine or a cosine.</summary>
    public const double GreatestAngle = 1e12;

    /// <summary>Below this size f(x) lies between the neighbours of x, for any f with |f(x) - x| at most |x|^3.</summary>
    public const double Small = 1e-9;

    // Each constant is the sum of its two parts, to within 2e-33.
    private const double LogTwo = 0.6931471805599453, LogTwoRest = 2.3190468138462996e-17;
    private const double HalfPi = 1.5707963267948966, HalfPiRest = 6.123233995736766e-17;

    // The coefficients of t^k, each rounded once: factorials up to 22! are doubles.
    private static readonly double[] Exponential = Reciprocals(14, Factorial);
    private static readonly double[] Sine = Reciprocals(9, k => Factorial((2 * k) + 1));
    private static readonly double[] Cosine = Reciprocals(9, k => Factorial(2 * k));
    private static readonly double[] Arc = Reciprocals(12, k => (2 * k) + 1);

    public static Segment Neighbours(double x) => x == 0 ? 0 : new Segment(BitDecrement(x), BitIncrement(x));

    /// <summary>For any x. Beyond 750 either way, the result reaches infinity or 0.</summary>
    public static Segment Exp(double x)
    {
        // exp x = 2^k exp r, with |r| < 0.35. The two roundings move r by less than u absolutely, so with the sum's 7u the error is 8u.
        x = Clamp(x, -750, 750);
        var k = (int)Round(x * (1 / LogTwo));
        var sum = Sum(Exponential, FusedMultiplyAdd(-k, LogTwoRest, FusedMultiplyAdd(-k, LogTwo, x)));
        var value = Abs(k) < 900 ? Around(sum * PowerOfTwo(k)) : Around(sum) * PowerOfTwo(k / 2) * PowerOfTwo(k - (k / 2));
        return k != 0 ? value : value.Meet(new(x < 0 ? 0 : 1, x > 0 ? 2 : 1));
    }

    /// <summary>For a finite x above 0.</summary>
    public static Segment Log(double x)
    {
        // x = 2^k m exactly, with m from 0.7071 to 1.4142. A subnormal x is scaled first.
        var scale = x < 1e-300 ? 64 : 0;
        var bits = BitConverter.DoubleToInt64Bits(x * PowerOfTwo(scale));
        var k = (bits - BitConverter.DoubleToInt64Bits(0.7071)) >> 52;
        var m = BitConverter.Int64BitsToDouble(bits - (k << 52));

        // log m = 2 atanh s, with |s| < 0.172. Since m - 1 is exact, s costs 2.1u, the sum 3u and the product u. Then |log m| is at most
        // 1.001 |log x|, so little cancels: that error stays below 6.2u, LogTwo adds u and the last rounding u, which makes 9u.
        var s = (m - 1) / (m + 1);
        return Around(FusedMultiplyAdd(k - scale, LogTwo, 2 * s * Sum(Arc, s * s)));
    }

    /// <summary>The sine of x + quarters pi/2, for |x| up to <see cref="GreatestAngle"/>.</summary>
    public static Segment Sin(double x, int quarters)
    {
        // The reduction's 2u of r costs 2u in sin r or cos r, the sum 7u and the product u, which makes 10u. The doubt is absolute.
        var (k, r, doubt) = Reduce(x);
        var turn = k + quarters;
        var value = (turn & 1) == 0
            ? (Abs(x) < Small ? Neighbours(x) : Around(r * Sum(Sine, -r * r), doubt))
            : (x == 0 ? 1 : Around(Sum(Cosine, -r * r), doubt));
        return (turn & 2) == 0 ? value : -value;
    }

    /// <summary>
    /// For |x| up to <see cref="GreatestAngle"/>: |r| is below 0.79, and x - k pi/2 is within 2.01u |r| + doubt/2 of r.
    /// </summary>
    public static (long K, double R, double Doubt) Reduce(double x)
    {
        // The roundings cost u (|r| + |k| HalfPiRest) and u |r|, and the constant 2e-33 |k|: beside 2u |r|, less than 1e-32 |k|.
        var k = Round(x * (1 / HalfPi));
        return ((long)k, FusedMultiplyAdd(-k, HalfPiRest, FusedMultiplyAdd(-k, HalfPi, x)), Abs(k) * 2e-32);
    }

    /// <summary>For x from 1e-18 to 1, which may have been rounded once.</summary>
    public static Segment Atan(double x)
    {
        // Halving the angle twice brings its tangent below 0.2. A relative error in a tangent is no greater in its angle. So x costs u,
        // each halving 3u, the sum 3u and the product u, which makes 11u.
        x /= 1 + Sqrt(FusedMultiplyAdd(x, x, 1));
        x /= 1 + Sqrt(FusedMultiplyAdd(x, x, 1));
        return Around(4 * x * Sum(Arc, -x * x));
    }

    /// <summary>For x from <see cref="Small"/> to 1. The error is 8u.</summary>
    public static Segment Sinh(double x) => Around(x * Sum(Sine, x * x));

    /// <summary>For x from <see cref="Small"/> to 0.19. The error is 4u.</summary>
    public static Segment Atanh(double x) => Around(x * Sum(Arc, x * x));

    /// <summary>The whole series at t, which may have been rounded once, to within 7u; <see cref="Arc"/> to within 3u.</summary>
    private static double Sum(double[] coefficients, double t)
    {
        // In Horner's rule term k meets k + 1 roundings, one more in its coefficient, and k in t^k. If it is at most q^k in size, the
        // absolute error is at most the sum of (2k + 2) u q^k, which is 2u / (1 - q)^2, to first order in u.
        //   series        t                  q      sum above   terms left out   error
        //   Exponential   -0.35 to 0.35      0.35   0.7         5e-18            6.9u
        //   Sine          -0.63 to 1         0.17   0.89        9e-18            3.4u
        //   Cosine        -0.79^2 to 0       0.32   0.7         3e-18            6.3u
        //   Arc           -0.04 to 0.04      0.04   0.98        1e-18            2.3u
        // An underflow here costs 2^-1074 absolutely, which is nothing beside these.
        var sum = coefficients[^1];
        for (var k = coefficients.Length - 2; k >= 0; k--)
        {
            sum = FusedMultiplyAdd(sum, t, coefficients[k]);
        }

        return sum;
    }

    /// <summary>
    /// Widens by 14u and the doubt. Even after its own roundings, that covers an error of 12u and half the doubt. No caller brings a
    /// value so small that the radius underflows, but for an exact 0.
    /// </summary>
    private static Segment Around(double value, double doubt = 0)
    {
        var radius = FusedMultiplyAdd(Abs(value), 14.0 / (1L << 53), doubt);
        return new(value - radius, value + radius);
    }

    private static double PowerOfTwo(int exponent) => BitConverter.Int64BitsToDouble((exponent + 1023L) << 52);

    private static double Factorial(int n) => n == 0 ? 1 : n * Factorial(n - 1);

    private static double[] Reciprocals(int count, Func<int, double> divisor) =>
        [.. Enumerable.Range(0, count).Select(k => 1 / divisor(k))];
}
