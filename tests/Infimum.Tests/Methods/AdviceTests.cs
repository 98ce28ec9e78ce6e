using Infimum.Cli.Output;
using Infimum.Runs;
using Infimum.Tests.Cli;

namespace Infimum.Tests.Methods;

/// <summary>A method that does not finish says what to change, and the change makes it finish.</summary>
public sealed class AdviceTests
{
    [Theory]
    [InlineData("camel --method moore-skelboe --evaluation-limit 20000", "--form bicentered")]
    [InlineData("schwefel --method image-dichotomy --evaluation-limit 50000 --as-published", "--box-width 1 --image-width 1")]
    [InlineData("mccormick --method interval-annealing",
        "--form bicentered --initial-temperature 1000 --final-temperature 100 --trials-per-level 1000")]
    [InlineData("rosenbrock --method gradient-descent --steps 5", "--steps 100000")]
    public void TheAdviceIsGivenUntilItIsTaken(string question, string change)
    {
        var before = CommandRun.Of($"minimize --json --example {question}".Split(' '));
        var after = CommandRun.Of($"minimize --json --example {question} {change}".Split(' '));

        var options = change.Split(' ').Where(word => word.StartsWith("--", StringComparison.Ordinal)).ToList();
        Assert.All(options, option => Assert.Contains(option, before.Json.GetProperty("notes").ToString(), StringComparison.Ordinal));
        Assert.Equal(0, after.Exit);
        Assert.DoesNotContain(options[0], after.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void ALongRunSaysItOnceWhileItLasts()
    {
        var terminal = new CommandRun();
        using var line = new ProgressLine(terminal, showsGap: true);
        var context = new RunContext(new() { Method = new MooreSkelboe() }, line, default) { Evaluations = 2_000_000 };
        SpinWait.SpinUntil(() =>
        {
            context.Report(Goal.Minimize, 0, 1, 1, 1);
            return terminal.Error != "";
        });
        line.Report(new SolverProgress { Advice = "again" });

        Assert.Contains("--form bicentered", terminal.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("again", terminal.Error, StringComparison.Ordinal);
    }
}
