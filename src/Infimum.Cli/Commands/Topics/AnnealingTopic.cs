using Infimum.Cli.Arguments;

namespace Infimum.Cli.Commands.Topics;

internal sealed class AnnealingTopic : IStudyTopic
{
    public string Name => "annealing";

    public string Example => "annealing --runs 3";

    public Option[] Options => [StudyCommand.Runs];

    public Study Conduct(Invocation invocation, SolverOptions options, IProgress<double>? progress, CancellationToken stop) =>
        Study.Annealing(invocation.WholeNumber(StudyCommand.Runs, 1, 100_000) ?? 11, options, progress, stop);
}
