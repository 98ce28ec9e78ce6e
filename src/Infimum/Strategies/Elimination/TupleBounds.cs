using Infimum.Evaluation.Batches;
using Infimum.Evaluation.Lanes;

namespace Infimum.Strategies;

/// <summary>Encloses a bag's terms on its fresh tuples.</summary>
internal static unsafe class TupleBounds
{
    /// <summary>Fills in a run of tuples. Threads may take different runs at once.</summary>
    public static void Evaluate(Bag bag, int first, int end, InstructionSet lanes)
    {
        // An evaluator serves only this run, so a short run gets a small one.
        var capacity = Math.Min(IntervalRows.MaxCapacity, (((end - first) / 8) + 8) & -8);
        var evaluator = BatchEvaluator.Create(bag.Tape, capacity, lanes);
        var gradient = new IntervalRows(bag.Size, capacity);
        var bounds = bag.Bounds;
        for (; first < end; first += capacity)
        {
            var count = Math.Min(capacity, end - first);
            Load(bag, evaluator.Values, first, count, atCentres: false);
            var feasible = evaluator.Forward(count) & MaySatisfy(bag, evaluator.Values, count);
            evaluator.Adjoint(count, 0, gradient);
            for (var lane = 0; lane < count; lane++)
            {
                bounds[first + lane].Least = ((feasible >> lane) & 1) != 0 ? Lower(bag, evaluator.Values, lane) : double.PositiveInfinity;
                var slopes = bag.Slopes(first + lane);
                for (var place = 0; place < slopes.Length; place++)
                {
                    slopes[place] = Interval.Trusted(gradient.Lower(place)[lane], gradient.Upper(place)[lane]);
                }
            }

            Load(bag, evaluator.Values, first, count, atCentres: true);
            var defined = evaluator.Forward(count);
            for (var lane = 0; lane < count; lane++)
            {
                ref var bound = ref bounds[first + lane];
                bound.AtCentre = ((defined >> lane) & 1) != 0 ? Lower(bag, evaluator.Values, lane) : double.NegativeInfinity;
                bound.Least = Math.Max(bound.Least, MeanValue(bag, first + lane, bound.AtCentre));
            }
        }

        GC.KeepAlive(evaluator);
        GC.KeepAlive(gradient);
    }

    /// <summary>All the forms of the sum are the same function, so the best of their lower ends holds.</summary>
    private static double Lower(Bag bag, IntervalRows rows, int lane)
    {
        var outputs = bag.Tape.Outputs;
        var lower = rows.Lower(outputs[0])[lane];
        for (var form = 1 + bag.Constraints.Count; form < outputs.Length; form++)
        {
            lower = Math.Max(lower, rows.Lower(outputs[form])[lane]);
        }

        return lower;
    }

    private static double MeanValue(Bag bag, int tuple, double atCentre)
    {
        var row = bag.Row(tuple);
        var slopes = bag.Slopes(tuple);
        for (var place = 0; place < slopes.Length; place++)
        {
            atCentre = Downward.Add(atCentre, Downward.Change(slopes[place].Lower, slopes[place].Upper, bag.Axes[place][row[place]]));
        }

        return atCentre;
    }

    private static void Load(Bag bag, IntervalRows rows, int first, int count, bool atCentres)
    {
        for (var place = 0; place < bag.Size; place++)
        {
            var axis = bag.Axes[place];
            double* lower = rows.Lower(place), upper = rows.Upper(place);
            for (var lane = 0; lane < count; lane++)
            {
                ref readonly var cell = ref axis[bag.Row(first + lane)[place]];
                lower[lane] = atCentres ? cell.Centre : cell.Side.Lower;
                upper[lane] = atCentres ? cell.Centre : cell.Side.Upper;
            }
        }
    }

    private static ulong MaySatisfy(Bag bag, IntervalRows rows, int count)
    {
        var boxes = ulong.MaxValue;
        for (var index = 0; index < bag.Constraints.Count; index++)
        {
            for (var lane = 0; lane < count; lane++)
            {
                boxes &= rows[bag.Tape.Outputs[1 + index], lane].Intersect(bag.Constraints[index].Outer).IsEmpty ? ~(1UL << lane) : boxes;
            }
        }

        return boxes;
    }
}
