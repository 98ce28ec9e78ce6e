using static Infimum.Checker.Segment;

namespace Infimum.Checker;

/// <summary>What is known of one node from the ranges of its operands, which are read from an array by their numbers.</summary>
internal static class Operations
{
    /// <summary>Longer fractions are only enclosed, which bounds the cost of one operation.</summary>
    public const int MostBits = 8192;

    /// <summary>Holds its value wherever it is defined.</summary>
    public static Segment Image(this Node node, Segment[] ranges)
    {
        if (node.Curve is { } curve)
        {
            return ranges[node.Argument].IsEmpty ? Empty : curve.Value(ranges[node.Argument]);
        }

        Segment x = ranges[node.First], y = node.Second < 0 ? 0 : ranges[node.Second];
        return node.Operator switch
        {
            Operator.Negate => -x,
            Operator.Add => x + y,
            Operator.Subtract => x - y,
            Operator.Multiply => x * y,
            Operator.Divide => x / y,
            Operator.If => x.IsEmpty ? x : (x.IsZero ? Empty : y).Join(x.Contains(0) ? ranges[node.Third] : Empty),
            _ when x.IsEmpty || y.IsEmpty => Empty,
            Operator.RealPower => Elementary.Pow(x, y),
            Operator.Atan2 => Elementary.Atan2(x, y),
            Operator.Min => Min(x, y),
            Operator.Max => Max(x, y),
            Operator.Less => Truth(surely: x.Upper < y.Lower, possibly: x.Lower < y.Upper),
            Operator.LessOrEqual => Truth(surely: x.Upper <= y.Lower, possibly: x.Lower <= y.Upper),
            _ => Truth(surely: x.IsPoint && x.Is(y), possibly: !x.Meet(y).IsEmpty),
        };
    }

    /// <summary>
    /// Given its image: whether it is defined for all operands in the ranges, and makes no choice and crosses no cut there.
    /// </summary>
    public static bool IsRegular(this Node node, Segment[] ranges, Segment image)
    {
        Segment x = ranges[node.First], y = node.Second < 0 ? 0 : ranges[node.Second];
        return !image.IsEmpty && node.Operator switch
        {
            _ when node.Curve is { } curve => curve.IsDefined?.Invoke(ranges[node.Argument], image) != false,
            Operator.Divide => !y.Contains(0),
            Operator.RealPower => x.Lower > 0 || (x.Lower == 0 && y.Lower >= 0),
            Operator.Atan2 => x.Lower > 0 || x.Upper < 0 || y.Lower > 0 || (x.Lower == 0 && y.Upper < 0),
            Operator.Less or Operator.LessOrEqual or Operator.Equal => image.IsPoint,
            Operator.If => x.IsZero || !x.Contains(0),
            _ => true,
        };
    }

    /// <summary>The operands whose values a regular node uses, or -1. Those of a curve or a choice are one.</summary>
    public static (int First, int Second) Inputs(this Node node, Segment[] ranges) => node.Curve is not null ? (node.Argument, -1)
        : node.Operator == Operator.If ? (ranges[node.First].IsZero ? node.Third : node.Second, -1)
        : (node.First, node.Second);

    /// <summary>Where it is regular, its change between two points is a times that of its first input plus b times the second's.</summary>
    public static (Segment A, Segment B) Slopes(this Node node, Segment x, Segment y, Segment image)
    {
        var (a, b) = node.Operator switch
        {
            _ when node.Curve is { } curve => (curve.Slope(x, image), 0),
            Operator.Negate => (-1, 0),
            Operator.If => (1, 0),
            Operator.Add => (1, 1),
            Operator.Subtract => (1, -1),
            Operator.Multiply => (y, x),
            Operator.Divide => (1 / y, -image / y),
            Operator.RealPower => x.Lower > 0 ? (y * image / x, image * Elementary.Log(x)) : (Entire, Entire),
            Operator.Atan2 => (y / (Square(x) + Square(y)), -x / (Square(x) + Square(y))),
            Operator.Min => (Truth(x.Upper <= y.Lower, x.Lower <= y.Upper), Truth(y.Upper < x.Lower, y.Lower < x.Upper)),
            Operator.Max => (Truth(y.Upper <= x.Lower, y.Lower <= x.Upper), Truth(x.Upper < y.Lower, x.Lower < y.Upper)),
            _ => ((Segment)0, (Segment)0),
        };
        return (a.IsEmpty ? Entire : a, b.IsEmpty ? Entire : b);
    }

    /// <summary>Holds each first operand in x for which, with a second in y, the node is defined and in z.</summary>
    public static Segment FirstPreimage(this Node node, Segment x, Segment y, Segment z) => node.Operator switch
    {
        Operator.Negate => -z,
        Operator.Add => z - y,
        Operator.Subtract => z + y,
        Operator.Multiply => x.Cofactor(z, y),
        Operator.Divide => z * y,
        Operator.RealPower => NonNegative,
        Operator.Min => new(z.Lower, y.Lower > z.Upper ? z.Upper : Infinity),
        Operator.Max => new(y.Upper < z.Lower ? z.Lower : -Infinity, z.Upper),
        _ => x,
    };

    /// <summary>The same for the second operand.</summary>
    public static Segment SecondPreimage(this Node node, Segment x, Segment y, Segment z) => node.Operator switch
    {
        Operator.Subtract => x - z,
        Operator.Divide => y.Cofactor(x, z),
        Operator.Add or Operator.Multiply or Operator.Min or Operator.Max => node.FirstPreimage(y, x, z),
        _ => y,
    };

    /// <summary>Its value from those of its operands, if that is a fraction by these rules and not too long. It must be defined.</summary>
    public static Fraction? Calculate(this Node node, Fraction? x, Fraction? y)
    {
        Fraction? result = x is null || (y is null && node.Second >= 0) ? null : node.Operator switch
        {
            Operator.Negate => -x,
            Operator.Add => x + y!,
            Operator.Subtract => x - y!,
            Operator.Multiply => x * y!,
            Operator.Divide when y!.Sign != 0 => x / y,
            Operator.WholePower when (node.Exponent >= 0 || x.Sign != 0) && x.Bits * Math.Abs((long)node.Exponent) <= MostBits =>
                x.Power(node.Exponent),
            Operator.Abs => x.Sign < 0 ? -x : x,
            Operator.Floor => new(x.Floor(), 1),
            Operator.Ceil => new(-(-x).Floor(), 1),
            Operator.Min => (x - y!).Sign <= 0 ? x : y,
            Operator.Max => (x - y!).Sign >= 0 ? x : y,
            Operator.Less => Fraction.Of((x - y!).Sign < 0 ? 1 : 0),
            Operator.LessOrEqual => Fraction.Of((x - y!).Sign <= 0 ? 1 : 0),
            Operator.Equal => Fraction.Of(x == y ? 1 : 0),
            _ => null,
        };
        return result?.Bits <= MostBits ? result : null;
    }

    private static Segment Truth(bool surely, bool possibly) => new(surely ? 1 : 0, possibly ? 1 : 0);
}
