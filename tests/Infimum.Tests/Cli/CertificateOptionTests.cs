using System.Runtime.Loader;
using Infimum.Cli;

namespace Infimum.Tests.Cli;

/// <summary>The option <c>--certificate</c>, the command <c>check</c>, and the checker's own tool.</summary>
public sealed class CertificateOptionTests : IDisposable
{
    private static readonly string[] Quartic = ["minimize", "x^4 - 3x^2 + x", "x in [-3, 3]"];

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    private string Proof => Path.Combine(folder.FullName, "answer.proof");

    public void Dispose() => folder.Delete(recursive: true);

    [Theory]
    [InlineData("optimal", -0.25, "minimize", "x^2 - x", "x in [-2, 2]")]
    [InlineData("optimal", 0.25, "maximize", "x*y", "x, y in [0, 1]", "x + y <= 1")]
    [InlineData("complete", 6, "range", "x^2 - x", "x in [-2, 2]")]
    [InlineData("optimal", 0.018, "fit", "y = a*x", "a in [0, 9]", "--data", "-")]
    [InlineData("optimal", 0.15, "fit", "y = a*x", "a in [0, 9]", "--data", "-", "--loss", "absolute")]
    [InlineData("infeasible", double.PositiveInfinity, "minimize", "x", "x in [0, 1]", "x^2 + x >= 3")]
    public void TheAnswerShowsWhatTheCheckVerifies(string status, double value, params string[] command)
    {
        var made = CommandRun.Piping([.. "x,y\n1,2.1\n2,3.9\n"u8], [.. command, "--json", "--certificate", Proof]);
        var check = Check("--json");
        Assert.Equal((0, "", 0, ""), (made.Exit, made.Error, check.Exit, check.Error));
        Assert.Equal((status, status), (Field(made, "status"), Field(check, "status")));
        Assert.Equal(Bounds(made), Bounds(check));
        Assert.InRange(value, Bounds(check).Lower, Bounds(check).Upper);
        Assert.Equal([Proof], Directory.GetFiles(folder.FullName));
    }

    [Fact]
    public void RootsAreCertifiedAndTheCheckStatesTheProblem()
    {
        Assert.Equal(0, CommandRun.Of("roots", "depth^2 = 2", "depth in [-2, 2]", "--certificate", Proof).Exit);
        Assert.Equal([true, true], Check("--json").Json.GetProperty("roots").EnumerateArray().Select(IsUnique));
        Assert.Contains("depth^2", Check().Output);

        static bool IsUnique(System.Text.Json.JsonElement root) => root.GetProperty("unique").GetBoolean();
    }

    [Theory]
    [InlineData("unresolved", "1/x", "x in [-2, 2]")]
    [InlineData("stopped", "sum(sin(x[i]*x[j] + i) for i in 1..14 for j in i+1..14)", "x[1..14] in [-3, 3]", "--time-limit=3")]
    public void AnUnfinishedRunCertifiesWhatItHasAndBothExitWithThree(string status, params string[] arguments)
    {
        var made = CommandRun.Of(["minimize", .. arguments, "--json", "--certificate", Proof]);
        var check = Check("--json");
        Assert.Equal((3, status, 3, "stopped"), (made.Exit, Field(made, "status"), check.Exit, Field(check, "status")));
        Assert.InRange(Bounds(check).Upper, Bounds(made).Lower, double.MaxValue);
    }

    [Fact]
    public void AModelThatTheFormatCannotStateLeavesNoFileAndSaysSo()
    {
        File.WriteAllText(Proof, "earlier");
        var made = CommandRun.Of("minimize", "erf(x)", "x in [0, 1]", "--certificate", Proof);
        Assert.Equal((3, "earlier"), (made.Exit, File.ReadAllText(Proof)));
        Assert.Contains("erf", made.Output);
        Assert.Contains("is not from this run", made.Error);
    }

    [Theory]
    [InlineData("minimize", "x^2", "x in [-1, 1]", "--method", "moore-skelboe")]
    [InlineData("range", "x^2", "x in [-1, 1]", "--form", "slope")]
    [InlineData("invert", "x^2 <= 1", "x in [-2, 2]")]
    [InlineData("resume", "saved.ckpt")]
    public void TheOptionIsRefusedWhereItHasNoMeaning(params string[] command)
    {
        AssertRefused("--certificate", CommandRun.Of([.. command, "--certificate", Proof]));
        Assert.Empty(folder.GetFiles());
    }

