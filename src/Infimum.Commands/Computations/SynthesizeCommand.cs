using Infimum.Methods;
using Infimum.Reports;
using static Infimum.Commands.SharedOptions;

namespace Infimum.Commands;

/// <summary>Solves a synthesis. Its answers count functions from 1, as the model's tables do.</summary>
internal sealed class SynthesizeCommand()
    : Computation("synthesize", "FILE", "fit a table of functions to a table of targets, one function for each")
{
    private static readonly Dictionary<string, SynthesisWay> Ways =
        Enum.GetValues<SynthesisWay>().ToDictionary(way => MethodParameter.Hyphenate(way.ToString()));

    private static readonly Option Way = new("--way", "NAME", "a proof, or a random search")
    {
        Label = "Way",
        Hint = "all but the first are random searches",
        Default = "proved",
        Choices = [.. Ways.Keys],
    };

    public override string[] Examples => ["examples/gearbox.ifm", "examples/gearbox.ifm --way monotone-map --steps 100000"];

    public override Option[] Options =>
        [Way, AbsoluteTolerance, RelativeTolerance, TimeLimit, MemoryLimit, EvaluationLimit, OneThread, Seed, .. Outputs];

    public override string Method => new RandomSearch().Name;

    public override Proviso MethodProviso => Way.IsNot(Way.Default);

    public override Outcome Run(Request request)
    {
        var (way, options) = (Ways[request.Settings[Way].Text], request.Options);
        var problem = request.Await(request.Source.ReadSynthesis);
        var watch = request.Begin(way == SynthesisWay.Proved ? Gauge.Gap : Gauge.Bounds);
        var found = problem is null
            ? new(Watchdog.Unread(request.Stop), [])
            : Solver.Synthesize(problem, way, watch.Options, watch.Progress, request.Stop);
        var answer = new SynthesisResult(request.Timed(found.Result), found.Assignment);
        return new(
            answer.Result.Status, 0, _ => View.OfSynthesis(problem, options, answer, watch.Recorder),
            () => TextAnswer.Optimum(answer.Result, Goal.Minimize, options) + DescribeAssignment(answer), () => JsonAnswer.Format(answer));
    }

    public override string Typeset(Settings settings, ISource source) => MathMarkup.Of(source.ReadSynthesis());

    public override View Preview(Settings settings, ISource source) => Sketch.Of(source.ReadSynthesis());

    private static string DescribeAssignment(SynthesisResult answer)
    {
        if (answer.Assignment.Count == 0)
        {
            return answer.Result.Status == Status.Infeasible ? "" : "\nNo feasible point was found.\n";
        }

        return $"\n{StudyAnswer.Text(new([StudyAnswer.Assignment(answer.Assignment)], [])).TrimEnd()}\n";
    }
}
