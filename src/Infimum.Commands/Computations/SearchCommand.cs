using Infimum.Reports;

namespace Infimum.Commands;

/// <summary>A command that reads a model, searches it within the limits, and presents a <see cref="Result"/>.</summary>
internal abstract class SearchCommand(string name, string operands, string summary) : Computation(name, operands, summary)
{
    public sealed override Outcome Run(Request request)
    {
        var model = request.Await(() => ReadModel(request.Source));
        var (found, recorder) = model is null ? (Watchdog.Unread(request.Stop), null) : Search(request, model);
        var certifier = model is null ? null : CertifierOf(request, model, found);
        var certified = request.CertifyNow(certifier);
        var (result, settings, options) = (request.Timed(certified?.Result ?? found), request.Settings, request.Options);
        string Text() => Describe(settings, result, model, options);
        return new(
            result.Status,
            model?.Variables.Count ?? 0,
            axes => model is null
                ? View.OfText(Text(), result.Status)
                : Draw(settings, model, options, result, recorder, axes).Assuming(model.AssumedBounds),
            Text,
            () => JsonAnswer.Format(result, json => AddFields(settings, result, json)))
        {
            Certified = certified,
            Certify = request.CertifyLater(certifier),
        };
    }

    protected abstract (Result Result, RunRecorder? Recorder) Search(Request request, Model model);

    /// <summary>Null if an answer of this kind has no certificate.</summary>
    protected virtual Certifier? CertifierOf(Request request, Model model, Result found) => null;

    protected virtual void AddFields(Settings settings, Result result, JsonWriter json)
    {
    }

    /// <summary>The answer as text. There is no model if the run was stopped while reading it.</summary>
    protected virtual string Describe(Settings settings, Result result, Model? model, SolverOptions options) =>
        model is null ? TextAnswer.Optimum(result, null, options) : TextAnswer.Optimum(model, result, options);

    protected virtual View Draw(
        Settings settings, Model model, SolverOptions options, Result result, RunRecorder? recorder, (int X, int Y)? axes) =>
        View.OfRun(model, options, result, recorder, axes);
}
