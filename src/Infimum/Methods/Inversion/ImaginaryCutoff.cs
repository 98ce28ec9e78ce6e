using Infimum.Methods;
using Infimum.Methods.Inversion;
using Infimum.Runs;

namespace Infimum;

/// <summary>
/// Panovsky's cutoff of imaginary values, those that an enclosure holds and the objective never takes: shrink the image on a
/// grid, then invert thin slices of it from below until one may be reached. It needs finite bounds.
/// </summary>
public sealed record ImaginaryCutoff : Method
{
    /// <summary>The deepest grid that the paper recommends.</summary>
    private const int UsualDepth = 5;

    /// <summary>The default grid has at most two to this power of boxes.</summary>
    private const int UsualHalvings = 15;

    /// <inheritdoc/>
    public override string Name => "imaginary-cutoff";

    /// <summary>
    /// The depth δ of the grid, which has 2^(nδ) boxes in n variables; more than 2^22 are refused. The default, null, is 5, or
    /// less beyond three variables.
    /// </summary>
    public int? GridDepth { get; init => field = Require.That(value, value is null or >= 0, "at least 0"); }

    /// <summary>Where the grid cuts each box. The default is the midpoint.</summary>
    public SplitPoint SplitPoint { get; init => field = Require.That(value, Enum.IsDefined(value), "midpoint or random"); }

    /// <summary>The width ε below which no box is split, unless the tolerance needs it. The default is 0.001.</summary>
    public double BoxWidth { get; init => field = Require.Positive(value); } = 1e-3;

    /// <summary>The width of a slice of the image, ζ. The default is 0.001.</summary>
    public double ImageWidth { get; init => field = Require.Positive(value); } = 1e-3;

    /// <summary>Whether to end, as the paper does, with one box of the last preimage. That gives only an estimate.</summary>
    public bool AsPublished { get; init; }

    internal static MethodEntry Entry => new(new ImaginaryCutoff(), "shrink the image on a grid, invert its slices (Panovsky)", true,
    [
        MethodParameter.WholeNumber<ImaginaryCutoff>("grid-depth", "rounds of cutting a box into 2^n, delta (default up to 5)",
            method => method.GridDepth, (method, value) => method with { GridDepth = value }),
        MethodParameter.Choice<ImaginaryCutoff, SplitPoint>("split-point", "where the grid cuts each box",
            method => method.SplitPoint, (method, value) => method with { SplitPoint = value }),
        MethodParameter.Number<ImaginaryCutoff>("box-width", "the inverter splits no narrower box, epsilon",
            method => method.BoxWidth, (method, value) => method with { BoxWidth = value }),
        MethodParameter.Number<ImaginaryCutoff>("image-width", "the width of the last interval of values inverted, zeta",
            method => method.ImageWidth, (method, value) => method with { ImageWidth = value }),
        MethodParameter.Switch<ImaginaryCutoff>("as-published", "follow the paper to the letter, which proves nothing",
            method => method.AsPublished, (method, value) => method with { AsPublished = value }),
    ]);

    internal override string Advice => AsPublished ? MethodAdvice.PublishedInversion : MethodAdvice.Coarser;

    internal override Result Run(Model model, RunContext context)
    {
        var run = AsPublished ? PublishedInverter.Begin(model, context, Name) : new(model, context, Name, answerWidth: BoxWidth);
        var depth = GridDepth ?? Math.Min(UsualDepth, UsualHalvings / Math.Max(run.Root.Length, 1));
        Grid.RequireFits(depth, run.Root.Length, Name);
        var grid = Grid.OfDepth(run.Root, depth, SplitPoint == SplitPoint.Random ? run.Random : null);
        run.Trace(TraceKind.Stage, null, Interval.Empty, "shrink the image on a grid");
        return AsPublished ? RunAsPublished(run, grid) : Prove(run, grid);
    }

    private Result Prove(IntervalRun run, IEnumerable<Interval[]> grid)
    {
        var frontier = new Frontier(run);
        var whole = run.EncloseCentred(run.Root);
        foreach (var cell in grid)
        {
            if (frontier.ShouldStop)
            {
                // Part of the box is in no cell yet, so only the bound of the whole holds.
                return run.Conclude(whole.Lower, frontier.Count + 1, heldBoxes: [(run.Root, whole)]);
            }

            frontier.Examine(cell, whole);
        }

        // An unbounded image has no first slice. Its tail is inverted first, and that ends at a pole or a finite bound.
        frontier.Reaches(double.MinValue, 0);
        var origin = frontier.Lowest;
        for (var isReached = false; !isReached && double.IsFinite(frontier.Lowest) && !frontier.ShouldStop;)
        {
            // The slices below every box's bound are empty without more work.
            run.Step++;
            var slice = SliceAt(frontier.Lowest, origin);
            run.TraceInversion(slice.Hull(Interval.Trusted(origin, Math.Max(origin, run.Best))), slice, isSlice: true);
            isReached = frontier.Reaches(slice.Upper, BoxWidth);
            run.TraceBounds(frontier.Lowest);
        }

        return frontier.Finish();
    }

    private Result RunAsPublished(IntervalRun run, IEnumerable<Interval[]> grid)
    {
        // Steps 3 and 4.
        var image = Interval.Empty;
        foreach (var cell in grid.TakeWhile(_ => !run.ShouldStop(0)))
        {
            var values = run.Enclose(cell);
            run.Trace(TraceKind.Pending, cell, values);
            image = image.Hull(values);
        }

        // Steps 5 and 6. A slice is passed over only where the last inversion shows that it would find nothing.
        PublishedInverter.RequireBounded(image, Name);
        var inverter = new PublishedInverter(run, BoxWidth);
        for (var value = image.Lower; value <= image.Upper && inverter.Found is null && !run.ShouldStop(0);)
        {
            run.Step++;
            var slice = SliceAt(value, image.Lower);
            run.TraceInversion(image, slice, isSlice: true);
            run.Trace(TraceKind.Stage, null, slice, "invert a slice");
            inverter.Invert(slice);
            value = inverter.NextValue;
        }

        var isStopped = inverter.Found is null && run.ShouldStop(0);
        PublishedInverter.Choose(run, inverter.Found);
        return run.Estimate(isStopped);
    }

    /// <summary>The slice that holds a value, stretched to do so where rounding would miss it.</summary>
    private Interval SliceAt(double value, double origin)
    {
        var lower = origin + (Math.Floor((value - origin) / ImageWidth) * ImageWidth);
        return double.IsFinite(lower) ? new(Math.Min(lower, value), Math.Max(lower + ImageWidth, value)) : new(value);
    }
}
