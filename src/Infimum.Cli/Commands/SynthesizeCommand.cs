using System.Diagnostics;
using Infimum.Cli.Arguments;
using Infimum.Cli.Output;
using Infimum.Methods;
using Infimum.Reports;

namespace Infimum.Cli.Commands;

/// <summary>Solves the synthesis in a model file. Its answers count functions from 1, as the file's tables do.</summary>
internal sealed class SynthesizeCommand : Command
{
    private static readonly Option Way = new(
        "--way", "NAME", "proved (default), or a random search: best-assignment, permutation, monotone-map");

    public override string Name => "synthesize";

    public override string Operands => "FILE";

    public override string Summary => "fit a table of functions to a table of targets, one function for each";

    public override string[] Examples => ["examples/gearbox.ifm", "examples/gearbox.ifm --way monotone-map --steps 100000"];

    public override Option[] Options =>
    [
        Way, SharedOptions.AbsoluteTolerance, SharedOptions.RelativeTolerance, SharedOptions.TimeLimit, SharedOptions.MemoryLimit,
        MethodOptions.EvaluationLimit, SharedOptions.OneThread, SharedOptions.Seed, .. SharedOptions.Outputs,
    ];

    public override bool TakesMethodParameters => true;

    public override string MethodHelp =>
        "\nThe random ways take the parameters of random-search, such as --steps: see 'infimum solve --help'.\n";

    public override ExitCode Run(Invocation invocation, ITerminal terminal, CancellationToken interruption)
    {
        var clock = Stopwatch.StartNew();
        var path = invocation.Operands is [{ Length: > 0 } file] ? file : throw Misuse("needs one model file");
        var way = ReadWay(invocation);
        var options = SharedOptions.Read(invocation) with { Method = ReadSearch(invocation, way) };
        using var pictures = PictureFiles.Open(invocation);
        RunRecorder? recorder = null;
        var answer = new SynthesisResult(Watchdog.Unread(interruption), []);
        var problem = Watchdog.Await(() => SynthesisProblem.Load(path), options.TimeLimit, interruption);
        if (problem is not null)
        {
            using var progress = terminal.IsInteractive ? new ProgressLine(terminal, way == SynthesisWay.Proved) : null;
            TimeSpan? remaining = options.TimeLimit is { } limit ? new(Math.Max(0, limit.Ticks - clock.Elapsed.Ticks)) : null;
            recorder = pictures is null ? null : new(progress);
            var listener = (IProgress<SolverProgress>?)recorder ?? progress;
            answer = Solver.Synthesize(problem, way, options with { TimeLimit = remaining }, listener, interruption);
        }

        var result = answer.Result with { Elapsed = clock.Elapsed };
        terminal.Write(invocation.Has(SharedOptions.Json)
            ? JsonAnswer.Format(new SynthesisResult(result, answer.Assignment))
            : TextAnswer.Optimum(result, Goal.Minimize, options) + DescribeAssignment(answer));
        pictures?.Write(View.OfSynthesis(problem, options, new(result, answer.Assignment), recorder));
        return result.Status.ToExitCode();
    }

    private static SynthesisWay ReadWay(Invocation invocation)
    {
        var ways = Enum.GetValues<SynthesisWay>();
        var names = Array.ConvertAll(ways, way => MethodParameter.Hyphenate(way.ToString()));
        return invocation.Text(Way) is not { } name ? SynthesisWay.Proved
            : Array.IndexOf(names, name) is var index and >= 0 ? ways[index]
            : throw new UsageException($"{Way.Name} needs one of {string.Join(", ", names)}, not '{name}'.");
    }

    private static Method? ReadSearch(Invocation invocation, SynthesisWay way) =>
        way != SynthesisWay.Proved ? MethodCatalog.Create(new RandomSearch().Name, MethodOptions.Settings(invocation))
        : invocation.ExtraOptions is [var foreign, ..] ? throw new UsageException($"the way proved does not take {foreign.Name}.")
        : null;

    private static string DescribeAssignment(SynthesisResult answer)
    {
        if (answer.Assignment.Count == 0)
        {
            return answer.Result.Status == Status.Infeasible ? "" : "\nNo feasible point was found.\n";
        }

        return $"\n{StudyAnswer.Text(new([StudyAnswer.Assignment(answer.Assignment)], [])).TrimEnd()}\n";
    }
}
