using Infimum.Tests.Support;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Syntax;

namespace Infimum.Tests.Manual;

/// <summary>A page of the manual, by its path from the repository's root.</summary>
internal sealed class Page(string name)
{
    private static readonly MarkdownPipeline GitHub =
        new MarkdownPipelineBuilder().UsePipeTables().UseAutoIdentifiers(AutoIdentifierOptions.GitHub).Build();

    public static IEnumerable<string> Names => Directory.GetFiles(Path.Combine(Requirements.RepositoryRoot, "docs"), "*.md")
        .Select(path => "docs/" + Path.GetFileName(path)).Order(StringComparer.Ordinal).Prepend("README.md");

    public string FullPath => Path.Combine(Requirements.RepositoryRoot, name);

    public MarkdownDocument Document => field ??= Markdown.Parse(File.ReadAllText(FullPath), GitHub);

    public IEnumerable<Snippet> Snippets => Document.Descendants<CodeBlock>().Select(block => new Snippet(
        $"{name}:{block.Line + 1}",
        (block as FencedCodeBlock)?.Info ?? "",
        (block as FencedCodeBlock)?.Arguments ?? "",
        block.Lines.ToString()));
}

/// <summary>A block of code, with the words after its opening fence.</summary>
internal sealed record Snippet(string Place, string Language, string Mark, string Text);

/// <summary>The names of all pages, as theory data.</summary>
public sealed class EveryPage() : TheoryData<string>(Page.Names);
