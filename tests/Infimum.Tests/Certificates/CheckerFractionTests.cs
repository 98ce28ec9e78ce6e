using System.Globalization;
using System.Numerics;
using Infimum.Checker;
using Infimum.Tests.Intervals;
using Infimum.Tests.Support;

namespace Infimum.Tests.Certificates;

public class CheckerFractionTests
{
    [Theory]
    [InlineData("0", "-7", "0")]
    [InlineData("6", "-4", "-1.5")]
    [InlineData("-2", "-6", "1/3")]
    [InlineData("7", "-30", "-7/30")]
    [InlineData("1200", "1", "1200")]
    [InlineData("1", "1024", "0.0009765625")]
    [InlineData("1", "1000000", "0.000001")]
    [InlineData("15", "1000000000", "1.5e-8")]
    [InlineData("-1000000000000000000000", "1", "-1e21")]
    public void TextIsExact(string numerator, string denominator, string text)
    {
        Assert.Equal(text, new Fraction(Whole(numerator), Whole(denominator)).ToString());

        static BigInteger Whole(string digits) => BigInteger.Parse(digits, CultureInfo.InvariantCulture);
    }

    [Fact]
    public void WhatIsNoNumberIsRefused()
    {
        Assert.Throws<DivideByZeroException>(() => new Fraction(1, 0));
        Assert.Throws<DivideByZeroException>(() => new Fraction(0, 0));
        Assert.Throws<DivideByZeroException>(() => Fraction.Of(0).Power(-1));
        Assert.Throws<OverflowException>(() => Fraction.Of(double.NaN));
        Assert.Throws<OverflowException>(() => Fraction.Of(double.NegativeInfinity));
    }

    [Fact]
    public void DoublesOfEverySizeAreKeptExactly()
    {
        var random = new Random(1);
        for (var exponent = -1074; exponent < 1024; exponent++)
        {
            var number = Math.ScaleB(1 + random.NextDouble(), exponent);
            Assert.Equal(new Fraction(-2, 1).Power(exponent), Fraction.Of(Math.ScaleB(exponent % 2 == 0 ? 1 : -1, exponent)));
            Assert.True(Fraction.Of(number).Enclosure.Is(number));
            Assert.Equal(number, double.Parse(Fraction.Of(number).ToString(), CultureInfo.InvariantCulture));
        }
    }

    [Fact]
    public void EnclosuresAreTightestAlsoPastOverflowAndUnderflow()
    {
        Mpfr.Require();
        var random = new Random(2);
        for (var trial = 0; trial < 5000; trial++)
        {
            var (a, b) = (random.NextNumber(), random.NextNumber());
            var (exact, fraction) = trial % 2 == 0 || b == 0
                ? ((HighPrecision)a * b, Fraction.Of(a) * Fraction.Of(b))
                : ((HighPrecision)a / b, Fraction.Of(a) / Fraction.Of(b));
            Assert.True(fraction.Enclosure.Is(new(exact.ToDoubleDown(), exact.ToDoubleUp())), $"{a} and {b} gave {fraction.Enclosure}");
        }
    }

    [Fact]
    public void ArithmeticAgreesWithThatOfWholeNumbers()
    {
        var random = new Random(3);
        for (var trial = 0; trial < 2000; trial++)
        {
            var (a, b, c, d) = (random.Next(-99, 100), random.Next(1, 100), random.Next(-99, 100), random.Next(-99, 0));
            var (x, y) = (new Fraction(a, b), new Fraction(c, d));
            Check(x + y, (a * d) + (c * b), b * d);
            Check(x - y, (a * d) - (c * b), b * d);
            Check(x * y, a * c, b * d);
            Check(y / new Fraction(b, d), c, b);
            Check(new Fraction(d, b).Power(-3), b * b * b, d * d * d);
            Assert.Equal((Math.Sign(a), (int)Math.Floor((double)a / b)), (x.Sign, (int)x.Floor()));
        }

        Assert.Equal(6, new Fraction(-8, 3).Bits);

        static void Check(Fraction x, int numerator, int denominator)
        {
            Assert.Equal(x.Numerator * denominator, x.Denominator * numerator);
            Assert.True(x.Denominator > 0 && BigInteger.GreatestCommonDivisor(x.Numerator, x.Denominator).IsOne);
        }
    }
}
