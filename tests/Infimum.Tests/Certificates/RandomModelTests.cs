using Infimum.Tests.Search;
using Infimum.Tests.Search.Squares;
using static Infimum.Tests.Certificates.ProofBytes;

namespace Infimum.Tests.Certificates;

/// <summary>The random models of the solver's tests: each answer is certified if it can be, and each certificate is checked.</summary>
public sealed class RandomModelTests
{
    private static readonly SolverOptions Options = new() { Threads = 1, BoxLimit = 20_000 };
    private static readonly SolverOptions Certifying = new() { Threads = 1, TimeLimit = TimeSpan.FromSeconds(1) };

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("formulas", 60)]
    [InlineData("minimisers", 40)]
    [InlineData("constraints and integers", 40)]
    [InlineData("roots", 40)]
    [InlineData("fits", 12)]
    public void MostAnswersAreCertifiedAndEveryCertificateChecks(string family, int seeds)
    {
        var (proved, certified) = (0, 0);
        for (var seed = 0; seed < seeds; seed++)
        {
            var model = family switch
            {
                "formulas" => SearchSoundnessTests.RandomModel(seed).Model,
                "minimisers" => PlantedMinimizerTests.Plant(seed).Model,
                "constraints and integers" => PlantedAnswerTests.Plant(new(seed)).Model,
                "roots" => RootTests.Plant(new(seed), hasDoubleRoots: seed % 4 == 3).Model,
                _ => Fits.Random(Fits.Curves[seed], 8, 0.1, new(seed)).Squares.Expand(),
            };
            var answer = model.Objective is null
                ? Solver.Roots(model, Options, cancellation: Cancellation)
                : Solver.Solve(model, Options, null, Cancellation);
            if (IsWhole(answer) && answer.Feasibility != Feasibility.WithinTolerance
                && Certificate.Of(model, answer, Certifying, Cancellation) is { HasProof: true } certificate)
            {
                proved++;
                certified += Agrees(answer, certificate, $"seed {seed}") ? 1 : 0;
            }
        }

        Assert.True(proved > seeds / 4 && certified > proved / 2, $"Only {certified} of {proved} answers were certified.");
    }

    [Theory]
    [InlineData("y = a + b*x")]
    [InlineData("y = a*exp(-b*x)")]
    public void AFitToATableIsCertified(string equation)
    {
        var (random, places) = (new Random(1), Enumerable.Range(0, 12).Select(row => row / 4.0).ToArray());
        var data = Measurements.FromColumns(("x", places), ("y", [.. places.Select(x => (2 * Math.Exp(-x)) + (random.Next(9) / 100.0))]));
        var fit = Solver.Fit(equation, data, ["a, b in [-3, 3]"], Options, cancellation: Cancellation);
        Assert.True(
            Agrees(fit.Result, Certificate.Of(fit, Certifying with { TimeLimit = TimeSpan.FromMinutes(1) }, Cancellation), equation));
    }

    private static bool IsWhole(Result result) => result.Status is Status.Optimal or Status.Infeasible or Status.Complete;

    /// <summary>The checker must accept the file, verify what the writer says of it, and not contradict the solver.</summary>
    /// <returns>Whether the whole answer is certified.</returns>
    private static bool Agrees(Result answer, Certificate certificate, string context)
    {
        var (verdict, result) = (CheckFile(FileOf(certificate)), certificate.Result);
        context = $"{context}: {result}; {verdict}";
        Assert.Equal(IsWhole(result) ? answer.Status.ToString() : "stopped", verdict.Status, ignoreCase: true);
        if (answer.Roots is { } roots)
        {
            Assert.True(!IsWhole(result) || verdict.Roots!.Count(root => root.IsUnique) == roots.Count(root => root.IsUnique), context);
        }
        else
        {
            Assert.True(verdict.Lower <= answer.Upper && answer.Lower <= verdict.Upper, context);
            Assert.True(result.Status != Status.Optimal || (verdict.Lower, verdict.Upper) == (result.Lower, result.Upper), context);
        }

        return IsWhole(result);
    }
}
