using System.Runtime.CompilerServices;
using Infimum.Evaluation.Batches;
using Infimum.Evaluation.Lanes;
using Infimum.Problems;

namespace Infimum.Bounding;

/// <summary>What to do next with a box that survived its examination. No proof depends on the choice.</summary>
/// <param name="Variable">The variable to split, or -1 if none can be.</param>
/// <param name="IsSingular">The slope in some variable that still has width is unbounded.</param>
/// <param name="HasShrunk">It shrank so much that examining it again, whole, should pay.</param>
/// <param name="IsFlat">The objective varies over it by no more than the rounding error of one evaluation.</param>
internal readonly record struct Branching(int Variable, bool IsSingular, bool HasShrunk, bool IsFlat);

/// <summary>Chooses the variable and the point at which to split each box.</summary>
internal abstract class Brancher(Problem problem)
{
    /// <summary>Narrower sides are not split: among the subnormals the lanes' allowance for underflow swamps every bound.</summary>
    protected const double NarrowestSide = 1e-290;

    /// <summary>Off the middle, so that a minimiser at the centre of the bounds does not lie on the faces of 2^n boxes.</summary>
    private const double Share = 0.4785;

    private const double AdvisedWeight = 0.5;
    private const int TurnOfTheWidest = 16;

    /// <summary>For each variable, the reciprocal of its width at the root, with a vast one counted as less.</summary>
    protected double[] InverseScales { get; } = [.. problem.Region.Select(side => 1 / Math.Clamp(side.Width, 1e-280, Problem.Far))];

    public abstract void Choose(BoxBatch batch, Span<Branching> choices);

    /// <summary>The variable and the point, or NaN, for a box that constraints cut: the advice, and now and then the widest side.</summary>
    public (int Variable, double Point) AmongConstraints(ReadOnlySpan<Interval> sides, (int Variable, double Point) advice, int depth)
    {
        if (advice.Variable >= 0 && depth % TurnOfTheWidest != 0 && CanSplit(sides[advice.Variable]))
        {
            return advice;
        }

        var (widest, most) = (-1, 0.0);
        for (var variable = 0; variable < sides.Length; variable++)
        {
            var side = sides[variable];
            var width = side.IsBounded ? Math.Min(side.Width * InverseScales[variable], 1e100) : 1e200 / (1 + side.Mignitude);
            if (width > most && side.Width > NarrowestSide && CanSplit(side))
            {
                (widest, most) = (variable, width);
            }
        }

        return (widest, double.NaN);
    }

    /// <summary>A point strictly inside a side that holds one: near the advised one if any, and between two integers for those.</summary>
    public double SplitPoint(int variable, Interval side, bool isSingular, double advised) =>
        Heed(advised, side, SplitPoint(side, isSingular), problem.Variables[variable].IsInteger);

    /// <summary>Moves a point that is strictly inside a side towards the advised one, if any, and between two integers for those.</summary>
    public static double Heed(double advised, Interval side, double point, bool isInteger)
    {
        if (isInteger)
        {
            var whole = Math.Floor(advised >= side.Lower && advised <= side.Upper ? advised : point);
            var between = whole + (whole + 0.5 < side.Upper ? 0.5 : -0.5);
            return between > side.Lower && between < side.Upper ? between : point;
        }

        var blend = (AdvisedWeight * advised) + ((1 - AdvisedWeight) * point);
        return blend > side.Lower && blend < side.Upper && side.Width <= Problem.Far ? blend : point;
    }

    public static double SplitPoint(Interval side, bool isSingular)
    {
        var (lower, upper) = (side.Lower, side.Upper);
        if (lower < 0 && upper > 0 && (isSingular || upper - lower > Problem.Far))
        {
            // Most poles and cusps are at 0, and a split there gives each half a sign.
            return isSingular ? 0 : upper >= -lower ? Math.Max(lower / 2, -2.5) : Math.Min(upper / 2, 2.5);
        }

        var (near, far) = (Math.Max(side.Mignitude, 1), side.Magnitude);
        if (far > near * Problem.Far)
        {
            // Over many orders of magnitude, split the exponent.
            var size = double.IsFinite(far) ? Math.Sqrt(near) * Math.Sqrt(far) : near * Math.Max(8, Math.Sqrt(near));
            return Math.Min(size, double.MaxValue) * (upper > 0 ? 1 : -1);
        }

        var point = (Math.Max(lower, double.MinValue) * (1 - Share)) + (Math.Min(upper, double.MaxValue) * Share);
        return point > lower && point < upper ? point : Math.BitIncrement(lower);
    }

    public static bool CanSplit(Interval side) => Math.BitIncrement(side.Lower) < side.Upper;
}

