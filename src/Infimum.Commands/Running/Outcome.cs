using Infimum.Reports;

namespace Infimum.Commands;

/// <summary>A finished run, from which views and files are made when they are asked for.</summary>
/// <param name="Status">How it ended.</param>
/// <param name="Variables">The number of variables from which a slice's axes are chosen.</param>
/// <param name="Draw">Its view, for a slice or for the default one.</param>
/// <param name="Text">Its answer in words.</param>
/// <param name="Json">Its answer, as <c>--json</c> writes it.</param>
internal sealed record Outcome(Status Status, int Variables, Func<(int X, int Y)?, View> Draw, Func<string> Text, Func<string> Json)
{
    public Func<string>? Csv { get; init; }

    public Func<string>? Trace { get; init; }

    /// <summary>The certificate that <c>--certificate</c> asked for.</summary>
    public Certified? Certified { get; init; }

    /// <summary>Makes a certificate later, within a time or the run's own limit; null if such an answer has none.</summary>
    public Func<TimeSpan, CancellationToken, Certified>? Certify { get; init; }

    /// <summary>The state of the colony game on the page, if this is one.</summary>
    public object? Colony { get; init; }

    /// <summary>The texts that can be downloaded, each by the name of the option that writes it on the command line.</summary>
    public IEnumerable<(string Name, string Extension, Func<string> Write)> Files((int X, int Y)? axes = null)
    {
        (string Name, string Extension, Func<string>? Write)[] files =
        [
            ("json", "json", Json), ("csv", "csv", Csv), ("trace", "txt", Trace),
            ("plot", "svg", () => SvgPlot.Of(Draw(axes))), ("report", "html", () => ReportPage.Html(Draw(axes))),
        ];
        return files.Where(file => file.Write is not null).Select(file => (file.Name, file.Extension, file.Write!));
    }
}
