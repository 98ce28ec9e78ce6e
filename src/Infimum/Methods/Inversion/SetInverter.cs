using Infimum.Evaluation;
using Infimum.Evaluation.Batches;
using Infimum.Evaluation.Lanes;
using Infimum.Expressions;
using Infimum.Intervals;
using Infimum.Runs;

namespace Infimum.Methods.Inversion;

/// <summary>
/// Set inversion by bisection (SIVIA, of Jaulin and Walter), a batch of boxes at a time. It goes breadth first, so the paving
/// is evenly fine whenever it ends.
/// </summary>
internal sealed class SetInverter
{
    /// <summary>With no width given, refining ends before a generation has more boxes than this...</summary>
    private const int UsualBoxes = 1 << 16;

    /// <summary>...or needs more operations than this, or once each side is this share of the whole.</summary>
    private const int UsualOperations = 1 << 23;
    private const double UsualShare = 1e-9;

    private readonly Model model;
    private readonly RunContext context;
    private readonly double? width;
    private readonly Interval[] root;
    private readonly Tape tape;
    private readonly BatchEvaluator evaluator;
    private readonly Queue<Interval[]> pending = new();
    private readonly List<Interval[]> inner = [], boundary = [];
    private long examined, generation;

    public SetInverter(Model model, double? width, RunContext context, InstructionSet lanes)
    {
        (this.model, this.width, this.context) = (model, width, context);
        root = Box.Of(model, "Inversion");
        tape = Tape.Compile(model.Variables, [.. model.Constraints.SelectMany(each => new[] { each.Left, each.Right })]);
        evaluator = BatchEvaluator.Create(tape, tape.Instructions.Length <= 2048 ? IntervalRows.MaxCapacity : 8, lanes);
    }

    public Result Run()
    {
        var capacity = Box.Capacity(context.Options, root.Length);
        var mostBoxes = width is null ? Math.Min(UsualBoxes, UsualOperations / tape.Instructions.Length) : int.MaxValue;
        string? reason = null;
        for (pending.Enqueue(root); pending.Count > 0 && reason is null; generation++)
        {
            var isLast = pending.Count > mostBoxes / 2;
            for (var left = pending.Count; left > 0 && reason is null; left -= evaluator.Values.Capacity)
            {
                reason = context.ShouldStop ? context.Reason
                    : pending.Count + inner.Count + boundary.Count > capacity ? "The memory limit was reached."
                    : null;
                if (reason is null)
                {
                    Examine(Math.Min(left, evaluator.Values.Capacity), isLast);
                    context.Report(Goal.Minimize, double.NegativeInfinity, double.PositiveInfinity, examined, pending.Count);
                }
            }
        }

        // A box that was never examined is undecided, so the paving holds after a stop too.
        boundary.AddRange(pending);
        context.Report(Goal.Minimize, double.NegativeInfinity, double.PositiveInfinity, examined, pending.Count, isLast: true);
        var (inside, undecided) = (Volume(inner), Volume(boundary));
        return new()
        {
            Status = reason is null ? Status.Complete : Status.Stopped,
            Reason = reason,
            Lower = inside.Lower,
            Upper = Rounding.AddUp(inside.Upper, undecided.Upper),
            Paving = new([.. model.Variables.Select(variable => variable.Name)], inner, boundary, inside.Lower, undecided.Upper),
            Boxes = examined,
            Elapsed = context.Clock.Elapsed,
        };
    }

    private static Interval Volume(List<Interval[]> boxes)
    {
        double least = 0, most = 0;
        foreach (var box in boxes)
        {
            double down = 1, up = 1;
            foreach (var side in box)
            {
                down = Rounding.MultiplyDown(down, Rounding.SubtractDown(side.Upper, side.Lower));
                up = side.IsPoint || up == 0 ? 0 : Rounding.MultiplyUp(up, side.Width);
            }

            (least, most) = (Rounding.AddDown(least, Math.Max(down, 0)), Rounding.AddUp(most, up));
        }

        return new(least, most);
    }

