using System.Text.Json;
using Infimum.Cli;
using Infimum.Tests.Support;

namespace Infimum.Tests.Cli;

/// <summary>A script written against a release keeps working. The lists here may grow, but lose nothing.</summary>
/// <remarks>Fields are parted by spaces, and <c>a.b:c,d</c> stands for a.b.c and a.b.d. A list counts as its entries.</remarks>
public sealed class CompatibilityTests : IDisposable
{
    private const string Forms = "natural,horner,meanValue,slope,bicentered,best";
    private const string Successes = "runs,success,successFrom,successTo";

    private readonly DirectoryInfo scratch = Directory.CreateTempSubdirectory();

    public void Dispose() => scratch.Delete(recursive: true);

    [Fact]
    public void EveryReleasedOptionIsStillOffered()
    {
        var lines = File.ReadAllLines(Path.Combine(Requirements.RepositoryRoot, "tests", "Infimum.Tests", "Cli", "released-options.txt"));
        var released = lines.Select(line => line.Split(' ')).ToLookup(words => words[0], words => words[1..]);
        Assert.Subset(Application.Commands.Select(command => command.Name).ToHashSet(), released.Select(each => each.Key).ToHashSet());
        Assert.All(released, command =>
        {
            // An option must head a row of the help. Its values may stand anywhere.
            var help = CommandRun.Of(command.Key, "--help").Output;
            var values = help.Split([' ', '\n', ',', ':']).Where(word => !word.StartsWith('-'));
            Assert.Empty(command.SelectMany(words => words).Except(Heads(help, ' ').Concat(values)));
        });
    }

    [Fact]
    public void EveryReleasedAmplKeyIsStillOffered() => Assert.Empty(
        "abs_tol rel_tol equality_tolerance feasibility_tolerance time_limit memory_limit threads seed objno outlev wantsol".Split(' ')
            .Except(Heads(CommandRun.Of("-=").Output, '=')));

    [Theory]
    [InlineData("optimal", 0, "minimize", "x^2", "x in [-1, 2]")]
    [InlineData("infeasible", 0, "minimize", "x", "x in [0, 1]", "x^2 >= 2")]
    [InlineData("complete", 0, "range", "x^2", "x in [-1, 2]")]
    [InlineData("estimate", 0, "minimize", "x^2", "x in [-1, 2]", "--method", "annealing")]
    [InlineData("stopped", 3, "minimize", "x^2 - x", "x in [-1, 2]", "--method", "moore-skelboe", "--evaluation-limit", "3")]
    [InlineData("unresolved", 3, "minimize", "1/x", "x in [-1, 1]")]
    public void EveryStatusKeepsItsNameAndExitCode(string status, int exit, params string[] arguments)
    {
        var run = CommandRun.Of([.. arguments, "--json"]);
        Assert.Equal((status, exit), (run.Json.GetProperty("status").GetString(), run.Exit));
    }

    [Theory]
    [InlineData("lower upper point.x minimizers.x start:verdict=suboptimal,value",
        "minimize", "x^2", "x in [-1, 2]", "--all-minimizers", "--start", "x=1")]
    [InlineData("reason lower upper", "minimize", "1/x", "x in [-1, 1]")]
    [InlineData("unbounded notes", "minimize", "x", "x in [-inf, 1]", "y in [-1, 1]", "sqrt(y) <= 2")]
    [InlineData("feasibility=within-tolerance feasibilityTolerance", "minimize", "x", "x in [1, 2]", "(x^2 - 2)^2 = 0")]
    [InlineData("feasibility=proved activeConstraints:name,slack,multiplier multipliers=estimated",
        "minimize", "x^2", "x in [-1, 2]", "x >= 1")]
    [InlineData("structure minimizerFactors", "minimize", "sum((x[i]^2 - 1)^2 for i in 1..11)", "x[1..11] in [-2, 2]", "--all-minimizers")]
    [InlineData("evaluations", "minimize", "x^2", "x in [-1, 2]", "--method", "annealing")]
    [InlineData("roots:box.x,unique", "roots", "x^2 = 2", "x in [0, 2]")]
    [InlineData("innerVolume boundaryVolume inner boundary", "invert", "x^2 <= 1", "x in [0, 2]", "--list-boxes")]
    [InlineData("rmse rows atBounds statistics:proved,standardErrors.a,rSquared,aic,absoluteSigmas,undetermined,correlations.a.a "
        + "predictions:at.x,value,standardError", "fit", "y = a*x", "a in [0, 9]", "--data", "-", "--predict", "x=5")]
    [InlineData("confidence.a confidenceRegion:level,threshold,loose,aroundBest.a",
        "fit", "y = a^2*x", "a in [-9, 9]", "--data", "-", "--confidence", "0.9")]
    [InlineData("loss=huber", "fit", "y = a*x", "a in [0, 9]", "--data", "-", "--loss", "huber")]
    [InlineData("assumedBounds.k", "fit", "y = exp(k*x) + sin(k*x)", "--data", "-")]
    public void EveryReleasedFieldIsStillWritten(string fields, params string[] arguments) =>
        AssertWrites($"boxes seconds {fields}", arguments);

