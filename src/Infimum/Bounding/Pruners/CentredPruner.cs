using System.Numerics;
using Infimum.Evaluation.Batches;
using Infimum.Evaluation.Lanes;
using Infimum.Heuristics;
using Infimum.Problems;

namespace Infimum.Bounding;

/// <summary>Bounds each box by the mean-value form about Baumann's centre, and proposes the best centre as a point.</summary>
internal sealed unsafe class CentredPruner<T>(Problem problem, BatchEvaluator evaluator, IPointFinder? finder) : IPruner
    where T : unmanaged, ILanes<T>
{
    /// <summary>So many centres cost about as much as one, on the widest lanes.</summary>
    private const int Group = 8;

    private readonly double[] point = new double[problem.Dimension];

    /// <summary>A row for each variable, then one for the change of the objective from the centre to any point of the box.</summary>
    private readonly IntervalRows centres = new(problem.Dimension + 1, evaluator.Values.Capacity);

    /// <summary>For each box whose centre is evaluated, its lane in the evaluator, where they lie side by side.</summary>
    private readonly int[] seats = new int[evaluator.Values.Capacity];

    /// <summary>Then a centre that can raise no bound is spared. Early, and among constraints, each is worth trying as a point.</summary>
    public long BoxesUntilSparing { get; set; } = problem.Constraints.Count > 0 ? long.MaxValue : 5000L * problem.Dimension;

    public void Prune(BoxBatch batch)
    {
        var hopeful = 0UL;
        for (var lane = 0; lane < batch.Count; lane += T.Count)
        {
            hopeful |= batch.AnyAlive<T>(lane) ? (ulong)T.MaskBits(PlaceCentres(batch, lane)) << lane : 0;
        }

        BoxesUntilSparing -= batch.Count;
        var defined = Evaluate(batch, BoxesUntilSparing > 0 ? batch.Alive : FilledUp(hopeful & batch.Alive, batch.Alive));
        var bounds = stackalloc double[batch.Capacity];
        for (var lane = 0; lane < batch.Count; lane += T.Count)
        {
            // Walk from any point where the objective is defined to the centre, one variable at a time. A slope that is
            // not entire keeps the objective defined and bounds each step; an entire one leaves no bound.
            T.Store((batch.Sample.Load<T>(0, lane) + centres.Load<T>(problem.Dimension, lane)).Lower, bounds + lane);
        }

        if (finder is not null)
        {
            ProposeBestCentre(batch, defined, finder);
        }

        batch.RaiseBounds(bounds);
    }

    /// <summary>A centre that can raise no bound may still be a good point, so some come along.</summary>
    private static ulong FilledUp(ulong boxes, ulong alive)
    {
        while (boxes != alive && (boxes == 0 || BitOperations.PopCount(boxes) % Group != 0))
        {
            boxes |= 1UL << BitOperations.TrailingZeroCount(alive & ~boxes);
        }

        return boxes;
    }

    /// <summary>Returns the mask of the boxes whose bound would rise, if the centre had the greatest value that it may have.</summary>
    private T PlaceCentres(BoxBatch batch, int lane)
    {
        T one = T.Broadcast(1), largest = T.Broadcast(double.MaxValue);
        var change = LaneInterval<T>.Point(T.Zero);
        for (var variable = 0; variable < batch.Dimension; variable++)
        {
            // This centre makes the form's lower bound the greatest. Any point of the box would be valid.
            var side = batch.Sides.Load<T>(variable, lane);
            var slope = batch.Gradient.Load<T>(variable, lane);
            var share = slope.Lower / (slope.Lower - slope.Upper);
            share = T.Select(T.Equal(share, share), T.Min(T.Max(share, T.Zero), one), T.Broadcast(0.5));
            var place = (side.Lower * (one - share)) + (side.Upper * share);
            place = problem.Variables[variable].IsInteger ? T.Floor(place + T.Broadcast(0.5)) : place;
            place &= T.LessOrEqual(T.Abs(place), largest);
            var centre = LaneInterval<T>.Point(T.Min(T.Max(place, side.Lower), side.Upper));
            centres.Store(variable, lane, centre);
            change += slope * (side - centre);
        }

        centres.Store(batch.Dimension, lane, change);

        // Where a slope is unbounded, the sample must still show whether the objective is defined, and how noisy it is.
        fixed (double* bounds = batch.Bounds)
        {
            return ~T.Less(batch.Range.Load<T>(0, lane).Upper + change.Lower, T.Load(bounds + lane))
                | T.Equal(change.Lower, T.Broadcast(double.NegativeInfinity));
        }
    }

    /// <summary>Samples the objective at the centres of some boxes, and returns those where it may be defined.</summary>
    private ulong Evaluate(BoxBatch batch, ulong boxes)
    {
        var (values, capacity, count) = (evaluator.Values, centres.Capacity, 0);
        for (var rest = boxes; rest != 0; rest &= rest - 1, count++)
        {
            var lane = BitOperations.TrailingZeroCount(rest);
            seats[lane] = count;
            double* source = centres.Lower(0) + lane, target = values.Lower(0) + count;
            for (var variable = 0; variable < batch.Dimension; variable++, source += 2 * capacity, target += 2 * capacity)
            {
                target[0] = target[capacity] = *source;
            }
        }

        var (definedSeats, defined, output) = (evaluator.Forward(count), 0UL, values.Row(problem.Tape.Outputs[0]));
        batch.Sample.Fill(0, double.NegativeInfinity, double.PositiveInfinity);
        for (var (rest, sample) = (boxes, batch.Sample.Row(0)); rest != 0; rest &= rest - 1)
        {
            var lane = BitOperations.TrailingZeroCount(rest);
            if (((definedSeats >> seats[lane]) & 1) != 0)
            {
                (sample.Lower[lane], sample.Upper[lane]) = (output.Lower[seats[lane]], output.Upper[seats[lane]]);
                defined |= 1UL << lane;
            }
        }

        return defined;
    }

    /// <summary>Proposes the best centre that seems feasible, and suggests the centre of the box with the least bound.</summary>
    private void ProposeBestCentre(BoxBatch batch, ulong candidates, IPointFinder finder)
    {
        var values = batch.Sample.Upper(0);
        var (best, bestValue, lowest) = (-1, finder.ValueToBeat, -1);
        for (; candidates != 0; candidates &= candidates - 1)
        {
            var lane = BitOperations.TrailingZeroCount(candidates);
            lowest = lowest < 0 || batch.Bounds[lane] < batch.Bounds[lowest] ? lane : lowest;
            if (values[lane] < bestValue && SeemsFeasible(lane))
            {
                (best, bestValue) = (lane, values[lane]);
            }
        }

        if (best >= 0)
        {
            finder.Propose(Centre(best));
        }
        else if (lowest >= 0 && problem.Constraints.Count > 0)
        {
            finder.Suggest(Centre(lowest), batch.Bounds[lowest]);
        }
    }

    private bool SeemsFeasible(int lane)
    {
        for (var index = 0; index < problem.Constraints.Count; index++)
        {
            if (evaluator.Values[problem.Tape.Outputs[1 + index], seats[lane]].Intersect(problem.Constraints[index].Outer).IsEmpty)
            {
                return false;
            }
        }

        return true;
    }

    private double[] Centre(int lane)
    {
        for (var variable = 0; variable < point.Length; variable++)
        {
            point[variable] = centres.Lower(variable)[lane];
        }

        return point;
    }
}
