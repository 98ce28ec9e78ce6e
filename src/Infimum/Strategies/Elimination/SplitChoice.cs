namespace Infimum.Strategies;

/// <summary>
/// Chooses the tuples to split. Every total is too low by the slack of all the bags, so along a long chain almost none is dropped
/// until that is small. But the slack of distant bags is about the same in all the totals of a bag, and goes once their own least
/// tuples are split. So a tuple is split if it is above its bag's least total by no more than its own slack and a bag's share of
/// the gap, unless its slack is a small part of that share.
/// </summary>
internal sealed class SplitChoice(int bags)
{
    private const double SmallPart = 0.25;

    /// <summary>A round that leaves more of the gap than this has split too few, and the next is twice as bold.</summary>
    private const double Stall = 0.95;

    private double boldness = 1;
    private double gap = double.PositiveInfinity;

    /// <summary>Takes in what the last round has left between the bound and its target.</summary>
    public void Aim(double left)
    {
        boldness = Math.Clamp(left > Stall * gap ? boldness * 2 : boldness / 2, 1, 1e30);
        gap = left;
    }

    /// <summary>In rising order.</summary>
    public List<int> Choose(Bag bag)
    {
        var (least, chosen) = (LeastToSplit(bag), new List<int>());
        var (near, small) = (least + (gap / bags * boldness), SmallPart * gap / bags / boldness);
        var bounds = bag.Bounds;
        for (var tuple = 0; tuple < bounds.Length; tuple++)
        {
            // The centre tells nothing of what a constraint or the edge of a domain hides.
            ref var bound = ref bounds[tuple];
            var slack = bound.AtCentre > bound.Tilted ? bound.AtCentre - bound.Tilted : 0;
            var mayRise = slack >= small || bag.Constraints.Count > 0 || bound.AtCentre == double.NegativeInfinity;

            // Without a finite total, those that are to blame are split. Once the gap is closed, the minimisers are sought in all.
            var isChosen = least == double.NegativeInfinity
                ? bound.Least == double.NegativeInfinity
                : gap <= 0 || bound.Total <= least || (mayRise && bound.Total <= near + slack);
            if (isChosen && bag.Offspring(bag.Row(tuple)) > 1)
            {
                chosen.Add(tuple);
            }
        }

        return chosen;
    }

    /// <summary>The least total of the tuples that can be split. It tends to be among the newest, which are last.</summary>
    private static double LeastToSplit(Bag bag)
    {
        var least = double.PositiveInfinity;
        var bounds = bag.Bounds;
        for (var tuple = bounds.Length - 1; tuple >= 0; tuple--)
        {
            if (bounds[tuple].Total < least && bag.Offspring(bag.Row(tuple)) > 1)
            {
                least = bounds[tuple].Total;
            }
        }

        return least;
    }
}
