using Infimum.Cli;
using Infimum.Tests.Cli;
using Infimum.Tests.Support;

namespace Infimum.Tests.Manual;

/// <summary>Runs the examples of the manual and of the help, in a scratch folder that has a copy of examples/.</summary>
/// <remarks>The current folder belongs to the whole process, so no other test runs beside these.</remarks>
[CollectionDefinition(DisableParallelization = true)]
[Collection(typeof(ExampleTests))]
public sealed class ExampleTests : IDisposable
{
    private readonly string home = Environment.CurrentDirectory;
    private readonly DirectoryInfo scratch = Directory.CreateTempSubdirectory();

    public ExampleTests()
    {
        var examples = scratch.CreateSubdirectory("examples");
        foreach (var file in new DirectoryInfo(Path.Combine(Requirements.RepositoryRoot, "examples")).GetFiles())
        {
            file.CopyTo(Path.Combine(examples.FullName, file.Name));
        }

        Environment.CurrentDirectory = scratch.FullName;
    }

    public static TheoryData<string> HelpExamples =>
        [.. Application.Commands.SelectMany(command => command.Examples.Select(example => $"infimum {command.Name} {example}"))];

    public void Dispose()
    {
        Environment.CurrentDirectory = home;
        scratch.Delete(recursive: true);
    }

    [Theory]
    [ClassData(typeof(EveryPage))]
    public void TheBlocksOfAPageRunInOrder(string page)
    {
        var faults = new Page(page).Snippets
            .Select(snippet => Record.Exception(() => SnippetRunner.Run(snippet)) is { } fault ? $"{snippet.Place}: {fault.Message}" : null)
            .OfType<string>().ToList();
        Assert.True(faults.Count == 0, string.Join("\n\n", faults));
    }

    [Theory]
    [MemberData(nameof(HelpExamples))]
    public void TheExamplesOfTheHelpRun(string example)
    {
        if (example.Contains("proof.ckpt", StringComparison.Ordinal))
        {
            Assert.Equal(0, CommandRun.Of("solve", "examples/camel.ifm", "--checkpoint", "proof.ckpt").Exit);
        }

        if (example.Contains("check min.proof", StringComparison.Ordinal))
        {
            Assert.Equal(0, CommandRun.Of("solve", "examples/camel.ifm", "--certificate", "min.proof").Exit);
        }

        if (example.Contains("part-1.ckpt", StringComparison.Ordinal))
        {
            Assert.Equal(0, CommandRun.Of("split", "proof.ckpt", "--parts", "2", "--out", "parts").Exit);
        }

        if (new ShellLine(example).Run() is { } run)
        {
            Assert.Equal((0, ""), (run.Exit, run.Error));
        }
    }

    [Theory]
    [InlineData("", "", "infimum examples", "Fence the block")]
    [InlineData("sh", "", "dotnet test", "not-run")]
    [InlineData("sh", "", "infimum solve missing.ifm", "exits with 2")]
    [InlineData("sh", "", "infimum examples  # exit 3", "exits with 0")]
    [InlineData("sh", "", "infimum minimize sin(x) 'x in [0, 1]'", "A shell")]
    [InlineData("sh", "not-run", "infimum solve model.ifm --tolerance 1", "unknown option")]
    [InlineData("console", "", "$ infimum --version\ninfimum 0.0.0", "prints")]
    [InlineData("ifm", "", "minimize sqtr(x)", "exits with 2")]
    [InlineData("csharp", "", "Console.WriteLine(1 + 1);  // 3", "differ")]
    [InlineData("csharp", "", "Console.WriteLine(typeof(Infimum.Formats.Spelling));", "CS0122")]
    public void AFalseExampleFails(string language, string mark, string text, string complaint) =>
        Assert.Contains(complaint, Record.Exception(() => SnippetRunner.Run(new("", language, mark, text)))?.Message);

    [Theory]
    [InlineData("x = 1.5000001  (gap 2e-07)\n7 boxes in 1.5 s", true)]
    [InlineData("x = 1.501 (gap 1e-06) 200 boxes in 0.05 s", false)]
    [InlineData("x = -1.5 (gap 1e-06) 200 boxes in 0.05 s", false)]
    [InlineData("y = 1.5 (gap 1e-06) 200 boxes in 0.05 s", false)]
    public void OnlyWhatVariesMayDifferFromThePage(string actual, bool matches) =>
        Assert.Equal(matches, ShownOutput.Matches("x = 1.5 (gap 1e-06) 200 boxes in 0.05 s", actual));
}
