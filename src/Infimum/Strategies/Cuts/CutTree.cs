using Infimum.Bounding;

namespace Infimum.Strategies;

/// <summary>A box of the tree.</summary>
/// <param name="Bound">Of the objective at its feasible points that are not above a cutoff on record.</param>
/// <param name="Depth">The splits above it.</param>
/// <param name="Sides">Those of its parent that are narrower than the root's.</param>
/// <param name="Basis">Its parent's.</param>
internal sealed record Node(double Bound, int Depth, (int Variable, Interval Side)[] Sides, Basis Basis)
{
    /// <summary>The half of its parent that it is; null at the root.</summary>
    public Half? Half { get; init; }

    /// <summary>Its parent's program was infeasible, but that could only be proved to raise the bound.</summary>
    public bool IsDoubtful { get; init; }

    /// <summary>For how many splits of real variables in a row its bound has hardly risen.</summary>
    public int Stalls { get; init; }

    /// <summary>It shares its arrays with its sibling, which may be gone.</summary>
    public long Bytes => 200 + (24L * Sides.Length) + (24L * Basis.Rows.Length) + Basis.Seats.Length;
}

/// <summary>One half of a split.</summary>
/// <param name="Variable">The variable.</param>
/// <param name="Side">Its range in this half.</param>
/// <param name="Move">How far the parent's solution must move to reach this half, up or down; 0 if that says nothing.</param>
/// <param name="Objective">The objective at that solution.</param>
internal readonly record struct Half(int Variable, Interval Side, double Move, double Objective);

/// <summary>
/// The open boxes of a branch and cut, safe to use from any thread. The invariant: every feasible point is at least
/// <see cref="Bound"/>, since it lies in an open box, in one that a worker has taken, or was settled with a bound or a cutoff.
/// </summary>
internal sealed class CutTree
{
    private readonly Lock gate = new();
    private readonly PriorityQueue<Node, (double Bound, int Height)> open = new();
    private readonly List<double> taken = [];
    private readonly long mostBytes;
    private double settled;
    private long bytes, examined = 1;

    /// <param name="foundation">Null if no point is below the cutoff.</param>
    /// <param name="bound">Of the points below the cutoff.</param>
    /// <param name="cutoff">The one with which the root was prepared.</param>
    /// <param name="mostBytes">Beyond this memory, workers finish the boxes that they take.</param>
    public CutTree(Foundation? foundation, double bound, double cutoff, long mostBytes)
    {
        (Foundation, AtRoot, settled, this.mostBytes) = (foundation, (bound, cutoff), cutoff, mostBytes);
        if (foundation is not null)
        {
            open.Enqueue(new(bound, 0, [], foundation.Basis!), (bound, 0));
        }
    }

    public Foundation? Foundation { get; }

    public (double Bound, double Cutoff) AtRoot { get; }

    public double Bound
    {
        get
        {
            lock (gate)
            {
                return taken.Append(open.TryPeek(out var node, out _) ? node.Bound : settled).Append(settled).Min();
            }
        }
    }

    public long Examined => Interlocked.Read(ref examined);

    public bool IsFull => Interlocked.Read(ref bytes) > mostBytes;

    /// <summary>Nothing is open or taken.</summary>
    public bool IsSpent
    {
        get
        {
            lock (gate)
            {
                return open.Count == 0 && taken.Count == 0;
            }
        }
    }

    /// <summary>Settles the open boxes with their bounds, to free their memory.</summary>
    public void Abandon()
    {
        lock (gate)
        {
            settled = Bound;
            open.Clear();
        }
    }

    /// <summary>The open box with the least bound, if there is one now. The caller must <see cref="Return"/> it.</summary>
    public Node? Take()
    {
        lock (gate)
        {
            if (open.TryDequeue(out var node, out _))
            {
                taken.Add(node.Bound);
                bytes -= node.Bytes;
            }

            return node;
        }
    }

    /// <param name="bound">Of the box that was taken.</param>
    /// <param name="left">Its parts that are still open.</param>
    /// <param name="rest">Every other feasible point of it is at least this.</param>
    /// <param name="count">The boxes that were examined.</param>
    public void Return(double bound, IEnumerable<Node> left, double rest, long count)
    {
        lock (gate)
        {
            foreach (var node in left)
            {
                open.Enqueue(node, (node.Bound, -node.Depth));
                bytes += node.Bytes;
            }

            taken.Remove(bound);
            (settled, examined) = (Math.Min(settled, rest), examined + count);
        }
    }
}
