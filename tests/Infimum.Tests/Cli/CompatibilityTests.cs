using Infimum.Cli;
using Infimum.Tests.Support;

namespace Infimum.Tests.Cli;

/// <summary>A script written against a release keeps working. The lists here may grow, but lose nothing.</summary>
public sealed class CompatibilityTests
{
    [Fact]
    public void EveryReleasedOptionIsStillOffered()
    {
        var lines = File.ReadAllLines(Path.Combine(Requirements.RepositoryRoot, "tests", "Infimum.Tests", "Cli", "released-options.txt"));
        var released = lines.Select(line => line.Split(' ')).ToLookup(words => words[0], words => words[1..]);
        Assert.Subset(Application.Commands.Select(command => command.Name).ToHashSet(), released.Select(each => each.Key).ToHashSet());
        Assert.All(released, command => Assert.Subset(
            CommandRun.Of(command.Key, "--help").Output.Split([' ', '\n', ',', ':']).ToHashSet(),
            command.SelectMany(words => words).ToHashSet()));
    }

    [Theory]
    [InlineData("lower upper point minimizers start", "minimize", "x^2", "x in [-1, 2]", "--all-minimizers", "--start", "x=1")]
    [InlineData("reason lower upper", "minimize", "1/x", "x in [-1, 1]")]
    [InlineData("feasibility feasibilityTolerance", "minimize", "x", "x in [1, 2]", "(x^2 - 2)^2 = 0")]
    [InlineData("structure minimizerFactors", "minimize", "sum((x[i]^2 - 1)^2 for i in 1..11)", "x[1..11] in [-2, 2]", "--all-minimizers")]
    [InlineData("evaluations", "minimize", "x^2", "x in [-1, 2]", "--method", "annealing")]
    [InlineData("roots", "roots", "x^2 = 2", "x in [0, 2]")]
    [InlineData("innerVolume boundaryVolume inner boundary", "invert", "x^2 <= 1", "x in [0, 2]", "--list-boxes")]
    [InlineData("rmse rows atBounds statistics", "fit", "y = a*x", "a in [0, 9]", "--data", "-")]
    public void EveryReleasedFieldIsStillWritten(string fields, params string[] arguments)
    {
        var answer = CommandRun.Piping("x,y\n1,2\n2,5\n"u8.ToArray(), [.. arguments, "--json"]).Json;
        var written = answer.EnumerateObject().Select(field => field.Name).ToHashSet();
        Assert.Subset(written, $"format status boxes seconds {fields}".Split(' ').ToHashSet());
    }
}
