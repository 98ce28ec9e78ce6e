using Infimum.Bounding;
using Infimum.Engine;
using Infimum.Evaluation.Lanes;
using Infimum.Heuristics;
using Infimum.Problems;
using Infimum.Verification;

namespace Infimum.Strategies;

/// <summary>Halves the boxes on top of its dive, and prunes the halves as one batch.</summary>
internal sealed class PlainWorker : Worker
{
    /// <summary>The multiplications that take about as long as an instruction for one box.</summary>
    public const int EffortOfAUnit = 30;

    private readonly int instructions;
    private readonly BoxBatch batch;
    private readonly Examiner examiner;
    private readonly Survivors survivors;
    private readonly PointVerifier verifier;
    private long work;

    public PlainWorker(Problem problem, SearchState state, int number, InstructionSet lanes)
        : base(state, problem.BatchCapacity / 2)
    {
        (instructions, batch) = (problem.Tape.Instructions.Length, new(problem.Dimension, problem.BatchCapacity, Dive));
        verifier = new(problem, state.Incumbent);
        Finder = IPointFinder.Create(problem, state, verifier, number, lanes);
        examiner = Examiner.Create(problem, state, Finder, lanes);
        survivors = new(state, Dive, batch, examiner.Brancher, verifier);
    }

    public IPointFinder Finder { get; }

    /// <summary>About the number of multiplications so far, those of the finder among them.</summary>
    public long Effort => (EffortOfAUnit * work) + verifier.Functions.Work;

    protected override long Step()
    {
        Finder.KeepPace(batch.Work);
        batch.Fill(MostParents, State.Goalposts, State.Tracer is { } tracer ? tracer.Taken : null);
        if (State.Tracer is null)
        {
            examiner.Examine(batch);
        }
        else
        {
            State.Tracer.Examine(examiner, batch);
        }

        // The examination may have found a better point.
        batch.Goalposts = State.Goalposts;
        survivors.Stack();
        var done = Math.Max(batch.Work, batch.Capacity / 2) * instructions;
        work += done;
        return done;
    }
}
