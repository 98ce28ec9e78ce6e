using Infimum.Cli.Arguments;
using Infimum.Evaluation.Forms;
using Infimum.Reports;

namespace Infimum.Cli.Commands;

internal sealed class RangeCommand : SearchCommand
{
    private static readonly Option Form =
        new("--form", "NAME", "one enclosure, no splitting: natural, horner, mean-value, slope, bicentered, best");

    public override string Name => "range";

    public override string Operands => "FORMULA STATEMENT...";

    public override string Summary => "enclose every value of a formula, to the tolerance";

    public override string[] Examples => ["\"x^3 - x\" \"x in [-1, 1]\"", "\"x^3 - x\" \"x in [1, 2]\" --form slope"];

    public override Option[] Options => [Form, .. SharedOptions.Search];

    protected override bool ClosesGap => false;

    protected override Model ReadModel(IReadOnlyList<string> operands) => ReadFormula(Goal.Minimize, operands);

    protected override Result Search(
        Invocation invocation, Model model, SolverOptions options, IProgress<SolverProgress>? progress, CancellationToken stop) =>
        ReadForm(invocation) is { } form
            ? Watchdog.Await(() => EnclosureAnswer.Of(model, form), options.TimeLimit, stop)
                ?? Watchdog.Stopped("the enclosure was being worked out", stop)
            : Solver.Range(model, options, progress, stop);

    protected override string Describe(Invocation invocation, Result result, Model? model, SolverOptions options) =>
        EnclosureAnswer.Text(result, options, ReadForm(invocation));

    protected override View Picture(
        Invocation invocation, Model model, SolverOptions options, Result result, RunRecorder? recorder) =>
        View.OfRange(model, options, result, ReadForm(invocation));

    private static EnclosureForm? ReadForm(Invocation invocation)
    {
        if (invocation.Text(Form) is not { } name)
        {
            return null;
        }

        return Array.Find([SharedOptions.AbsoluteTolerance, SharedOptions.RelativeTolerance], invocation.Has) is { } tolerance
            ? throw new UsageException($"--form gives one enclosure with no splitting, so it does not take {tolerance.Name}.")
            : FormNames.Find(name)
                ?? throw new UsageException($"--form needs one of {string.Join(", ", FormNames.All)}, not '{name}'.");
    }
}
