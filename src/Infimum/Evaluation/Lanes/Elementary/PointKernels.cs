using System.Runtime.CompilerServices;

namespace Infimum.Evaluation.Lanes.Elementary;

/// <summary>
/// Elementary functions of one double in each lane, with bounds on their relative error in units of u = 2^-53.
/// </summary>
/// <remarks>
/// Each polynomial interpolates at Chebyshev nodes. The error stated for it covers the approximation, the rounding of its
/// coefficients and half an ulp in each step of Horner's rule. Stated bounds are rounded up, which covers the terms in u^2.
/// </remarks>
internal static class PointKernels
{
    /// <summary>Between these two arguments the exponential is a normal number.</summary>
    public const double LeastExponent = -708;
    public const double GreatestExponent = 709.78;

    /// <summary>The greatest magnitude that <see cref="Sine"/> reduces accurately, 2^24.</summary>
    public const double GreatestAngle = 16777216;

    public const double LeastNormal = 2.2250738585072014E-308;
    public const double Ln2 = 0.6931471805599453;
    public const double Log2OfE = 1.4426950408889634;
    public const double Log10OfE = 0.4342944819032518;

    private const double Ln2Tail = 2.3190468138462996E-17;
    private const double PiMiddle = 1.2246467991473532E-16;
    private const double PiTail = -2.9947698097183397E-33;
    private const double TwoTo52 = 4503599627370496;

    /// <summary>Adding 1.5 * 2^52 rounds to an integer, and leaves that integer in the low bits.</summary>
    private const double Shifter = 1.5 * TwoTo52;

    private const long OneBits = 0x3FF0000000000000;
    private const long RootOfHalfBits = 0x3FE6A09E667F3BCD;
    private const long FractionBits = 0x000FFFFFFFFFFFFF;

    /// <summary>(atan(t) / t - 1) / z for z = t^2 in [0, 1], highest power first; within 3.2u.</summary>
    private static ReadOnlySpan<double> ArctangentCoefficients =>
    [
        7.767624330289919E-06, -9.371186345052626E-05, 0.0005376839297396244, -0.0019612554271685326,
        0.005140912856746939, -0.010412153260359241, 0.01718398172211335, -0.024191345810140718,
        0.030330719265790507, -0.035271331066871296, 0.03938687540798632, -0.043306538430670664,
        0.04758080083637821, -0.052624922290256754, 0.05882264416776449, -0.06666657934573768,
        0.07692307078827029, -0.0909090906193528, 0.11111111110268297, -0.14285714285701234,
        0.1999999999999992, -0.3333333333333333,
    ];

