using Infimum.Presolving;

namespace Infimum.Tests.Relaxation;

/// <summary>Objectives that are written as a variable and an inequality, against every point.</summary>
public sealed class EpigraphTests
{
    [Fact]
    public void OnlyAVariableThatIsPushedAgainstItsInequalityIsSubstituted()
    {
        var random = new Random(3);
        for (var trial = 0; trial < 48; trial++)
        {
            int weight = random.Next(2) == 0 ? 2 : -3, slope = random.Next(1, 4), shift = random.Next(-3, 4);
            var (sign, isMaximum, isStopped) = (Math.Sign(weight), trial % 2 == 1, trial % 3 == 0);
            var (goal, limit) = (isMaximum ? $"maximize -({weight})*t" : $"minimize ({weight})*t", isStopped ? "2" : "inf");
            var model = Model.Parse(FormattableString.Invariant($"""
                k in -4..4; t in {(sign > 0 ? $"[-{limit}, 50]" : $"[-50, {limit}]")}; {goal}
                (k - ({shift}))^2 + 3*k - 7 <= ({sign * slope})*t
                """));
            var least = Math.Abs(weight) * Enumerable.Range(-4, 9)
                .Min(k => Math.Max((((k - shift) * (k - shift)) + (3.0 * k) - 7) / slope, isStopped ? -2 : double.NegativeInfinity));
            Assert.Equal(isStopped ? 2 : 1, Presolver.Reduce(model, new()).Model.Variables.Count);
            var result = Solver.Solve(model, cancellation: TestContext.Current.CancellationToken);
            Assert.Equal(Status.Optimal, result.Status);
            Assert.InRange(isMaximum ? -least : least, result.Lower - 1e-12, result.Upper + 1e-12);
        }
    }

    [Theory]
    [InlineData("minimize t; x + sqrt(x - 1) <= t", 1, true)]
    [InlineData("minimize t; x + 0*ln(x + 1.5) + 0*sqrt(x + 1) <= t", -1, true)]
    [InlineData("maximize t; t <= sqrt(1 - x^2) - x/1000", 1.0000005, true)]
    [InlineData("minimize t + 0*sqrt(t - 5); x <= t", 5, false)]
    [InlineData("minimize t; x + sqrt(t - 5) - sqrt(t - 5) <= t", 5, false)]
    [InlineData("minimize t; x + 0*acosh(t - 4) <= t", 5, false)]
    public void ASubstitutionKeepsTheDomainOfAPartialFunction(string text, double optimum, bool isSubstituted)
    {
        var model = Model.Parse($"x in [-2, 2]; t in [-inf, inf]; {text}");
        Assert.Equal(isSubstituted, !Presolver.Reduce(model, new()).Model.Variables.Any(variable => variable.Name == "t"));
        var result = Solver.Solve(model, new() { Threads = 1 }, cancellation: TestContext.Current.CancellationToken);
        Assert.Equal(Status.Optimal, result.Status);
        Assert.InRange(optimum, result.Lower - 1e-12, result.Upper + 1e-12);
    }

    [Fact]
    public void ASubstitutionKeepsEveryMinimizer()
    {
        // The root is undefined at the minimiser -2 of the square.
        var model = Model.Parse("x in [-3, 3]; t in [-inf, 9]; minimize t; ((x^2 - 1)*(x^2 - 4))^2 + 0*sqrt(x + 1.5) + 3 <= 2t");
        var options = new SolverOptions { AllMinimizers = true, Threads = 1 };
        Assert.Single(Presolver.Reduce(model, options).Model.Variables);
        var boxes = Solver.Solve(model, options, cancellation: TestContext.Current.CancellationToken).Minimizers!;
        Assert.Equal([-1, 1, 2], boxes.Select(box => Math.Round(box["x"].Midpoint, 2)).Order());
        Assert.All(boxes, box => Assert.True(box["x"].Contains(Math.Round(box["x"].Midpoint)) && box["t"].Contains(1.5)));
    }

    [Theory]
    [InlineData("x^2 <= t", 0)]
    [InlineData("y in [4, 4]; x^2 <= t; sqrt(y) <= 3", 0)]
    [InlineData("sqrt(x) <= t", 1)]
    public void ARowStaysOnlyWhereTheDefinitionMayBeUndefined(string row, int left) => Assert.Equal(
        left, Presolver.Reduce(Model.Parse($"x in [-1, 2]; t in [-inf, inf]; minimize t; {row}"), new()).Model.Constraints.Count);

    [Fact]
    public void ABandOfBinariesIsEliminated()
    {
        const int Count = 60, Band = 6;
        var random = new Random(8);
        for (var trial = 0; trial < 3; trial++)
        {
            var terms = Enumerable.Range(0, 6 * Count).Select(index => (
                First: index % (Count - Band), Mask: 1 | (random.Next(1 << Band) & random.Next(1 << Band)), Weight: random.Next(-9, 10)))
                .ToLookup(term => term.First);
            var text = string.Join(" + ", terms.SelectMany(each => each).Select(term => FormattableString.Invariant($"({term.Weight})")
                + string.Concat(
                    Enumerable.Range(0, Band).Where(bit => ((term.Mask >> bit) & 1) == 1).Select(bit => $"*x[{term.First + bit}]"))));

            // From the far end: the least sum of the terms that start here or later, for each window of values.
            var least = new int[1 << Band];
            for (var first = Count - Band - 1; first >= 0; first--)
            {
                least = [.. Enumerable.Range(0, 1 << Band)
                    .Select(window => Math.Min(least[window >> 1], least[(window >> 1) | (1 << (Band - 1))])
                    + terms[first].Where(term => (window & term.Mask) == term.Mask).Sum(term => term.Weight))];
            }

            var model = Model.Parse($"x[0..{Count - 1}] in 0..1; t in [-inf, inf]; minimize t; {text} <= t");
            var result = Solver.Solve(model, new() { Threads = 1 }, cancellation: TestContext.Current.CancellationToken);
            Assert.Equal(Status.Optimal, result.Status);
            Assert.InRange(least.Min(), result.Lower, result.Upper);
        }
    }
}
