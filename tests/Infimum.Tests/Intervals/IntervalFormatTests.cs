using System.Globalization;
using System.Numerics;

namespace Infimum.Tests.Intervals;

/// <summary>Intervals behind the interfaces of .NET.</summary>
public sealed class IntervalFormatTests
{
    private static readonly NumberFormatInfo Point = NumberFormatInfo.InvariantInfo;
    private static readonly NumberFormatInfo Comma = new() { NumberDecimalSeparator = ",", NegativeSign = "−" };
    private static readonly NumberFormatInfo Arabic = new() { NumberDecimalSeparator = "٫", NegativeSign = "\u061C-" };

    [Theory]
    [InlineData(Math.PI, Math.PI, "F2", "[3.14, 3.15]")]
    [InlineData(-0.001, 0.001, "F", "[-0.01, 0.01]")]
    [InlineData(-0.5, -0.25, "F0", "[-1, 0]")]
    [InlineData(0.1, 0.1, "f1", "[0.1, 0.2]")]
    [InlineData(0.5, 2, "F3", "[0.500, 2.000]")]
    [InlineData(-9999, 9999, "E2", "[-1.00E+004, 1.00E+004]")]
    [InlineData(0, 0.00123, "e1", "[0.0e+000, 1.3e-003]")]
    [InlineData(1234.5, double.PositiveInfinity, "G3", "[1230, inf]")]
    [InlineData(double.NegativeInfinity, 1, "E0", "[-inf, 1E+000]")]
    public void FormatsRoundOutward(double lower, double upper, string format, string text) =>
        Assert.Equal(text, new Interval(lower, upper).ToString(format, Point));

    [Theory]
    [InlineData(null)]
    [InlineData("")]
    [InlineData("0.00")]
    [InlineData("F1000")]
    public void WithoutAKnownFormatTheTextIsTheLiteralInEveryCulture(string? format) =>
        Assert.Equal("[-0.5, 1.25]", new Interval(-0.5, 1.25).ToString(format, Comma));

    [Fact]
    public void InterpolationTakesTheFormatAndTheCulture() => Assert.Equal(
        "[−3,15; −3,14] [0.5, 1] [empty]", string.Create(Comma, $"{-Interval.Pi:F2} {new Interval(0.5, 1)} {Interval.Empty:F2}"));

    [Fact]
    public void TheEndsAreThoseOfDecimalArithmetic()
    {
        var random = new Random(5);
        for (var trial = 0; trial < 1000; trial++)
        {
            // A decimal holds such a number exactly.
            var (count, places) = (random.Next(-1 << 20, 1 << 20), random.Next(12));
            var (exact, format) = (count / 1024m, FormattableString.Invariant($"F{places}"));
            var (down, up) = (MidpointRounding.ToNegativeInfinity, MidpointRounding.ToPositiveInfinity);
            Assert.Equal(
                $"[{Math.Round(exact, places, down).ToString(format, Point)}, {Math.Round(exact, places, up).ToString(format, Point)}]",
                new Interval(count / 1024.0).ToString(format, Point));
        }
    }

    [Fact]
    public void WhatIsWrittenReadsBackAsASuperset()
    {
        var random = new Random(6);
        for (var trial = 0; trial < 3000; trial++)
        {
            var interval = new Interval(Any()).Hull(Any());
            var culture = random.GetItems([Point, Comma, Arabic], 1)[0];
            var text = interval.ToString(FormattableString.Invariant($"{"FEGefgN"[random.Next(7)]}{random.Next(20)}"), culture);
            Assert.True(interval.IsSubsetOf(Parse<Interval>(text, culture)), $"{interval} as {text}");
        }

        double Any() => Math.ScaleB(random.NextDouble() - 0.5, random.Next(4) == 0 ? random.Next(-1074, 1024) : random.Next(-20, 20));
    }

    [Theory]
    [InlineData("0,1", "0.1")]
    [InlineData("[−1,5; 2]", "[-1.5, 2]")]
    [InlineData("[1.5, 2.5]", "[1.5, 2.5]")]
    [InlineData("[1,5]", null)]
    [InlineData("1.500", null)]
    [InlineData("[1.500; 2.000]", null)]
    [InlineData("[1,5, 2,5]", null)]
    [InlineData("1, 5", null)]
    [InlineData(null, null)]
    public void ADecimalCommaIsReadWhereItHasOneReading(string? text, string? literal)
    {
        Assert.Equal(literal is not null, Interval.TryParse(text, Comma, out var read));
        Assert.Equal(literal is null ? Interval.Empty : Interval.Parse(literal), read);
    }

    [Fact]
    public void AGenericFormulaEnclosesItsValues()
    {
        Assert.Equal((-0.5, new Interval(-2, -0.25)), (Formula(2.0), Formula(new Interval(2, 3))));

        static T Formula<T>(T x)
            where T : IAdditionOperators<T, T, T>, ISubtractionOperators<T, T, T>, IMultiplyOperators<T, T, T>,
            IDivisionOperators<T, T, T>, IUnaryNegationOperators<T, T>, IAdditiveIdentity<T, T>, IMultiplicativeIdentity<T, T> =>
            -(x - T.MultiplicativeIdentity) / ((x * T.MultiplicativeIdentity) + T.AdditiveIdentity + (x - x));
    }

    private static T Parse<T>(string text, IFormatProvider culture)
        where T : IParsable<T> => T.Parse(text, culture);
}