    [Fact]
    public void ABadPathIsRefusedBeforeTheSearch()
    {
        AssertRefused("does not exist", CommandRun.Of([.. CommandRun.Endless, "--certificate", Path.Combine(Proof, "inner")]));
        AssertRefused("also uses", CommandRun.Of([.. CommandRun.Endless, "--certificate", Proof, "--checkpoint", Proof]));
        File.WriteAllText(Proof, "minimize x\nx in [0, 1]");
        AssertRefused("also uses", CommandRun.Of("solve", Proof, "--certificate", Proof));
    }

    [Fact]
    public void ARefusedModelLeavesTheEarlierCertificate()
    {
        CommandRun.Of([.. Quartic, "--certificate", Proof]);
        Assert.Equal(2, CommandRun.Of("minimize", "x +", "--certificate", Proof).Exit);
        Assert.Equal(0, Check().Exit);
    }

    [Fact]
    public void AMissingOrDamagedFileAndBadOptionsAreRefused()
    {
        AssertRefused(Proof, Check());
        CommandRun.Of([.. Quartic, "--certificate", Proof]);
        AssertRefused("--time-limit", Check("--time-limit", "soon"));
        AssertRefused("--threads", Check("--threads=2"));
        AssertRefused("needs one", Check(Proof));
        Assert.Equal(0, Check("--time-limit=1e30").Exit);
        File.WriteAllBytes(Proof, File.ReadAllBytes(Proof)[..^9]);
        AssertRefused(Proof, Check("--json"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void OnlyARunThatCertifiesLoadsTheCertifierAndTheChecker(bool certifies)
    {
        var context = new OwnCopies();
        string[] arguments = [.. Quartic, "--json", .. certifies ? new[] { "--certificate", Proof } : []];
        var run = context.LoadFromAssemblyPath(typeof(CommandRun).Assembly.Location).GetType(typeof(CommandRun).FullName!)!
            .GetMethod(nameof(CommandRun.Of))!.Invoke(null, [arguments])!;
        Assert.Equal(0, run.GetType().GetProperty(nameof(CommandRun.Exit))!.GetValue(run));
        var loaded = context.Assemblies.Select(each => each.GetName().Name).ToList();
        Assert.Contains(typeof(Application).Assembly.GetName().Name, loaded);
        Assert.Equal((certifies, certifies), (loaded.Contains("Infimum.Certificates"), loaded.Contains("Infimum.Checker")));
    }

    private static string Field(CommandRun run, string name) => run.Json.GetProperty(name).ToString();

    private static (double Lower, double Upper) Bounds(CommandRun run)
    {
        return (Number("lower"), Number("upper"));

        double Number(string name) => Field(run, name) switch
        {
            "inf" => double.PositiveInfinity,
            "-inf" => double.NegativeInfinity,
            _ => run.Json.GetProperty(name).GetDouble(),
        };
    }

    private static void AssertRefused(string cause, CommandRun run)
    {
        Assert.Equal((2, ""), (run.Exit, run.Output));
        Assert.Contains(cause, run.Error);
    }

    /// <summary>Runs <c>check</c>, and holds the checker's own tool to the same answer.</summary>
    private CommandRun Check(params string[] options)
    {
        var run = CommandRun.Of(["check", Proof, .. options]);
        using StringWriter output = new(), error = new();
        var exit = Infimum.Checker.Tool.Program.Run([Proof, .. options], output, error);
        Assert.Equal((run.Exit, run.Output, run.Error == ""), (exit, output.ToString(), error.ToString() == ""));
        return run;
    }

    /// <summary>Loads our assemblies afresh, each when it is first needed.</summary>
    private sealed class OwnCopies : AssemblyLoadContext
    {
        protected override System.Reflection.Assembly? Load(System.Reflection.AssemblyName name) =>
            name.Name!.StartsWith("Infimum", StringComparison.Ordinal)
                ? LoadFromAssemblyPath(Path.Combine(AppContext.BaseDirectory, name.Name + ".dll"))
                : null;
    }
}
