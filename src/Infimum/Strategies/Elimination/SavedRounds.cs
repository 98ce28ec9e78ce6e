using Infimum.Engine;

namespace Infimum.Strategies;

/// <summary>The tuples of all the bags, to and from a checkpoint.</summary>
internal static class SavedRounds
{
    /// <summary>
    /// Ends the list of bags. A program whose cells are disjoint would lose points among nested ones; it takes up no round
    /// whose bags are not exactly its own, and so begins elimination anew.
    /// </summary>
    private static readonly int[] NestedCells = [0];

    public static EliminationRound Save(Cells[] cells, IReadOnlyList<Bag> bags, double settled) => new(
        Array.ConvertAll(cells, own => Enumerable.Range(0, own.Count).Select(cell => own[cell].Side).ToArray()),
        [.. bags.Select(bag => bag.Variables), NestedCells],
        [.. bags.Select(Tuples), []],
        settled);

    /// <summary>Gives new bags tuples that cover the saved ones. False, with nothing changed, if the round is of other bags.</summary>
    public static bool Restore(EliminationRound round, IReadOnlyList<Bag> bags)
    {
        var isNested = round.Bags.Length == bags.Count + 1 && round.Bags[^1].SequenceEqual(NestedCells) && round.Tuples[^1].Length == 0;
        if ((!isNested && round.Bags.Length != bags.Count)
            || !bags.Zip(round.Bags).All(pair => pair.First.Variables.SequenceEqual(pair.Second)))
        {
            return false;
        }

        foreach (var (bag, tuples) in bags.Zip(round.Tuples))
        {
            Cover(bag, tuples, Array.ConvertAll(bag.Variables, variable => round.Cells[variable]));
        }

        return true;
    }

    private static int[] Tuples(Bag bag)
    {
        var tuples = new int[bag.Count * bag.Size];
        for (var tuple = 0; tuple < bag.Count; tuple++)
        {
            bag.Row(tuple)[..bag.Size].CopyTo(tuples.AsSpan(tuple * bag.Size));
        }

        return tuples;
    }

    /// <summary>
    /// Splits from the whole ranges down, for as long as each saved tuple fits in a child. A child with none is left out.
    /// </summary>
    private static void Cover(Bag bag, int[] saved, Interval[][] sides)
    {
        var pending = new Stack<(int[] Row, int[] Saved)>();
        bag.Remove(0);
        if (saved.Length > 0)
        {
            pending.Push((new int[bag.Stride], [.. Enumerable.Range(0, saved.Length / bag.Size)]));
        }

        while (pending.TryPop(out var next))
        {
            var homes = bag.Offspring(next.Row) == 1 ? null : next.Saved.ToLookup(tuple => Home(next.Row, tuple));
            if (homes?.Contains(-1) != false)
            {
                bag.Add(next.Row);
                continue;
            }

            foreach (var home in homes)
            {
                var child = new int[bag.Stride];
                bag.Child(next.Row, home.Key, child);
                pending.Push((child, [.. home]));
            }
        }

        // The number of the child that holds a saved tuple, or -1.
        int Home(int[] row, int tuple)
        {
            var (number, halved) = (0, 0);
            for (var place = 0; place < bag.Size; place++)
            {
                var (axis, side, choices) = (bag.Axes[place], sides[place][saved[(tuple * bag.Size) + place]], 0);
                if (axis[row[place]].CanHalve)
                {
                    var lower = axis.Half(row[place], ref choices);
                    var half = side.IsSubsetOf(axis[lower].Side) ? 0 : 1;
                    if (!side.IsSubsetOf(axis[lower + half].Side))
                    {
                        return -1;
                    }

                    number |= half << halved++;
                }
            }

            return number;
        }
    }
}
