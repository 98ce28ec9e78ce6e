using System.Numerics;
using Infimum.Bounding;
using Infimum.Engine;
using Infimum.Verification;

namespace Infimum.Strategies;

/// <summary>What becomes of the boxes that a worker's pruners leave alive: each is stacked with its next split, or retired.</summary>
internal sealed unsafe class Survivors(SearchState state, Dive dive, BoxBatch batch, Brancher brancher, PointVerifier verifier)
{
    private readonly Branching[] choices = new Branching[batch.Capacity];

    /// <summary>Chooses the splits, and stacks the boxes in their old order, but with those that have no finite bound on top.</summary>
    public void Stack()
    {
        brancher.Choose(batch, choices);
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
        box.TieBreak =
            double.IsFinite(box.Bound) ? double.MinNative(batch.Sample.Upper(0)[lane], batch.Range.Upper(0)[lane]) : -box.Depth;
        var isBoundEnough = batch.Goalposts.KeepsAllMinimizers && box.Bound >= batch.Goalposts.Target;
        var isUndecided = (batch.Undecided & (1UL << lane)) != 0;
        var (variable, point) = isBoundEnough
            ? (state.ShouldLocate(box.Bound) ? WidestOverTolerance(box.Sides, lane) : -1, double.NaN)
            : isUndecided ? brancher.AmongConstraints(box.Sides, batch.Advice[lane], (int)box.Depth)
            : (choice.Variable, double.NaN);
        var isTooFar = state.IsTooFar(box.Sides);
        if (choice.HasShrunk && !isTooFar)
        {
            box.SplitVariable = BoxRecord.Whole;
        }
        else if (variable < 0 || isTooFar || (choice.IsFlat && !isUndecided) || !Brancher.CanSplit(box.Sides[variable]))
        {
            Retire(dive.Boxes.Pop(), choice.IsSingular);
            state.Tracer?.Kept(box, isRetired: true);
            return;
        }
        else
        {
            box.SplitVariable = variable;
            box.SplitPoint = brancher.SplitPoint(variable, box.Sides[variable], batch.Gradient[variable, lane].IsEntire, point);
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
            var enclosure = verifier.EncloseFeasible(box.Sides);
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
            state.Minimizers.Add(box.Bound, box.Sides, state.Incumbent.Ceiling);
        }
    }
}
