using Infimum.Reports;
using static Infimum.Commands.SharedOptions;

namespace Infimum.Commands;

internal sealed class RootsCommand() : SearchCommand("roots", "STATEMENT... | FILE", "enclose every solution of a system of equations")
{
    public override string[] Examples =>
    [
        "\"x^2 + y^2 = 1\" \"y = x^2\" \"x, y in [-2, 2]\"",
        "\"tan(x) = x\" \"x in [1, 20]\" --json",
    ];

    public override Option[] Options =>
    [
        PointTolerance with { Label = "Width of unproved roots", Description = "merge roots that are not proved unique at width W" },
        .. Widenings, TimeLimit with { Description = "stop with the roots so far, as Ctrl-C does" }, MemoryLimit, Threads, IdleSeed,
        .. Outputs, .. Saving, CertificateFile,
    ];

    protected override ModelForm Form => ModelForm.Equations;

    protected override Certifier CertifierOf(Request request, Model model, Result found) =>
        (options, stop) => Certified.Of(model, found, options, stop);

    protected override (Result, RunRecorder?) Search(Request request, Model model)
    {
        var watch = request.Begin(Gauge.Boxes);
        return (Solver.Roots(model, watch.Options, watch.Progress, request.Stop), null);
    }
}
