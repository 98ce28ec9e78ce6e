using Infimum.Cli.Arguments;

namespace Infimum.Cli.Commands;

internal sealed class RootsCommand : SearchCommand
{
    private static readonly Option Width = SharedOptions.PointTolerance with
    {
        Description = "merge roots that are not proved unique at width W (default 1e-6)",
    };

    private static readonly Option TimeLimit = SharedOptions.TimeLimit with
    {
        Description = "stop with the roots so far, as Ctrl-C does",
    };

    public override string Name => "roots";

    public override string Operands => "STATEMENT... | FILE";

    public override string Summary => "enclose every solution of a system of equations";

    public override string[] Examples =>
    [
        "\"x^2 + y^2 = 1\" \"y = x^2\" \"x, y in [-2, 2]\"",
        "\"tan(x) = x\" \"x in [1, 20]\" --json",
    ];

    public override Option[] Options =>
    [
        Width, SharedOptions.EqualityTolerance, TimeLimit, SharedOptions.MemoryLimit, SharedOptions.Threads, SharedOptions.IdleSeed,
        .. SharedOptions.Outputs, .. CheckpointOptions.Both,
    ];

    protected override bool ClosesGap => false;

    protected override Model ReadModel(IReadOnlyList<string> operands) =>
        operands.Count > 0 ? ModelSource.Statements(operands) : throw Misuse("needs equations and the bounds of their variables");

    protected override Result Search(
        Invocation invocation, Model model, SolverOptions options, IProgress<SolverProgress>? progress, CancellationToken stop) =>
        Solver.Roots(model, options, progress, stop);
}
