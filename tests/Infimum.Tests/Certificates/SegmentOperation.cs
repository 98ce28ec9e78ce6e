using Infimum.Checker;
using Infimum.Tests.Support;

namespace Infimum.Tests.Certificates;

/// <summary>An operation of the checker, its oracle, and how far an end may be from the value at a point, relatively.</summary>
internal sealed record SegmentOperation(
    Func<Segment, Segment, Segment> Run, Func<HighPrecision, HighPrecision, HighPrecision> Exact, double Error, Segment Range)
{
    private static readonly Segment Any = Segment.Entire, Positive = Segment.NonNegative, Unit = new(-1, 1);
    private static readonly Segment Turn = new(-Elementary.Pi.Upper, Elementary.Pi.Upper);

    /// <summary>By their names in the Interval Test Library.</summary>
    public static Dictionary<string, SegmentOperation> All { get; } = new()
    {
        ["neg"] = Unary(x => -x, x => -x, 0, Any),
        ["add"] = new((x, y) => x + y, (x, y) => x + y, 0, Any),
        ["sub"] = new((x, y) => x - y, (x, y) => x - y, 0, Any),
        ["mul"] = new((x, y) => x * y, (x, y) => x * y, 0, Any),
        ["div"] = new((x, y) => x / y, (x, y) => x / y, 0, Any),
        ["min"] = new(Segment.Min, HighPrecision.Min, 0, Any),
        ["max"] = new(Segment.Max, HighPrecision.Max, 0, Any),
        ["abs"] = Unary(Segment.Abs, HighPrecision.Abs, 0, Positive),
        ["sqr"] = Unary(Segment.Square, HighPrecision.Square, 0, Positive),
        ["sqrt"] = Unary(Segment.Sqrt, HighPrecision.Sqrt, 0, Positive),
        ["exp"] = Unary(Elementary.Exp, HighPrecision.Exp, 3e-15, Positive),
        ["log"] = Unary(Elementary.Log, HighPrecision.Log, 3e-15, Any),
        ["sin"] = Unary(Elementary.Sin, HighPrecision.Sin, 3e-15, Unit),
        ["cos"] = Unary(Elementary.Cos, HighPrecision.Cos, 3e-15, Unit),
        ["tan"] = Unary(Elementary.Tan, HighPrecision.Tan, 1e-14, Any),
        ["cot"] = Unary(Elementary.Cot, HighPrecision.Cot, 1e-14, Any),
        ["asin"] = Unary(Elementary.Asin, HighPrecision.Asin, 1e-14, Turn / 2),
        ["acos"] = Unary(Elementary.Acos, HighPrecision.Acos, 1e-14, Turn.Meet(Positive)),
        ["atan"] = Unary(Elementary.Atan, HighPrecision.Atan, 1e-14, Turn / 2),
        ["sinh"] = Unary(Elementary.Sinh, HighPrecision.Sinh, 1e-14, Any),
        ["cosh"] = Unary(Elementary.Cosh, HighPrecision.Cosh, 1e-14, Positive + 1),
        ["tanh"] = Unary(Elementary.Tanh, HighPrecision.Tanh, 1e-14, Unit),
        ["asinh"] = Unary(Elementary.Asinh, HighPrecision.Asinh, 1e-14, Any),
        ["acosh"] = Unary(Elementary.Acosh, HighPrecision.Acosh, 1e-14, Positive),
        ["atanh"] = Unary(Elementary.Atanh, HighPrecision.Atanh, 1e-14, Any),
        ["atan2"] = new(Elementary.Atan2, HighPrecision.Atan2, 1e-14, Turn),
        ["pow"] = new(Elementary.Pow, HighPrecision.Pow, 1e-14, Positive),
    };

    private static SegmentOperation Unary(Func<Segment, Segment> run, Func<HighPrecision, HighPrecision> exact, double error, Segment range)
    {
        return new((x, _) => run(x), (x, _) => exact(x), error, range);
    }
}
