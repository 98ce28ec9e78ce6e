using Microsoft.AspNetCore.Http;

namespace Infimum.Workbench.Server;

/// <summary>Stands before every request: keeps other sites out, and turns a refusal into an error.</summary>
internal static class Guard
{
    // plotly.js writes style elements and attributes, and saves a picture through data and blob addresses.
    // The editor's icons are a font within its style sheet.
    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; "
        + "img-src 'self' data: blob:; font-src data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    public static async Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        try
        {
            RefuseStrangers(context.Request);
            await next(context);
        }
        catch (BadHttpRequestException refusal) when (!context.Response.HasStarted)
        {
            context.Response.StatusCode = refusal.StatusCode;
            var cause = refusal.StatusCode == StatusCodes.Status413PayloadTooLarge
                ? "The model or its table is too large for the workbench. Use the command line."
                : refusal.Message;
            await context.Response.SendAsync(new { Error = new Fault(cause) });
        }
    }

    private static void RefuseStrangers(HttpRequest request)
    {
        // A site that points its own name at this machine is its own origin, and only the Host gives it away. The port is not
        // compared with ours, since a tunnel changes it.
        var isOurName = request.Host.Host.ToLowerInvariant() is "127.0.0.1" or "localhost";
        var isOurOrigin = request.Headers.Origin is { Count: 0 } || request.Headers.Origin == $"http://{request.Host}";

        // A link from anywhere may open the page, which runs nothing until it is told to.
        var isOurRequest = request.Headers["Sec-Fetch-Site"].ToString() is "" or "same-origin" or "none" || request.Path == "/";
        if (!(isOurName && isOurOrigin && isOurRequest))
        {
            throw new BadHttpRequestException(
                "The workbench answers only its own page, at the address that it printed.", StatusCodes.Status403Forbidden);
        }
    }
}
