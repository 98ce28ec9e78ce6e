using Infimum.Evaluation.Batches;
using Infimum.Evaluation.Lanes;
using Infimum.Tests.Support;

namespace Infimum.Tests.Evaluation.Lanes;

public class LaneIntervalTests
{
    private const double Infinity = double.PositiveInfinity;
    private const int Capacity = 8;

    private static readonly double[] Sizes =
    [
        0, double.Epsilon, 3 * double.Epsilon, 1e-310, LaneRounding.SmallestNormal, 3e-308, 1.4e-162, 1.5e-154, 1e-17, 0.1, 0.5,
        Math.BitDecrement(1), 1, Math.BitIncrement(1), 2, 3, 1e16, 1.3407807929942597e154, 1e300, double.MaxValue, Infinity,
    ];

    public static TheoryData<string, int> Operations => new()
    {
        { "+", 0 }, { "-", 0 }, { "*", 0 }, { "/", 0 }, { "scale", 0 }, { "min", 0 }, { "max", 0 }, { "abs", 0 }, { "sqrt", 0 },
        { "square", 0 }, { "^", 0 }, { "^", 1 }, { "^", 3 }, { "^", 4 }, { "^", 21 }, { "^", 1000 }, { "^", -1 }, { "^", -2 },
        { "^", -7 }, { "usual *", 0 },
    };

    [Theory]
    [MemberData(nameof(Operations))]
    public void EveryWidthHoldsTheExactResultAndKeepsItsSign(string operation, int exponent)
    {
        Mpfr.Require();
        var random = new Random(1);
        for (var round = 0; round < 300; round++)
        {
            var x = Enumerable.Range(0, Capacity).Select(_ => Awkward(random)).ToArray();
            var y = Array.ConvertAll(x, _ => operation == "scale" ? PositiveFactor(random) : Awkward(random));
            var results = OnEveryWidth(operation, exponent, x, y);
            for (var lane = 0; lane < Capacity; lane++)
            {
                var exact = Members(x[lane]).SelectMany(a => Members(y[lane]).Select(b => Exact(operation, exponent, a, b)))
                    .Where(value => value.IsFinite).ToList();
                var result = results[lane];
                var signIsKnown = exact.Count > 0 && x[lane].IsBounded && y[lane].IsBounded && operation != "/" && exponent >= 0;
                if (exact.Exists(value => value < result.Lower || value > result.Upper)
                    || (signIsKnown && result.Lower < 0 && exact.TrueForAll(value => value >= 0))
                    || (signIsKnown && result.Upper > 0 && exact.TrueForAll(value => value <= 0)))
                {
                    Assert.Fail($"{x[lane]} {operation} {y[lane]} (exponent {exponent}) gave {result}.");
                }
            }
        }
    }

    [Fact]
    public void TheUsualProductIsTheProductToTheBit()
    {
        var random = new Random(3);
        for (var round = 0; round < 3000; round++)
        {
            Interval[] Some() => [.. Enumerable.Range(0, Capacity).Select(_ => random.Next(1 + (round % 40)) == 0
                ? Awkward(random)
                : new Interval(random.NextDouble() - 0.7) + new Interval(0, random.NextDouble()))];
            var (x, y) = (Some(), Some());
            Assert.Equal(OnEveryWidth("*", 0, x, y), OnEveryWidth("usual *", 0, x, y));
        }
    }

    [Theory]
    [MemberData(nameof(Operations))]
    public void ResultsAtPointsAreNarrow(string operation, int exponent)
    {
        var random = new Random(2);
        Interval[] Points() => [.. Enumerable.Range(0, Capacity).Select(_ => new Interval(0.75 + random.NextDouble()))];
        var steps = 6 + (2 * Math.Abs(exponent));
        Assert.All(
            OnEveryWidth(operation, exponent, Points(), Points()),
            result => Assert.InRange(result.Width, 0, steps * LaneRounding.Epsilon * result.Magnitude));
    }

    [Theory]
    [InlineData(0, 0, "*", -Infinity, Infinity, 0, 0)]
    [InlineData(0, 1, "*", 0, Infinity, 0, Infinity)]
    [InlineData(0.1, 0.1, "-", 0.1, 0.1, 0, 0)]
    [InlineData(0, 1, "/", 0, 1, 0, Infinity)]
    [InlineData(0, 1, "/", -1, 0, -Infinity, 0)]
    [InlineData(1, 2, "/", -1, 1, -Infinity, Infinity)]
    [InlineData(0, 0, "/", 2, 3, 0, 0)]
    public void ZerosAndHalfLinesAreExact(double a, double b, string operation, double c, double d, double lower, double upper)
    {
        Interval[] x = [.. Enumerable.Repeat(new Interval(a, b), Capacity)], y = Array.ConvertAll(x, _ => new Interval(c, d));
        Assert.All(OnEveryWidth(operation, 0, x, y), result => Assert.Equal(new Interval(lower, upper), result));
    }

