using Infimum.Evaluation.Lanes;
using Infimum.Search.Local;
using Infimum.Search.Pruning;
using Infimum.Search.State;

namespace Infimum.Search;

/// <summary>One thread of the branch and bound.</summary>
internal sealed class Worker
{
    private readonly SearchState state;
    private readonly Dive dive;
    private readonly BoxBatch batch;
    private readonly Examiner examiner;
    private readonly Survivors survivors;

    public Worker(Problem problem, SearchState state, int number, InstructionSet lanes)
    {
        this.state = state;
        dive = state.Pool.Enrol();
        batch = new(problem.Dimension, problem.BatchCapacity, dive);
        var verifier = new PointVerifier(problem, state.Incumbent);
        Finder = PointFinders.Create(problem, state, verifier, number, lanes);
        examiner = Examiner.Create(problem, state, Finder, lanes);
        survivors = new(state, dive, batch, examiner.Brancher, verifier);
    }

    public IPointFinder Finder { get; }

    /// <summary>Searches until the pool closes, or for about the work of so many examinations. Returns whether work remains.</summary>
    public bool Run(long examinations = long.MaxValue)
    {
        while (state.Pool.Exchange(dive, batch.Capacity / 2, state.Goalposts))
        {
            if (examinations <= 0)
            {
                return true;
            }

            do
            {
                Step();
                examinations -= Math.Max(batch.Work, batch.Capacity / 2);
            }
            while (--dive.Batches > 0 && examinations > 0 && dive.Boxes.Count > 0 && !state.Pool.IsStarved && !state.Pool.IsClosed);
        }

        return false;
    }

    /// <summary>Halves the boxes on top of the dive, prunes the halves as one batch, and puts back what survives.</summary>
    private void Step()
    {
        Finder.KeepPace(batch.Work);
        batch.Fill(MostParents(), state.Goalposts, state.Tracer);
        examiner.Examine(batch);
        state.Tracer?.Examined(batch);

        // The examination may have found a better point.
        batch.Goalposts = state.Goalposts;
        survivors.Stack();
        state.Tracer?.EndStep();
        if (state.Clock.ShouldStop || (state.IsOutOfMemory |= dive.Boxes.Bytes > state.DiveBytes))
        {
            state.Pool.Close();
        }
    }

    /// <summary>A dive holds a batch for each level. When that nears its share of the memory, it goes on one box at a time.</summary>
    private int MostParents() => dive.Boxes.Bytes > state.DiveBytes / 2 ? 1 : batch.Capacity;
}
