using System.Diagnostics;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using Infimum.Workbench.Commands;
using Infimum.Workbench.Server;

namespace Infimum.Workbench.Tests;

/// <summary>A server and a client of their own for each test.</summary>
public abstract class ServerTest : IAsyncLifetime
{
    // With nothing to drain, disposing of a response closes its connection at once.
    protected HttpClient Client { get; } = new(new SocketsHttpHandler { UseProxy = false, MaxResponseDrainSize = 0 });

    protected static CancellationToken Token => TestContext.Current.CancellationToken;

    private protected WorkbenchServer Server { get; set; } = new(0, new() { RequestBytes = 4096, KeptRuns = 2 });

    public async ValueTask InitializeAsync() => await Server.StartAsync();

    public async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        Client.Dispose();
        await Server.DisposeAsync();
    }

    protected static Process CommandLine(params string[] arguments) => Process.Start(
        new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "Infimum.Cli.dll"), .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;

    protected Task<HttpResponseMessage> GetAsync(string path) => Client.GetAsync(new Uri(Server.Address, path), Token);

    protected Task<HttpResponseMessage> PostAsync(string path, string body) => Client.SendAsync(
        new(HttpMethod.Post, new Uri(Server.Address, path))
        {
            Content = new StringContent(body, Encoding.UTF8, "application/json"),
        },
        HttpCompletionOption.ResponseHeadersRead,
        Token);

    protected async Task<(string Id, JsonElement Last)> RunAsync(string question)
    {
        var lines = (await (await PostAsync("api/runs", question)).Content.ReadAsStringAsync(Token)).TrimEnd().Split('\n');
        return (JsonElement.Parse(lines[0]).GetProperty("id").GetString()!, JsonElement.Parse(lines[^1]));
    }

    protected Task<JsonElement> AnswerAsync(string id) =>
        Client.GetFromJsonAsync<JsonElement>(new Uri(Server.Address, $"api/runs/{id}/files/json"), Token);

    private protected Task<HttpResponseMessage> StartAsync(Question question) => PostAsync("api/runs", JsonSerializer.Serialize(question));

    private protected Task<(string Id, JsonElement Last)> RunAsync(Question question) => RunAsync(JsonSerializer.Serialize(question));
}
