using System.Globalization;
using Infimum.Methods;
using Infimum.Reports;

namespace Infimum.Workbench.Jobs;

/// <summary>The jobs whose answer is a <see cref="Study"/>.</summary>
internal static class StudyJobs
{
    private const int MostRuns = 100_000;

    private static readonly Field[] Common = [Field.TimeLimit, Field.Threads, Field.Seed];
    private static readonly Field ComparedRuns = new("runs", "Runs", "50", "of each method");
    private static readonly Field Success = new("success-tolerance", "Success tolerance", "1e-3", "times max(1, |optimum|)");
    private static readonly Field TuningRuns = new("runs", "Runs", Text(Study.TuningRuns), "in one batch");
    private static readonly Field TuningSteps = new("steps", "Steps", Text(Study.TuningSteps), "of one run");
    private static readonly Field Radius = new("radius", "Radius", Text(Study.TuningRadius), "of success, in the unit cube");
    private static readonly Field Topic = new("topic", "Experiment", "forms") { Choices = ["forms", "annealing", "synthesis"] };
    private static readonly Field TopicRuns = new("runs", "Runs", "", "11 for annealing, 100 for synthesis");
    private static readonly Field TopicSteps = new("steps", "Steps", "3000", "of each search in synthesis");

    public static Job Compare { get; } = new(
        "compare", "Compare", "Run methods over many seeds, against the proved optimum.",
        [ComparedRuns, Success, Field.EvaluationLimit, .. Common], work => Conclude(work, RunCompare(work)))
    {
        Methods = "many",
    };

    public static Job Tune { get; } = new(
        "tune", "Tune", "Find the best steepness for the logistic random search. With no model, the paper's functions are used.",
        [TuningRuns, TuningSteps, Radius, .. Common], work => Conclude(work, RunTune(work)));

    public static Job Papers { get; } = new(
        "study", "Studies", "Repeat an experiment of the papers.",
        [Topic, TopicRuns, TopicSteps, .. Common], work => Conclude(work, RunTopic(work)))
    {
        TakesModel = false,
    };

    private static Study RunCompare(Work work)
    {
        var names = MethodCatalog.Entries.Select(entry => entry.Name).Except(work.Question.Without);
        var methods = names.Select(name => work.Question.CreateMethod(name)!).ToList();
        return methods.Count == 0 ? throw new ModelException("Choose at least one method to compare.") : Study.Compare(
            work.Question.ReadModel(),
            methods,
            work.WholeNumber(ComparedRuns, 1, MostRuns)!.Value,
            work.Number(Success, value => value >= 0, "a number, at least 0")!.Value,
            work.Options,
            work.Progress,
            work.Stop);
    }

    private static Study RunTune(Work work) => Study.Tune(
        string.IsNullOrWhiteSpace(work.Question.Model) ? null : work.Question.ReadModel(),
        work.WholeNumber(TuningRuns, 1, Study.MostTuningRuns)!.Value,
        work.WholeNumber(TuningSteps, 1)!.Value,
        work.Number(Radius, value => value is > 0 and < 1, "a number between 0 and 1")!.Value,
        work.Options,
        work.Progress,
        work.Stop);

    private static Study RunTopic(Work work)
    {
        var runs = work.WholeNumber(TopicRuns, 1, MostRuns);
        return work.Text(Topic) switch
        {
            "forms" => Study.Forms(work.Options, work.Progress, work.Stop),
            "annealing" => Study.Annealing(runs ?? 11, work.Options, work.Progress, work.Stop),
            "synthesis" => Study.Synthesis(
                runs ?? 100, work.WholeNumber(TopicSteps, 1)!.Value, work.Options, work.Progress, work.Stop),
            _ => throw work.Refuse(Topic, $"one of {string.Join(", ", Topic.Choices)}"),
        };
    }

    private static Outcome Conclude(Work work, Study study) => new(
        study.Status, 0, _ => View.OfStudy(study, work.Options.Seed),
        new() { ["json"] = () => StudyAnswer.Json(study), ["csv"] = () => StudyAnswer.Csv(study) });

    private static string Text(double value) => value.ToString(CultureInfo.InvariantCulture);
}
