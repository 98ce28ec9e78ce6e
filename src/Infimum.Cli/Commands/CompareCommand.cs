using Infimum.Cli.Arguments;
using Infimum.Methods;

namespace Infimum.Cli.Commands;

internal sealed class CompareCommand : StudyCommand
{
    private const int MostRuns = 100_000;

    private static readonly Option Methods = new("--methods", "A,B,...", "the methods to compare (default all)");
    private static readonly Option Success =
        new("--success-tolerance", "S", "success is a miss of at most S max(1, |optimum|) (default 1e-3)");

    public override string Name => "compare";

    public override string Operands => "FILE | FORMULA STATEMENT...";

    public override string Summary => "run methods over many seeds against the proved optimum";

    public override string[] Examples =>
    [
        "--example lab-10 --runs 10",
        "\"x^2 - cos(9x)\" \"x in [-3, 4]\" --methods annealing,random-search --evaluation-limit 500 --csv",
    ];

    public override Option[] Options =>
    [
        ModelSource.ExampleOption, Methods, Runs with { Description = "the seeds for each method (default 50)" },
        MethodOptions.EvaluationLimit with { Description = "end each run after N evaluations (default 10000)" }, Success, .. Common,
    ];

    public override bool TakesMethodParameters => true;

    protected override Study Conduct(Invocation invocation, SolverOptions options, IProgress<double>? progress, CancellationToken stop)
    {
        var model = ModelSource.Any(invocation) ?? throw Misuse("needs a model");
        var entries = invocation.Text(Methods)?.Split(',', StringSplitOptions.TrimEntries)
            .Where(name => name != MethodCatalog.Automatic).Select(MethodCatalog.Find).ToList() ?? [.. MethodCatalog.Entries];
        var settings = MethodOptions.Settings(invocation);
        if (settings.Find(setting => !entries.Exists(entry => Takes(entry, setting.Key))).Key is { } unused)
        {
            throw new UsageException($"none of the methods compared takes --{unused}.");
        }

        var presets = ModelSource.Example(invocation)?.Presets;
        return Study.Compare(
            model,
            entries.ConvertAll(entry => MethodCatalog.Create(entry.Name, settings.Where(each => Takes(entry, each.Key)), presets)!),
            invocation.WholeNumber(Runs, 1, MostRuns) ?? 50,
            invocation.Number(Success, value => value >= 0, "a number, at least 0") ?? 1e-3,
            options,
            progress,
            stop);
    }

    private static bool Takes(MethodEntry entry, string name) => entry.Parameters.Any(parameter => parameter.Name == name);
}
