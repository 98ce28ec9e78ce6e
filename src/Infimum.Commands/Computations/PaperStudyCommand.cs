namespace Infimum.Commands;

internal sealed class PaperStudyCommand()
    : StudyCommand("study", "forms [FILE | FORMULA STATEMENT...] | annealing | synthesis", "repeat an experiment of the papers")
{
    private static readonly Option Topic =
        new("--topic", "NAME", "the experiment") { Label = "Topic", Default = "forms", Choices = ["forms", "annealing", "synthesis"] };

    private static readonly Option Functions = Only("forms", new("--functions", "WHOSE", "forms: the functions")
    {
        Label = "Functions",
        Hint = "the paper's five, or a model of yours",
        Default = "paper",
        Otherwise = "model if one is given",
        Choices = ["paper", "model"],
    });

    private static readonly Option AnnealingRuns = Only("annealing", Runs("annealing: the repeated runs", 11, MostRuns));
    private static readonly Option SynthesisRuns = Only("synthesis", Runs("synthesis: the repeated runs", 100, 1_000_000));
    private static readonly Option SynthesisSteps = Only("synthesis", Steps("synthesis: the steps of each search", 3000));

    public override string[] Examples => ["forms", "forms \"x*sin(x) - x\" \"x in [0, 8]\"", "annealing --runs 3", "synthesis --runs 5"];

    public override Option[] Options =>
        [Functions, Only("forms", SharedOptions.ExampleName), AnnealingRuns, SynthesisRuns, SynthesisSteps, .. Common];

    public override Option Subject => Topic;

    public override Proviso ModelProviso => Functions.IsNot("paper");

    protected override Study Conduct(
        Settings settings, ISource source, SolverOptions options, IProgress<double>? progress, CancellationToken stop)
    {
        var hasModel = source.HasModel || source.Example is not null;
        return (settings[Topic].Text, settings.Text(Functions) ?? (hasModel ? "model" : "paper")) switch
        {
            ("forms", "model") => Study.FormsOf(ReadModel(source), options, progress, stop),
            ("forms", _) when hasModel => throw new UsageException("--functions paper does not go with a model."),
            ("forms", _) => Study.Forms(options, progress, stop),
            ("annealing", _) => Study.Annealing(settings[AnnealingRuns].Whole, options, progress, stop),
            _ => Study.Synthesis(settings[SynthesisRuns].Whole, settings[SynthesisSteps].Whole, options, progress, stop),
        };
    }

    private static Option Only(string topic, Option option) => option with { Proviso = Topic.IsNot([.. Topic.Choices.Except([topic])]) };
}