    [Theory]
    [InlineData($"tables.methods:method,{Successes},medianMiss,worstMiss,proved,evaluations,seconds "
        + "tables.optimum:lower,upper,boxes,seconds", "compare", "x^2", "x in [-1, 2]", "--runs", "1", "--methods", "annealing")]
    [InlineData("tables.steepness:function,class,gridMu,gridChance,searchMu,searchChance,difference,differenceFrom,differenceTo "
        + "tables.classes:class,mu,chance tables.grid:mu,bowl,ellipsoid,pyramid,ripples,dimples,wells,banana,trench,gully",
        "tune", "--runs", "1", "--steps", "2")]
    [InlineData("tables.grid:mu,model", "tune", "x^2", "x in [-1, 2]", "--runs", "1", "--steps", "2")]
    [InlineData($"tables.examples:function,box,form,lower,upper tables.width:function,side,range,{Forms} "
        + $"tables.excess:function,side,{Forms} tables.order:function,{Forms} tables.gridSum:function,boxes,{Forms} "
        + $"tables.gridMean:function,boxes,{Forms} tables.estimates:function,side,end,range,{Forms} "
        + "tables.horner:intervals,polynomials,hornerNarrower,equal,naturalNarrower,medianRatio", "study", "forms")]
    [InlineData("tables.distance:function,iteration,mooreSkelboe,annealing,annealingAsPublished "
        + "tables.answers:function,method,runs,iterations,distance,miss,provedGap", "study", "annealing", "--runs", "1")]
    [InlineData($"tables.functions:functions,targets,way,{Successes},medianCost,seconds "
        + $"tables.targets:functions,targets,way,{Successes},medianCost,seconds", "study", "synthesis", "--runs", "1", "--steps", "5")]
    [InlineData("tables.examples:name,source,box,minimum,minimizers,model,repair", "examples")]
    public void EveryReleasedTableIsStillWritten(string fields, params string[] arguments) => AssertWrites($"notes {fields}", arguments);

    [Fact]
    public void SynthesizeKeepsItsFields()
    {
        File.WriteAllText(Scratch("gears.ifm"), "k in 1..3\nlet functions = [k, 10k]\nlet targets = [22]");
        AssertWrites("lower upper point.k assignment:target,function,value,miss boxes seconds", "synthesize", Scratch("gears.ifm"));
    }

    [Fact]
    public void SplitAndMergeKeepTheirFields()
    {
        CommandRun.Of("minimize", "x^2", "x in [-1, 2]", "--checkpoint", Scratch("whole.ckpt"));
        AssertWrites("parent parts:file,pending", "split", Scratch("whole.ckpt"), "--parts", "2", "--out", Scratch("parts"));
        AssertWrites("lower upper pending missing boxes seconds", "merge", Scratch("parts/part-1.ckpt"), "--out", Scratch("whole.ckpt"));
    }

    [Theory]
    [InlineData("status=optimal lower upper point.x feasibility=proved absoluteTolerance relativeTolerance", "minimize", "x^2")]
    [InlineData("status=infeasible lower upper", "minimize", "sqrt(x - 3)")]
    [InlineData("status=stopped reason", "minimize", "1/x")]
    [InlineData("status=complete roots:box.x,unique", "roots", "x^2 = 2")]
    public void CheckKeepsItsFields(string fields, string command, string formula)
    {
        CommandRun.Of(command, formula, "x in [-1, 2]", "--certificate", Scratch("a.proof"));
        AssertWrites($"problem {fields}", "check", Scratch("a.proof"));
    }

    private static IEnumerable<string> Heads(string help, char end) => help.Split('\n').Select(line => line.TrimStart().Split(end)[0]);

    private static void AssertWrites(string fields, params string[] arguments)
    {
        var answer = CommandRun.Piping("x,y\n1,2\n2,5\n3,5\n4,9\n"u8.ToArray(), [.. arguments, "--json"]).Json;
        var released = $"format status {fields}".Split(' ').SelectMany(group =>
            group.Split(':') is [var parent, var children] ? children.Split(',').Select(child => $"{parent}.{child}") : [group]);
        Assert.Empty(released.Except(Paths(answer, "").Select(path => path[1..])));
    }

    /// <summary>The path of every field, after a full stop, and of every text with its value.</summary>
    private static IEnumerable<string> Paths(JsonElement json, string path) => json.ValueKind switch
    {
        JsonValueKind.Object =>
            json.EnumerateObject().SelectMany(field => Paths(field.Value, $"{path}.{field.Name}").Prepend($"{path}.{field.Name}")),
        JsonValueKind.Array => json.EnumerateArray().SelectMany(entry => Paths(entry, path)),
        JsonValueKind.String => [$"{path}={json.GetString()}"],
        _ => [],
    };

    private string Scratch(string name) => Path.Combine(scratch.FullName, name);
}