    private void Examine(int count, bool isLast)
    {
        var boxes = new Interval[count][];
        for (var lane = 0; lane < count; lane++)
        {
            boxes[lane] = pending.Dequeue();
            for (var variable = 0; variable < root.Length; variable++)
            {
                evaluator.Values[variable, lane] = boxes[lane][variable];
            }
        }

        examined += count;
        context.Evaluations += count;
        var somewhereDefined = evaluator.Forward(count);
        var everywhereDefined = evaluator.Defined(count);
        for (var lane = 0; lane < count; lane++)
        {
            // An enclosure speaks only of the points where its formula is defined, and the others are outside the set.
            var (possibly, surely) = (somewhereDefined >> lane & 1) == 0 ? (false, false) : Judge(lane);
            if (!possibly)
            {
                Trace(TraceKind.Discarded, boxes[lane]);
            }
            else if (surely && (everywhereDefined >> lane & 1) != 0)
            {
                AddInner(boxes[lane]);
            }
            else if (!isLast && SideToSplit(boxes[lane]) is var variable and >= 0)
            {
                Trace(TraceKind.Split, boxes[lane]);
                var (left, right) = Box.Cut(boxes[lane], variable, boxes[lane][variable].Midpoint);
                pending.Enqueue(left);
                pending.Enqueue(right);
            }
            else
            {
                AddBoundary(boxes[lane]);
            }
        }
    }

    /// <summary>Whether the constraints may all hold, and surely all hold, where they are defined in a box.</summary>
    private (bool Possibly, bool Surely) Judge(int lane)
    {
        var surely = true;
        for (var index = 0; index < model.Constraints.Count; index++)
        {
            Enclosure left = new(evaluator.Values[tape.Outputs[2 * index], lane], true);
            Enclosure right = new(evaluator.Values[tape.Outputs[(2 * index) + 1], lane], true);
            var truth = Enclosure.Apply(model.Constraints[index].Relation, left, right, Enclosure.Absent, 0).Value;
            if (truth.Upper < 1)
            {
                return (false, false);
            }

            surely &= truth.Lower == 1;
        }

        return (true, surely);
    }

    /// <summary>
    /// The widest side beyond the width, or -1. With no width given, each side is measured against its own whole.
    /// </summary>
    private int SideToSplit(Interval[] box)
    {
        var (widest, most) = (-1, width ?? UsualShare);
        for (var variable = 0; variable < box.Length; variable++)
        {
            var size = width is null ? box[variable].Radius / root[variable].Radius : box[variable].Width;
            if (size > most && Box.CanSplit(box[variable]))
            {
                (widest, most) = (variable, size);
            }
        }

        return widest;
    }

    /// <summary>
    /// A bound such as 0.1 is no double. The sliver around it is partly outside the set, so it is left undecided.
    /// </summary>
    private void AddInner(Interval[] box)
    {
        for (var index = 0; index < box.Length; index++)
        {
            var (lower, upper) = (model.Variables[index].InnerLower, model.Variables[index].InnerUpper);
            if (Math.Max(lower, box[index].Lower) > Math.Min(upper, box[index].Upper))
            {
                AddBoundary(box);
                return;
            }

            if (box[index].Lower < lower)
            {
                (var sliver, box) = Box.Cut(box, index, lower);
                AddBoundary(sliver);
            }

            if (box[index].Upper > upper)
            {
                (box, var sliver) = Box.Cut(box, index, upper);
                AddBoundary(sliver);
            }
        }

        inner.Add(box);
        Trace(TraceKind.Inner, box);
    }

    private void AddBoundary(Interval[] box)
    {
        boundary.Add(box);
        Trace(TraceKind.Boundary, box);
    }

    private void Trace(TraceKind kind, Interval[] box) =>
        context.Trace?.Invoke(new(generation, kind) { Box = box, State = new MethodState.Generation() });
}
