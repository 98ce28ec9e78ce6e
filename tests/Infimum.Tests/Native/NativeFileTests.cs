using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Infimum.Tests.Cli;
using Infimum.Tests.Fitting;
using Infimum.Tests.Support;

namespace Infimum.Tests.Native;

/// <summary>The native file that INFIMUM_TEST_NATIVE names, outside the checkout and with no dotnet in reach.</summary>
public sealed partial class NativeFileTests : IDisposable
{
    private static readonly string? Built = Environment.GetEnvironmentVariable("INFIMUM_TEST_NATIVE");

    private readonly Scratch scratch;

    public NativeFileTests()
    {
        Requirements.Need(File.Exists(Built), "a native file in INFIMUM_TEST_NATIVE, such as ./infimum --which names where gcc is present");
        scratch = new();
        File.Copy(Built!, scratch["infimum"]);
    }

    public void Dispose() => scratch.Dispose();

    /// <summary>Commands are parted by semicolons and arguments by bars. An @ stands for the folder of the run.</summary>
    [Theory]
    [InlineData("--version;--help;fit|--help;-=;examples;examples|camel;minimize|sqtr(x)|x in [0, 1];solve|@missing.ifm")]
    [InlineData("solve|@spring.ifm|--threads|1|--json;solve|@ripples.bch|--threads|1;solve|@ring.nl|--threads|1")]
    [InlineData("solve|@camel.ifm|--threads|1|--all-minimizers|--report|@out.html|--plot|@out.svg")]
    [InlineData("solve|@camel.ifm|--threads|1|--certificate|@out.proof;check|@out.proof")]
    [InlineData("range|x^3 - x|x in [1, 2]|--form|slope;roots|x^2 + y^2 = 1|y = x^2|x, y in [-2, 2]|--threads|1")]
    [InlineData("invert|x^2 + y^2 <= 1|x, y in [-2, 2]|--threads|1|--json")]
    [InlineData("fit|y = a*x + b|--data|@table.xlsx|--threads|1|--residuals|@out.csv;fit|y = a*x + b|--data|@broken.xlsx")]
    [InlineData("fit|путь = a*время|--data|@legacy.csv|--threads|1|--loss|absolute")]
    [InlineData("synthesize|@gearbox.ifm|--threads|1;minimize|--example|easom|--method|interval-annealing|--threads|1")]
    [InlineData("compare|--example|lab-1|--runs|2|--threads|1|--methods|annealing|--json;study|forms|x*sin(x) - x|x in [0, 8]")]
    [InlineData("@ring|-AMPL|threads=1|outlev=0")]
    [InlineData("solve|@camel.ifm|--threads|1|--checkpoint|@a.ckpt|--time-limit|0;split|@a.ckpt|--parts|2|--out|@parts;"
        + "resume|@parts/part-1.ckpt|--threads|1;resume|@parts/part-2.ckpt|--threads|1;"
        + "merge|@parts/part-1.ckpt|@parts/part-2.ckpt|--out|@b.ckpt")]
    [InlineData("solve|@deep.ifm|--threads|1;solve|@too-deep.ifm")]
    public void ItAnswersAsTheManagedProgramDoes(string commands)
    {
        var managed =
            Transcript("one", commands, arguments => CommandRun.Of(arguments) is var run ? (run.Exit, run.Output, run.Error) : default);
        Assert.Equal(managed, Transcript("two", commands, Run));
        Assert.DoesNotContain("unknown option", managed);
    }

