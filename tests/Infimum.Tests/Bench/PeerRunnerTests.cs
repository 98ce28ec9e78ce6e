using Infimum.PeerRunner;
using Infimum.Tests.Support;
using Answer = Infimum.PeerRunner.Answer;
using Outcome = Infimum.PeerRunner.Outcome;
using Table = Infimum.PeerRunner.Table;

namespace Infimum.Tests.Bench;

/// <summary>The runner that times models beside IBEX or SCIP, with mocks in their place.</summary>
public sealed class PeerRunnerTests : IDisposable
{
    private const string Minimum = "variables x in [1, 2]; minimize x^2 + 2;";
    private const string Equations = "// nothing to minimize\nvariables x in [-2, 2]; constraints x^2 = 2; end";
    private const string Three = """{"status": "optimal", "lower": 2.999999, "upper": 3}""";
    private const string Nothing = """{"status": "infeasible", "lower": "inf", "upper": "inf"}""";
    private const string OneRoot = """{"status": "complete", "roots": [{"unique": true}]}""";
    private const string OneRootOrMore = """{"status": "complete", "roots": [{"unique": true}, {"unique": false}]}""";
    private const string TwoSolutions = "solving successful!\nnumber of solution boxes:\t2\nnumber of boundary boxes:\t--\n";

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public void Dispose() => folder.Delete(recursive: true);

    [Theory]
    [InlineData(Three, "optimization successful!\n f* in\t[2.9999995,3.0000005]", "1 | 1 | 0", 0)]
    [InlineData(Three, "optimization successful!\n f* in\t[3.000001,3.000002]", "1 | 1 | 0", 0)]
    [InlineData(Three, "optimization successful!\n f* in\t[3.1,3.1]", "1 | 1 | 0", 1)]
    [InlineData(Three, "time limit 10s. reached\n f* in\t[-inf,inf]", "0 | 1 | 0", 0)]
    [InlineData(Three, "time limit 10s. reached\n f* in\t[-1e+30,2]", "0 | 1 | 0", 1)]
    [InlineData(Three, "infeasible problem", "1 | 1 | 0", 1)]
    [InlineData(Nothing, "infeasible problem", "1 | 1 | 0", 0)]
    [InlineData("""{"status": "stopped", "lower": "-inf", "upper": "inf"}""", "infeasible problem", "1 | 0 | 1", 0)]
    public void TheAnswersOfIbexoptAreRead(string ours, string theirs, string counts, int disagreements)
    {
        AssertSummary(Run("a.bch", Minimum, Mock("infimum", ours), "--ibexopt", Ibex("ibexopt", theirs)), counts, disagreements);
        Assert.EndsWith("--abs-tol=1E-06 --rel-tol=1E-06 --time-limit=10 --equality-tolerance=1E-08", Arguments("infimum"));
        Assert.Equal($"-a1E-06 -r1E-06 -t10 -o out {Place("a.bch")}", Arguments("ibexopt"));
    }

    [Theory]
    [InlineData(OneRoot, TwoSolutions, "1 | 1 | 0", 1)]
    [InlineData(OneRootOrMore, TwoSolutions, "1 | 1 | 0", 0)]
    [InlineData(OneRoot, "solving successful!\nnumber of solution boxes:\t--\nnumber of boundary boxes:\t1", "1 | 1 | 0", 0)]
    [InlineData(OneRoot, "time limit 10s. reached\nnumber of solution boxes:\t--", "0 | 1 | 0", 0)]
    [InlineData(OneRoot, "infeasible problem\nnumber of solution boxes:\t--", "1 | 1 | 0", 1)]
    public void ASystemGoesToIbexsolve(string ours, string theirs, string counts, int disagreements)
    {
        Ibex("ibexsolve", theirs);
        AssertSummary(Run("a.bch", Equations, Mock("infimum", ours), "--ibexopt", Mock("ibexopt", "")), counts, disagreements);
        Assert.DoesNotContain("equality", Arguments("infimum"));
    }

    [Theory]
    [InlineData(Three, "optimal solution found", "+3.0e+00", "+3.0e+00", "1 | 1 | 0", 0)]
    [InlineData(Three, "gap limit reached", "+2.9999e+00", "+3.0001e+00", "1 | 1 | 0", 0)]
    [InlineData(Three, "optimal solution found", "+2.9e+00", "+2.9e+00", "1 | 1 | 0", 1)]
    [InlineData(Three, "time limit reached", "+1.0e+20", "-1.0e+20", "0 | 1 | 0", 0)]
    [InlineData(Three, "infeasible or unbounded", "+1.0e+20", "+1.0e+20", "0 | 1 | 0", 0)]
    [InlineData(Nothing, "infeasible", "+1.0e+20", "+1.0e+20", "1 | 1 | 0", 0)]
    public void TheAnswersOfScipAreRead(string ours, string status, string primal, string dual, string counts, int disagreements)
    {
        var scip = Mock("scip", $"SCIP Status  : done [{status}]\nNodes : 1\nPrimal Bound  : {primal} (1)\nDual Bound  : {dual}\n");
        AssertSummary(Run("within/a b.lp", "", Mock("infimum", ours), "--scip", scip), counts, disagreements);
        Assert.EndsWith("--abs-tol=1E-06 --rel-tol=0.0001 --time-limit=10", Arguments("infimum"));
        Assert.Contains($"-c set limits gap 0.0001 -c set limits absgap 1E-06 -c read \"{Place("within/a b.lp")}\"", Arguments("scip"));
    }

