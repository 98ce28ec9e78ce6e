using System.Text.RegularExpressions;
using Infimum.Cli;
using Infimum.Commands;
using Infimum.Methods;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Infimum.Tests.Manual;

/// <summary>What the manual's prose names exists, and what exists is named.</summary>
public partial class ReferenceTests
{
    private static readonly string[] OptionsOfSbatch =
        ["--time", "--array", "--job-name", "--clusters", "--wait", "--wrap", "--quiet", "--test-only"];

    private static IEnumerable<string> Commands => Application.Commands.Select(command => command.Name);

    private static IEnumerable<string> Options => Application.Commands.SelectMany(command => command.Options)
        .Concat([.. MethodOptions.Parameters, Option.Help, Option.Version]).Select(option => option.Name);

    [Theory]
    [ClassData(typeof(EveryPage))]
    public void LinksResolve(string name)
    {
        var page = new Page(name);
        var links = page.Document.Descendants<LinkInline>().Select(link => link.Url!);
        Assert.All(links.Where(link => !link.Contains("://", StringComparison.Ordinal)), link =>
        {
            var parts = link.Split('#');
            var target = parts[0] == "" ? page.FullPath : Path.Combine(Path.GetDirectoryName(page.FullPath)!, parts[0]);
            Assert.True(Path.Exists(target), "There is no such file.");
            if (parts is [_, var anchor])
            {
                Assert.Contains(anchor, new Page(target).Document.Descendants<HeadingBlock>().Select(title => title.GetAttributes().Id));
            }
        });
    }

    [Fact]
    public void TheReadmeLinksEveryPage() =>
        Assert.Empty(Page.Names.Skip(1).Except(new Page("README.md").Document.Descendants<LinkInline>().Select(link => link.Url)));

    [Theory]
    [ClassData(typeof(EveryPage))]
    public void NamedCommandsAndOptionsExist(string page) => Assert.All(Spans(page), span =>
    {
        var words = span.Split(' ');
        if (words is ["infimum" or "./infimum", var command, ..] && command.All(char.IsAsciiLetterLower) && !words.Contains("-AMPL"))
        {
            Assert.Contains(command, Commands);
        }

        // The launcher answers this by itself. A span that starts otherwise than below may be a call of another program.
        if (words is ["./infimum", "--which"])
        {
            Assert.Contains("[ \"$*\" = --which ]", File.ReadAllText(new Page("infimum").FullPath), StringComparison.Ordinal);
        }
        else if (words[0] is "infimum" or "./infimum" or ['-', '-', ..] || Commands.Contains(words[0]))
        {
            Assert.Empty(OptionsIn(span).Except(Options).Except(page == "docs/cluster.md" ? OptionsOfSbatch : []));
        }
    });

    [Theory]
    [ClassData(typeof(EveryPage))]
    public void NamedMembersOfPublicTypesArePublic(string page)
    {
        // That page is about the source, where such a name is a file's or an internal member's.
        var spans = page == "docs/architecture.md" ? [] : Spans(page);
        var types = typeof(Solver).Assembly.GetExportedTypes().ToLookup(type => type.Name);
        Assert.All(spans.SelectMany(span => Member().Matches(span)), name =>
            Assert.All(types[name.Groups[1].Value], type => Assert.NotEmpty(type.GetMember(name.Groups[2].Value))));
    }

    [Fact]
    public void EveryCommandOptionAndMethodIsInTheReference()
    {
        string[] commandLine = [.. Spans("docs/command-line.md")];
        string[] methods = [.. Spans("docs/methods.md")];
        Assert.Empty(Commands.Except(commandLine.Select(span => span.Split(' ')[0])));
        Assert.Empty(Options.Except(commandLine.Concat(methods).SelectMany(OptionsIn)));
        Assert.Empty(MethodCatalog.Entries.Select(entry => entry.Name).Except(methods.SelectMany(span => span.Split(' '))));
    }

    private static IEnumerable<string> Spans(string page) => new Page(page).Document.Descendants<CodeInline>().Select(span => span.Content);

    private static IEnumerable<string> OptionsIn(string span) => OptionName().Matches(span).Select(option => option.Value);

    [GeneratedRegex(@"(?<![\w-])--[a-z][a-z-]*")]
    private static partial Regex OptionName();

    [GeneratedRegex(@"\b([A-Z]\w+)\.([A-Z]\w+)")]
    private static partial Regex Member();
}
