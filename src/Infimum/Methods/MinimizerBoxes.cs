using Infimum.Answers;
using Infimum.Runs;
using Infimum.Verification;

namespace Infimum.Methods;

/// <summary>
/// The boxes around the global minimisers that an interval method sets aside. They are narrowed whatever it costs if the user asks
/// for them. A method whose own answer is a box gives them unasked, and then spends only an allowance on them, since a continuum of
/// minimisers would take for ever. How narrow they are has no bearing on what they hold.
/// </summary>
internal sealed class MinimizerBoxes
{
    /// <summary>The evaluations for narrowing boxes that nobody asked for, once the value is proved.</summary>
    private const long Allowance = 50_000;

    private readonly RunContext context;
    private readonly double width;
    private readonly int capacity;
    private readonly Clusters clusters;
    private long allowanceEnd = long.MaxValue;
    private double leastWideBound = double.PositiveInfinity;

    /// <param name="context">The options.</param>
    /// <param name="ownWidth">The width of the method's own answer; null if that is no box.</param>
    /// <param name="room">How many boxes the run may hold.</param>
    public MinimizerBoxes(RunContext context, double? ownWidth, long room)
    {
        var options = context.Options;
        (this.context, AreAsked, AreKept) = (context, options.AllMinimizers, options.AllMinimizers || ownWidth is not null);
        width = options.PointTolerance ?? (AreAsked ? null : ownWidth) ?? options.PointWidth;
        capacity = (int)Math.Clamp(room / 16, 16, Clusters.MostKept);
        clusters = new(4 * width, capacity);
    }

    public bool AreAsked { get; }

    public bool AreKept { get; }

    /// <summary>From now on boxes are split only to narrow them.</summary>
    public void BeginAllowance() => allowanceEnd = Math.Min(allowanceEnd, context.Evaluations + Allowance);

    public bool WantsSplit(ReadOnlySpan<Interval> box) => AreKept && IsWide(box) && (AreAsked || context.Evaluations < allowanceEnd);

    /// <summary>Keeps a box, unless all its values are above one that is attained.</summary>
    public void Add(ReadOnlySpan<Interval> box, double bound, Incumbent incumbent)
    {
        if (AreKept && bound <= incumbent.Value)
        {
            clusters.Add(bound, box, incumbent.Ceiling);
            leastWideBound = IsWide(box) && Box.WidestSide(box) >= 0 ? Math.Min(leastWideBound, bound) : leastWideBound;
        }
    }

    /// <summary>The result with the boxes, to which those that the method still holds are added. The run can go on afterwards.</summary>
    public Result AddTo(Result result, Model model, IEnumerable<(Interval[] Box, Interval Image)> held, Incumbent incumbent)
    {
        var all = new MinimizerBoxes(context, width, 16L * capacity) { leastWideBound = leastWideBound };
        all.clusters.AddRange(clusters.Copy(), incumbent.Ceiling);
        foreach (var (box, image) in held)
        {
            all.Add(box, image.Lower, incumbent);
        }

        result = result with { Minimizers = all.clusters.Boxes(incumbent.Ceiling).ConvertAll(box => model.Name(box)) };
        return AreAsked || all.leastWideBound > incumbent.Value ? result : result.WithNotes([FormattableString.Invariant(
            $"The boxes hold every optimiser, but narrowing ended early. With --all-minimizers and --x-tol {width} it goes on.")]);
    }

    private bool IsWide(ReadOnlySpan<Interval> box) => Box.Width(box) > width;
}
