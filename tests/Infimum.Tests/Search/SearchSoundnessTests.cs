using Infimum.Engine;
using Infimum.Evaluation.Lanes;
using Infimum.Problems;
using Infimum.Strategies;
using Infimum.Tests.Support;

namespace Infimum.Tests.Search;

/// <summary>Whole searches on random formulas, against evaluation in high precision.</summary>
public sealed class SearchSoundnessTests
{
    /// <summary>The oracle rounds too, far below anything that a double can show.</summary>
    private const double OracleError = 1e-70;

    [Theory]
    [ClassData(typeof(EveryInstructionSet))]
    public void NoBoundExcludesAValue(string lanes)
    {
        Mpfr.Require();
        int judged = 0, closed = 0;
        for (var seed = 0; seed < 250; seed++)
        {
            var (model, formulas) = RandomModel(seed + (1000 * lanes.Sum(letter => letter)));
            var options = new SolverOptions { Threads = 1, AllMinimizers = seed % 3 == 0, PointTolerance = 1e-3 };
            var state = new SearchState(model.Variables, options, new(null, default));
            var problem = new Problem(model);
            closed += new PlainWorker(problem, state, 0, Enum.Parse<InstructionSet>(lanes)).Run(1500L * problem.Tape.Instructions.Length)
                ? 0 : 1;

            var bound = Math.Min(state.Pool.Snapshot().Bound, state.Incumbent.Value);
            var oracle = new ExactEvaluation(model.Objective!, model.Variables);
            var box = model.Variables.Select(variable => variable.Domain).ToArray();
            for (var trial = 0; trial < 60; trial++)
            {
                var point = formulas.NextPoint(box);
                if (oracle.At(point) is { IsFinite: true } value)
                {
                    judged++;
                    Assert.True(value + OracleError >= bound, $"{Describe(model)}: {value} at {string.Join(", ", point)} < {bound}");
                }
            }

            if (state.Incumbent.Best is { Point: { } best, Value: var claimed })
            {
                var value = oracle.At(best);
                Assert.False(value.IsNaN || (value.IsFinite && value - OracleError > claimed), $"{Describe(model)}: {value} > {claimed}");
                Assert.All(best.Zip(box), pair => Assert.True(pair.Second.Contains(pair.First)));
            }
        }

        Assert.True(judged > 5000 && closed > 150, $"Only {judged} values were judged and {closed} searches closed.");
    }

    /// <summary>Without heuristics the incumbent is poor, so the bound alone must keep the minimum.</summary>
    [Theory]
    [ClassData(typeof(EveryInstructionSet))]
    public void TheLeastSampleOfEveryBoxSurvivesOrIsBeaten(string lanes)
    {
        Mpfr.Require();
        var judged = 0;
        for (var seed = 0; seed < 300; seed++)
        {
            var (model, formulas) = RandomModel(seed);
            var domain = model.Variables.Select(variable => variable.Domain).ToArray();
            var bench = new PrunerBench(model, lanes, keepsAllMinimizers: false);
            var outcome = bench.Examine([domain])[0];
            var oracle = new ExactEvaluation(model.Objective!, model.Variables);
            for (var trial = 0; trial < 30; trial++)
            {
                if (oracle.At(formulas.NextPoint(domain)) is { IsFinite: true } value)
                {
                    judged++;
                    Assert.True(outcome.IsAlive && value + OracleError >= outcome.Bound, $"{Describe(model)}: {value}, {outcome}");
                }
            }
        }

        Assert.True(judged > 3000);
    }

    internal static (Model Model, RandomFormulas Formulas) RandomModel(int seed)
    {
        var names = "xyz"[..(1 + (seed % 3))].Select(letter => letter.ToString()).ToList();
        var box = new RandomFormulas(seed, [.. names.Select(name => new Variable(name, 0, 1))]).NextBox(allowUnbounded: seed % 4 == 0);
        Variable[] variables = [.. names.Zip(box, (name, side) => new Variable(name, side.Lower, side.Upper))];
        var formulas = new RandomFormulas(seed, variables);
        return (new(variables, formulas.Next(2 + (seed % 2)) + formulas.Next(3), Goal.Minimize, []), formulas);
    }

    private static string Describe(Model model) =>
        $"{model.Objective} over {string.Join(", ", model.Variables.Select(variable => variable.Domain))}";
}
