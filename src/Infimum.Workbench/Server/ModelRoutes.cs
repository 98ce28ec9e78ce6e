using Infimum.Commands;
using Infimum.Formats;
using Infimum.Workbench.Commands;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Infimum.Workbench.Server;

/// <summary>What the page asks before a run: what there is to choose, a file's text, and how a model reads and looks.</summary>
internal sealed class ModelRoutes(Limits limits, Errands errands)
{
    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/api/catalog", context => context.Response.SendAsync(Catalog.Describe(limits.RequestBytes)));
        routes.MapPost("/api/decode", DecodeAsync);
        routes.MapPost("/api/check", CheckAsync);
        routes.MapPost("/api/preview", PreviewAsync);
        routes.MapPost("/api/table", TableAsync);
    }

    private static async Task DecodeAsync(HttpContext context)
    {
        using var bytes = new MemoryStream();
        await context.Request.Body.CopyToAsync(bytes, context.RequestAborted);
        await context.Response.SendAsync(new { Text = TextDecoding.Decode(bytes.ToArray()) });
    }

    private static object Check(Question question)
    {
        try
        {
            return new { Formula = Catalog.Find(question.Command).Typeset(question) };
        }
        catch (Exception error) when (error is ModelException or UsageException)
        {
            return new { Error = Fault.Of(error) };
        }
    }

    private async Task PreviewAsync(HttpContext context)
    {
        var question = await context.Request.ReadQuestionAsync();
        try
        {
            var view = await errands.RunAsync(() => Catalog.Find(question.Command).Preview(question).ToJson(), context.RequestAborted);
            context.Response.ContentType = "application/json";
            await context.Response.WriteAsync(view);
        }
        catch (Exception error) when (error is ModelException or UsageException)
        {
            await context.Response.SendAsync(new { Error = Fault.Of(error) });
        }
    }

    private static object ReadTable(Question question)
    {
        try
        {
            return new { Table = TablePreview.Of(question) };
        }
        catch (ModelException error)
        {
            return new { Error = Fault.Of(error) };
        }
    }

    private async Task TableAsync(HttpContext context)
    {
        var question = await context.Request.ReadQuestionAsync();
        await context.Response.SendAsync(await errands.RunAsync(() => ReadTable(question), context.RequestAborted));
    }

    private async Task CheckAsync(HttpContext context)
    {
        var question = await context.Request.ReadQuestionAsync();
        await context.Response.SendAsync(await errands.RunAsync(() => Check(question), context.RequestAborted));
    }
}
