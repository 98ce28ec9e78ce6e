namespace Infimum.Reports;

/// <summary>A box in one state, from one event of the trace until another.</summary>
/// <param name="Event">What put it in that state.</param>
/// <param name="From">The place of that event in the trace.</param>
/// <param name="Best">The best value then; NaN if there was none.</param>
internal sealed record RecordedBox(TraceEvent Event, long From, double Best)
{
    public TraceKind Kind => Event.Kind;

    public IReadOnlyList<Interval> Sides => Event.Box!;

    public long Until { get; set; } = long.MaxValue;

    /// <summary>The part that survived, if the box was only narrowed.</summary>
    public IReadOnlyList<Interval>? Survivor { get; set; }
}

/// <summary>Follows boxes from state to state. Of each state it keeps only the largest, which fill most of a picture.</summary>
internal sealed class BoxHistory(int capacity)
{
    // Several batches of the main solver, which tells of a batch's narrowed boxes before it tells of their survivors.
    private const int MostNarrowed = 512;

    private readonly Dictionary<long, Entry> current = [];
    private readonly List<RecordedBox> narrowed = [];
    private readonly SortedSet<Entry> pending = [], inner = [], boundary = [], discarded = [], superseded = [];

    /// <summary>How many times a box entered a state.</summary>
    public long Count { get; private set; }

    public void Add(TraceEvent step, IReadOnlyList<Interval> box, long time, TraceEvent? best)
    {
        var key = Key(box);
        if (current.Remove(key, out var earlier))
        {
            Supersede(earlier, time);
        }

        if (step.Kind == TraceKind.Split)
        {
            return;
        }

        Count++;
        if (step.Kind != TraceKind.Discarded && narrowed.FindIndex(whole => Holds(whole.Sides, box)) is var index and >= 0)
        {
            narrowed[index].Survivor = box;
            narrowed.RemoveAt(index);
        }

        var entry = new Entry(Rank(box, best?.Point), key, new(step, time, best?.Value.Midpoint ?? double.NaN));
        if (!Keep(Shelf(step.Kind), entry))
        {
            return;
        }

        if (step.Kind != TraceKind.Discarded)
        {
            current[key] = entry;
        }
        else if (step.Note == Engine.SearchTracer.Narrowed)
        {
            narrowed.Add(entry.Box);
            narrowed.RemoveRange(0, Math.Max(0, narrowed.Count - MostNarrowed));
        }
    }

    public void BeginStage(long time)
    {
        foreach (var entry in current.Values.ToList())
        {
            Supersede(entry, time);
        }

        current.Clear();
    }

    /// <summary>Copies, which later events leave alone.</summary>
    public List<RecordedBox> ToList() =>
        [.. discarded.Concat(superseded).Concat(pending).Concat(inner).Concat(boundary).Select(entry => entry.Box with { })];

    private static long Key(IReadOnlyList<Interval> box)
    {
        var key = 0UL;
        for (var index = 0; index < box.Count; index++)
        {
            key = Mix(Mix(key, box[index].Lower), box[index].Upper);
        }

        return (long)key;

        // Adding 0 makes the two zeros one.
        static ulong Mix(ulong key, double end)
        {
            key = (key + BitConverter.DoubleToUInt64Bits(end + 0.0) + 1) * 0x9E3779B97F4A7C15;
            key = (key ^ (key >> 32)) * 0xBF58476D1CE4E5B9;
            return key ^ (key >> 29);
        }
    }

    /// <summary>The logarithm of the volume, but a box that no slice through the best point meets comes last.</summary>
    private static long Rank(IReadOnlyList<Interval> box, IReadOnlyList<double>? best)
    {
        var (rank, misses) = (0L, 0);
        for (var index = 0; index < box.Count; index++)
        {
            rank += Math.Clamp(Math.ILogB(box[index].Upper - box[index].Lower), -60, 60);
            misses += best is null || box[index].Contains(best[index]) ? 0 : 1;
        }

        return misses > 2 ? rank + int.MinValue : rank;
    }

    private static bool Holds(IReadOnlyList<Interval> whole, IReadOnlyList<Interval> part)
    {
        var index = 0;
        while (index < whole.Count && part[index].IsSubsetOf(whole[index]))
        {
            index++;
        }

        return index == whole.Count;
    }

    private SortedSet<Entry> Shelf(TraceKind kind) => kind switch
    {
        TraceKind.Pending => pending,
        TraceKind.Inner => inner,
        TraceKind.Boundary => boundary,
        _ => discarded,
    };

    private void Supersede(Entry entry, long time)
    {
        Shelf(entry.Box.Kind).Remove(entry);
        entry.Box.Until = time;
        Keep(superseded, entry);
    }

    private bool Keep(SortedSet<Entry> shelf, Entry entry)
    {
        if (shelf.Count == capacity)
        {
            var least = shelf.Min;
            if (entry.CompareTo(least) < 0)
            {
                return false;
            }

            shelf.Remove(least);
            if (shelf != superseded && shelf != discarded)
            {
                current.Remove(least.Key);
            }
        }

        return shelf.Add(entry);
    }

    // The key is a hash, so the boxes kept among those of one size are spread over the whole picture.
    private readonly record struct Entry(long Rank, long Key, RecordedBox Box) : IComparable<Entry>
    {
        public int CompareTo(Entry other) =>
            Rank != other.Rank ? Rank.CompareTo(other.Rank)
            : Key != other.Key ? Key.CompareTo(other.Key)
            : Box.From.CompareTo(other.Box.From);
    }
}
