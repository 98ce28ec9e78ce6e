using System.Net.Http.Json;
using System.Text.Json;
using Infimum.Workbench.Commands;

namespace Infimum.Workbench.Tests;

/// <summary>The routes and their JSON, which are kept for good. Add to what is written here, and change none of it.</summary>
public sealed class SurfaceTests : ServerTest
{
    [Fact]
    public void TheRoutesAreThese() => Assert.Equal(
        [
            "HTTP: GET /api/catalog", "HTTP: GET /api/runs/{id}/files/{name}", "HTTP: GET /api/runs/{id}/view",
            "HTTP: POST /api/check", "HTTP: POST /api/decode", "HTTP: POST /api/preview", "HTTP: POST /api/runs",
            "HTTP: POST /api/runs/{id}/stop", "HTTP: POST /api/table",
        ],
        Server.Routes.Where(route => route!.Contains("/api/", StringComparison.Ordinal)).Order(StringComparer.Ordinal));

    [Theory]
    [InlineData("solve", "example method all-minimizers abs-tol rel-tol equality-tolerance feasibility-tolerance x-tol seed "
        + "time-limit start threads "
        + "evaluation-limit")]
    [InlineData("range", "example form abs-tol rel-tol equality-tolerance feasibility-tolerance time-limit threads")]
    [InlineData("roots", "x-tol equality-tolerance feasibility-tolerance time-limit threads")]
    [InlineData("invert", "x-tol time-limit")]
    [InlineData("fit", "column sheet where sigma weight loss loss-scale decimal dates times confidence absolute-sigma predict "
        + "abs-tol rel-tol equality-tolerance feasibility-tolerance "
        + "time-limit start threads seed")]
    [InlineData("synthesize", "way abs-tol rel-tol time-limit evaluation-limit seed")]
    [InlineData("compare", "example methods runs success-tolerance evaluation-limit time-limit threads seed")]
    [InlineData("tune", "example runs steps radius time-limit threads seed")]
    [InlineData("study", "topic functions example runs steps time-limit threads seed")]
    [InlineData("colony", "example abs-tol rel-tol seed")]
    public async Task OptionsAreNamedAsOnTheCommandLine(string command, string options)
    {
        Assert.Equal(options.Split(' ').ToHashSet(), Catalog.Find(command).Fields.Select(field => field.Name).ToHashSet());

        // There the topic of a study is an operand.
        using var help = CommandLine(command, "--help");
        var text = await help.StandardOutput.ReadToEndAsync(Token);
        Assert.All(options.Split(' ').Except(["topic"]), option => Assert.Contains($"--{option} ", text, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("""{"model": "minimize x^2 + 3\nx in [-1, 2]", "options": {"threads": "1024"}, "replaces": "none"}""", 3)]
    [InlineData("""{"command": "solve", "language": "minibex", "model": "variables x in [1, 2]; minimize x;"}""", 1)]
    [InlineData("""{"options": {"example": "camel", "method": "moore-skelboe", "evaluation-limit": "99999"}}""", -1.0316)]
    [InlineData("""{"command": "range", "model": "# A bare formula.\nx^2 - x\nx in [0, 1]"}""", 0)]
    [InlineData("""{"command": "range", "model": "maximize x^2 - x\nx in [0, 1]", "options": {"form": "natural"}}""", 1)]
    [InlineData("""{"command": "invert", "model": "x^2 <= 2\nx in [-2, 2]", "options": {"x-tol": "1e-6"}}""", 2.8284)]
    [InlineData("""{"command": "fit", "model": "y = a*x\na in [0, 9]", "data": "x\ty\n1\t1\n1\t3"}""", 2)]
    [InlineData("""{"command": "fit", "model": "y = a*x\na in [0, 9]", "dataFile": {"name": "a.csv", "bytes": "eCx5CjEsMQoxLDM="}}""", 2)]
    [InlineData("""{"command": "synthesize", "model": "k in 1..3\nlet functions = [k, 10k]\nlet targets = [22]"}""", 4)]
    [InlineData("""
        {"command": "synthesize", "model": "k in 1..3\nlet functions = [k, 10k]\nlet targets = [22]",
         "options": {"way": "best-assignment", "steps": "200"}}
        """, 4)]
    [InlineData("""{"command": "colony", "model": "minimize x^2 + 3\nx in [-1, 2]", "options": {"lands": "9"}, "orders": ["run"]}""", 3)]
    public async Task AQuestionOfTheFirstReleaseIsAnswered(string question, double upper)
    {
        var (id, last) = await RunAsync(question);
        Assert.True(last.TryGetProperty("outcome", out _), $"{last}");
        Assert.Equal(upper, (await AnswerAsync(id)).GetProperty("upper").GetDouble(), 1e-3);
    }

    [Fact]
    public async Task ARunSendsItsIdItsProgressAndItsOutcome()
    {
        using var response = await StartAsync(new() { Model = Models.Endless, Options = { ["threads"] = "1" } });
        using var reader = new StreamReader(await response.Content.ReadAsStreamAsync(Token));
        var first = JsonElement.Parse((await reader.ReadLineAsync(Token))!);
        Assert.Equal(("format id", 1), (Names(first), first.GetProperty("format").GetInt32()));
        var progress = JsonElement.Parse((await reader.ReadLineAsync(Token))!).GetProperty("progress");
        Assert.Equal("lower upper boxes seconds figures", Names(progress));

        await PostAsync($"api/runs/{first.GetProperty("id")}/stop", "");
        Assert.EndsWith(
            """{"outcome":{"status":"stopped","files":["json","trace","plot","report","certificate"]}}""",
            (await reader.ReadToEndAsync(Token)).TrimEnd(),
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task AColonyHasItsStateAndEveryFileItsExtension()
    {
        var (id, last) = await RunAsync(new Question { Command = "colony", Model = Models.Parabola });
        var colony = last.GetProperty("outcome").GetProperty("colony");
        Assert.Equal("world stage orders isCutShort lands", Names(colony));
        Assert.Equal("number scouts scientists isExplored", Names(colony.GetProperty("lands")[0]));
        foreach (var (name, extension) in new[] { ("json", "json"), ("trace", "txt"), ("plot", "svg"), ("report", "html") })
        {
            using var file = await GetAsync($"api/runs/{id}/files/{name}");
            Assert.Equal($"infimum.{extension}", file.Content.Headers.ContentDisposition!.FileName);
        }

        var view = await ReadAsync(GetAsync($"api/runs/{id}/view"));
        Assert.Equal("format status verdict formula facts thinning charts narration lands tables notes lead", Names(view));
        Assert.StartsWith("The game goes on.", view.GetProperty("verdict").GetString(), StringComparison.Ordinal);
        Assert.DoesNotContain(view.GetProperty("charts").EnumerateArray(), chart => chart.GetProperty("title").ValueEquals("Convergence"));
    }

    [Fact]
    public async Task ThePagesOwnRoutesHaveTheseFields()
    {
        Assert.Equal(
            "commands methods examples strategies largestRequest gallery functions", Names(await ReadAsync(GetAsync("api/catalog"))));
        Assert.Equal("text", Names(await ReadAsync(PostAsync("api/decode", "x"))));
        Assert.Equal("formula", Names(await ReadAsync(PostAsync("api/check", """{"model": "minimize x\nx in [0, 1]"}"""))));
        Assert.Equal("table", Names(await ReadAsync(PostAsync("api/table", """{"command": "fit", "data": "x,y\n1,2"}"""))));
        Assert.StartsWith(
            "format status verdict formula facts thinning charts",
            Names(await ReadAsync(PostAsync("api/preview", """{"model": "minimize x\nx in [0, 1]"}"""))),
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task AnErrorHasOneShapeOnEveryRoute()
    {
        const string Question = """{"model": "x in [0, 1]\nminimize sinn(x)"}""";
        var error = (await RunAsync(Question)).Last;
        Assert.Equal("cause fix line column length", Names(error.GetProperty("error")));
        Assert.Equal($"{error}", $"{await ReadAsync(PostAsync("api/check", Question))}");
        Assert.Equal("cause", Names((await ReadAsync(GetAsync("api/runs/none/view"))).GetProperty("error")));
    }

    [Theory]
    [InlineData("solve", "abs-toll", "1", "solve does not take abs-toll.")]
    [InlineData("solve", "evaluation-limit", "9", "solve does not take evaluation-limit with this method.")]
    [InlineData("solve", "all-minimizers", "yes", "must be one of true, false, not 'yes'.")]
    [InlineData("solve", "example", "camel", "Give a model or an example, not both.")]
    [InlineData("range", "form", "taylor", "Form must be one of natural, ")]
    [InlineData("invert", "x-tol", "0", "Width of boundary boxes must be a number above 0")]
    [InlineData("fit", "decimal", "dot", "Decimal mark must be one of point, comma, not 'dot'.")]
    [InlineData("study", "steps", "9", "study does not take steps with this topic.")]
    [InlineData("compare", "methods", ",", "Choose at least one method")]
    [InlineData("solve", "memory-limit", "9", "solve does not take memory-limit.")]
    [InlineData("solve", "checkpoint", "proof.ckpt", "solve does not take checkpoint.")]
    [InlineData("fit", "data", "table.csv", "fit does not take data.")]
    [InlineData("synthesize", "steps", "9", "synthesize does not take steps.")]
    [InlineData("solve", "start", "x=", "Start: ")]
    [InlineData("optimise", "seed", "1", "There is no command 'optimise'.")]
    public async Task AnOptionIsNeverPassedOver(string command, string option, string value, string cause)
    {
        var (_, last) = await RunAsync(new Question { Command = command, Model = Models.Parabola, Options = { [option] = value } });
        Assert.Contains(cause, last.GetProperty("error").GetProperty("cause").GetString(), StringComparison.Ordinal);
    }

    [Fact]
    public void EverySampleIsRead() => Assert.All(Catalog.Commands, command => Assert.Contains(
        "<math", command.Typeset(new() { Model = command.Sample, Data = command.SampleData ?? "" }), StringComparison.Ordinal));

    private static string Names(JsonElement json) => string.Join(' ', json.EnumerateObject().Select(property => property.Name));

    private static async Task<JsonElement> ReadAsync(Task<HttpResponseMessage> response) =>
        await (await response).Content.ReadFromJsonAsync<JsonElement>(Token);
}
