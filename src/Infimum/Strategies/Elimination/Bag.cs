using Infimum.Evaluation;
using Infimum.Problems;

namespace Infimum.Strategies;

/// <summary>
/// A node of the elimination tree: a few variables, the terms and constraints that live on them, and the tuples of their cells
/// that may still hold a minimiser. The first variable is its own, and the rest are the separator that it shares with its parent.
/// </summary>
internal sealed class Bag(int[] variables, Tape tape, IReadOnlyList<Constraint> constraints)
{
    public int[] Variables => variables;

    public int Size => variables.Length;

    /// <summary>Its outputs are the sum of the terms, then the body of each constraint.</summary>
    public Tape Tape => tape;

    public IReadOnlyList<Constraint> Constraints => constraints;

    /// <summary>Each child, with the places that its separator's variables have in this bag.</summary>
    public List<(Bag Child, int[] Places)> Children { get; } = [];

    /// <summary>The cell of each variable, tuple after tuple.</summary>
    public int[] Tuples { get; set; } = new int[variables.Length];

    public int Count => Tuples.Length / Size;

    /// <summary>For each tuple, the number of its separator's cells among the <see cref="SeparatorCount"/>.</summary>
    public int[] Separators { get; private set; } = [];

    public int SeparatorCount { get; private set; }

    /// <summary>For each tuple of the parent, the number of the separator that agrees with it, or -1.</summary>
    public int[] FromParent { get; private set; } = [];

    /// <summary>The memory that a tuple takes during a round, with what the last round has left to collect.</summary>
    public long BytesPerTuple => 2 * (40 + (20 * Size) + (4 * Children.Count));

    /// <summary>Whether the tuples of its separator can be numbered, and so many of its own be stored.</summary>
    public bool CanHold(int[] cellCounts, long tuples) =>
        variables.Skip(1).Sum(variable => Math.Log2(cellCounts[variable])) < 62 && tuples < int.MaxValue / (2 * Size);

    /// <summary>Numbers the separators, here and in the parent's tuples.</summary>
    public void Index(Cells[] cells, Bag? parent, int[] places)
    {
        int[] own = [.. Enumerable.Range(1, Size - 1)];
        var numbers = Size > 2 ? new Dictionary<long, int>() : null;
        Separators = GC.AllocateUninitializedArray<int>(Count);
        for (var tuple = 0; tuple < Separators.Length; tuple++)
        {
            var key = Key(tuple, own, cells);
            numbers?.TryAdd(key, numbers.Count);
            Separators[tuple] = numbers?[key] ?? (int)key;
        }

        SeparatorCount = numbers?.Count ?? (Size == 1 ? 1 : cells[variables[1]].Sides.Length);
        FromParent = GC.AllocateUninitializedArray<int>(parent?.Count ?? 0);
        for (var tuple = 0; tuple < FromParent.Length; tuple++)
        {
            var key = parent!.Key(tuple, places, cells);
            FromParent[tuple] = numbers is null ? (int)key : numbers.GetValueOrDefault(key, -1);
        }
    }

    /// <summary>The number of tuples that <see cref="Refine"/> would make.</summary>
    public long CountRefined(bool[] isKept, int[][] firstChildren)
    {
        var total = 0L;
        for (var tuple = 0; tuple < isKept.Length; tuple++)
        {
            total += isKept[tuple] ? Offspring(tuple, firstChildren) : 0;
        }

        return total;
    }

    /// <summary>Replaces each kept tuple by all the tuples of its cells' children, which cover it.</summary>
    public void Refine(bool[] isKept, int[][] firstChildren, long count)
    {
        var (refined, next) = (GC.AllocateUninitializedArray<int>(checked((int)(count * Size))), 0);
        for (var tuple = 0; tuple < isKept.Length; tuple++)
        {
            for (var child = isKept[tuple] ? Offspring(tuple, firstChildren) - 1 : -1; child >= 0; child--)
            {
                for (int place = 0, choices = child; place < Size; place++)
                {
                    var (first, cell) = (firstChildren[variables[place]], Tuples[(tuple * Size) + place]);
                    var isSplit = first[cell + 1] - first[cell] - 1;
                    refined[next++] = first[cell] + (choices & isSplit);
                    choices >>= isSplit;
                }
            }
        }

        Tuples = refined;
    }

    private int Offspring(int tuple, int[][] firstChildren)
    {
        var count = 1;
        for (var place = 0; place < Size; place++)
        {
            var (first, cell) = (firstChildren[variables[place]], Tuples[(tuple * Size) + place]);
            count *= first[cell + 1] - first[cell];
        }

        return count;
    }

    private long Key(int tuple, int[] places, Cells[] cells)
    {
        var key = 0L;
        foreach (var place in places)
        {
            key = (key * cells[variables[place]].Sides.Length) + Tuples[(tuple * Size) + place];
        }

        return key;
    }
}
