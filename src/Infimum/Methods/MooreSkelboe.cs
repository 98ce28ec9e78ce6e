using Infimum.Methods;
using Infimum.Runs;

namespace Infimum;

/// <summary>The Moore-Skelboe method: always halve the box with the lowest bound, across its longest side.</summary>
/// <remarks>
/// It is the "simplest splitting algorithm" of Velichko's "Interval annealing method". In the natural form the number of boxes
/// grows as a power of one over the tolerance, so a tight tolerance calls for a centred <see cref="Form"/>.
/// </remarks>
public sealed record MooreSkelboe : Method
{
    /// <inheritdoc/>
    public override string Name => "moore-skelboe";

    /// <summary>How the objective is enclosed over a box. The default is the paper's, the natural form.</summary>
    public EnclosureForm Form { get; init => field = Require.That(value, Enum.IsDefined(value), "one of the forms"); }

    internal static MethodEntry Entry => new(
        new MooreSkelboe(),
        "split the box with the lowest bound along its longest side",
        IsProving: true,
        [VelichkoMethods.FormParameter<MooreSkelboe>(method => method.Form, (method, form) => method with { Form = form })]);

    internal override string Advice => MethodAdvice.For(Form) ?? MethodAdvice.Coarser;

    internal override Result Run(Model model, RunContext context)
    {
        var run = new IntervalRun(model, context, Name);
        var form = VelichkoMethods.FormToMinimize(model, Form);

        // Of equal bounds the newest leads, so that a plateau or a pole is followed down and not swept across.
        var list = new PriorityQueue<(Interval[] Box, Interval Value), (double Bound, long Age)>();
        Add(run.Root);
        while (list.TryPeek(out var leading, out _))
        {
            run.Report(leading.Value.Lower, list.Count);
            if (run.ShouldStop(list.Count))
            {
                return run.Conclude(leading.Value.Lower, list.Count);
            }

            // The best value may have fallen since the box was listed, so that it no longer needs splitting.
            list.Dequeue();
            if (run.TryRetire(leading.Box, leading.Value))
            {
                continue;
            }

            run.Step++;
            run.Trace(TraceKind.Split, leading.Box, leading.Value, "lowest bound");
            run.OfferMidpoint(leading.Box);
            run.TraceBounds(leading.Value.Lower);
            var (left, right) = Box.Bisect(leading.Box);
            Add(left);
            Add(right);
        }

        return run.Conclude();

        void Add(Interval[] box)
        {
            var value = run.Enclose(form, box);
            if (!run.TryRetire(box, value))
            {
                list.Enqueue((box, value), (value.Lower, -run.Boxes));
                run.Trace(TraceKind.Pending, box, value);
            }
        }
    }
}
