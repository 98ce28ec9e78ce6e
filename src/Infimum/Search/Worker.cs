using System.Numerics;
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
    private readonly PointVerifier verifier;
    private readonly IPointFinder finder;
    private readonly Examiner examiner;
    private readonly Branching[] choices;

    public Worker(Problem problem, SearchState state, int number, InstructionSet lanes)
    {
        this.state = state;
        dive = state.Pool.Enrol();
        batch = new(problem.Dimension, problem.BatchCapacity, dive);
        verifier = new(problem, state.Incumbent);
        finder = PointFinders.Create(problem, state, verifier, number, lanes);
        examiner = Examiner.Create(problem, state, finder, lanes);
        choices = new Branching[batch.Capacity];
    }

    public IPointFinder Finder => finder;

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
                finder.KeepPace(batch.Work);
                batch.Fill(MostParents(), state.Goalposts, state.Tracer);
                examiner.Examine(batch);
                examinations -= Math.Max(batch.Work, batch.Capacity / 2);
                state.Tracer?.Examined(batch);
                batch.Goalposts = state.Goalposts;
                examiner.Brancher.Choose(batch, choices);
                KeepSurvivors();
                state.Tracer?.EndStep();
                if (state.Clock.ShouldStop || (state.IsOutOfMemory |= dive.Boxes.Bytes > state.DiveBytes))
                {
                    state.Pool.Close();
                }
            }
            while (--dive.Batches > 0 && examinations > 0 && dive.Boxes.Count > 0 && !state.Pool.IsStarved && !state.Pool.IsClosed);
        }

        return false;
    }

    /// <summary>A dive holds a batch for each level. When that nears its share of the memory, it goes on one box at a time.</summary>
    private int MostParents() => dive.Boxes.Bytes > state.DiveBytes / 2 ? 1 : batch.Capacity;

    /// <summary>Stacks the survivors in their old order, but with those that have no finite bound on top.</summary>
    private void KeepSurvivors()
    {
        var unbounded = 0UL;
        for (var rest = batch.Alive; rest != 0;)
        {
            var lane = BitOperations.Log2(rest);
            rest ^= 1UL << lane;
            if (double.IsNegativeInfinity(batch.Bounds[lane]))
            {
                unbounded |= 1UL << lane;
            }
            else
            {
                Keep(lane);
            }
        }

        for (; unbounded != 0; unbounded ^= 1UL << BitOperations.Log2(unbounded))
        {
            Keep(BitOperations.Log2(unbounded));
        }
    }

    /// <summary>Puts a surviving box on the stack, unless nothing more is to be gained from it.</summary>
    private void Keep(int lane)
    {
        var choice = choices[lane];
        var box = dive.Boxes.Push();
        batch.ReadBox(lane, box.Sides);
        (box.Bound, box.Depth) = (batch.Bounds[lane], batch.Depths[lane]);

        // Without a finite bound, the deepest box is the quickest to show whether there is a pole.
        box.TieBreak = double.IsFinite(box.Bound) ? batch.Sample[0, lane].Upper : -box.Depth;
        var isBoundEnough = batch.Goalposts.KeepsAllMinimizers && box.Bound >= batch.Goalposts.Target;
        var isUndecided = (batch.Undecided & (1UL << lane)) != 0;
        var (variable, point) = isBoundEnough ? (WidestOverTolerance(box.Sides, lane), double.NaN)
            : isUndecided ? examiner.Brancher.AmongConstraints(box.Sides, batch.Advice[lane], (int)box.Depth)
            : (choice.Variable, double.NaN);
        if (choice.HasShrunk)
        {
            box.SplitVariable = BoxRecord.Whole;
        }
        else if (variable < 0 || (choice.IsFlat && !isUndecided) || !Brancher.CanSplit(box.Sides[variable]))
        {
            Retire(dive.Boxes.Pop(), choice.IsSingular);
            state.Tracer?.Kept(box, isRetired: true);
            return;
        }
        else
        {
            box.SplitVariable = variable;
            box.SplitPoint = examiner.Brancher.SplitPoint(variable, box.Sides[variable], batch.Gradient[variable, lane].IsEntire, point);
        }

        state.Tracer?.Kept(box, isRetired: false);
    }

    /// <summary>The widest side above the tolerance for points, among the variables on which the objective depends there.</summary>
    private int WidestOverTolerance(ReadOnlySpan<Interval> sides, int lane)
    {
        var (widest, width) = (-1, state.Options.PointWidth);
        for (var variable = 0; variable < sides.Length; variable++)
        {
            var matters = batch.Gradient[variable, lane].Magnitude > 0 || (batch.Blocked[variable] & (1UL << lane)) != 0;
            if (sides[variable].Width > width && matters && Brancher.CanSplit(sides[variable]))
            {
                (widest, width) = (variable, sides[variable].Width);
            }
        }

        return widest;
    }

    /// <summary>Sets aside a box that will not be split. Its bound counts towards the lower bound for good.</summary>
    private void Retire(BoxRecord box, bool isSingular)
    {
        if (box.Bound < batch.Goalposts.Target)
        {
            // The scalar arithmetic is tighter than the lanes, which decides the cases of an exact jump or edge.
            var enclosure = verifier.Enclose(box.Sides).Value;
            if (enclosure.IsEmpty)
            {
                return;
            }

            box.Bound = Math.Max(box.Bound, enclosure.Lower);
            var sides = box.Sides.ToArray();
            verifier.Offer(Array.ConvertAll(sides, side => side.Lower));
            verifier.Offer(Array.ConvertAll(sides, side => side.Upper));
            if (box.Bound < state.Goalposts.Target)
            {
                state.Impasse.Record(box.Bound, sides, isSingular);
            }
        }

        dive.Settle(box.Bound);
        if (batch.Goalposts.KeepsAllMinimizers)
        {
            state.Minimizers.Add(box.Bound, box.Sides, batch.Goalposts.Cutoff);
        }
    }
}