    [Fact]
    public void ConstantsHoldTheirValues()
    {
        Mpfr.Require();
        (LaneInterval<ScalarLane> Enclosure, HighPrecision Value)[] constants =
        [
            (LaneConstants<ScalarLane>.HalfPi, HighPrecision.Pi / 2),
            (LaneConstants<ScalarLane>.LogOf2, HighPrecision.Log(2)),
            (LaneConstants<ScalarLane>.LogOf10, HighPrecision.Log(10)),
        ];
        var rows = new IntervalRows(1, Capacity);
        foreach (var (enclosure, value) in constants)
        {
            rows.Store(0, 0, enclosure);
            Assert.Equal(new Interval(value.ToDoubleDown(), value.ToDoubleUp()), rows[0, 0]);
        }
    }

    [Fact]
    public void TheEnvironmentNamesAnInstructionSetOrIsRefused()
    {
        string[] names = ["scalar", "128", "256", "512"];
        Assert.Equal(Enum.GetValues<InstructionSet>(), names.Select(InstructionSets.Choose));
        Assert.Contains("INFIMUM_LANES is 'avx'", Assert.Throws<ArgumentException>(() => InstructionSets.Choose("avx")).Message);
    }

    private static Interval Awkward(Random random)
    {
        double End() => (random.Next(2) == 0 ? -1 : 1) * random.Next(4) switch
        {
            0 => Math.ScaleB(1 + random.NextDouble(), random.Next(-1074, 1023)),
            1 => 2 * random.NextDouble(),
            _ => Sizes[random.Next(Sizes.Length)],
        };

        double a = End(), b = random.Next(4) == 0 ? a : End();
        return a == b && double.IsInfinity(a) ? Interval.Entire : new(Math.Min(a, b), Math.Max(a, b));
    }

    private static Interval PositiveFactor(Random random) =>
        Awkward(random) is { IsBounded: true, Lower: > 0 } factor ? factor : PositiveFactor(random);

    /// <summary>The ends, a number beyond all doubles for an infinite one, and the members at and next to 0.</summary>
    private static IEnumerable<HighPrecision> Members(Interval x)
    {
        var huge = HighPrecision.Parse("1e1000");
        HighPrecision[] members =
            [double.IsFinite(x.Lower) ? x.Lower : -huge, double.IsFinite(x.Upper) ? x.Upper : huge, 0, 1 / huge, -1 / huge];
        return members.Where(member => member >= x.Lower && member <= x.Upper);
    }

    private static HighPrecision Exact(string operation, int exponent, HighPrecision x, HighPrecision y) => operation switch
    {
        "+" => x + y,
        "-" => x - y,
        "*" or "usual *" or "scale" => x * y,
        "/" => x / y,
        "min" => HighPrecision.Min(x, y),
        "max" => HighPrecision.Max(x, y),
        "abs" => HighPrecision.Abs(x),
        "sqrt" => HighPrecision.Sqrt(x),
        "square" => x * x,
        _ => HighPrecision.Pow(x, exponent),
    };

    /// <summary>The results, on which all widths must agree. Reading one back refuses NaN and crossed ends.</summary>
    private static Interval[] OnEveryWidth(string operation, int exponent, Interval[] x, Interval[] y)
    {
        var results = On<ScalarLane>(operation, exponent, x, y);
        Assert.Equal(results, On<Lanes128>(operation, exponent, x, y));
        Assert.Equal(results, On<Lanes256>(operation, exponent, x, y));
        Assert.Equal(results, On<Lanes512>(operation, exponent, x, y));
        return results;
    }

    private static Interval[] On<T>(string operation, int exponent, Interval[] left, Interval[] right)
        where T : unmanaged, ILanes<T>
    {
        var rows = new IntervalRows(3, Capacity);
        for (var lane = 0; lane < Capacity; lane++)
        {
            (rows[0, lane], rows[1, lane]) = (left[lane], right[lane]);
        }

        for (var lane = 0; lane < Capacity; lane += T.Count)
        {
            LaneInterval<T> x = rows.Load<T>(0, lane), y = rows.Load<T>(1, lane);
            rows.Store(2, lane, operation switch
            {
                "+" => x + y,
                "-" => x - y,
                "*" => x * y,
                "usual *" => LaneInterval<T>.UsualProduct(x, y),
                "/" => x / y,
                "scale" => LaneInterval<T>.Scale(x, y),
                "min" => LaneInterval<T>.Min(x, y),
                "max" => LaneInterval<T>.Max(x, y),
                "abs" => LaneInterval<T>.Abs(x),
                "sqrt" => LaneInterval<T>.Sqrt(x),
                "square" => LaneInterval<T>.Square(x),
                _ => LaneInterval<T>.Pow(x, exponent),
            });
        }

        return [.. Enumerable.Range(0, Capacity).Select(lane => rows[2, lane])];
    }
}
