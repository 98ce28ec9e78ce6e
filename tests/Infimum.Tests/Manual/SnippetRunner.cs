using System.Text.RegularExpressions;

namespace Infimum.Tests.Manual;

/// <summary>Does with a block what its reader would, in the current folder.</summary>
/// <remarks>
/// <list type="table">
/// <item><term>sh</term><description>Commands. Each exits with 0, or as a comment <c># exit 3</c> says.</description></item>
/// <item><term>console</term><description>The same after <c>$ </c>, each followed by all that it prints.</description></item>
/// <item><term>ifm</term><description>A model, which is solved. If its first line is <c># NAME.ifm</c> it is saved so.</description></item>
/// <item><term>csharp</term><description>A whole program.</description></item>
/// <item><term>LANGUAGE not-run</term><description>Only its lines that call infimum are checked, by the parser.</description></item>
/// </list>
/// </remarks>
internal static partial class SnippetRunner
{
    public static void Run(Snippet snippet)
    {
        switch (snippet.Language, snippet.Mark)
        {
            case (not "", "not-run"):
                ShellLine.Of(snippet.Text).Where(line => line.CallsInfimum).ToList().ForEach(line => line.Parse());
                break;
            case ("sh", ""):
                ShellLine.Of(snippet.Text).ToList().ForEach(line => RunCommand(line, null));
                break;
            case ("console", ""):
                RunSession(snippet.Text);
                break;
            case ("ifm", ""):
                RunModel(snippet.Text);
                break;
            case ("csharp", ""):
                CSharpProgram.Run(snippet.Text);
                break;
            default:
                Assert.Fail("Fence the block as sh, console, ifm or csharp, or put not-run after its language.");
                break;
        }
    }

    private static void RunSession(string text)
    {
        Assert.StartsWith("$ ", text);
        foreach (var exchange in text[2..].Replace("\\\n", "").Split("\n$ "))
        {
            var parts = (exchange + "\n").Split('\n', 2);
            RunCommand(new ShellLine(parts[0]), parts[1]);
        }
    }

    private static void RunCommand(ShellLine line, string? shown)
    {
        if (line.Run() is { } run)
        {
            var printed = run.Error + run.Output;
            Assert.True(run.Exit == line.StatedExit, $"{line}\nexits with {run.Exit}:\n{printed}");
            Assert.True(shown is null || ShownOutput.Matches(shown, printed), $"{line}\nprints:\n{printed}");
        }
    }

    private static void RunModel(string text)
    {
        var name = FileName().Match(text) is { Success: true } named ? named.Groups[1].Value : "unnamed.ifm";
        var command = text.Contains("let targets", StringComparison.Ordinal) ? "synthesize" : "solve";
        File.WriteAllText(name, text + "\n");
        RunCommand(new ShellLine($"infimum {command} {name}"), null);
    }

    [GeneratedRegex(@"^# ([\w-]+\.ifm)\b")]
    private static partial Regex FileName();
}
