using Infimum.Methods;
using Infimum.Reports;

namespace Infimum.Workbench.Commands;

/// <summary>The commands whose answer is a <see cref="Study"/>.</summary>
internal static class StudyCommands
{
    private const int MostRuns = 100_000;

    private static readonly Field[] Common = [Field.TimeLimit, Field.Threads, Field.Seed];
    private static readonly Field Methods = new("methods", "Methods", "") { Part = null };
    private static readonly Field ComparedRuns = new("runs", "Runs", "50", "of each method");
    private static readonly Field Success = new("success-tolerance", "Success tolerance", "1e-3", "times max(1, |optimum|)");
    private static readonly Field TuningRuns = new("runs", "Runs", Field.Spell(Study.TuningRuns), "in one batch");
    private static readonly Field TuningSteps = new("steps", "Steps", Field.Spell(Study.TuningSteps), "of one run");
    private static readonly Field Radius = new("radius", "Radius", Field.Spell(Study.TuningRadius), "of success, in the unit cube");
    private static readonly Field Topic = new("topic", "Topic", "forms") { Choices = ["forms", "annealing", "synthesis"] };
    private static readonly Field AnnealingRuns = new("runs", "Runs", "11") { Proviso = Topic.IsNot("forms", "synthesis") };
    private static readonly Field SynthesisRuns = new("runs", "Runs", "100") { Proviso = Topic.IsNot("forms", "annealing") };
    private static readonly Field SynthesisSteps = new("steps", "Steps", "3000", "of each search") { Proviso = SynthesisRuns.Proviso };

    public static Command Compare { get; } = new(
        "compare", "Run methods over many seeds, against the proved optimum.",
        [Field.Example, Methods, ComparedRuns, Success, Field.EvaluationLimit, .. Common], work => Conclude(work, RunCompare(work)));

    public static Command Tune { get; } = new(
        "tune", "Find the best steepness for the logistic random search. With no model, the paper's functions are used.",
        [Field.Example, TuningRuns, TuningSteps, Radius, .. Common], work => Conclude(work, RunTune(work)));

    public static Command Papers { get; } = new(
        "study", "Repeat an experiment of the papers.",
        [Topic, AnnealingRuns, SynthesisRuns, SynthesisSteps, .. Common], work => Conclude(work, RunTopic(work)))
    {
        TakesModel = false,
    };

    private static Study RunCompare(Work work)
    {
        var names = work.Question.Given(Methods.Name)?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            ?? MethodCatalog.Entries.Select(entry => entry.Name);
        var methods = names.Distinct().Select(name => MethodCatalog.Create(name, [], work.Question.Example?.Presets))
            .OfType<Method>().ToList();
        return methods.Count == 0 ? throw new ModelException("Choose at least one method to compare.") : Study.Compare(
            work.Question.ReadModel(),
            methods,
            work.WholeNumber(ComparedRuns, 1, MostRuns)!.Value,
            work.Number(Success, value => value >= 0, "a number, at least 0")!.Value,
            work.SolverOptions,
            work.Progress,
            work.Stop);
    }

    private static Study RunTune(Work work) => Study.Tune(
        string.IsNullOrWhiteSpace(work.Question.Model) && work.Question.Example is null ? null : work.Question.ReadModel(),
        work.WholeNumber(TuningRuns, 1, Study.MostTuningRuns)!.Value,
        work.WholeNumber(TuningSteps, 1)!.Value,
        work.Number(Radius, value => value is > 0 and < 1, "a number between 0 and 1")!.Value,
        work.SolverOptions,
        work.Progress,
        work.Stop);

    private static Study RunTopic(Work work) => work.Text(Topic) switch
    {
        "annealing" => Study.Annealing(work.WholeNumber(AnnealingRuns, 1, MostRuns)!.Value, work.SolverOptions, work.Progress, work.Stop),
        "synthesis" => Study.Synthesis(
            work.WholeNumber(SynthesisRuns, 1, MostRuns)!.Value, work.WholeNumber(SynthesisSteps, 1)!.Value, work.SolverOptions,
            work.Progress, work.Stop),
        _ => Study.Forms(work.SolverOptions, work.Progress, work.Stop),
    };

    private static Outcome Conclude(Work work, Study study) =>
        new(study.Status, 0, _ => View.OfStudy(study, work.SolverOptions.Seed), () => StudyAnswer.Json(study))
        {
            Csv = () => StudyAnswer.Csv(study),
        };
}