    [Theory]
    [InlineData("scalar", 1)]
    [InlineData("128", 2)]
    [InlineData("256", 3)]
    [InlineData("512", 4)]
    public void ItsRangesHoldEveryValueOnEveryWidth(string lanes, int seed)
    {
        Mpfr.Require();
        scratch.Variables["INFIMUM_LANES"] = lanes;
        var random = new RandomFormulas(seed, [new("x", -9, 9), new("y", -9, 9)]);
        var held = 0;
        for (var round = 0; round < 25; round++)
        {
            // Faces on a grid of binary fractions are the same numbers as text.
            var box = Array.ConvertAll(random.NextBox(allowUnbounded: false), side =>
                new Interval(Math.Floor(side.Lower * 64) / 64, Math.Ceiling(side.Upper * 64) / 64));
            var formula = $"{random.Next(1 + (round % 3))} + x*y";
            string[] sides = [.. box.Zip("xy", (side, name) =>
                string.Create(CultureInfo.InvariantCulture, $"{name} in [{side.Lower:R}, {side.Upper:R}]"))];
            var (exit, output, error) =
                Run(["range", formula, .. sides, "--rel-tol", "1e-14", "--abs-tol", "0", "--time-limit", "0.02", "--json"]);
            Assert.True(exit is 0 or 2 or 3, $"{formula}: {error}");
            if (exit == 2)
            {
                continue;
            }

            var answer = JsonElement.Parse(output);
            var (lower, upper) = (Bound(answer.GetProperty("lower")), Bound(answer.GetProperty("upper")));
            var model = Model.Parse(string.Join('\n', [.. sides, $"minimize {formula}"]));
            var exact = new ExactEvaluation(model.Objective!, model.Variables);
            foreach (var value in Enumerable.Range(0, 60).Select(_ => exact.At(random.NextPoint(box))).Where(value => value.IsFinite))
            {
                Assert.True(value >= lower && value <= upper, $"{formula} reaches {value} on {string.Join(", ", sides)}, but: {output}");
                held++;
            }
        }

        Assert.True(held > 600, $"Only {held} values were defined.");
    }

    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public void ASignalGivesTheBoundsSoFar(string signal)
    {
        // Opening the pipe waits for the program to read its model, by which time it handles signals.
        scratch.Write("text", $"{CommandRun.Endless[2]}\nminimize {CommandRun.Endless[1]}");
        var script = $"mkfifo m.ifm; {{ cat text >m.ifm; kill -{signal} $$; }} & "
            + "exec env --default-signal=INT ./infimum solve m.ifm --json --time-limit 20";
        var (exit, output, error) = scratch.Run("/bin/sh", "-c", script);
        Assert.Equal((3, ""), (exit, error));
        Assert.Contains("interrupted", JsonElement.Parse(output).GetProperty("reason").GetString());
    }

    [Fact]
    public void ServeNamesWhatToUseInstead()
    {
        var (exit, _, error) = Run(["serve", "--port", "0"]);
        Assert.Equal(1, exit);
        Assert.Contains("Use ./infimum serve", error);
    }

    private static double Bound(JsonElement bound) => bound.ValueKind == JsonValueKind.Number ? bound.GetDouble()
        : bound.GetString() == "-inf" ? double.NegativeInfinity : double.PositiveInfinity;

    [GeneratedRegex("""(?<="seconds": ?)[-+.eE\d]+|[.\d]+ m?s\b""")]
    private static partial Regex Times();

    private (int Exit, string Output, string Error) Run(string[] arguments) => scratch.Run(scratch["infimum"], arguments);

    /// <summary>All that the commands print and the text files that they write, without the times.</summary>
    private string Transcript(string name, string commands, Func<string[], (int Exit, string Output, string Error)> run)
    {
        var folder = Directory.CreateDirectory(scratch[name]).FullName + Path.DirectorySeparatorChar;
        foreach (var file in new DirectoryInfo(Path.Combine(Requirements.RepositoryRoot, "examples")).GetFiles())
        {
            file.CopyTo(folder + file.Name);
        }

        File.WriteAllBytes(folder + "table.xlsx", Workbooks.Of(("data", "x,y\n1,3.1\n2,4.9\n3,7.2\n4,8.8")));
        File.WriteAllBytes(folder + "broken.xlsx", Workbooks.Of(("data", "x,y\n1,3.1"))[..200]);
        File.WriteAllBytes(
            folder + "legacy.csv", CodePagesEncodingProvider.Instance.GetEncoding(1251)!.GetBytes("время;путь\n1;2,1\n2;3,9\n3;6,2\n"));
        foreach (var (file, depth) in new[] { ("deep.ifm", 900), ("too-deep.ifm", 100_000) })
        {
            File.WriteAllText(
                folder + file, $"x in [0, 1]\nminimize {string.Concat(Enumerable.Repeat("sin(", depth))}x{new string(')', depth)}");
        }

        var printed = commands.Split(';').Select(command => run(command.Replace("@", folder).Split('|')).ToString()).ToList();
        var written = Directory.GetFiles(folder).Where(path => Path.GetFileName(path) is "out.svg" or "out.csv" or "ring.sol").Order();
        var page = File.Exists(folder + "out.html") ? $"{new FileInfo(folder + "out.html").Length / 100_000} hundred kB" : "";
        return Times().Replace(string.Join('\n', [.. printed, .. written.Select(File.ReadAllText), page]).Replace(folder, "@"), "");
    }
}
