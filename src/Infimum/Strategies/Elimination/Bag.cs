using Infimum.Evaluation;
using Infimum.Problems;

namespace Infimum.Strategies;

/// <summary>
/// A node of the elimination tree: a few variables, the terms and constraints that live on them, and the tuples of their cells
/// that may still hold a minimiser. The first variable is its own, and the rest are the separator that it shares with its parent.
/// Each tuple is split by itself, so they differ in size, and keeps its bounds for as long as it lasts.
/// </summary>
internal sealed class Bag
{
    /// <summary>For each tuple its cells, its region of this bag's separator, and its region of each child's.</summary>
    private int[] rows = [];
    private TupleBound[] bounds = [];
    private Interval[] slopes = [];

    /// <summary>Begins with one tuple, of the whole ranges.</summary>
    public Bag(int[] variables, Cells[] cells, Tape tape, IReadOnlyList<Constraint> constraints, Bag[] children)
    {
        (Variables, Size, Tape, Constraints, Children) = (variables, variables.Length, tape, constraints, children);
        Axes = Array.ConvertAll(variables, variable => cells[variable]);
        Separator = new(Axes[1..]);
        Tilting = new(Separator);
        Places = [.. children.Prepend(this).Select(bag => Array.ConvertAll(bag.Variables[1..], each => Array.IndexOf(variables, each)))];
        Stride = Size + Places.Length;
        Add(new int[Stride]);
    }

    public int[] Variables { get; }

    public int Size { get; }

    /// <summary>The cells of each variable.</summary>
    public Cells[] Axes { get; }

    /// <summary>Its outputs are the sum of the terms, the body of each constraint, and then any other forms of the sum.</summary>
    public Tape Tape { get; }

    public IReadOnlyList<Constraint> Constraints { get; }

    public Bag[] Children { get; }

    public Separator Separator { get; }

    public Tilting Tilting { get; }

    /// <summary>The places in this bag of the variables of its own separator, and then of each child's.</summary>
    public int[][] Places { get; }

    /// <summary>The length of a <see cref="Row"/>.</summary>
    public int Stride { get; }

    public int Count { get; private set; }

    /// <summary>The tuples from this one on have no bounds yet.</summary>
    public int FirstFresh { get; set; }

    public Span<TupleBound> Bounds => bounds.AsSpan(0, Count);

    /// <summary>A tuple's cells, and then its regions in the order of <see cref="Places"/>.</summary>
    public Span<int> Row(int tuple) => rows.AsSpan(tuple * Stride, Stride);

    /// <summary>The gradient on a tuple, as <see cref="Evaluation.Batches.BatchEvaluator.Adjoint"/> defines it.</summary>
    public Span<Interval> Slopes(int tuple) => slopes.AsSpan(tuple * Size, Size);

    /// <summary>The memory needed with so many more tuples, with room to grow and what growing leaves to collect.</summary>
    public long Bytes(long more) =>
        (3 * (Count + more) * (40 + (16 * Size) + (4 * Stride))) + ((Separator.Count + (more / 4)) * (300 + (32L * Size)));

    public bool CanHold(long more) => Count + more < int.MaxValue / (4 * Stride);

    /// <summary>The number of children that a tuple has; 1 if it cannot be split.</summary>
    public int Offspring(ReadOnlySpan<int> row)
    {
        var count = 1;
        for (var place = 0; place < Size; place++)
        {
            count <<= Axes[place][row[place]].CanHalve ? 1 : 0;
        }

        return count;
    }

    /// <summary>Writes the row of one child of a tuple. It may add cells and regions, which other bags share.</summary>
    public void Child(ReadOnlySpan<int> row, int number, Span<int> child)
    {
        for (var place = 0; place < Size; place++)
        {
            child[place] = Axes[place].Half(row[place], ref number);
        }

        for (var link = 0; link < Places.Length; link++)
        {
            child[Size + link] = (link == 0 ? this : Children[link - 1]).Separator.Child(row[Size + link], child, Places[link]);
        }
    }

    /// <summary>Makes the cells and regions that the children of some tuples need. After that, all bags may split at once.</summary>
    public void Prepare(List<int> tuples)
    {
        var child = new int[Stride];
        tuples.ForEach(tuple => Child(Row(tuple), 0, child));
    }

    /// <summary>Replaces some tuples, given in rising order, by their children, which cover them. None may be fresh.</summary>
    public void Split(List<int> tuples)
    {
        var (parents, child) = (new int[tuples.Count * Stride], new int[Stride]);
        for (var index = tuples.Count - 1; index >= 0; index--)
        {
            Row(tuples[index]).CopyTo(parents.AsSpan(index * Stride));
            Remove(tuples[index]);
        }

        for (var index = 0; index < tuples.Count; index++)
        {
            var parent = parents.AsSpan(index * Stride, Stride);
            for (var number = Offspring(parent) - 1; number >= 0; number--)
            {
                Child(parent, number, child);
                Add(child);
            }
        }
    }

    /// <summary>Adds a fresh tuple.</summary>
    public void Add(ReadOnlySpan<int> row)
    {
        if (Count == bounds.Length)
        {
            var capacity = (2 * Count) + 1;
            Array.Resize(ref bounds, capacity);
            Array.Resize(ref rows, capacity * Stride);
            Array.Resize(ref slopes, capacity * Size);
        }

        row.CopyTo(Row(Count));
        Cover(Count++, 1);
    }

    /// <summary>The last tuple, which must not be fresh, takes its number.</summary>
    public void Remove(int tuple)
    {
        var last = FirstFresh = --Count;
        Cover(tuple, -1);
        bounds[tuple] = bounds[last];
        Row(last).CopyTo(Row(tuple));
        Slopes(last).CopyTo(Slopes(tuple));
    }

    private void Cover(int tuple, int change)
    {
        var row = Row(tuple);
        Separator.Cover(row[Size], isByParent: false, change);
        for (var child = 0; child < Children.Length; child++)
        {
            Children[child].Separator.Cover(row[Size + 1 + child], isByParent: true, change);
        }
    }
}

/// <summary>The lower bounds that belong to a tuple.</summary>
internal struct TupleBound
{
    /// <summary>Of its bag's terms on it; infinity where no point is feasible.</summary>
    public double Least;

    /// <summary>Of the terms at its centre; minus infinity where there is none.</summary>
    public double AtCentre;

    /// <summary>Of the terms on it, with the tilts of its regions.</summary>
    public double Tilted;

    /// <summary>Of the whole sum at the points that lie in it and in some tuple of every other bag; infinity if there are none.</summary>
    public double Total;

    /// <summary>During the passes, the counterpart of the total with the tilts.</summary>
    public double TiltedTotal;
}
