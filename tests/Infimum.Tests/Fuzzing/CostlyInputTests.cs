using System.Text;
using Infimum.Fitting;
using Infimum.Formats;
using Infimum.Formats.Tables;
using static Infimum.Tests.Formats.Reading;

namespace Infimum.Tests.Fuzzing;

/// <summary>Inputs that take minutes or gigabytes if the cost of two of their parts is multiplied, or a count is believed.</summary>
public sealed class CostlyInputTests
{
    private const long MostBytes = 512 << 20;
    private const string Terms = "too many terms";

    /// <summary>Each reader and input, with the cause of its refusal or null.</summary>
    private static readonly Dictionary<string, (Func<object> Read, string? Cause)> Inputs = new()
    {
        ["signs without end"] = (() => Model.Parse(new string('-', ReadingLimits.TextLength)), "text is too long"),
        ["a long name for many entries"] = (() => Model.Parse(new string('x', 100_000) + "[1..1000000] in [0, 1]"), "name is too long"),
        ["a table for each entry"] = (() => Model.Parse("x[1..1000000, 1, 1, 1, 1, 1, 1] in [0, 1]"), Terms),
        ["many parameters"] = (() => Model.Parse($"let f({Each(100_000, "p#", ",")}) = 1"), "too many parameters"),
        ["many loops"] = (() => Model.Parse($"x in [0, 1]\nminimize sum(x {Each(5000, "for i# in 1..1", " ")})"), "too many parameters"),
        ["many loops in a bound"] = (() => Model.Parse($"x <= sum(1 {Each(100_000, "for i# in 1..1", " ")})"), "too many parameters"),
        ["many names for a long chain"] = (() => Model.Parse(Each(30_000, "x#", ",") + Repeat(" <= 1", 30_000)), Terms),
        ["many bounds from one table"] =
            (() => Model.Parse($"let w = [{Each(20_000, "#", ", ")}]\n" + Each(20_000, "x# <= w[#]", "\n")), null),
        ["many long formulas as equal bounds"] =
            (() => Model.Parse("let c = sum(pi/i for i in 1..30000)\nx[1..1000000] in [c, c]"), Terms),
        ["long fractions in a loop"] =
            (() => Model.Parse($"let c = 0.{Repeat("1234567", 280)}\nminimize sum(c/c for i in 1..1000000)"), Terms),
        ["Minibex numbers in a loop"] =
            (() => Model.ParseMinibex($"variables x; minimize sum(i = 1:1000000, max(x{Repeat(",1", 10_000)}))"), Terms),
        ["Minibex integers in a loop"] =
            (() => Model.ParseMinibex("variables x[10000]; constraints for i = 1:1000000; integer(x); end end"), Terms),
        ["Minibex derivatives by a repeated vector"] =
            (() => Model.ParseMinibex($"variables x[30000]; minimize diff(x(1){Repeat(",x", 100_000)})"), Terms),
        ["Minibex brackets around a long constraint"] =
            (() => Model.ParseMinibex($"variables x; constraints {Repeat("(", 990)}x{Repeat("+x", 50_000)}=1{Repeat(")", 990)} end"), null),
        ["many names for many columns"] =
            (() => Fit($"y = a*({Each(20_000, "c#", "+")})", $"y,{Each(20_000, "c# (m)", ",")}\n1{Repeat(",2", 20_000)}"), null),
        ["stray quotation marks"] = (() => Fit("y = a*t", "t,y\n" + Repeat("1,\"", 100_000) + "1\"\n1,2"), "quotation mark"),
        ["rows without end"] = (() => Fit("y = a*t", "t,y\n" + Repeat("1,2\n", Sheet.MostRows)), "too long"),
    };

    public static TheoryData<string> Names => [.. Inputs.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void IsReadOrRefusedAtLittleCost(string name)
    {
        var (read, cause) = Inputs[name];
        var allocated = Campaign.Watch(cause is null ? () => Assert.NotNull(read()) : () => AssertRefused(read, cause));
        Assert.InRange(allocated, 0, MostBytes);
    }

    /// <summary>A text for each number from 1 up, which takes the place of its '#'.</summary>
    private static string Each(int count, string pattern, string separator) =>
        string.Join(separator, Enumerable.Range(1, count).Select(number => pattern.Replace("#", $"{number}", StringComparison.Ordinal)));

    private static FitProblem Fit(string equation, string table) =>
        FitReader.Read(Model.Arguments([equation, "a in [0, 1]"]), Measurements.FromBytes("data", Encoding.UTF8.GetBytes(table)));
}
