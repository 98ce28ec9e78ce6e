using System.Diagnostics;
using System.Net;
using System.Text.Json;
using Infimum.Workbench.Commands;

namespace Infimum.Workbench.Tests;

public sealed class ServerTests : ServerTest
{
    private static readonly Question Endless = new() { Model = Models.Endless, Options = { ["threads"] = "1" } };
    private static readonly Question Quick = new() { Model = Models.Parabola };

    [Theory]
    [InlineData("Host", "elsewhere.example", HttpStatusCode.Forbidden)]
    [InlineData("Host", "127.0.0.1.elsewhere.example", HttpStatusCode.Forbidden)]
    [InlineData("Host", "localhost:9000", HttpStatusCode.OK)]
    [InlineData("Origin", "http://elsewhere.example", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "http://127.0.0.1:1", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "null", HttpStatusCode.Forbidden)]
    [InlineData("Sec-Fetch-Site", "cross-site", HttpStatusCode.Forbidden)]
    public async Task OnlyItsOwnPageIsAnswered(string header, string value, HttpStatusCode expected)
    {
        Client.DefaultRequestHeaders.Add(header, value);
        Assert.Equal(expected, (await GetAsync("api/catalog")).StatusCode);
        Assert.Equal(expected, (await StartAsync(Quick)).StatusCode);
    }

    [Fact]
    public async Task ThePageIsOnLoopbackAndMayRunOnlyItsOwnScripts()
    {
        Assert.Equal("127.0.0.1", Server.Address.Host);
        Assert.Contains("script-src 'self';", (await GetAsync("")).Headers.GetValues("Content-Security-Policy").Single());
    }

    [Theory]
    [InlineData("api/runs")]
    [InlineData("api/check")]
    [InlineData("api/decode")]
    public async Task ALargeRequestIsRefused(string path)
    {
        // Waiting for the go-ahead keeps the refusal from racing with the upload.
        Client.DefaultRequestHeaders.ExpectContinue = true;
        var response = await PostAsync(path, JsonSerializer.Serialize(Quick with { Model = new(' ', 5000) }));
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, response.StatusCode);
    }

    [Theory]
    [InlineData("{")]
    [InlineData("null")]
    [InlineData("""{"model": null}""")]
    [InlineData("""{"orders": [null]}""")]
    [InlineData("""{"modell": ""}""")]
    [InlineData("""{"dataFile": {"name": "a.csv"}}""")]
    public async Task AMalformedQuestionIsRefused(string body) =>
        Assert.Equal(HttpStatusCode.BadRequest, (await PostAsync("api/runs", body)).StatusCode);

    [Fact]
    public async Task NoPathInARequestIsOpened()
    {
        var path = Path.Combine(AppContext.BaseDirectory, $"{Guid.NewGuid():N}.ifm");
        await File.WriteAllTextAsync(path, Models.Parabola, Token);
        try
        {
            Assert.Equal(HttpStatusCode.NotFound, (await GetAsync(Path.GetFileName(path))).StatusCode);
            Assert.True((await RunAsync(Quick with { Model = path })).Last.TryGetProperty("error", out _));
            Assert.True((await RunAsync(new Question { Options = { ["example"] = path } })).Last.TryGetProperty("error", out _));
        }
        finally
        {
            File.Delete(path);
        }
    }

    [Fact]
    public async Task AQuestionCannotLengthenTheLimitOnTime()
    {
        await Server.DisposeAsync();
        Server = new(0, new() { RunTime = TimeSpan.FromMilliseconds(100) });
        await Server.StartAsync();
        var (id, _) = await RunAsync(Endless with { Options = new() { ["time-limit"] = "1e300" } });
        Assert.Contains("time limit", (await AnswerAsync(id)).GetProperty("reason").GetString());
    }

    [Fact]
    public async Task RunsAreCappedAndEndWithTheirConnections()
    {
        using (await StartAsync(Endless))
        using (await StartAsync(Endless))
        {
            Assert.Equal(HttpStatusCode.TooManyRequests, (await StartAsync(Quick)).StatusCode);
        }

        Assert.True(SpinWait.SpinUntil(() => Server.Runs.ActiveCount == 0, TimeSpan.FromMinutes(1)));
        Assert.Equal(HttpStatusCode.OK, (await StartAsync(Quick)).StatusCode);
    }

    [Fact]
    public async Task OnlyTheLastRunsAreKept()
    {
        var (first, _) = await RunAsync(Quick);
        var (second, _) = await RunAsync(Quick);
        await RunAsync(Quick with { Replaces = second });
        Assert.Equal((true, false), (Server.Runs.Find(first) is not null, Server.Runs.Find(second) is not null));
        await RunAsync(Quick);
        Assert.Equal(HttpStatusCode.NotFound, (await GetAsync($"api/runs/{first}/view")).StatusCode);
    }

    [Theory]
    [InlineData("range", Models.Parabola, 3, 12)]
    [InlineData("invert", "x^2 <= 1\nx in [-2, 2]", 2, 2)]
    public async Task RangesAndSetsAreEnclosed(string command, string model, double lower, double upper)
    {
        var answer = await AnswerAsync((await RunAsync(new Question { Command = command, Model = model })).Id);
        Assert.InRange(answer.GetProperty("lower").GetDouble(), lower - 0.01, lower);
        Assert.InRange(answer.GetProperty("upper").GetDouble(), upper, upper + 0.01);
    }

    [Theory]
    [InlineData("tune", "")]
    [InlineData("study", "synthesis")]
    public async Task StudiesGiveTheirTables(string command, string topic)
    {
        var options = new Dictionary<string, string> { ["topic"] = topic, ["runs"] = "1", ["steps"] = "10" };
        var answer = await AnswerAsync((await RunAsync(Quick with { Command = command, Options = options })).Id);
        Assert.NotEmpty(answer.GetProperty("tables").EnumerateObject());
    }

    [Theory]
    [InlineData("x=2&y=0", HttpStatusCode.OK)]
    [InlineData("x=1&y=1", HttpStatusCode.BadRequest)]
    [InlineData("x=0&y=3", HttpStatusCode.BadRequest)]
    public async Task ASliceNeedsTwoVariables(string query, HttpStatusCode expected)
    {
        var (id, _) = await RunAsync(Quick with { Model = "minimize x^2 + y^2 + z^2\nx, y, z in [-1, 2]" });
        Assert.Equal(expected, (await GetAsync($"api/runs/{id}/view?{query}")).StatusCode);
    }

    [Fact]
    public async Task ServePrintsItsAddressAndItsServerEndsWithIt()
    {
        using var serve = Serve(0);
        try
        {
            var address = (await serve.StandardOutput.ReadLineAsync(Token))!.Split(' ')[^1];
            Assert.Contains("Infimum workbench", await Client.GetStringAsync(address, Token));
        }
        finally
        {
            serve.Kill();
        }

        // The server shares this stream, which therefore ends only once both processes have.
        Assert.Equal("", await serve.StandardError.ReadToEndAsync(Token).WaitAsync(TimeSpan.FromMinutes(1), Token));
    }

    [Fact]
    public async Task ATakenPortIsNamed()
    {
        using var serve = Serve(Server.Address.Port);
        var message = await serve.StandardError.ReadToEndAsync(Token);
        Assert.StartsWith($"infimum: cannot listen on port {Server.Address.Port}", message);
        await serve.WaitForExitAsync(Token);
        Assert.Equal(1, serve.ExitCode);
    }

    private static Process Serve(int port) => CommandLine("serve", "--port", $"{port}");
}
