using System.Text.Json;
using Infimum.Checker;
using Infimum.Tests.Support;
using static Infimum.Tests.Certificates.ProofBytes;

namespace Infimum.Tests.Certificates;

/// <summary>Files made by the format's page: what is printed of them, and how damaged, false and oversized ones are refused.</summary>
public sealed class RefusalTests
{
    private const double Infinity = double.PositiveInfinity;

    private static readonly Fraction Zero = Fraction.Of(0);

    /// <summary>The example of the page.</summary>
    private static byte[] Example => Convert.FromHexString(string.Concat(
        File.ReadAllText(Path.Combine(Requirements.RepositoryRoot, "docs", "certificate-format.md"))
            .Split("```text not-run\n")[^1].Split('\n')
            .Where(line => line.Length > 28).Select(line => line[..28].Replace(" ", "", StringComparison.Ordinal))));

    [Fact]
    public void TheExampleOfTheFormatChecks()
    {
        var verdict = Check(Example);
        Assert.Equal(("x in [-1, 1]\nminimize x^2\n", "optimal", 0, 0), (verdict.Problem, verdict.Status, verdict.Lower, verdict.Upper));
        using var json = JsonDocument.Parse(verdict.ToJson());
        Assert.Equal(0, json.RootElement.GetProperty("absoluteTolerance").GetDouble());
    }

    [Fact]
    public void EveryFileThatIsCutShortIsRefused()
    {
        var (content, file) = (Example, Pack(Example));
        Assert.All(Enumerable.Range(0, content.Length), length => Refused("ends too early", content[..length]));
        Assert.All(Enumerable.Range(0, file.Length), length => Assert.Throws<InvalidDataException>(() => CheckFile(file[..length])));
    }

    [Fact]
    public void DamageIsNamed()
    {
        var file = Pack(Example);
        Assert.Contains("some other kind of file", Fault([.. "minimize x^2 over the reals"u8]), StringComparison.Ordinal);
        Assert.Contains("as if it were text", Fault([.. "infimum-proof 1\r\n"u8, .. file[16..]]), StringComparison.Ordinal);
        Assert.Contains("later checker", Fault([.. "infimum-proof 2\n"u8, .. file[16..]]), StringComparison.Ordinal);
        Assert.Contains("damaged", Fault([.. file[..^8], (byte)~file[^8], .. file[^7..]]), StringComparison.Ordinal);
        Assert.Contains("damaged", Fault([.. file, 1, 2, 3]), StringComparison.Ordinal);
        Refused("something follows", Example, 0);
        Refused("NaN", Free(0), double.NaN);
        Refused("must be finite", Free(0), Unproved(Step.Split, 0, Infinity));
        Refused("holds no number", Free(1, Of(Operator.Between, Infinity, Infinity)));
        Refused("denominator", Free(1, Of(Operator.Fraction, 0, 0)));
        Refused("out of range", Free(1, Of(Operator.Exp, 1)));
        Refused("same name", Question.Minimum, List(Of("x", false), Of("x", false)));
        Refused("need not be defined", Free(2, Of(Operator.Ln, 0), Of(Operator.If, 0, 1, 0)), Unproved(Step.Split, 1, 0.0));
    }

    [Fact]
    public void FalseClaimsAreRefused()
    {
        var square = Free(1, Of(Operator.WholePower, 0, false, 2));
        Refused("do not prove the bound", square, 1e-300, Infinity, 1.0, Step.Contract, Step.End);
        Refused("do not prove the bound", square, Infinity, Infinity, -1.0, Step.Contract, Step.End);
        Refused("reach the value", square, 0.0, 0.1, Given.Fraction, new Fraction(1, 3), 0, 1.0, Step.End);
        Refused("undefined", Free(1, Of(Operator.Ln, 0)), -Infinity, 0.0, Given.Fraction, Zero, 0, 0.0, Step.End);

        // The solutions of x^2 = x are 0 and 1.
        object[] system =
            [Question.Roots, List(Of("x", false)), List(Of(Operator.Multiply, 0, 0)), 0, 0, List(Of(1, 2, 0, Zero)), 0.0, 0.0];
        Assert.Single(Check(system, List(Region(0.25)), false).Roots!);
        Refused("only one", system, List(Region(1)), false);
        Refused("overlap", system, List(Region(0.25), Region(0.125)), false);
        Refused("no other solutions", system, List(Region(0.25)), true, Step.Contract, Step.Root, 0, Step.End);
        Refused("slides", system, 0, true, Step.Slide, Step.End);

        static byte[] Region(double reach) => Of(-reach, reach, true, Given.Fraction, Zero, 0, List(0));
    }

