using Infimum.Reports;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Infimum.Workbench.Server;

/// <summary>The page's files. Each is a resource with a route of its own, so no request can name a file on the disk.</summary>
internal static class PageFiles
{
    private const string Folder = "Page/";

    public static void Map(IEndpointRouteBuilder routes)
    {
        var assembly = typeof(PageFiles).Assembly;
        foreach (var name in assembly.GetManifestResourceNames().Where(name => name.StartsWith(Folder, StringComparison.Ordinal)))
        {
            Map(routes, name[Folder.Length..], () => assembly.GetManifestResourceStream(name)!);
        }

        foreach (var name in new[] { Assets.Plotly, Assets.Script, Assets.Style })
        {
            Map(routes, name, () => Assets.Open(name));
        }
    }

    private static void Map(IEndpointRouteBuilder routes, string name, Func<Stream> open)
    {
        var type = Path.GetExtension(name) switch
        {
            ".html" => "text/html",
            ".css" => "text/css",
            ".js" => "text/javascript",
            ".svg" => "image/svg+xml",
            _ => throw new InvalidOperationException($"{name} has no media type."),
        };
        routes.MapGet(name == "index.html" ? "/" : "/" + name,
            context => Results.Stream(open(), type + "; charset=utf-8").ExecuteAsync(context));
    }
}