    /// <summary>e^x within 2u, for x from <see cref="LeastExponent"/> to <see cref="GreatestExponent"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Exp<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        // The inner sum errs by 1.2u, which counts |r| / e^r < 0.5 times; the outer sum adds u and the reduction 0.3u.
        var r = ReduceByLn2(x, out var exponent);
        return T.AddBits(Step(Step(ExpPolynomial(r), r, 1), r, 1), exponent);
    }

    /// <summary>e^x - 1 within 4.5u, for x in [0, 709].</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static T ExpMinusOne<T>(in T x)
        where T : unmanaged, ILanes<T>
    {
        // e^r - 1 errs by 1.7u. The sum 2^k (e^r - 1) + (2^k - 1) cancels most at k = 1 and r = -ln(2) / 2, where that error
        // counts 1.42 times and the reduction's 0.9u; it rounds once more.
        var r = ReduceByLn2(x, out var exponent);
        var one = T.Broadcast(1);
        var scale = T.AddBits(one, exponent);
        return T.FusedMultiplyAdd(scale, T.FusedMultiplyAdd(r * r, ExpPolynomial(r), r), scale - one);
    }

    /// <summary>ln x within 4u, for finite x above 0. Any other x gives some finite number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Log<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        // x = 2^k (1 + f) exactly, with 1 + f in [sqrt(1/2), sqrt(2)).
        var subnormal = T.Less(x, T.Broadcast(LeastNormal));
        var bits = T.AddBits(T.Select(subnormal, x * T.Broadcast(TwoTo52), x), FromBits<T>(OneBits - RootOfHalfBits));
        var k = (T.ShiftRight(bits, 52) | T.Broadcast(TwoTo52)) - (T.Broadcast(TwoTo52 + 1023) + (subnormal & T.Broadcast(52)));
        var f = T.AddBits(bits & FromBits<T>(FractionBits), FromBits<T>(RootOfHalfBits)) - T.Broadcast(1);

        // With s = f / (2 + f) and z = s^2, ln(1 + f) = 2 atanh(s) = f + s (z p(z) - f). Here p is within 1.3u.
        var s = f / (f + T.Broadcast(2));
        var z = s * s;
        var p = T.Broadcast(0.1308675766695207);
        p = T.FusedMultiplyAdd(p, z, T.Broadcast(0.13268760562036724));
        p = T.FusedMultiplyAdd(p, z, T.Broadcast(0.15386240172447838));
        p = T.FusedMultiplyAdd(p, z, T.Broadcast(0.18181795631498243));
        p = T.FusedMultiplyAdd(p, z, T.Broadcast(0.22222222391794727));
        p = T.FusedMultiplyAdd(p, z, T.Broadcast(0.28571428570803253));
        p = T.FusedMultiplyAdd(p, z, T.Broadcast(0.4000000000000088));
        p = T.FusedMultiplyAdd(p, z, T.Broadcast(0.6666666666666666));

        // The product errs by 3.5u and is at most a fifth of ln(1 + f), which is at most the result; three sums add u each.
        var logarithm = T.FusedMultiplyAdd(s, T.FusedMultiplyAdd(z, p, -f), f);
        return T.FusedMultiplyAdd(k, T.Broadcast(Ln2), T.FusedMultiplyAdd(k, T.Broadcast(Ln2Tail), logarithm));
    }

    /// <summary>ln(1 + x) within 5.5u, for finite x of at least 0.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static T LogOfOnePlus<T>(in T x)
        where T : unmanaged, ILanes<T>
    {
        // The second term restores what the sum lost. It matters only near x = 0, where Log rounds just once.
        var one = T.Broadcast(1);
        var sum = one + x;
        return Log(sum) + ((x - (sum - one)) / sum);
    }

    /// <summary>sin(x + phase * pi) within 4u, for |x| up to <see cref="GreatestAngle"/> and a phase of 0 or 1/2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Sine<T>(T x, double phase)
        where T : unmanaged, ILanes<T> => ReducedSine(ReduceByPi(x, phase, out _));

    /// <summary>The first half of <see cref="Sine"/>: an angle of about pi / 2 at most in size, with the same sine.</summary>
    /// <param name="x">The angle.</param>
    /// <param name="phase">0 for the sine, 1/2 for the cosine.</param>
    /// <param name="cell">
    /// An even constant plus the integer nearest to x / pi + phase, or its neighbour within 2^-28 of an extremum. Its lowest bit is set
    /// where the function falls.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T ReduceByPi<T>(T x, double phase, out T cell)
        where T : unmanaged, ILanes<T>
    {
        cell = T.FusedMultiplyAdd(x, T.Broadcast(1 / Math.PI), T.Broadcast(phase)) + T.Broadcast(Shifter);

        // Three parts of pi leave an absolute error below 2^-130, and no double is nearer than 2^-62 to a nonzero multiple of
        // pi / 2. A step that cancels is exact, so r errs by 3u, which counts r cot(r) times.
        var turns = T.Broadcast(phase) - (cell - T.Broadcast(Shifter));
        var r = T.FusedMultiplyAdd(turns, T.Broadcast(Math.PI), x);
        r = T.FusedMultiplyAdd(turns, T.Broadcast(PiTail), T.FusedMultiplyAdd(turns, T.Broadcast(PiMiddle), r));
        return r ^ T.ShiftLeft(cell, 63);
    }

    /// <summary>The second half of <see cref="Sine"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T ReducedSine<T>(T r)
        where T : unmanaged, ILanes<T>
    {
        // sin r = r + r z p(z), with p within 1.6u. The product errs by 3.8u and counts r / sin(r) - 1 times; the sum adds u.
        var z = r * r;
        var p = T.Broadcast(2.731441604451164E-15);
        p = T.FusedMultiplyAdd(p, z, T.Broadcast(-7.643970043159376E-13));
        p = T.FusedMultiplyAdd(p, z, T.Broadcast(1.6058977304519656E-10));
        p = T.FusedMultiplyAdd(p, z, T.Broadcast(-2.5052107616873647E-08));
        p = T.FusedMultiplyAdd(p, z, T.Broadcast(2.7557319219162273E-06));
        p = T.FusedMultiplyAdd(p, z, T.Broadcast(-0.00019841269841254971));
        p = T.FusedMultiplyAdd(p, z, T.Broadcast(0.008333333333333316));
        p = T.FusedMultiplyAdd(p, z, T.Broadcast(-0.16666666666666666));
        return T.FusedMultiplyAdd(r * z, p, r);
    }

    /// <summary>asin x within 6.5u, for |x| up to 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Arcsine<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        // Above 1/2, asin t = pi/2 - 2 asin s for s^2 = (1 - t) / 2, which is exact.
        T size = T.Abs(x), half = T.Broadcast(0.5);
        var isLarge = T.Less(half, size);
        var z = T.Select(isLarge, T.FusedMultiplyAdd(size, -half, half), size * size);
        var s = T.Select(isLarge, T.Sqrt(z), size);
        var p = T.Broadcast(0.028757851367421566);
        p = T.FusedMultiplyAdd(p, z, T.Broadcast(-0.014851887071247204));
        p = T.FusedMultiplyAdd(p, z, T.Broadcast(0.01740087944269402));
        p = T.FusedMultiplyAdd(p, z, T.Broadcast(0.005457506718640358));
        p = T.FusedMultiplyAdd(p, z, T.Broadcast(0.01032281435018578));
        p = T.FusedMultiplyAdd(p, z, T.Broadcast(0.011479177415184906));
        p = T.FusedMultiplyAdd(p, z, T.Broadcast(0.013971212973552933));
        p = T.FusedMultiplyAdd(p, z, T.Broadcast(0.017352392720869973));
        p = T.FusedMultiplyAdd(p, z, T.Broadcast(0.02237217294214989));
        p = T.FusedMultiplyAdd(p, z, T.Broadcast(0.030381944138531247));
        p = T.FusedMultiplyAdd(p, z, T.Broadcast(0.04464285714635543));
        p = T.FusedMultiplyAdd(p, z, T.Broadcast(0.07499999999998433));
        p = T.FusedMultiplyAdd(p, z, T.Broadcast(0.16666666666666669));

        // asin s = s + s z p(z), with p within 1.8u. The product errs by 4u and is under a twentieth of the sum, which adds u; the root
        // adds u. That 2.2u counts at most twice in the difference, where pi/2 and the rounding add 1.1u and u.
        var small = T.FusedMultiplyAdd(s * z, p, s);
        return T.Select(isLarge, T.FusedMultiplyAdd(small, T.Broadcast(-2), T.Broadcast(Math.PI / 2)), small) | (x & T.Broadcast(-0.0));
    }

    /// <summary>The angle of the point (x, y) within 5.3u, 0 at the origin. Neither is negative, and one is finite.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static T Angle<T>(in T y, in T x)
        where T : unmanaged, ILanes<T>
    {
        // A quotient that underflows is raised to the least normal number, which widening takes back down to 0.
        var lesser = T.Min(x, y);
        var t = T.Max(lesser / T.Max(x, y), T.Broadcast(LeastNormal)) & T.Less(T.Zero, lesser);
        var z = t * t;
        var p = T.Zero;
        foreach (var coefficient in ArctangentCoefficients)
        {
            p = Step(p, z, coefficient);
        }

        // The product errs by 5.6u and is at most 0.28 of the sum; the quotient and the sum add u each, the complement 1.7u.
        var angle = T.FusedMultiplyAdd(t * z, p, t);
        return T.Select(T.Less(x, y), T.Broadcast(Math.PI / 2) - angle, angle);
    }

    /// <summary>r = x - k ln 2, at most 0.3466 in size, within 0.3u absolutely: the first step is exact.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T ReduceByLn2<T>(T x, out T exponent)
        where T : unmanaged, ILanes<T>
    {
        var shifted = T.FusedMultiplyAdd(x, T.Broadcast(Log2OfE), T.Broadcast(Shifter));
        var k = shifted - T.Broadcast(Shifter);
        exponent = T.ShiftLeft(shifted, 52);
        return T.FusedMultiplyAdd(k, T.Broadcast(-Ln2Tail), T.FusedMultiplyAdd(k, T.Broadcast(-Ln2), x));
    }

    /// <summary>(e^r - 1 - r) / r^2 within 1.1u.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T ExpPolynomial<T>(T r)
        where T : unmanaged, ILanes<T>
    {
        var p = T.Broadcast(2.0914685161418067E-09);
        p = T.FusedMultiplyAdd(p, r, T.Broadcast(2.5105214474751413E-08));
        p = T.FusedMultiplyAdd(p, r, T.Broadcast(2.7557273647451087E-07));
        p = T.FusedMultiplyAdd(p, r, T.Broadcast(2.7557255406285044E-06));
        p = T.FusedMultiplyAdd(p, r, T.Broadcast(2.480158732554432E-05));
        p = T.FusedMultiplyAdd(p, r, T.Broadcast(0.00019841269874815834));
        p = T.FusedMultiplyAdd(p, r, T.Broadcast(0.001388888888888375));
        p = T.FusedMultiplyAdd(p, r, T.Broadcast(0.008333333333326136));
        p = T.FusedMultiplyAdd(p, r, T.Broadcast(0.04166666666666667));
        p = T.FusedMultiplyAdd(p, r, T.Broadcast(0.1666666666666667));
        p = T.FusedMultiplyAdd(p, r, T.Broadcast(0.5));
        return p;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Step<T>(T sum, T z, double coefficient)
        where T : unmanaged, ILanes<T> => T.FusedMultiplyAdd(sum, z, T.Broadcast(coefficient));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T FromBits<T>(long bits)
        where T : unmanaged, ILanes<T> => T.Broadcast(BitConverter.Int64BitsToDouble(bits));
}
