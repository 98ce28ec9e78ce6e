using Infimum.Evaluation.Lanes;
using Infimum.Search.State;

namespace Infimum.Search;

/// <summary>The plain proving search: workers that share a pool of boxes.</summary>
internal sealed class BranchAndBound(Model model, SearchState state, InstructionSet lanes) : ISearch
{
    /// <summary>Instructions times boxes. Most problems end within this, sooner than more threads could be made ready.</summary>
    private const long WorkAlone = 300_000;

    public Problem Problem => field ??= new(model, state.Options.EqualityTolerance);

    public Standing Standing => state.Standing;

    public string? Structure => null;

    /// <summary>The worker of the calling thread.</summary>
    public Worker First => field ??= new(Problem, state, 0, lanes);

    public bool Glance() => Advance(WorkAlone);

    /// <summary>Searches on the calling thread for an amount of work, in instructions times boxes. Returns whether work remains.</summary>
    public bool Advance(long work) => First.Run(1 + (work / Problem.Tape.Instructions.Length));

    public void Finish()
    {
        if (Glance())
        {
            Crew.Together(state.Threads, state.Pool.Close, number => (number == 0 ? First : new(Problem, state, number, lanes)).Run());
        }
    }

    public IReadOnlyList<MinimizerFactor>? Minimizers() => state.AllMinimizers();
}
