using System.Runtime.CompilerServices;
using Infimum.Evaluation.Lanes;

namespace Infimum.Evaluation.Batches;

/// <summary>
/// A table of intervals with one column for each box of a batch, all [0, 0] at first. A row is its lower ends, then its upper
/// ends, aligned for the widest registers. Pointers into it are valid for as long as the table is reachable.
/// </summary>
internal sealed unsafe class IntervalRows
{
    /// <summary>The most boxes in a batch: a set of them is one <see cref="ulong"/>.</summary>
    public const int MaxCapacity = 64;

    private const int Alignment = 64;
    private const int WidestLanes = Alignment / sizeof(double);

    private readonly double[] storage;
    private readonly double* start;

    public IntervalRows(int rows, int capacity)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(rows);
        if (capacity is <= 0 or > MaxCapacity || capacity % WidestLanes != 0)
        {
            throw new ArgumentOutOfRangeException(nameof(capacity), capacity, "A batch holds 8, 16, ... or 64 boxes.");
        }

        Rows = rows;
        Capacity = capacity;
        storage = GC.AllocateArray<double>(checked((rows * 2 * capacity) + WidestLanes), pinned: true);
        start = (double*)(((nint)Unsafe.AsPointer(ref storage[0]) + Alignment - 1) & -Alignment);
    }

    public int Rows { get; }

    public int Capacity { get; }

    /// <summary>The interval of one box, which must not be empty.</summary>
    public Interval this[int row, int lane]
    {
        get => new(Lower(row)[lane], Upper(row)[lane]);
        set
        {
            Lower(row)[lane] = value.Lower;
            Upper(row)[lane] = value.Upper;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Row Row(int row) => new(Lower(row), Upper(row));

    /// <summary>Gives every box the same interval.</summary>
    public void Fill(int row, double lower, double upper)
    {
        new Span<double>(Lower(row), Capacity).Fill(lower);
        new Span<double>(Upper(row), Capacity).Fill(upper);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double* Lower(int row) => start + (row * 2 * Capacity);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double* Upper(int row) => Lower(row) + Capacity;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneInterval<T> Load<T>(int row, int lane)
        where T : unmanaged, ILanes<T> => new(T.Load(Lower(row) + lane), T.Load(Upper(row) + lane));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store<T>(int row, int lane, LaneInterval<T> value)
        where T : unmanaged, ILanes<T>
    {
        T.Store(value.Lower, Lower(row) + lane);
        T.Store(value.Upper, Upper(row) + lane);
    }
}
