using Infimum.Reports;
using static Infimum.Commands.SharedOptions;

namespace Infimum.Commands;

internal sealed class TuneCommand() : StudyCommand(
    "tune", "[FILE | FORMULA STATEMENT...]", "tune the logistic random search's steepness on a model, or on nine functions of ours")
{
    private static readonly Option Batch = Runs("the runs for each setting", Study.TuningRuns, Study.MostTuningRuns);
    private static readonly Option Length = Steps("the steps of one run", Study.TuningSteps);
    private static readonly Option Radius = new("--radius", "R", "success is ending within R of a minimiser, in the unit cube")
    {
        Label = "Radius",
        Hint = "of success, in the unit cube",
        Default = Numbers.Exact(Study.TuningRadius),
        Range = new(double.Epsilon, Math.BitDecrement(1), "a number between 0 and 1"),
    };

    public override string[] Examples =>
    [
        "--example lab-10 --runs 20",
        "\"100(y - x^2)^2 + (1 - x)^2\" \"x, y in [-2, 2]\" --steps 100 --runs 20 --csv",
    ];

    public override Option[] Options => [ExampleName, Batch, Length, Radius, .. Common];

    protected override Study Conduct(
        Settings settings, ISource source, SolverOptions options, IProgress<double>? progress, CancellationToken stop) => Study.Tune(
            source.HasModel || source.Example is not null ? ReadModel(source) : null,
            settings[Batch].Whole, settings[Length].Whole, settings[Radius].Number, options, progress, stop);
}
