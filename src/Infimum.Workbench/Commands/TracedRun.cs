using Infimum.Reports;

namespace Infimum.Workbench.Commands;

/// <summary>Hears a search for its pictures and its listing. A long listing is cut short, and says so.</summary>
internal sealed class TracedRun(LiveProgress progress)
{
    private const int MostLines = 100_000;
    private const int MostCoordinates = 1_000_000;

    private readonly List<TraceEvent> listed = [];
    private long coordinates;
    private long omitted;

    public RunRecorder Recorder { get; } = new(progress);

    public void Hear(TraceEvent step)
    {
        Recorder.Record(step);
        if (listed.Count < MostLines && coordinates < MostCoordinates)
        {
            listed.Add(step);
            coordinates += (step.Box?.Count ?? 0) + (step.Point?.Count ?? 0);
        }
        else
        {
            omitted++;
        }
    }

    public Outcome Conclude(Model model, SolverOptions options, Result result, Action<JsonWriter>? addFields = null) => new(
        result.Status,
        model.Variables.Count,
        axes => View.OfRun(model, options, result, Recorder, axes),
        () => JsonAnswer.Format(result, addFields))
    {
        Trace = () => List(model, options.Method),
    };

    private string List(Model model, Method? method)
    {
        var text = string.Join('\n', listed.Select(Listing.Line).Prepend(Listing.Header(model, method))) + "\n";
        return omitted == 0
            ? text
            : $"{text}# {Numbers.Count(omitted, "event", "events")} more. --trace on the command line lists them all.\n";
    }
}
