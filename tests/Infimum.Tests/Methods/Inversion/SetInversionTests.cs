using Infimum.Evaluation.Lanes;
using Infimum.Methods.Inversion;
using Infimum.Tests.Cli;
using Infimum.Tests.Support;

namespace Infimum.Tests.Methods.Inversion;

public sealed class SetInversionTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("x^2 + y^2 <= 1\nx, y in [-2, 2]", Math.PI, 0.01)]
    [InlineData("1 <= x^2 + y^2 <= 2\nx, y in [-2, 2]", Math.PI, 0.02)]
    [InlineData("x^2 + y^2 + z^2 <= 1\nx, y, z in [-1, 1]", 4 * Math.PI / 3, 0.5)]
    [InlineData("sqrt(x - y) >= -1\nx, y in [0, 1]", 0.5, 0.001)]
    [InlineData("(x/1000000)^2 + (1000000y)^2 <= 1\nx in [-2e6, 2e6]\ny in [-2e-6, 2e-6]", Math.PI, 0.01)]
    [InlineData("x^2 + y^2 = 1\nx, y in [-2, 2]", 0, 0.01)]
    [InlineData("x^2 <= -1\nx in [-2, 2]", 0, 0)]
    [InlineData("x, y in [0, 2]", 4, 0)]
    public void TheVolumesEncloseThoseOfKnownSets(string text, double volume, double mostBoundary)
    {
        var result = Solver.Invert(Model.Parse(text), cancellation: Token);

        Assert.Equal(Status.Complete, result.Status);
        Assert.InRange(volume, result.Lower, result.Upper);
        Assert.Equal(result.Lower, result.Paving!.InnerVolume);
        Assert.InRange(result.Paving.BoundaryVolume, 0, mostBoundary);
    }

    [Fact]
    public void AnInnerBoxKeepsWithinDecimalBounds()
    {
        var paving = Solver.Invert(Model.Parse("x^2 <= 1\nx in [-0.1, 0.1]"), cancellation: Token).Paving!;

        // The double 0.1 is above one tenth.
        Assert.Equal(new(-Math.BitDecrement(0.1), Math.BitDecrement(0.1)), Assert.Single(paving.Inner)[0]);
        Assert.Equal(2, paving.Boundary.Count);
    }

    [Fact]
    public void ALimitLeavesAPavingThatHolds()
    {
        var disc = Model.Parse("x^2 + y^2 <= 1\nx, y in [-2, 2]");
        foreach (var options in new SolverOptions[] { new() { MemoryLimitMegabytes = 1 }, new() { TimeLimit = TimeSpan.Zero } })
        {
            var result = Solver.Invert(disc, options with { PointTolerance = 1e-12 }, cancellation: Token);
            Assert.Equal(Status.Stopped, result.Status);
            Assert.InRange(Math.PI, result.Lower, result.Upper);
        }
    }

    [Theory]
    [InlineData("x^2 <= 1\nx in [0, inf]", "unbounded")]
    [InlineData("minimize x\nx in [0, 1]", "objective")]
    [InlineData("k^2 <= 9\nk in 1..5", "integer")]
    public void AModelOfAnotherKindIsRefused(string text, string cause) =>
        Assert.Contains(
            cause, Assert.Throws<ModelException>(() => Solver.Invert(Model.Parse(text), cancellation: Token)).Message);

    [Theory]
    [ClassData(typeof(EveryInstructionSet))]
    public void InnerBoxesHoldOnlyMembersAndNoMemberIsLost(string lanes)
    {
        Mpfr.Require();
        const double OracleError = 1e-70;
        int inside = 0, members = 0;
        for (var seed = 0; seed < 150; seed++)
        {
            Variable[] variables = [new("x", -2, 2), new("y", -1, 3)];
            var formulas = new RandomFormulas(seed, variables);
            var formula = formulas.Next(3) + variables[seed % 2];
            var model = new Model(variables, null, Goal.Minimize, [formula <= 1]);
            var paving = new SetInverter(model, 0.2, new(new(), null, Token), Enum.Parse<InstructionSet>(lanes)).Run().Paving!;
            var oracle = new ExactEvaluation(formula, variables);
            for (var trial = 0; trial < 30; trial++)
            {
                var point = formulas.NextPoint(variables.Select(variable => variable.Domain));
                var value = oracle.At(point);
                if (paving.Inner.Any(Holds))
                {
                    inside++;
                    Assert.False(
                        value.IsNaN || (value.IsFinite && value - OracleError > 1), $"{formula} is {value} in an inner box");
                }
                else if (value.IsFinite && value + OracleError < 1)
                {
                    members++;
                    Assert.True(paving.Boundary.Any(Holds), $"{formula} loses {point[0]}, {point[1]}");
                }

                bool Holds(IReadOnlyList<Interval> box) => box[0].Contains(point[0]) && box[1].Contains(point[1]);
            }
        }

        Assert.True(inside > 1000 && members > 50, $"Only {inside} inner and {members} boundary points were judged.");
    }

    [Fact]
    public void TheCommandListsBoxesOfTheWidthAskedFor()
    {
        var json = CommandRun.Of("invert", "x^2 + y^2 <= 1", "x, y in [-2, 2]", "--x-tol", "0.25", "--json", "--list-boxes").Json;

        Assert.Equal("complete", json.GetProperty("status").GetString());
        Assert.Equal(2, json.GetProperty("innerVolume").GetDouble());
        var boundary = json.GetProperty("boundary").EnumerateArray().ToList();
        Assert.Equal(boundary.Count / 16.0, json.GetProperty("boundaryVolume").GetDouble());
        Assert.All(
            boundary, box => Assert.Equal(0.25, box.GetProperty("y")[1].GetDouble() - box.GetProperty("y")[0].GetDouble()));
    }
}
