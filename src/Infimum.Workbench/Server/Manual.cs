using System.Net;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Infimum.Workbench.Server;

/// <summary>The README and the pages of <c>docs</c> as HTML. Each is a resource with a route of its own.</summary>
internal static class Manual
{
    private const string Folder = "Manual/", Front = "README.md";

    private static readonly string[] Files = [.. typeof(Manual).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(Folder, StringComparison.Ordinal)).Select(name => name[Folder.Length..])];

    private static MarkdownPipeline Pipeline =>
        field ??= new MarkdownPipelineBuilder().UsePipeTables().UseAutoIdentifiers(AutoIdentifierOptions.GitHub).DisableHtml().Build();

    public static void Map(IEndpointRouteBuilder routes)
    {
        foreach (var file in Files)
        {
            routes.MapGet(Address(file), context =>
                (IsPage(file) ? Results.Content(Page(file), "text/html; charset=utf-8") : Results.Stream(Open(file), "image/png"))
                .ExecuteAsync(context));
        }
    }

    private static bool IsPage(string file) => Path.GetExtension(file) == ".md";

    private static string Address(string file) =>
        "/manual/" + (file == Front ? "" : IsPage(file) ? Path.GetFileNameWithoutExtension(file) : file);

    private static Stream Open(string file) => typeof(Manual).Assembly.GetManifestResourceStream(Folder + file)!;

    private static string Read(string file)
    {
        using var reader = new StreamReader(Open(file));
        return reader.ReadToEnd();
    }

    private static string Title(string file) =>
        WebUtility.HtmlEncode(Read(file).Split('\n', 2)[0].Replace("`", "", StringComparison.Ordinal).Trim('#', ' ', '\r'));

    private static string Page(string file)
    {
        // The pages are listed in the order of the README's table, which is where it names each for the last time.
        var front = Read(Front);
        var contents = Files.Where(IsPage).OrderBy(each => front.LastIndexOf($"(docs/{each})", StringComparison.Ordinal))
            .Select(each => $"<a href=\"{Address(each)}\"{(each == file ? " aria-current=\"page\"" : "")}>{Title(each)}</a>");
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Title(file)} - the manual</title>
            <link rel="icon" href="/icon.svg">
            <link rel="stylesheet" href="/manual.css">
            <header><img src="/icon.svg" alt="" width="26" height="26"><b>The manual</b>
            <a href="#contents">Contents</a><a href="/">Workbench</a></header>
            <main>{Body(file)}</main>
            <nav id="contents" aria-label="Contents">{string.Concat(contents)}</nav>
            </html>
            """;
    }

    private static string Body(string file)
    {
        var document = Markdown.Parse(Read(file), Pipeline);
        foreach (var link in document.Descendants<LinkInline>().ToList())
        {
            var parts = (link.Url ?? "").Split('#', 2);
            if (Path.GetFileName(parts[0]) is var target && Files.Contains(target))
            {
                link.Url = string.Join('#', parts.Skip(1).Prepend(Address(target)));
            }
            else if (parts[0] != "" && !parts[0].Contains(':'))
            {
                // The source code is not served, so a link into it is left as its words.
                link.ReplaceBy(new ContainerInline());
            }
        }

        return document.ToHtml(Pipeline);
    }
}