    [Fact]
    public void OversizedFilesAreRefused()
    {
        Refused("out of range", Question.Minimum, int.MaxValue);
        Refused("out of range", Question.Minimum, 0, Budget.MostNodes + 1);
        Refused("out of range", Question.Minimum, List(Of(new string('x', 257), false)));
        Refused("nested too deeply", Free(0), Unproved(Enumerable.Repeat(Of(Step.Split, 0, 0.0), 100_000)));
        Refused("nested too deeply", Free(0), Unproved(Enumerable.Repeat(Of(Step.Combine, Term.Part, List(0), 0.0), 3000)));

        // On an empty state, splits are counted without being made.
        var chain = Free(20_000, [.. Enumerable.Range(0, 20_000).Select(node => Of(Operator.Negate, node))]);
        Refused("more memory", chain, -Infinity, Infinity, -Infinity, Enumerable.Repeat(Of(Step.Split, 0, 0.0), 1900));
    }

    [Fact]
    public void AnEndlessCheckStopsAndClaimsNothing()
    {
        var chain = Free(20_000, [.. Enumerable.Range(0, 20_000).Select(node => Of(Operator.Sin, node))]);
        var file = Pack(Of(chain, Unproved(Enumerable.Repeat((byte)Step.Slide, 10_000_000).ToArray())));
        var verdict = ProofChecker.Check(new MemoryStream(file), TimeSpan.FromSeconds(0.2), TestContext.Current.CancellationToken);
        Assert.Equal(("stopped", -Infinity, Infinity), (verdict.Status, verdict.Lower, verdict.Upper));
        Assert.StartsWith("Nothing is verified.", verdict.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void ThePrintedProblemHasOneReading()
    {
        var two = Of(Operator.Fraction, Fraction.Of(2));
        Assert.Equal("let #1 = between(-1, 1)\nx in [-inf, inf]\nminimize #1 - #1\n",
            Printed(Of(Operator.Between, -1.0, 1.0), Of(Operator.Subtract, 1, 1)));
        Assert.EndsWith(" realpower(x, 2)\n", Printed(two, Of(Operator.RealPower, 0, 1)), StringComparison.Ordinal);
        Assert.EndsWith(" 2^(-x)\n", Printed(two, Of(Operator.Negate, 0), Of(Operator.RealPower, 1, 2)), StringComparison.Ordinal);
        Assert.EndsWith(" x/(2*x)\n", Printed(two, Of(Operator.Multiply, 1, 0), Of(Operator.Divide, 0, 2)), StringComparison.Ordinal);
        Assert.EndsWith(" (-x)^2\n", Printed(Of(Operator.Negate, 0), Of(Operator.WholePower, 1, false, 2)), StringComparison.Ordinal);
        string[] names = ["pi", "x\ny", "\u0445", "1"];
        Assert.Equal(["\"pi\"", "\"x\\u000ay\"", "\"\\u0445\"", "\"1\""], names.Select(Notation.Show));

        // Written out, this would have 2^1000 terms.
        Assert.InRange(Printed([.. Enumerable.Range(0, 1000).Select(node => Of(Operator.Add, node, node))]).Length, 1, 100_000);

        static string Printed(params object[] nodes) => Check(Free(nodes.Length, nodes), Unproved(Step.End)).Problem;
    }

    /// <summary>To minimise a node, with one variable that has no bounds.</summary>
    private static object[] Free(int objective, params object[] nodes) =>
        [Question.Minimum, List(Of("x", false)), nodes.Length, nodes, 0, 0, objective, 0, 0.0, 0.0];

    private static object[] Unproved(params object[] steps) => [-Infinity, Infinity, Infinity, steps];

    private static string Fault(byte[] file) => Assert.Throws<InvalidDataException>(() => CheckFile(file)).Message;

    private static void Refused(string fault, params object[] items) =>
        Assert.Contains(fault, Fault(Pack(Of(items))), StringComparison.Ordinal);
}
