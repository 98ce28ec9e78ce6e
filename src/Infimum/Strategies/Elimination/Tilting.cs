using System.Runtime.CompilerServices;

namespace Infimum.Strategies;

/// <summary>
/// The linear terms that move across one separator. On each region a term s (x - centre), its tilt, is taken from the child and
/// given to the parent, which leaves the sum the same for any s. With s the slope of the child's best way to that region, the
/// bags' first-order errors cancel, and the gap falls with the square of the cells' width.
/// </summary>
internal sealed class Tilting(Separator separator)
{
    /// <summary>A slope stays while it is off by no more than this share of its doubt, so that most tuples keep their bounds.</summary>
    private const double Leeway = 0.15;

    private readonly int width = separator.Width;
    private Region[] regions = [];
    private double[] slopes = [];

    /// <summary>Estimates the slope along one axis of the way through a tuple of the child, and how far it varies there.</summary>
    public delegate (double Slope, double Doubt) Estimate(int tuple, int axis);

    /// <summary>The regions that have a tuple of either bag over them or over a descendant, in rising order.</summary>
    public List<int> Used { get; } = [];

    public ReadOnlySpan<double> Slopes(int region) => slopes.AsSpan(region * width, width);

    /// <summary>Whether the slopes of a used region differ from those of the last round.</summary>
    public bool HasTurned(int region) => regions[region].HasTurned;

    /// <summary>Forgets the ways of the last round.</summary>
    public void Reset()
    {
        if (regions.Length < separator.Count)
        {
            regions = new Region[separator.Count + (separator.Count / 2)];
            Array.Resize(ref slopes, regions.Length * width);
        }

        regions.AsSpan(0, separator.Count).Fill(new() { Merit = double.PositiveInfinity });
    }

    /// <summary>Tells of a way to a region, through a tuple of the child. The lower its merit, the better.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Propose(int region, double merit, int tuple, int levelsBelow = 0)
    {
        ref var own = ref regions[region];
        if (merit < own.Merit && merit > double.NegativeInfinity)
        {
            (own.Merit, own.Tuple, own.LevelsBelow) = (merit, tuple, (short)levelsBelow);
        }
    }

    /// <summary>Gives each used region the slopes of the best way to it or to a descendant, or else its parent's.</summary>
    public void Fix(Estimate estimate)
    {
        Used.Clear();
        for (var number = separator.Count - 1; number > 0; number--)
        {
            ref var region = ref regions[number];
            if (region.HasUsedChild || separator.IsCovered(number))
            {
                Used.Add(number);
                regions[separator.Parent(number)].HasUsedChild = true;
                Propose(separator.Parent(number), region.Merit, region.Tuple, region.LevelsBelow + 1);
            }
        }

        Used.Add(0);
        Used.Reverse();
        foreach (var region in Used)
        {
            for (var axis = 0; axis < width; axis++)
            {
                Fix(region, axis, estimate);
            }
        }
    }

    /// <summary>A lower bound of the tilt on a region, times a sign.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Least(int region, int sign) => sign > 0 ? regions[region].Least : regions[region].LeastNegated;

    /// <summary>A lower bound, on a region, of its tilt less its parent's, times a sign.</summary>
    public double LeastStep(int region, int sign) => sign > 0 ? regions[region].LeastStep : regions[region].LeastStepNegated;

    private void Fix(int number, int axis, Estimate estimate)
    {
        ref var region = ref regions[number];
        ref var slope = ref slopes[(number * width) + axis];
        var parent = separator.Parent(number);
        var above = parent < 0 ? 0 : slopes[(parent * width) + axis];
        var (wanted, doubt) = region.Merit < double.PositiveInfinity ? estimate(region.Tuple, axis) : (above, 0);
        (wanted, doubt) = Math.Abs(wanted) < 1e100 ? (wanted, doubt * (1 << Math.Min((int)region.LevelsBelow, 30))) : (above, 0);
        if (Math.Abs(wanted - slope) > Leeway * doubt)
        {
            (slope, region.HasTurned) = (wanted, true);
        }

        ref readonly var cell = ref separator.Cell(number, axis);
        region.Least = Downward.Add(region.Least, Downward.Change(slope, slope, cell));
        region.LeastNegated = Downward.Add(region.LeastNegated, Downward.Change(-slope, -slope, cell));
        if (parent >= 0)
        {
            // With slopes s and p and centres c and d, the step is s (x - c) - p (x - d) = (s - p) (x - c) + p (d - c).
            var shift = Interval.Trusted(above, above) * Difference(separator.Cell(parent, axis).Centre, cell.Centre);
            var turn = Difference(slope, above);
            var (rise, fall) = (Downward.Change(turn.Lower, turn.Upper, cell), Downward.Change(-turn.Upper, -turn.Lower, cell));
            region.LeastStep = Downward.Add(region.LeastStep, Downward.Add(rise, shift.Lower));
            region.LeastStepNegated = Downward.Add(region.LeastStepNegated, Downward.Add(fall, -shift.Upper));
        }

        static Interval Difference(double left, double right) => Interval.Trusted(Downward.Add(left, -right), -Downward.Add(right, -left));
    }

    private struct Region
    {
        public double Merit;
        public int Tuple;
        public short LevelsBelow;
        public bool HasUsedChild;
        public bool HasTurned;
        public double Least;
        public double LeastNegated;
        public double LeastStep;
        public double LeastStepNegated;
    }
}
