using Infimum.Runs;

namespace Infimum.Methods.Inversion;

/// <summary>
/// The inverter of Panovsky's formula 4, on the natural enclosure and from the whole box each time. The paper's methods ask
/// only whether its answer is empty, and for an arbitrary box of it, so it ends at the first box that it finds.
/// </summary>
internal sealed class PublishedInverter(IntervalRun run, double width)
{
    /// <summary>The box found by the last inversion that found one.</summary>
    public Interval[]? Found { get; private set; }

    /// <summary>
    /// After an inversion that found nothing: the same boxes show that no value below this would find anything.
    /// </summary>
    public double NextValue { get; private set; }

    /// <summary>Starts a run of a published rule.</summary>
    /// <exception cref="ModelException">Every minimiser is asked for.</exception>
    public static IntervalRun Begin(Model model, RunContext context, string method) => context.Options.AllMinimizers
        ? throw new ModelException($"With --as-published, {method} keeps one box and cannot honour --all-minimizers.")
        : new(model, context, method, asWritten: true);

    /// <exception cref="ModelException">The image cannot be divided as the paper divides it.</exception>
    public static void RequireBounded(Interval image, string method)
    {
        if (!image.IsEmpty && !image.IsBounded)
        {
            throw new ModelException(
                $"With --as-published, {method} needs a bounded enclosure of the objective, and this one is unbounded.");
        }
    }

    /// <summary>Makes the middle of the box that a published rule chose, if any, the run's point.</summary>
    public static void Choose(IntervalRun run, Interval[]? answer)
    {
        if (answer is not null)
        {
            run.Trace(TraceKind.Inner, answer, Interval.Empty, "the published answer");
        }

        run.PublishedAnswer = answer;
        run.OfferMidpoint(answer ?? run.Root);
    }

    /// <summary>Whether a box is found. None is once a limit is reached.</summary>
    public bool Invert(Interval values)
    {
        NextValue = double.PositiveInfinity;
        var stack = new Stack<Interval[]>([run.Root]);
        while (!run.ShouldStop(stack.Count) && stack.TryPop(out var box))
        {
            var image = run.Enclose(box);
            run.Report(double.NegativeInfinity, stack.Count);
            if (image.IsDisjointFrom(values))
            {
                // Not traced as discarded: the next inversion takes it up again.
                NextValue = image.Lower > values.Upper ? Math.Min(NextValue, image.Lower) : NextValue;
            }
            else if (image.IsSubsetOf(values) || Box.Width(box) < width || Box.WidestSide(box) < 0)
            {
                run.Trace(
                    image.IsSubsetOf(values) ? TraceKind.Inner : TraceKind.Boundary, box, image, "the preimage is not empty");
                Found = box;
                return true;
            }
            else
            {
                var (left, right) = Box.Bisect(box);
                stack.Push(right);
                stack.Push(left);
            }
        }

        return false;
    }
}
