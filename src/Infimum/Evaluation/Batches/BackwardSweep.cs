using System.Runtime.CompilerServices;
using Infimum.Evaluation.Lanes;
using Infimum.Evaluation.Lanes.Elementary;
using Infimum.Expressions;

namespace Infimum.Evaluation.Batches;

/// <summary>
/// Contraction; see <see cref="BatchEvaluator.Backward"/>. Call a point feasible if every output is defined there and lies in
/// its row. The sweep keeps this true: at every feasible point of a box, each slot that is defined there lies in its row.
/// It narrows only slots that all points of the box need, so they are defined at every feasible point.
/// </summary>
[SkipLocalsInit]
internal sealed unsafe class BackwardSweep<T>(BatchState state)
    where T : unmanaged, ILanes<T>
{
    private readonly IntervalRows values = state.Values;
    private readonly Step[] steps = state.Steps;

    /// <summary>For each slot, the boxes in which it is narrower than its forward enclosure.</summary>
    private readonly ulong[] narrowed = new ulong[state.Steps.Length];

    private readonly Packing<T> packing = new(state.Values.Capacity);
    private ulong alive;

    public ulong Run(ulong batch)
    {
        alive = batch & state.Alive;
        Array.Clear(narrowed);
        foreach (var output in state.Tape.Outputs)
        {
            Admit(output, batch);
        }

        for (var slot = steps.Length - 1; slot >= state.Tape.VariableCount && alive != 0; slot--)
        {
            ref readonly var step = ref steps[slot];
            if (!step.Varies)
            {
                continue;
            }

            if (step.IsPartial)
            {
                KeepToDomain(step, alive & state.SurelyUsed(slot));
            }

            // A forward enclosure holds the image of all the operands, so inverting it would remove nothing.
            if ((narrowed[slot] & alive) is not 0 and var boxes)
            {
                if (IsCostly(step) && Packing<T>.Pays(boxes))
                {
                    InvertPacked(step, values.Row(slot), boxes);
                }
                else
                {
                    Invert(step, values.Row(slot), values.Row(step.First), values.Row(step.Second), boxes);
                }
            }
        }

        return alive;
    }

    /// <summary>Inverting it costs more than copying its rows, which are distinct and all that it reads.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsCostly(in Step step) => step.First != step.Second && !step.IsScaling
        && step.Operation is not (Operation.Negate or Operation.Add or Operation.Subtract or Operation.If);

    /// <summary>Takes over an output row. Where the caller left no real number in it, the box is empty.</summary>
    private void Admit(int output, ulong batch)
    {
        var row = values.Row(output);
        var empty = RowLoops<T>.Less(row.Upper, row.Lower, batch)
            | RowLoops<T>.Above(row.Lower, double.MaxValue, batch)
            | RowLoops<T>.Below(row.Upper, double.MinValue, batch);
        for (var rest = empty; rest != 0; rest &= rest - 1)
        {
            values[output, (int)ulong.TrailingZeroCount(rest)] = Interval.Entire;
        }

        alive &= ~empty;
        narrowed[output] = batch;
    }

    private void KeepToDomain(in Step step, ulong boxes)
    {
        // The other domains lack single points, which an interval cannot shed.
        if ((step.Operation == Operation.Power ? Domain.AtLeast(0) : step.Function?.Domain) is { } domain)
        {
            Narrow(step.First, values.Row(step.First), new Uniform<T>(domain.Lower, domain.Upper), boxes);
        }
    }

    /// <summary>Inverts a step on copies of its rows that hold only the given boxes, and takes over what that finds.</summary>
    private void InvertPacked(in Step step, Row z, ulong boxes)
    {
        Row x = values.Row(step.First), y = step.Second >= 0 ? values.Row(step.Second) : x;
        var (other, all) = (step.Second >= 0 ? step.Second : step.First, packing.Pack(boxes, z, x, y));
        var (wasAlive, first, second) = (alive, narrowed[step.First], narrowed[other]);
        (alive, narrowed[step.First], narrowed[other]) = (all, 0, 0);
        Invert(step, packing.Z, packing.X, packing.Y, all);
        if (step.Second >= 0)
        {
            narrowed[other] = second | packing.Unpack(narrowed[other], packing.Y, y);
        }

        narrowed[step.First] = first | packing.Unpack(narrowed[step.First], packing.X, x);
        alive = wasAlive & ~packing.Boxes(all & ~alive);
    }

    private void Invert(in Step step, Row z, Row x, Row y, ulong boxes)
    {
        switch (step.Operation)
        {
            case Operation.Negate:
                Narrow(step.First, x, new Negation<T>(z), boxes);
                break;
            case Operation.Add:
                Narrow(step.First, x, new Difference<T>(z, y), boxes);
                Narrow(step.Second, y, new Difference<T>(z, x), boxes);
                break;
            case Operation.Subtract:
                Narrow(step.First, x, new Sum<T>(z, y), boxes);
                Narrow(step.Second, y, new Difference<T>(x, z), boxes);
                break;
            case Operation.Multiply when step.IsScaling:
                Narrow(step.First, x, new Scaled<T>(z, state.Factors[step.Detail].Reciprocal), boxes);
                break;
            case Operation.Multiply:
                Narrow(step.First, x, new Cofactor(z, x, y), boxes);
                Narrow(step.Second, y, new Cofactor(z, y, x), boxes);
                break;
            case Operation.Divide:
                Narrow(step.First, x, new Product<T>(z, y), boxes);
                Narrow(step.Second, y, new Cofactor(x, y, z), boxes);
                break;
            case Operation.IntegerPower when step.Detail == 2:
                Narrow(step.First, x, new SquareRoots(z, x), boxes);
                break;
            case Operation.IntegerPower when step.Detail is 0 or int.MinValue:
                break;
            case Operation.IntegerPower:
                Narrow(step.First, x, new Roots(z, x, step.Detail), boxes);
                break;
            case Operation.Sin or Operation.Cos:
                Narrow(step.First, x, new Angles(z, x, step.Operation == Operation.Sin), boxes);
                break;
            case Operation.If:
                Narrow(step.Second, y, new Copy<T>(z), boxes & state.Conditions[step.Detail].Holds);
                Narrow(step.Third, values.Row(step.Third), new Copy<T>(z), boxes & state.Conditions[step.Detail].Fails);
                break;
            case Operation.Power:
                Narrow(step.First, x, new Binary<T>(&LaneInverses<T>.PowerBase, z, y), boxes);
                Narrow(step.Second, y, new Ternary<T>(&LaneInverses<T>.PowerExponent, z, y, x), boxes);
                break;
            case Operation.Atan2:
                Narrow(step.First, x, new Ternary<T>(&LaneInverses<T>.Atan2Ordinate, z, x, y), boxes);
                Narrow(step.Second, y, new Ternary<T>(&LaneInverses<T>.Atan2Abscissa, z, y, x), boxes);
                break;
            case Operation.Less or Operation.LessOrEqual:
                Narrow(step.First, x, new Binary<T>(&LaneInverses<T>.Lesser, z, y), boxes);
                Narrow(step.Second, y, new Binary<T>(&LaneInverses<T>.Greater, z, x), boxes);
                break;
            case Operation.Min:
                NarrowBoth(step, &LaneInverses<T>.Min, z, x, y, boxes);
                break;
            case Operation.Max:
                NarrowBoth(step, &LaneInverses<T>.Max, z, x, y, boxes);
                break;
            case Operation.Equal:
                NarrowBoth(step, &LaneInverses<T>.Equal, z, x, y, boxes);
                break;
            default:
                InvertFunction(step, x, z, boxes);
                break;
        }
    }

    private void NarrowBoth(
        in Step step, delegate*<LaneInterval<T>, LaneInterval<T>, LaneInterval<T>> inverse, Row z, Row x, Row y, ulong boxes)
    {
        Narrow(step.First, x, new Binary<T>(inverse, z, y), boxes);
        Narrow(step.Second, y, new Binary<T>(inverse, z, x), boxes);
    }

    private void InvertFunction(in Step step, Row x, Row z, ulong boxes)
    {
        var kernels = LaneKernels<T>.Of(step.Operation);
        if (kernels.Inverse != null)
        {
            Narrow(step.First, x, new Unary<T>(kernels.Inverse, z), boxes);
        }
        else if (kernels.Pieces != null)
        {
            Narrow(step.First, x, new Binary<T>(kernels.Pieces, z, x), boxes);
        }
        else
        {
            Narrow(step.First, x, BoxByBox<T>.Inverse(step.Function!, x, z), boxes);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Narrow<TSource>(int slot, Row target, in TSource source, ulong boxes)
        where TSource : struct, ILaneSource<T>
    {
        if (steps[slot].Varies)
        {
            var (changed, emptied) = RowLoops<T>.Narrow(target, source, boxes & alive);
            narrowed[slot] |= changed;
            alive &= ~emptied;
        }
    }

    private readonly struct Cofactor(Row z, Row x, Row y) : ILaneSource<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public LaneInterval<T> At(nint lane) => LaneInverses<T>.Multiply(z.Load<T>(lane), x.Load<T>(lane), y.Load<T>(lane));
    }

    private readonly struct Angles(Row z, Row x, bool isSine) : ILaneSource<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public LaneInterval<T> At(nint lane) => LaneFunctions<T>.WaveReverse(
            z.Load<T>(lane), x.Load<T>(lane), isSine ? LaneFunctions<T>.SinePhase : LaneFunctions<T>.CosinePhase);
    }

    private readonly struct SquareRoots(Row z, Row x) : ILaneSource<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public LaneInterval<T> At(nint lane) => LaneInverses<T>.Square(z.Load<T>(lane), x.Load<T>(lane));
    }

    private readonly struct Roots(Row z, Row x, int exponent) : ILaneSource<T>
    {
        public LaneInterval<T> At(nint lane) => LaneInverses<T>.IntegerPower(z.Load<T>(lane), x.Load<T>(lane), exponent);
    }
}
