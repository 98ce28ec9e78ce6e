using Infimum.Methods;
using Infimum.Methods.Inversion;
using Infimum.Runs;

namespace Infimum;

/// <summary>
/// Panovsky's dichotomy of the direct image: halve the enclosure of the objective's values, and keep the lower half if the
/// inverter finds that some point may map into it, else the upper. It needs finite bounds.
/// </summary>
public sealed record ImageDichotomy : Method
{
    /// <inheritdoc/>
    public override string Name => "image-dichotomy";

    /// <summary>The width ε below which no box is split, unless the tolerance needs it. The default is 0.001.</summary>
    public double BoxWidth { get; init => field = Require.Positive(value); } = 1e-3;

    /// <summary>The width of the values below which the halving ends, ζ. The default is 0.001.</summary>
    public double ImageWidth { get; init => field = Require.Positive(value); } = 1e-3;

    /// <summary>Whether to end, as the paper does, with one box of the last preimage. That gives only an estimate.</summary>
    public bool AsPublished { get; init; }

    internal static MethodEntry Entry => new(new ImageDichotomy(), "halve the image and invert its lower half (Panovsky)", true,
    [
        MethodParameter.Number<ImageDichotomy>("box-width", "the inverter splits no narrower box, epsilon",
            method => method.BoxWidth, (method, value) => method with { BoxWidth = value }),
        MethodParameter.Number<ImageDichotomy>("image-width", "the width of the last interval of values inverted, zeta",
            method => method.ImageWidth, (method, value) => method with { ImageWidth = value }),
        MethodParameter.Switch<ImageDichotomy>("as-published", "follow the paper to the letter, which proves nothing",
            method => method.AsPublished, (method, value) => method with { AsPublished = value }),
    ]);

    internal override string Advice => AsPublished ? MethodAdvice.PublishedInversion : MethodAdvice.Coarser;

    internal override Result Run(Model model, RunContext context) =>
        AsPublished
            ? RunAsPublished(PublishedInverter.Begin(model, context, Name))
            : Prove(new(model, context, Name, answerWidth: BoxWidth));

    private Result Prove(IntervalRun run)
    {
        var frontier = new Frontier(run);
        var image = frontier.Examine(run.Root, Interval.Entire);
        if (!image.IsBounded)
        {
            // An unbounded image has no middle. Its tail is inverted first, and that ends at a pole or a finite bound.
            frontier.Reaches(double.MinValue, 0);
            image = double.IsFinite(frontier.Lowest) && frontier.Lowest <= run.Best
                ? new(frontier.Lowest, run.Best)
                : Interval.Empty;
        }

        Halve(run, image,
            isOver: () => frontier.Count == 0 || frontier.ShouldStop,
            reaches: half =>
            {
                frontier.TraceStage(half, "invert the better half");
                var isReached = frontier.Reaches(half.Upper, BoxWidth);
                run.TraceBounds(frontier.Lowest);
                return isReached;
            });
        return frontier.Finish();
    }

    private Result RunAsPublished(IntervalRun run)
    {
        var image = run.Enclose(run.Root);
        PublishedInverter.RequireBounded(image, Name);
        var inverter = new PublishedInverter(run, BoxWidth);
        var isStopped = Halve(run, image, () => run.ShouldStop(0), half =>
        {
            run.Trace(TraceKind.Stage, null, half, "invert the better half");
            return inverter.Invert(half);
        });
        PublishedInverter.Choose(run, inverter.Found);
        return run.Estimate(isStopped);
    }

    /// <summary>Steps 3 to 7. True if they were cut short.</summary>
    private bool Halve(IntervalRun run, Interval image, Func<bool> isOver, Func<Interval, bool> reaches)
    {
        while (!image.IsEmpty)
        {
            if (isOver())
            {
                return true;
            }

            run.Step++;
            var canHalve = Box.CanSplit(image);
            var lowerHalf = canHalve ? new(image.Lower, image.Midpoint) : image;
            run.TraceInversion(image, lowerHalf, isSlice: false);
            if (reaches(lowerHalf))
            {
                image = lowerHalf.Width < ImageWidth || !canHalve ? Interval.Empty : lowerHalf;
            }
            else
            {
                image = canHalve ? new(lowerHalf.Upper, image.Upper) : Interval.Empty;
            }
        }

        return false;
    }
}
