using Infimum.Checker;
using Infimum.Tests.Intervals;
using Infimum.Tests.Support;
using static Infimum.Tests.Certificates.SegmentVectorTests;

namespace Infimum.Tests.Certificates;

/// <summary>The checker's arithmetic against MPFR, on seeded operands that favour extreme ones.</summary>
public class SegmentOracleTests
{
    private const int Trials = 4000;

    public SegmentOracleTests() => Mpfr.Require();

    public static TheoryData<string> Names => [.. SegmentOperation.All.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void AResultHoldsEveryValueAndStaysInTheRange(string name)
    {
        var (operation, random) = (SegmentOperation.All[name], new Random(1));
        for (var trial = 0; trial < Trials; trial++)
        {
            var (x, y) = (random.NextInterval(), random.NextInterval());
            var (a, b) = (random.NextMember(x), random.NextMember(y));
            var (result, exact) = (operation.Run(Of(x), Of(y)), operation.Exact(a, b));
            var proper = result.Is(Segment.Empty)
                || result is { IsEmpty: false, Lower: < Segment.Infinity, Upper: >= double.MinValue };
            if (!proper || !operation.Range.Contains(result) || (exact.IsFinite && !Holds(result, exact)))
            {
                Assert.Fail($"{name} of {Of(x)} and {Of(y)} gave {result}; at {a} and {b} it is {exact}");
            }
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void AtAPointTheEndsAreCloseAndKeepTheSign(string name)
    {
        var (operation, random) = (SegmentOperation.All[name], new Random(2));
        var periodic = name is "sin" or "cos" or "tan" or "cot";
        for (var trial = 0; trial < Trials; trial++)
        {
            var (a, b) = (random.NextNumber(), random.NextNumber());
            var (result, exact) = (operation.Run(a, b), operation.Exact(a, b));
            var sound = exact.IsFinite ? Holds(result, exact) : result.IsEmpty || (!exact.IsNaN && !result.IsBounded);
            var size = Math.Abs(exact.ToDouble());
            if (name is "add" or "sub")
            {
                // The oracle has no room for every sum of two doubles.
                sound &= result.Is((Fraction.Of(a) + Fraction.Of(name == "add" ? b : -b)).Enclosure);
            }
            else if (sound && size is > 1e-280 and < 1e307 && Math.Abs(a) > 1e-280 && !(periodic && Math.Abs(a) > 1e12))
            {
                // Near a zero or a pole of a periodic function, the doubt in the multiple of pi/2 counts.
                var slope = name is "tan" or "cot" ? 1 + (size * size) : 1;
                var slack = (operation.Error * size * (name == "pow" ? 1 + Math.Abs(Math.Log(size)) : 1))
                    + (periodic ? 3e-32 * Math.Abs(a) * slope : 0);
                sound = new Segment((exact - slack).ToDoubleDown(), (exact + slack).ToDoubleUp()).Contains(result);
            }
            else if (sound && size <= 1e-280)
            {
                sound = (periodic && Math.Abs(a) > 1) || ((exact < 0 || result.Lower >= 0) && (exact > 0 || result.Upper <= 0));

                // Here even the oracle may underflow.
                sound |= exact == 0 && name is "exp" or "pow" && result.Is(new(0, double.Epsilon));
            }

            if (!sound)
            {
                Assert.Fail($"{name} of {a} and {b} gave {result} for {exact}");
            }
        }
    }

    [Fact]
    public void ExtremesAndPolesAreSeenExactlyWhereTheyAre()
    {
        var random = new Random(3);
        for (var trial = 0; trial < Trials; trial++)
        {
            var k = random.NextInt64(1, 1L << random.Next(1, 39)) * (random.Next(2) == 0 ? 1 : -1);
            var multiple = HighPrecision.Pi * k / 2;
            var around = new Segment(multiple.ToDoubleDown(), multiple.ToDoubleUp());
            Func<Segment, Segment> wave = k % 2 == 0 ? Elementary.Cos : Elementary.Sin;
            Func<Segment, Segment> quotient = k % 2 == 0 ? Elementary.Cot : Elementary.Tan;
            var extreme = (k & 2) == 0 ? 1 : -1;
            Assert.True(quotient(around).Is(Segment.Entire));
            Assert.True(wave(around + new Segment(-1, 1)).Contains(extreme));
            Assert.All([new(around.Lower - 1, around.Lower), new Segment(around.Upper, around.Upper + 1)], beside =>
                Assert.True(quotient(beside).IsBounded && (wave(beside) * extreme).Lower > 0.5));
        }
    }

    [Fact]
    public void WholePowersHoldEveryValue()
    {
        var random = new Random(4);
        for (var trial = 0; trial < Trials; trial++)
        {
            var (x, exponent) = (random.NextInterval(), random.Next(-40, 41));
            var exact = HighPrecision.Pow(random.NextMember(x), exponent);
            Assert.True(!exact.IsFinite || Holds(Segment.Power(Of(x), exponent), exact), $"{Of(x)} to the {exponent}");
        }
    }

    [Fact]
    public void ACofactorKeepsEveryMemberWhoseProductFits()
    {
        var random = new Random(5);
        for (var trial = 0; trial < 5 * Trials; trial++)
        {
            var (x, factor) = (random.NextInterval(), random.NextInterval());
            var (a, b) = (random.NextMember(x), random.NextMember(factor));

            // The oracle has room for the whole product of two doubles.
            var exact = (HighPrecision)a * b;
            var product = new Segment(exact.ToDoubleDown(), exact.ToDoubleUp());
            product = trial % 2 == 0 ? product : product.Join(random.NextNumber());
            var result = Of(x).Cofactor(product, Of(factor));
            Assert.True(result.Contains(a) && Of(x).Contains(result), $"{a} of {Of(x)} times {b} of {Of(factor)} is in {product}");
        }
    }

    [Fact]
    public void ConstantsAndObviousValuesAreTightest()
    {
        Assert.All([(Elementary.Pi, HighPrecision.Pi), (Elementary.E, HighPrecision.E)], pair =>
            Assert.True(pair.Item1.Is(new(pair.Item2.ToDoubleDown(), pair.Item2.ToDoubleUp()))));
        Assert.All(["sin", "tan", "asin", "atan", "sinh", "tanh", "asinh", "atanh"], name => Assert.True(At(name, 0).IsZero));
        Assert.All(["exp", "cos", "cosh", "pow"], name => Assert.True(At(name, 0).Is(1)));
        Assert.All(["log", "acos", "acosh"], name => Assert.True(At(name, 1).IsZero));
        Assert.True(Elementary.Pow(1, Segment.Entire).Is(1) && Elementary.Pow(Segment.Entire, 0).Is(1) && Elementary.Pow(0, 0.3).IsZero);
        Assert.True(Elementary.Atan2(0, 2).IsZero && Elementary.Atan2(0, -2).Is(Elementary.Pi));
        Assert.True(Elementary.Cot(new(0, 1)) is { Lower: > 0.64, Upper: Segment.Infinity });

        static Segment At(string name, double x) => SegmentOperation.All[name].Run(x, 0);
    }

    private static bool Holds(Segment x, HighPrecision value) => x.Lower <= value && value <= x.Upper;
}
