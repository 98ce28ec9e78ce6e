using System.Collections.Concurrent;
using System.Text.Json;
using Infimum.Workbench.Server;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Infimum.Workbench.Tests;

/// <summary>A server and a page of its own for each test. An error in the console, or a request to elsewhere, fails it.</summary>
public abstract class BrowserTest(Chromium chromium) : IAsyncLifetime
{
    private readonly ConcurrentQueue<string> faults = [];
    private IBrowserContext? context;

    private protected WorkbenchServer Server { get; } = new(0, new());

    protected IPage Page { get; private set; } = null!;

    protected ILocator Editor => Page.Locator("#model");

    /// <summary>Whether Monaco is loaded. It costs a second a page, so other tests type into the text area that precedes it.</summary>
    protected bool HasRichEditor { get; set; }

    protected ILocator Answer => Page.Locator("#view");

    public async ValueTask InitializeAsync() => await Server.StartAsync();

    public async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        await (context?.CloseAsync() ?? Task.CompletedTask);
        await Server.DisposeAsync();
        Assert.Empty(faults);
    }

    protected async Task OpenAsync(string command = "solve", string? model = null, string more = "")
    {
        context = await chromium.NewContextAsync();
        context.SetDefaultTimeout(60_000);
        context.WebError += (_, error) => faults.Enqueue(error.Error);
        context.Console += (_, message) => Complain(message.Type == "error", message.Text);
        context.Request += (_, request) => Complain(
            request.Url.StartsWith("http", StringComparison.Ordinal) && !Server.Address.IsBaseOf(new(request.Url)), request.Url);
        if (!HasRichEditor)
        {
            await context.RouteAsync("**/monaco.js", route => route.FulfillAsync(new() { ContentType = "text/javascript", Body = "" }));
        }

        Page = await context.NewPageAsync();
        var text = model is null ? "" : $"&model={Uri.EscapeDataString(model)}";
        await Page.GotoAsync($"{Server.Address}#command={command}{more}{text}");
        await Expect(Button("Run")).ToBeEnabledAsync();
    }

    protected ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true }).First;

    /// <summary>The page is marked as running within the click itself, so this cannot see the state from before.</summary>
    protected Task FinishAsync() => Expect(Page.Locator("#outcome")).ToHaveAttributeAsync("data-state", "idle");

    protected async Task RunAsync(ILocator? trigger = null)
    {
        await (trigger ?? Button("Run")).ClickAsync();
        await FinishAsync();
    }

    protected async Task PickExampleAsync(string words)
    {
        await Button("Examples…").ClickAsync();
        await Page.Locator(".exhibit", new() { HasText = words }).ClickAsync();
    }

    protected Task<IDownload> DownloadAsync(string label) =>
        Page.RunAndWaitForDownloadAsync(() => Page.GetByRole(AriaRole.Link, new() { Name = label, Exact = true }).ClickAsync());

    protected async Task<string> DownloadTextAsync(string label) =>
        await File.ReadAllTextAsync(await (await DownloadAsync(label)).PathAsync());

    protected async Task<(string? Status, double Lower, double Upper)> DownloadBoundsAsync()
    {
        var json = JsonElement.Parse(await DownloadTextAsync("JSON"));
        var status = json.GetProperty("status").GetString();
        return (status, json.GetProperty("lower").GetDouble(), json.GetProperty("upper").GetDouble());
    }

    /// <summary>Downloads the report, and opens it in this page with the network cut.</summary>
    protected async Task OpenReportOfflineAsync()
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            var path = Path.Combine(folder.FullName, "report.html");
            await (await DownloadAsync("Report")).SaveAsAsync(path);
            await Page.Context.SetOfflineAsync(true);
            await Page.GotoAsync(new Uri(path).AbsoluteUri);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    protected Task ExpectChartAsync() => Expect(Page.Locator(".js-plotly-plot .trace").First).ToBeAttachedAsync();

    private void Complain(bool isFault, string text)
    {
        if (isFault)
        {
            faults.Enqueue(text);
        }
    }
}
