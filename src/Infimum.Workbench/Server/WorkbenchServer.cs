using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Infimum.Workbench.Server;

/// <summary>The workbench's web server, on loopback.</summary>
internal sealed class WorkbenchServer : IAsyncDisposable
{
    private readonly WebApplication application;
    private readonly TaskCompletionSource stopping = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Errands errands = new();

    /// <param name="port">The port, or 0 for a free one.</param>
    /// <param name="limits">What it may spend.</param>
    public WorkbenchServer(int port, Limits limits)
    {
        // The empty builder reads no settings file and no environment variable, so nothing can widen the binding.
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(IPAddress.Loopback, port);
            kestrel.Limits.MaxRequestBodySize = limits.RequestBytes;
            kestrel.AddServerHeader = false;
        });
        builder.Services.AddRoutingCore();
        builder.Logging.AddSimpleConsole().SetMinimumLevel(LogLevel.Error)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None);

        application = builder.Build();
        application.Lifetime.ApplicationStopping.Register(stopping.SetResult);
        application.Use(Guard.InvokeAsync);
        Runs = new(limits);
        PageFiles.Map(application);
        Manual.Map(application);
        new ModelRoutes(limits, errands).Map(application);
        new RunRoutes(limits, Runs, errands, application.Lifetime.ApplicationStopping).Map(application);
    }

    public RunTable Runs { get; }

    public Uri Address => new(application.Urls.Single());

    /// <summary>Each route as its method and its pattern.</summary>
    public IEnumerable<string?> Routes =>
        ((IEndpointRouteBuilder)application).DataSources.SelectMany(source => source.Endpoints).Select(endpoint => endpoint.DisplayName);

    /// <summary>Completes when a signal asks the server to end.</summary>
    public Task Stopping => stopping.Task;

    /// <exception cref="IOException">The port is taken.</exception>
    public Task StartAsync() => application.StartAsync();

    public async ValueTask DisposeAsync()
    {
        await application.StopAsync();
        await application.DisposeAsync();
        errands.Dispose();
    }
}
