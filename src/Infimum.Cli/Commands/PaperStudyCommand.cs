using Infimum.Cli.Arguments;
using Infimum.Cli.Commands.Topics;

namespace Infimum.Cli.Commands;

/// <summary>Repeats an experiment of one of the papers.</summary>
internal sealed class PaperStudyCommand : StudyCommand
{
    private static IStudyTopic[] Topics => [new FormsTopic(), new AnnealingTopic(), new SynthesisTopic()];

    public override string Name => "study";

    public override string Operands => "forms | annealing | synthesis";

    public override string Summary => "repeat an experiment of the papers";

    public override string[] Examples => [.. Topics.Select(topic => topic.Example)];

    public override bool ReadsModel => false;

    public override Option[] Options => [.. Topics.SelectMany(topic => topic.Options).Distinct(), .. Common];

    protected override Study Conduct(Invocation invocation, SolverOptions options, IProgress<double>? progress, CancellationToken stop)
    {
        var topic = (invocation.Operands is [var name] ? Array.Find(Topics, topic => topic.Name == name) : null)
            ?? throw Misuse("needs one topic: forms, annealing or synthesis");
        return Options.Except(Common).Except(topic.Options).FirstOrDefault(invocation.Has) is { } foreign
            ? throw new UsageException($"study {topic.Name} does not take {foreign.Name}.")
            : topic.Conduct(invocation, options, progress, stop);
    }
}
