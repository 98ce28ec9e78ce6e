using Infimum.Methods;
using Infimum.Reports;
using static Infimum.Commands.SharedOptions;

namespace Infimum.Commands;

/// <summary>The three commands that prove an optimum, which differ only in how the model is given.</summary>
internal sealed class OptimumCommand(string name, string operands, string summary, ModelForm form, string[] examples)
    : SearchCommand(name, operands, summary)
{
    public static OptimumCommand Minimize => new(
        "minimize", "FORMULA STATEMENT...", "prove the global minimum of a formula", ModelForm.Formula,
        [
            "\"sin(x+y) + (x-y)^2 - 1.5x + 2.5y + 1\" \"x in [-1.5, 4]\" \"y in [-3, 4]\"",
            "\"(x^2 - 1)^2 + y^2\" \"x, y in [-2, 2]\" --all-minimizers",
            "\"x + y\" \"x, y in [-2, 2]\" \"x^2 + y^2 <= 1\"",
            "\"x^4 - 3x^2 + x\" \"x in [-3, 3]\" --start \"x=1.13\"",
        ]);

    public static OptimumCommand Maximize => new(
        "maximize", "FORMULA STATEMENT...", "prove the global maximum of a formula", ModelForm.FormulaToMaximize,
        [
            "\"x * sin(10x)\" \"x in [0, pi]\"",
            "\"k * y\" \"k in 0..10\" \"y in [0, 10]\" \"3k + 2y <= 20\"",
            "\"-sum((x[i] - 1/i)^2 for i in 1..5)\" \"x[1..5] in [0, 1]\" --abs-tol 1e-12 --json",
        ]);

    public static OptimumCommand Solve => new(
        "solve", "FILE", "prove the optimum, or find the roots, of a model (.ifm, Minibex, .nl, .mps, .lp)", ModelForm.File,
        ["examples/camel.ifm --all-minimizers", "examples/michalewicz.ifm --time-limit 10 --json", "examples/spring.ifm"]);

    public override string[] Examples => examples;

    public override Option[] Options => field ??=
    [
        AllMinimizers, PointTolerance, Start, ExampleName, AbsoluteTolerance, RelativeTolerance, .. Widenings, TimeLimit, MemoryLimit,
        Threads, Seed, .. Outputs, Trace, MethodOptions.Name,
        EvaluationLimit with
        {
            Proviso = MethodOptions.Name.IsNot(MethodCatalog.Automatic) with { Advice = "Use --time-limit, or choose a --method." },
        },
        .. Saving, CertificateFile,
    ];

    public override bool TakesMethodParameters => true;

    protected override ModelForm Form => form;

    public override string? ChooseMethod(Settings settings) => settings[MethodOptions.Name].Text;

    protected override Certifier? CertifierOf(Request request, Model model, Result found) =>
        request.Options.Method is null ? (options, stop) => Certified.Of(model, found, options, stop) : null;

    protected override (Result, RunRecorder?) Search(Request request, Model model)
    {
        // With no objective the search is for roots.
        var watch = request.Begin(model.Objective is null ? Gauge.Boxes : Gauge.Gap, model);
        return (Solver.Solve(model, watch.Options, watch.Progress, request.Stop), watch.Recorder);
    }
}
