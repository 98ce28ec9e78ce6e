using Infimum.Methods;
using Infimum.Studies;
using static Infimum.Commands.SharedOptions;

namespace Infimum.Commands;

internal sealed class CompareCommand()
    : StudyCommand("compare", "FILE | FORMULA STATEMENT...", "run methods over many seeds against the proved optimum")
{
    private static readonly Option Seeds = Runs("the seeds for each method", 50, MostRuns);
    private static readonly Option Methods = new("--methods", "A,B,...", "what to compare, each as [LABEL:] METHOD [NAME=VALUE]...")
    {
        Label = "Methods",
        Part = null,
        Otherwise = "all",
    };

    private static readonly Option Success = new("--success-tolerance", "S", "success is a miss of at most S max(1, |optimum|)")
    {
        Label = "Success tolerance",
        Hint = "times max(1, |optimum|)",
        Default = "1e-3",
        Range = NumberRange.NotNegative,
    };

    public override string[] Examples =>
    [
        "--example lab-10 --runs 10",
        "--example lab-1 --runs 10 --methods \"Uniform: annealing, Antigradient: annealing proposal=antigradient\"",
        "\"x^2 - cos(9x)\" \"x in [-3, 4]\" --methods annealing,random-search --evaluation-limit 500 --csv",
    ];

    public override Option[] Options =>
    [
        ExampleName, Methods, Seeds, EvaluationLimit with { Description = "end each run after N evaluations", Otherwise = "10000" },
        Success, .. Common,
    ];

    public override bool TakesMethodParameters => true;

    protected override Study Conduct(
        Settings settings, ISource source, SolverOptions options, IProgress<double>? progress, CancellationToken stop)
    {
        var entries = settings.Text(Methods) is { } list
            ? EntryText.ParseList(list)
            : [.. MethodCatalog.Entries.Select(entry => new EntryText(entry.Name, entry.Name, []))];
        if (entries is [])
        {
            throw new UsageException("Choose at least one method to compare.");
        }

        // The main solver always runs, as the judge.
        entries.RemoveAll(entry => entry is { Method: MethodCatalog.Automatic, Parameters: [] });
        var (model, parameters, presets) = (ReadModel(source), settings.Parameters, source.Example?.Presets);
        if (parameters.Find(parameter => !entries.Exists(entry => Takes(entry, parameter.Key))).Key is { } unused)
        {
            throw new UsageException($"none of the methods compared takes --{unused}.");
        }

        // An entry's own parameters come last, and so prevail.
        var methods = entries.ConvertAll(entry => new CompareEntry(
            entry.Label,
            MethodCatalog.Create(entry.Method, parameters.Where(each => Takes(entry, each.Key)).Concat(entry.Parameters), presets)!));
        return Study.CompareEntries(model, methods, settings[Seeds].Whole, settings[Success].Number, options, progress, stop);
    }

    private static bool Takes(EntryText entry, string name) =>
        entry.Method != MethodCatalog.Automatic && MethodCatalog.Find(entry.Method).Parameters.Any(parameter => parameter.Name == name);
}
