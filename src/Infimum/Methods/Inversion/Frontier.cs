namespace Infimum.Methods.Inversion;

/// <summary>
/// The boxes that may still hold a global minimiser, lowest bound first. It is the sound form of Panovsky's inverter: an
/// inversion starts from the boxes that the last one left, and a box above the values sought waits instead of being lost.
/// </summary>
internal sealed class Frontier(IntervalRun run)
{
    // Among equal bounds the newest is first, so a line of poles is followed down at one place and not along its length.
    private readonly PriorityQueue<(Interval[] Box, Interval Image), (double Bound, long Age)> queue = new();
    private long age;

    public int Count => queue.Count;

    /// <summary>The least lower bound of the boxes; positive infinity if there is none.</summary>
    public double Lowest => queue.TryPeek(out _, out var first) ? first.Bound : double.PositiveInfinity;

    public bool ShouldStop => run.ShouldStop(Count);

    public IEnumerable<(Interval[] Box, Interval Image)> Boxes => queue.UnorderedItems.Select(item => item.Element);

    /// <summary>Holds a box, unless the run takes it over.</summary>
    public bool Add(Interval[] box, Interval image)
    {
        if (run.TryRetire(box, image))
        {
            return false;
        }

        queue.Enqueue((box, image), (image.Lower, age--));
        return true;
    }

    /// <summary>Encloses a part of a box whose image is known, and holds it.</summary>
    public Interval Examine(Interval[] part, Interval wholeImage)
    {
        var image = run.EncloseCentred(part).Intersect(wholeImage);
        if (Add(part, image))
        {
            run.Trace(TraceKind.Pending, part, image);
        }

        return image;
    }

    /// <summary>Removes the lowest box. It is null if a better point has since made the box needless.</summary>
    public (Interval[] Box, Interval Image)? Take()
    {
        var first = queue.Dequeue();
        run.Lead(first.Image.Lower);
        return run.TryRetire(first.Box, first.Image) ? null : first;
    }

    /// <summary>Begins a stage of the trace, in which the boxes held are listed anew.</summary>
    public void TraceStage(Interval values, string note)
    {
        if (run.Context.Trace is not null)
        {
            run.Trace(TraceKind.Stage, null, values, note);
            foreach (var ((box, image), _) in queue.UnorderedItems)
            {
                run.Trace(TraceKind.Pending, box, image);
            }
        }
    }

    /// <summary>
    /// Inverts the values up to a level, as far as is needed to tell whether the preimage is empty. As in the paper, it takes a box
    /// to say no: one whose image is within the values, or one narrower than the given width. A lucky point does not. The answer only
    /// steers the method: no bound rests on it.
    /// </summary>
    public bool Reaches(double level, double width)
    {
        while (Count > 0 && Lowest <= level && !ShouldStop)
        {
            var (box, image) = queue.Peek();
            if (image.Upper <= level || Box.Width(box) < width)
            {
                run.Trace(image.Upper <= level ? TraceKind.Inner : TraceKind.Boundary, box, image, "the preimage is not empty");
                return true;
            }

            SplitLowest();
        }

        return Math.Min(run.Best, run.SetAsideBound) <= level;
    }

    /// <summary>
    /// The step that the paper lacks. It takes any one box of the last preimage, but only their union is sure to hold a
    /// minimiser, so all of them are refined until each is ruled out or within the tolerance.
    /// </summary>
    public Result Finish()
    {
        run.Step++;
        run.State = null;
        if (Count > 0 && !ShouldStop)
        {
            TraceStage(Interval.Trusted(Math.Min(Lowest, run.Best), run.Best), "refine the whole preimage to the tolerance");
        }

        while (Count > 0 && !ShouldStop)
        {
            SplitLowest();
        }

        run.TraceBounds(Lowest);
        return run.Conclude(Lowest, Count, heldBoxes: Boxes);
    }

    private void SplitLowest()
    {
        if (Take() is var (box, image))
        {
            run.Trace(TraceKind.Split, box, image);
            var (left, right) = Box.Bisect(box);
            Examine(left, image);
            Examine(right, image);
            run.Report(Lowest, Count);
        }
    }
}