/// <summary>Splits the variable that accounts for most of the objective's variation: its slope times its width.</summary>
internal sealed unsafe class Brancher<T>(Problem problem) : Brancher(problem)
    where T : unmanaged, ILanes<T>
{
    /// <summary>Stands in for an infinite width or variation, with room for sums of them.</summary>
    private const double Huge = 1e290;

    /// <summary>The mean share of its width that a side keeps, below which the box is examined again.</summary>
    private const double ShrunkShare = 0.7;

    public override void Choose(BoxBatch batch, Span<Branching> choices)
    {
        for (var lane = 0; lane < batch.Count; lane += T.Count)
        {
            if (batch.AnyAlive<T>(lane))
            {
                Choose(batch, lane, choices[lane..]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Width(IntervalRows rows, int row, int lane) =>
        T.Min(T.Load(rows.Upper(row) + lane) - T.Load(rows.Lower(row) + lane), T.Broadcast(Huge));

    private void Choose(BoxBatch batch, int lane, Span<Branching> choices)
    {
        T huge = T.Broadcast(Huge), infinity = T.Broadcast(double.PositiveInfinity), one = T.Broadcast(1);
        T variation = T.Zero, kept = T.Zero, sides = T.Zero, widest = T.Zero;
        T regularScore = T.Zero, regular = -one, singularWidth = T.Zero, singular = -one, isSingular = T.Zero;
        for (var variable = 0; variable < batch.Dimension; variable++)
        {
            var side = batch.Sides.Load<T>(variable, lane);
            var slope = batch.Gradient.Load<T>(variable, lane);
            T width = Width(batch.Sides, variable, lane), original = Width(batch.OriginalSides, variable, lane);
            T hadWidth = T.Less(T.Zero, original), index = T.Broadcast(variable);
            kept += (width / original) & hadWidth;
            sides += one & hadWidth;

            T steepness = T.Max(-slope.Lower, slope.Upper), isSteep = T.Equal(steepness, infinity);
            T size = T.Min(T.Max(-side.Lower, side.Upper), T.Broadcast(double.MaxValue));
            var canSplit = T.Less(T.Max(size * T.Broadcast(LaneRounding.Epsilon), T.Broadcast(NarrowestSide)), width)
                | (T.Equal(width, huge) & T.Less(T.Max(side.Lower, -side.Upper) * T.Broadcast(1 + 1e-15), size));
            var smear = T.AndNot(T.Min(steepness * width, huge), isSteep);
            var relativeWidth = T.Min(width * T.Broadcast(InverseScales[variable]), huge) & canSplit;
            variation += smear;
            widest = T.Max(widest, relativeWidth & T.Less(T.Zero, steepness));
            isSingular |= isSteep & T.Less(T.Zero, width);

            // Among unbounded sides, the one that starts nearest the origin goes first, so that none is starved.
            var turn = T.Select(T.Equal(width, huge), one / (one + T.Max(T.Max(side.Lower, -side.Upper), T.Zero)), one);
            T score =
                T.Max(smear * turn, T.Broadcast(LaneRounding.SmallestNormal)) & T.AndNot(canSplit, isSteep) & T.Less(T.Zero, steepness);
            regular = T.Select(T.Less(regularScore, score), index, regular);
            regularScore = T.Max(regularScore, score);
            score = T.Max(relativeWidth * turn, T.Broadcast(LaneRounding.SmallestNormal)) & canSplit & isSteep;
            singular = T.Select(T.Less(singularWidth, score), index, singular);
            singularWidth = T.Max(singularWidth, score);
        }

        // An unbounded slope says nothing of how much its variable matters. It is split when it is about the widest,
        // or when the other variables explain less than half of the range.
        var range = Width(batch.Range, 0, lane);
        var takesSingular = T.Less(T.Zero, singularWidth)
            & (T.Less(variation + variation, range) | T.Less(widest, singularWidth + singularWidth) | T.Less(regular, T.Zero));
        var variables = stackalloc double[T.Count];
        T.Store(T.Select(takesSingular, singular, regular), variables);
        var noise = Width(batch.Sample, 0, lane);
        var singularBits = T.MaskBits(isSingular);
        var shrunkBits = T.MaskBits(T.Less(kept, sides * T.Broadcast(ShrunkShare)));
        var flatBits = T.MaskBits(T.AndNot(T.LessOrEqual(variation * T.Broadcast(4), noise) & T.Less(noise, huge), isSingular));
        for (var offset = 0; offset < T.Count; offset++)
        {
            var bit = 1u << offset;
            choices[offset] = new((int)variables[offset], (singularBits & bit) != 0, (shrunkBits & bit) != 0, (flatBits & bit) != 0);
        }
    }
}
