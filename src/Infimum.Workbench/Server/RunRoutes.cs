using System.Globalization;
using System.Threading.Channels;
using Infimum.Commands;
using Infimum.Workbench.Commands;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Infimum.Workbench.Server;

/// <summary>Starts and stops runs, and gives the views and files of finished ones.</summary>
internal sealed class RunRoutes(Limits limits, RunTable runs, Errands errands, CancellationToken shutdown)
{
    private const int FormatVersion = 1;
    private const string CertificateName = "certificate";

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapPost("/api/runs", RunAsync);
        routes.MapPost("/api/runs/{id}/stop", context =>
        {
            runs.Stop(Route(context, "id"));
            return context.Response.SendAsync(new { });
        });
        routes.MapGet("/api/runs/{id}/view", SendViewAsync);
        routes.MapGet("/api/runs/{id}/files/{name}", SendFileAsync);
    }

    private static string Route(HttpContext context, string name) => (string)context.GetRouteValue(name)!;

    /// <summary>The slice that a request names, if any.</summary>
    private static (int X, int Y)? Axes(IQueryCollection query, Outcome outcome)
    {
        (int X, int Y)? axes = query.Count == 0 ? null : (Axis("x"), Axis("y"));
        return axes is var (x, y) && x == y ? throw new BadHttpRequestException("A slice needs two different variables.") : axes;

        int Axis(string name) =>
            int.TryParse(query[name], NumberStyles.None, CultureInfo.InvariantCulture, out var index) && index < outcome.Variables
                ? index
                : throw new BadHttpRequestException($"The slice's {name} must be the index of a variable.");
    }

    /// <summary>The answer is a line with the run's id, lines of progress, and a last with its outcome or error.</summary>
    private async Task RunAsync(HttpContext context)
    {
        var question = await context.Request.ReadQuestionAsync();

        // The run is tied to its connection, so it ends when its page goes away.
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted, shutdown);
        var id = Begin(stop);

        // Only the latest progress waits, so a slow page never holds up the search.
        var progress = Channel.CreateBounded<object>(
            new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropOldest });
        var live = new LiveProgress(each => progress.Writer.TryWrite(each));
        var ending = Errands.OnOwnThread(() =>
        {
            var last = Conduct(id, question, live, stop.Token);
            runs.End(id);
            progress.Writer.Complete();
            return last;
        });
        try
        {
            context.Response.ContentType = "application/x-ndjson";
            await context.Response.SendAsync(new { Format = FormatVersion, Id = id });
            await foreach (var each in progress.Reader.ReadAllAsync())
            {
                await context.Response.SendAsync(new { Progress = each });
            }

            await context.Response.SendAsync(await ending);
        }
        finally
        {
            runs.Stop(id);
            await ending;
        }
    }

    private string Begin(CancellationTokenSource stop) => runs.Begin(stop) ?? throw new BadHttpRequestException(
        $"{limits.ConcurrentRuns} runs are under way in other pages. Stop one, or wait.", StatusCodes.Status429TooManyRequests);

    private object Conduct(string id, Question question, LiveProgress progress, CancellationToken stop)
    {
        try
        {
            var outcome = Work.Do(question, limits.RunTime, limits.RunMegabytes, progress, stop);
            runs.Keep(id, outcome, question.Replaces);
            var files = outcome.Files().Select(file => file.Name).Concat(outcome.Certify is null ? [] : [CertificateName]);
            return new { Outcome = new { outcome.Status, outcome.Colony, Files = files } };
        }
        catch (Exception error)
        {
            return new { Error = Fault.Of(error) };
        }
    }

    private async Task SendViewAsync(HttpContext context)
    {
        var outcome = Find(context);
        var axes = Axes(context.Request.Query, outcome);
        var view = await errands.RunAsync(() => outcome.Draw(axes).ToJson(), context.RequestAborted);
        context.Response.ContentType = "application/json";
        await context.Response.WriteAsync(view);
    }

    private async Task SendFileAsync(HttpContext context)
    {
        var outcome = Find(context);
        if (Route(context, "name") == CertificateName && outcome.Certify is { } certify)
        {
            await SendCertificateAsync(context, certify);
            return;
        }

        var (_, extension, write) = outcome.Files(Axes(context.Request.Query, outcome))
            .FirstOrDefault(file => file.Name == Route(context, "name"));
        var text = await errands.RunAsync(
            write ?? throw new BadHttpRequestException("This run has no such file.", StatusCodes.Status404NotFound),
            context.RequestAborted);
        context.Response.ContentType = "application/octet-stream";
        context.Response.Headers.ContentDisposition = $"attachment; filename=infimum.{extension}";
        await context.Response.WriteAsync(text);
    }

    /// <summary>Certifying is a search, so it counts as a run and ends with its connection.</summary>
    private async Task SendCertificateAsync(HttpContext context, Func<TimeSpan, CancellationToken, Certified> certify)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted, shutdown);
        using var file = new MemoryStream();
        var id = Begin(stop);
        var shortfall = await Errands.OnOwnThread(() =>
        {
            try
            {
                var certified = certify(limits.CertificateTime, stop.Token);
                certified.WriteTo?.Invoke(file);
                return certified.Shortfall;
            }
            finally
            {
                runs.End(id);
            }
        });
        if (file.Length == 0)
        {
            throw new BadHttpRequestException($"There is no certificate. {shortfall}", StatusCodes.Status422UnprocessableEntity);
        }

        context.Response.ContentType = "application/octet-stream";
        context.Response.Headers.ContentDisposition = $"attachment; filename=infimum{(shortfall is null ? "" : "-partial")}.proof";
        context.Response.Headers["Infimum-Shortfall"] = shortfall is null ? null : Uri.EscapeDataString(shortfall);
        await context.Response.Body.WriteAsync(file.GetBuffer().AsMemory(0, (int)file.Length));
    }

    private Outcome Find(HttpContext context) => runs.Find(Route(context, "id"))
        ?? throw new BadHttpRequestException("The server no longer has this run. Run it again.", StatusCodes.Status404NotFound);
}