    [Fact]
    public void TheRealProgramIsUnderstood()
    {
        File.WriteAllText(Place("system.bch"), Equations);
        Ibex("ibexsolve", "solving successful!\nnumber of solution boxes:\t3");
        var ibex = Ibex("ibexopt", "optimization successful!\n f* in\t[3,3]");
        var printed = Run("a.bch", Minimum, Path.Combine(AppContext.BaseDirectory, "Infimum.Cli"), "--ibexopt", ibex, "--time-limit=600");
        Assert.Matches(@"\n\| 2 \| 2 \| 2 \| 0 \|.* \| 1 \|\n", printed);
        Assert.Contains("Disagreement on system.bch: Infimum has [2, 2] roots and IBEX has [3, 3] roots.", printed);
    }

    [Fact]
    public void ARefusalIsNoTime() => Assert.Matches(
        @"\| +failed \| +failed \| +\|[\s\S]*\| 1 \| 0 \| 0 \| 0 \| none \| 0 \| 0 \| 0 \|",
        Run("a.nl", "", Mock("infimum", ""), "--scip", Mock("scip", "error reading file")));

    [Fact]
    public void TheSummaryFollowsTheRuleOfTheBenchmarks()
    {
        using var output = new StringWriter();
        var table = new Table(output, "SCIP", new(10, 1e-6, 1e-4), 9);
        table.WriteRow("quick", Took(0.4), Took(0.01));
        table.WriteRow("slow", Took(0.25), Took(2));
        table.WriteRow("only ours", Took(0.5), new(Outcome.Open));
        table.WriteRow("only its", new(Outcome.Open), Took(4));
        table.WriteRow("neither", new(Outcome.Open), new(Outcome.Open));
        table.WriteRow("refused", Took(1), new(Outcome.Failed));
        table.WriteSummary();

        // The cube root of 8 * 20 * 0.4.
        Assert.Contains("| 6 | 3 | 4 | 1 | 4.00 | 3 | 2 | 0 |", output.ToString());

        static Answer Took(double seconds) => new(Outcome.Finished) { Seconds = seconds };
    }

    [Theory]
    [InlineData("a.nl", "--time-limit=0", "--time-limit must be")]
    [InlineData("a.nl", "--tolerance=-1", "--tolerance in")]
    [InlineData("a.bch", "--threads=1", "No .nl or .mps or .lp file")]
    [InlineData("a.nl", "--ibexopt=/bin/sh", "Name one peer")]
    [InlineData("a.nl", "--threads=1", "missing")]
    public void BadInputIsRefused(string model, string option, string cause)
    {
        File.WriteAllText(Place(model), "");
        using var error = new StringWriter();
        string[] arguments = [folder.FullName, "--infimum", Place("missing"), "--scip", Mock("scip", ""), option];
        Assert.Equal(2, Runner.Run(arguments, TextWriter.Null, error));
        Assert.Contains(cause, error.ToString());
    }

    /// <summary>The counts are those that the peer solves, that we prove, and that only the peer solves.</summary>
    private static void AssertSummary(string printed, string counts, int disagreements)
    {
        var summary = Assert.Single(printed.Split('\n'), line => line.StartsWith("| 1 |", StringComparison.Ordinal));
        Assert.StartsWith($"| 1 | {counts} |", summary);
        Assert.EndsWith($"| {disagreements} |", summary);
    }

    private string Place(string name) => Path.Combine(folder.FullName, name);

    private string Arguments(string mock) => File.ReadAllText(Place(mock + ".arguments")).TrimEnd();

    private string Ibex(string name, string answer) => Mock(name, answer + "\n number of cells:\t7\n");

    private string Mock(string name, string answer)
    {
        Requirements.Need(!OperatingSystem.IsWindows(), "a POSIX shell");
        File.WriteAllText(Place(name + ".answer"), answer);
        var script = Path.Combine(Requirements.RepositoryRoot, "tests", "Infimum.Tests", "Bench", "mock-solver");
        return File.CreateSymbolicLink(Place(name), script).FullName;
    }

    private string Run(string model, string text, string ours, params string[] options)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Place(model))!);
        File.WriteAllText(Place(model), text);
        using var output = new StringWriter();
        Assert.Equal(0, Runner.Run([folder.FullName, "--infimum", ours, .. options], output, output));
        return output.ToString();
    }
}
