using Infimum.Cli.Arguments;
using Infimum.Reports;

namespace Infimum.Cli.Commands;

internal sealed class InvertCommand : SearchCommand
{
    private static readonly Option Width = SharedOptions.PointTolerance with
    {
        Description = "split boundary boxes to width W (default: as fine as a moment allows)",
    };

    private static readonly Option MemoryLimit = SharedOptions.MemoryLimit with
    {
        Description = "stop when the boxes fill this (default half the memory)",
    };

    private static readonly Option ListBoxes = new("--list-boxes", null, "with --json, add the boxes as inner and boundary");

    public override string Name => "invert";

    public override string Operands => "STATEMENT... | FILE";

    public override string Summary => "enclose the set where constraints hold, and its volume";

    public override string[] Examples =>
    [
        "\"x^2 + y^2 <= 1\" \"x, y in [-2, 2]\"",
        "\"1 <= x^2 + y^2 <= 2\" \"y >= sin(3x)\" \"x, y in [-2, 2]\" --x-tol 0.05 --json --list-boxes",
    ];

    public override Option[] Options =>
    [
        Width, SharedOptions.TimeLimit, MemoryLimit, SharedOptions.OneThread, SharedOptions.IdleSeed, .. SharedOptions.Outputs, ListBoxes,
        SharedOptions.Trace,
    ];

    protected override bool ClosesGap => false;

    protected override Model ReadModel(IReadOnlyList<string> operands) =>
        operands.Count > 0 ? ModelSource.Statements(operands) : throw Misuse("needs constraints and the bounds of their variables");

    protected override Result Search(
        Invocation invocation, Model model, SolverOptions options, IProgress<SolverProgress>? progress, CancellationToken stop) =>
        invocation.Has(ListBoxes) && !invocation.Has(SharedOptions.Json)
            ? throw new UsageException("--list-boxes needs --json.")
            : Solver.Invert(model, options, progress, stop);

    protected override string ToJson(Invocation invocation, Result result) => JsonAnswer.Format(result, json =>
    {
        JsonAnswer.WriteVolumes(json, result.Paving);
        if (invocation.Has(ListBoxes) && result.Paving is { } paving)
        {
            WriteBoxes(json.Name("inner"), paving.Variables, paving.Inner);
            WriteBoxes(json.Name("boundary"), paving.Variables, paving.Boundary);
        }
    });

    protected override string Describe(Invocation invocation, Result result, Model? model, SolverOptions options) =>
        TextAnswer.Inversion(result);

    private static void WriteBoxes(JsonWriter json, IReadOnlyList<string> names, IEnumerable<IReadOnlyList<Interval>> boxes)
    {
        json.BeginArray();
        foreach (var box in boxes)
        {
            json.BeginObject();
            for (var variable = 0; variable < names.Count; variable++)
            {
                json.Name(names[variable]).Value(box[variable]);
            }

            json.EndObject();
        }

        json.EndArray();
    }
}
