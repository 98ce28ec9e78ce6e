using Infimum.Cli.Arguments;

namespace Infimum.Cli.Commands;

internal sealed class TuneCommand : StudyCommand
{
    private static readonly Option Steps = new("--steps", "N", "the steps of one run (default 200)");
    private static readonly Option Radius =
        new("--radius", "R", "success is ending within R of a minimiser, in the unit cube (default 0.02)");

    public override string Name => "tune";

    public override string Operands => "[FILE | FORMULA STATEMENT...]";

    public override string Summary => "find the best steepness for the logistic random search";

    public override string[] Examples =>
    [
        "--example lab-10 --runs 20",
        "\"100(y - x^2)^2 + (1 - x)^2\" \"x, y in [-2, 2]\" --steps 100 --runs 20 --csv",
    ];

    public override Option[] Options =>
        [ModelSource.ExampleOption, Runs with { Description = "the runs for each setting (default 100)" }, Steps, Radius, .. Common];

    protected override Study Conduct(
        Invocation invocation, SolverOptions options, IProgress<double>? progress, CancellationToken stop) =>
        Study.Tune(
            ModelSource.Any(invocation),
            invocation.WholeNumber(Runs, 1, Study.MostTuningRuns) ?? Study.TuningRuns,
            invocation.WholeNumber(Steps, 1) ?? Study.TuningSteps,
            invocation.Number(Radius, value => value is > 0 and < 1, "a number between 0 and 1") ?? Study.TuningRadius,
            options,
            progress,
            stop);
}
