using Infimum.Evaluation.Forms;
using Infimum.Reports;
using static Infimum.Commands.SharedOptions;

namespace Infimum.Commands;

internal sealed class RangeCommand() : SearchCommand("range", "FORMULA STATEMENT...", "enclose every value of a formula, to the tolerance")
{
    private static readonly Option Enclosure = new("--form", "NAME", "one enclosure, no splitting")
    {
        Label = "Form",
        Hint = "a form gives one enclosure, with no splitting",
        Choices = FormNames.All,
        Synonyms = ["bicentred"],
    };

    private static readonly Proviso Splits =
        Enclosure.IsNot([.. Enclosure.Choices, .. Enclosure.Synonyms]) with { Advice = "It gives one enclosure, with no splitting." };

    public override string[] Examples => ["\"x^3 - x\" \"x in [-1, 1]\"", "\"x^3 - x\" \"x in [1, 2]\" --form slope"];

    public override Option[] Options =>
    [
        Enclosure, ExampleName, AbsoluteTolerance with { Proviso = Splits }, RelativeTolerance with { Proviso = Splits }, .. Widenings,
        TimeLimit, MemoryLimit, Threads, Seed.OffPage(), .. Outputs, CertificateFile with { Proviso = Splits },
    ];

    protected override ModelForm Form => ModelForm.Formula;

    public override string Typeset(Settings settings, ISource source) => MathMarkup.Of(ReadModel(source), "range of");

    protected override Certifier? CertifierOf(Request request, Model model, Result found) =>
        ReadForm(request.Settings) is null ? (options, stop) => Certified.OfRange(model, found, options, stop) : null;

    protected override (Result, RunRecorder?) Search(Request request, Model model)
    {
        if (ReadForm(request.Settings) is { } form)
        {
            var enclosure = request.Await(() => EnclosureAnswer.Of(model, form));
            return (enclosure ?? Watchdog.Stopped("the enclosure was being worked out", request.Stop), null);
        }

        var watch = request.Begin(Gauge.Bounds);
        return (Solver.Range(model, watch.Options, watch.Progress, request.Stop), null);
    }

    protected override string Describe(Settings settings, Result result, Model? model, SolverOptions options) =>
        EnclosureAnswer.Text(result, options, ReadForm(settings));

    protected override View Draw(
        Settings settings, Model model, SolverOptions options, Result result, RunRecorder? recorder, (int X, int Y)? axes) =>
        View.OfRange(model, options, result, ReadForm(settings), axes);

    private static EnclosureForm? ReadForm(Settings settings) => settings.Text(Enclosure) is { } name ? FormNames.Find(name) : null;
}
