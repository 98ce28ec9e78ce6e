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
