using Infimum.Evaluation;
using Infimum.Evaluation.Batches;
using Infimum.Evaluation.Lanes;

namespace Infimum.Methods;

/// <summary>The natural enclosure of a tape's first output cut by its mean-value form, with a box and its centre in two lanes.</summary>
internal sealed class CentredEnclosure(Tape tape, int dimension)
{
    private const int Capacity = 8;
    private const int Whole = 0;
    private const int Centre = 1;

    private readonly BatchEvaluator lanes = BatchEvaluator.Create(tape, Capacity, InstructionSets.Widest);
    private readonly IntervalRows gradient = new(dimension, Capacity);

    /// <summary>The enclosure at the centre is empty if the function is undefined there, and null if it is so on the whole box.</summary>
    public (Interval Value, Interval? AtCentre) Enclose(ReadOnlySpan<Interval> box, double[] centre)
    {
        for (var variable = 0; variable < box.Length; variable++)
        {
            (lanes.Values[variable, Whole], lanes.Values[variable, Centre]) = (box[variable], centre[variable]);
        }

        var defined = lanes.Forward(2);
        if ((defined & (1 << Whole)) == 0)
        {
            return (Interval.Empty, null);
        }

        var value = lanes.Values[tape.Outputs[0], Whole];
        if ((defined & (1 << Centre)) == 0)
        {
            return (value, Interval.Empty);
        }

        // Walk from any point where the function is defined to the centre, one variable at a time. A slope that is not
        // entire keeps the function defined and bounds each step; an entire one leaves no bound.
        var atCentre = lanes.Values[tape.Outputs[0], Centre];
        var form = atCentre;
        lanes.Adjoint(1, 0, gradient);
        for (var variable = 0; variable < box.Length; variable++)
        {
            form += gradient[variable, Whole] * (box[variable] - centre[variable]);
        }

        return (value.Intersect(form), atCentre);
    }
}
