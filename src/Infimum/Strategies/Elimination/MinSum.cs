using Infimum.Intervals;
using Infimum.Runs;

namespace Infimum.Strategies;

/// <summary>The two passes of dynamic programming over the tree, rounded down.</summary>
internal sealed class MinSum(IReadOnlyList<Bag> bags)
{
    /// <summary>What the subtree of each bag adds, and what the rest of the tree does.</summary>
    private readonly Dictionary<Bag, (Message Inside, Message Outside)> messages = bags.ToDictionary(
        bag => bag, bag => (new Message(bag.Separator, bag.Tilting, -1), new Message(bag.Separator, bag.Tilting, 1)));

    /// <summary>Finds the <see cref="TupleBound.Total"/> of every tuple. False if the clock stopped it.</summary>
    public bool Solve(RunClock clock)
    {
        for (var index = 0; index < bags.Count && !clock.ShouldStop; index++)
        {
            Gather(bags[index]);
            Rise(bags[index]);
        }

        // Nothing lies outside the root, whose separator has no variables.
        for (var index = bags.Count - 1; index >= 0 && !clock.ShouldStop; index--)
        {
            if (index == bags.Count - 1)
            {
                messages[bags[index]].Outside.Reset();
                messages[bags[index]].Outside.Offer(0, 0, 0);
            }

            Descend(bags[index]);
        }

        return !clock.ShouldStop;
    }

    private static (double Slope, double Doubt) SlopeOfWay(Bag bag, int tuple, int place)
    {
        var own = bag.Slopes(tuple)[place];
        var slope = (own.Lower + own.Upper) / 2;
        for (var child = 0; child < bag.Children.Length; child++)
        {
            var places = bag.Places[1 + child];
            for (var axis = 0; axis < places.Length; axis++)
            {
                slope += places[axis] == place ? bag.Children[child].Tilting.Slopes(bag.Row(tuple)[bag.Size + 1 + child])[axis] : 0;
            }
        }

        return (slope, (own.Upper - own.Lower) / 2);
    }

    /// <summary>Bounds a bag's terms on a tuple, less the tilt of its own separator and plus those of its children.</summary>
    private static double Tilt(Bag bag, int tuple, Span<double> least, Span<double> most)
    {
        var row = bag.Row(tuple);
        var own = bag.Tilting.Slopes(row[bag.Size]);
        for (var place = 0; place < least.Length; place++)
        {
            least[place] = most[place] = place == 0 ? 0 : -own[place - 1];
        }

        for (var child = 0; child < bag.Children.Length; child++)
        {
            var places = bag.Places[1 + child];
            var inflow = bag.Children[child].Tilting.Slopes(row[bag.Size + 1 + child]);
            for (var axis = 0; axis < places.Length; axis++)
            {
                least[places[axis]] = Downward.Add(least[places[axis]], inflow[axis]);
                most[places[axis]] = -Downward.Add(-most[places[axis]], -inflow[axis]);
            }
        }

        // The flat bound plus the least of the linear terms, and the mean-value form of terms and tilt together.
        var (apart, together) = (bag.Bounds[tuple].Least, bag.Bounds[tuple].AtCentre);
        var slopes = bag.Slopes(tuple);
        for (var place = 0; place < least.Length; place++)
        {
            ref readonly var cell = ref bag.Axes[place][row[place]];
            var (lower, upper) = (Downward.Add(slopes[place].Lower, least[place]), -Downward.Add(-slopes[place].Upper, -most[place]));
            apart = Downward.Add(apart, Downward.Change(least[place], most[place], cell));
            together = Downward.Add(together, Downward.Change(lower, upper, cell));
        }

        return double.MaxNative(apart, together);
    }

    /// <summary>Adds the children's messages to each tuple, and chooses the slopes of the bag's separator.</summary>
    private void Gather(Bag bag)
    {
        var (size, tilting, inflows) = (bag.Size, bag.Tilting, Array.ConvertAll(bag.Children, child => messages[child].Inside));
        var bounds = bag.Bounds;
        tilting.Reset();
        for (var tuple = 0; tuple < bounds.Length; tuple++)
        {
            ref var bound = ref bounds[tuple];
            var row = bag.Row(tuple);
            var (flat, tilted) = (bound.Least, 0.0);
            for (var child = 0; child < inflows.Length && flat < double.PositiveInfinity; child++)
            {
                var inflow = inflows[child][row[size + 1 + child]];
                flat = inflow.Flat < double.PositiveInfinity ? Rounding.AddDown(flat, inflow.Flat) : inflow.Flat;
                tilted = Downward.Add(tilted, inflow.Tilted);
            }

            (bound.Total, bound.TiltedTotal) = (flat, tilted);
            tilting.Propose(row[size], flat < double.PositiveInfinity ? bound.AtCentre + tilted : flat, tuple);
        }

        tilting.Fix((tuple, axis) => SlopeOfWay(bag, tuple, 1 + axis));
    }

    /// <summary>Adds the tilted terms to each tuple, and makes the message to the parent.</summary>
    private void Rise(Bag bag)
    {
        var (size, inside, tiltings) = (bag.Size, messages[bag].Inside, bag.Children.Prepend(bag).Select(each => each.Tilting).ToArray());
        var bounds = bag.Bounds;
        Span<double> least = stackalloc double[size], most = stackalloc double[size];
        inside.Reset();
        for (var tuple = 0; tuple < bounds.Length; tuple++)
        {
            // A tuple with an infinite total does not outlast the round, so every other is kept up with each turn of a slope.
            ref var bound = ref bounds[tuple];
            if (bound.Total < double.PositiveInfinity)
            {
                var row = bag.Row(tuple);
                var isStale = tuple >= bag.FirstFresh;
                for (var link = 0; link < tiltings.Length; link++)
                {
                    isStale |= tiltings[link].HasTurned(row[size + link]);
                }

                bound.Tilted = isStale ? Tilt(bag, tuple, least, most) : bound.Tilted;
                bound.TiltedTotal = Downward.Add(bound.TiltedTotal, bound.Tilted);
                inside.Offer(row[size], bound.Total, bound.TiltedTotal);
            }
        }

        inside.Spread();
    }

    /// <summary>Adds the parent's message to each tuple, and makes the messages to the children.</summary>
    private void Descend(Bag bag)
    {
        var (size, outside, children) = (bag.Size, messages[bag].Outside, Array.ConvertAll(bag.Children, child => messages[child]));
        var bounds = bag.Bounds;
        Array.ForEach(children, child => child.Outside.Reset());
        for (var tuple = 0; tuple < bounds.Length; tuple++)
        {
            ref var bound = ref bounds[tuple];
            var row = bag.Row(tuple);
            var rest = outside[row[size]];
            if (bound.Total == double.PositiveInfinity || rest.Flat == double.PositiveInfinity)
            {
                bound.Total = double.PositiveInfinity;
                continue;
            }

            // Each sum counts a child's share once, as this very number. If the share is minus infinity, so is the sum.
            var (flat, tilted) = (Rounding.AddDown(bound.Total, rest.Flat), Downward.Add(bound.TiltedTotal, rest.Tilted));
            for (var child = 0; child < children.Length; child++)
            {
                var region = row[size + 1 + child];
                var share = children[child].Inside[region];
                children[child].Outside.Offer(
                    region,
                    flat > double.NegativeInfinity ? Rounding.SubtractDown(flat, share.Flat) : flat,
                    tilted > double.NegativeInfinity ? Downward.Add(tilted, -share.Tilted) : tilted);
            }

            bound.Total = double.MaxNative(flat, tilted);
        }

        Array.ForEach(children, child => child.Outside.Spread());
    }
}
