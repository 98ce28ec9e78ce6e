using SolverOption = Infimum.Commands.Option<Infimum.SolverOptions>;

namespace Infimum.Commands;

/// <summary>The options that several commands take, and what they mean to the solver.</summary>
internal static class SharedOptions
{
    private const string Limits = "limits";

    public static readonly Option AbsoluteTolerance = new SolverOption(
        "--abs-tol", "A", "done when the gap is at most A", (options, value) => options with { AbsoluteTolerance = value.Number })
    {
        Label = "Absolute tolerance",
        Part = Limits,
        Default = "1e-6",
        Otherwise = "1e-6; less in small units",
        Range = NumberRange.NotNegative,
        IsAmplKey = true,
    };

    public static readonly Option RelativeTolerance = new SolverOption(
        "--rel-tol", "R", "or at most R times the best value", (options, value) => options with { RelativeTolerance = value.Number })
    {
        Label = "Relative tolerance",
        Part = Limits,
        Default = "1e-6",
        Range = new(0, Math.BitDecrement(1), "a number from 0 to below 1"),
        IsAmplKey = true,
    };

    public static readonly SolverOption EqualityTolerance = new(
        "--equality-tolerance", "T", "widen each equality by T", (options, value) => options with { EqualityTolerance = value.Number })
    { Label = "Equality tolerance", Part = Limits, Otherwise = "exact", Range = NumberRange.NotNegative, IsAmplKey = true };

    public static readonly SolverOption FeasibilityTolerance = new(
        "--feasibility-tolerance", "T", "widen every constraint by T, for rounded data",
        (options, value) => options with { FeasibilityTolerance = value.Number })
    { Label = "Feasibility tolerance", Part = Limits, Otherwise = "exact", Range = NumberRange.NotNegative, IsAmplKey = true };

    /// <summary>Those that loosen constraints, and so make another problem. Every command that meets constraints takes them all.</summary>
    public static readonly SolverOption[] Widenings = [EqualityTolerance, FeasibilityTolerance];

    public static readonly Option AllMinimizers = new SolverOption(
        "--all-minimizers", null, "also enclose every global optimiser", (options, _) => options with { AllMinimizers = true })
    { Label = "Enclose every global optimiser" };

    public static readonly Option PointTolerance = new SolverOption(
        "--x-tol", "W", "narrow the boxes around them to width W", (options, value) => options with { PointTolerance = value.Number })
    { Label = "Width of optimisers", Part = Limits, Default = "1e-6", Range = NumberRange.Positive };

    public static readonly Option Start = new SolverOption(
        "--start", "\"x=1,y=2\"", "start here, and judge this point against the optimum",
        (options, value) => options with { Start = Model.ParsePoint(value.Text) })
    { Label = "Start", Part = Limits, Hint = "such as x=1, y=2" };

    public static readonly Option TimeLimit = new SolverOption(
        "--time-limit", "SECONDS", "stop with the bounds so far, as Ctrl-C does",
        (options, value) => options with { TimeLimit = value.Time })
    { Label = "Time limit", Part = Limits, Hint = "in seconds", Range = NumberRange.Seconds, IsAmplKey = true };

    public static readonly Option EvaluationLimit = new SolverOption(
        "--evaluation-limit", "N", "end a method after N evaluations", (options, value) => options with { EvaluationLimit = value.Whole })
    { Label = "Evaluation limit", Part = Limits, Range = NumberRange.Whole(1) };

    public static readonly Option MemoryLimit = new SolverOption(
        "--memory-limit", "MB", "go depth first past this", (options, value) => options with { MemoryLimitMegabytes = value.Whole })
    { Otherwise = "half the memory", Range = NumberRange.Whole(1), IsAmplKey = true };

    public static readonly Option Threads = new SolverOption(
        "--threads", "N", "the number of threads", (options, value) => options with { Threads = value.Whole })
    { Label = "Threads", Part = Limits, Otherwise = "one for each core", Range = NumberRange.Whole(1, 1024), IsAmplKey = true };

    public static readonly Option Seed = new SolverOption(
        "--seed", "N", "with one thread, a seed repeats bit for bit", (options, value) => options with { Seed = value.Whole })
    { Label = "Seed", Part = Limits, Default = "1", Range = NumberRange.Whole(int.MinValue), IsAmplKey = true };

    public static readonly Option ExampleName =
        new("--example", "NAME", "take a test function of the papers as the model") { Label = "Example", Part = null };

    public static readonly Option Json = new("--json", null, "write one JSON object instead of text");
    public static readonly Option Csv = new("--csv", null, "write the tables as CSV instead of text");
    public static readonly Option Report = new("--report", "FILE.html", "write the answer and its pictures as one page");
    public static readonly Option Plot = new("--plot", "FILE.svg", "write the main picture");
    public static readonly Option Trace = new("--trace", "FILE", "write a listing of every step");
    public static readonly Option CertificateFile = new("--certificate", "FILE", "write a proof of the answer, for the command check");
    public static readonly Option CheckpointFile = new("--checkpoint", "FILE", "save the proof as it goes, for the command resume");
    public static readonly Option CheckpointInterval =
        new("--checkpoint-interval", "SECONDS", "the least time between savings") { Default = "60", Range = NumberRange.Seconds };

    /// <summary>What every command that computes takes.</summary>
    public static readonly Option[] Outputs = [Json, Report, Plot];

    public static readonly Option[] Saving = [CheckpointFile, CheckpointInterval];

    // Scripts pass these two to every search, so a command that has no use for them takes them all the same.
    public static Option OneThread =>
        Threads.OffPage() with { Description = "the most threads to use; this command needs only one", Otherwise = null };

    public static Option IdleSeed =>
        Seed.OffPage() with { Description = "the seed of random choices; this command makes none", Default = "" };
}
