using Infimum.Methods;
using Infimum.Reports;

namespace Infimum.Workbench.Commands;

/// <summary>The command that fits a table of functions to a table of targets.</summary>
internal static class SynthesizeCommand
{
    private static readonly Dictionary<string, SynthesisWay> Ways =
        Enum.GetValues<SynthesisWay>().ToDictionary(way => MethodParameter.Hyphenate(way.ToString()));

    private static readonly Field Way = new("way", "Way", "proved", "all but the first are random searches") { Choices = [.. Ways.Keys] };

    public static Command Synthesize { get; } = new(
        "synthesize", "Choose the variables, and for each target a function of its own, with the least sum of squared misses.",
        [Way, Field.AbsoluteTolerance, Field.RelativeTolerance, Field.TimeLimit, Field.EvaluationLimit, Field.Seed], Run)
    {
        TakesLanguage = false,
        Method = new RandomSearch().Name,
        MethodProviso = Way.IsNot(Way.Default),
        Sample = "# Two gears give four ratios.\na, b in 12..60\nlet functions = [a/b, b/a, 1 + a/b,\n                 1 + b/a]\n"
            + "let targets = [0.4, 1.45, 3.3]",
        Typeset = question => MathMarkup.Of(SynthesisProblem.Parse(question.Model)),
    };

    private static Outcome Run(Work work)
    {
        var (problem, options) = (SynthesisProblem.Parse(work.Question.Model), work.SolverOptions);
        var recorder = new RunRecorder(work.Progress);
        var answer = Solver.Synthesize(problem, Ways[work.Text(Way)], options, recorder, work.Stop);
        return new(answer.Result.Status, 0, _ => View.OfSynthesis(problem, options, answer, recorder), () => JsonAnswer.Format(answer));
    }
}
