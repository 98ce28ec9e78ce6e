using System.Diagnostics;
using System.Runtime.CompilerServices;
using Infimum.Evaluation.Lanes;
using Infimum.Evaluation.Lanes.Elementary;
using Infimum.Expressions;

namespace Infimum.Evaluation.Batches;

/// <summary>
/// The gradient in reverse mode; see <see cref="BatchEvaluator.Adjoint"/>. Singularities travel down the tape as sets of boxes,
/// not as entire adjoints, because a slope of exactly 0 would absorb those: think of sqrt(x^2) at 0.
/// </summary>
[SkipLocalsInit]
internal sealed unsafe class AdjointSweep<T>
    where T : unmanaged, ILanes<T>
{
    private readonly BatchState state;
    private readonly IntervalRows values;
    private readonly IntervalRows sums;
    private readonly IntervalRows spares;
    private readonly Flow[] flows;
    private readonly Row zero, one, entire, slope, term;
    private ulong boxes;

    public AdjointSweep(BatchState state)
    {
        this.state = state;
        values = state.Values;
        sums = new IntervalRows(values.Rows, values.Capacity);
        flows = new Flow[values.Rows];
        spares = new IntervalRows(5, values.Capacity);
        spares.Fill(1, 1, 1);
        spares.Fill(2, double.NegativeInfinity, double.PositiveInfinity);
        (zero, one, entire, slope, term) = (spares.Row(0), spares.Row(1), spares.Row(2), spares.Row(3), spares.Row(4));
    }

    public void Run(ulong batch, int outputSlot, IntervalRows gradient)
    {
        boxes = batch;
        var variables = state.Tape.VariableCount;
        Array.Clear(flows, 0, Math.Max(outputSlot, variables));
        flows[outputSlot] = new Flow { Adjoint = one, Reached = batch };
        for (var slot = outputSlot; slot >= variables; slot--)
        {
            ref readonly var step = ref state.Steps[slot];
            ref readonly var flow = ref flows[slot];
            if (flow.Reached != 0 && step.Varies)
            {
                Spread(step, slot, flow);
                if (flow.Adjoint.Exists && !step.HasJumps)
                {
                    Differentiate(step, values.Row(slot), flow.Adjoint);
                }
            }
        }

        for (var variable = 0; variable < variables; variable++)
        {
            var flow = flows[variable];
            var adjoint = flow.Adjoint.Exists ? flow.Adjoint : zero;
            RowLoops<T>.Fill(gradient.Row(variable), new Choice<T>(entire, flow.Singular, adjoint), batch);
        }
    }

    private static (Binary<T> First, Binary<T> Second) BinarySlopes(Operation operation, Row x, Row y, Row z) => operation switch
    {
        Operation.Power => (new(&LaneSlopes<T>.PowerByBase, x, y), new(&LaneSlopes<T>.PowerByExponent, x, z)),
        Operation.Atan2 => (new(&LaneSlopes<T>.Atan2ByOrdinate, x, y), new(&LaneSlopes<T>.Atan2ByAbscissa, x, y)),
        Operation.Min => (new(&LaneSlopes<T>.Min, x, y), new(&LaneSlopes<T>.Min, y, x)),
        Operation.Max => (new(&LaneSlopes<T>.Min, y, x), new(&LaneSlopes<T>.Min, x, y)),
        _ => throw new UnreachableException(),
    };

    /// <summary>Tells the operands which boxes need them, and in which they lie under a singularity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Spread(in Step step, int slot, in Flow flow)
    {
        if (step.Operation == Operation.If)
        {
            // A comparison that may change in the box or just beyond it marks its own variables as singular. Along any
            // other variable the condition stays what it is in the box.
            var (holds, fails) = state.Conditions[step.Detail];
            Reach(step.First, flow.Reached, flow.Singular);
            Reach(step.Second, flow.Reached & ~fails, flow.Singular);
            Reach(step.Third, flow.Reached & ~holds, flow.Singular);
            return;
        }

        var own = step.IsPartial || step.HasJumps ? new Regularity<T>(state, slot, boxes).MaybeSingular() : 0;

        // A quotient that is defined stays so, and linear, while only its dividend moves.
        Reach(step.First, flow.Reached, step.Operation == Operation.Divide ? flow.Singular : flow.Singular | own);
        if (step.Second >= 0)
        {
            Reach(step.Second, flow.Reached, flow.Singular | own);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reach(int slot, ulong reached, ulong singular)
    {
        ref var flow = ref flows[slot];
        flow.Reached |= reached;
        flow.Singular |= singular & reached;
    }

    private void Differentiate(in Step step, Row z, Row adjoint)
    {
        Row x = values.Row(step.First), y = values.Row(step.Second);
        switch (step.Operation)
        {
            case Operation.Negate:
                Add(step.First, new Negation<T>(adjoint));
                break;
            case Operation.Add:
                Share(step.First, adjoint);
                Share(step.Second, adjoint);
                break;
            case Operation.Subtract:
                Share(step.First, adjoint);
                Add(step.Second, new Negation<T>(adjoint));
                break;
            case Operation.Multiply when step.IsScaling:
                Add(step.First, new Scaled<T>(adjoint, state.Factors[step.Detail].Factor));
                break;
            case Operation.Multiply:
                Chain(step.First, adjoint, y);
                Chain(step.Second, adjoint, x);
                break;
            case Operation.Divide:
                RowLoops<T>.Fill(slope, new Quotient<T>(adjoint, y), boxes);
                Add(step.First, new Copy<T>(slope));
                RowLoops<T>.Fill(slope, new Negation<T>(slope), boxes);
                Add(step.Second, new Product<T>(slope, z));
                break;
            case Operation.IntegerPower:
                DifferentiatePower(step, x, z, adjoint);
                break;
            case Operation.Exp:
                Chain(step.First, adjoint, z);
                break;
            case Operation.Log:
                Add(step.First, new Quotient<T>(adjoint, x));
                break;
            case Operation.Sin:
                ChainWave(step.First, adjoint, LaneFunctions<T>.CosinePhase, isNegated: false);
                break;
            case Operation.Cos:
                ChainWave(step.First, adjoint, LaneFunctions<T>.SinePhase, isNegated: true);
                break;
            case Operation.If:
                var (holds, fails) = state.Conditions[step.Detail];
                Chain(step.Second, adjoint, new Taken(holds, ~fails));
                Chain(step.Third, adjoint, new Taken(fails, ~holds));
                break;
            case var operation when step.Second < 0 && LaneKernels<T>.Of(operation) is var kernels && kernels.Slope != null:
                Chain(step.First, adjoint, new Unary<T>(kernels.Slope, kernels.SlopeOfResult ? z : x));
                break;
            case var _ when step.Function is { } function:
                Chain(step.First, adjoint, BoxByBox<T>.Slope(function, x, z));
                break;
            case var operation:
                var (byFirst, bySecond) = BinarySlopes(operation, x, y, z);
                Chain(step.First, adjoint, byFirst);
                Chain(step.Second, adjoint, bySecond);
                break;
        }
    }

    private void DifferentiatePower(in Step step, Row x, Row z, Row adjoint)
    {
        switch (step.Detail)
        {
            case 0:
                return;
            case 2:
                Chain(step.First, adjoint, new Sum<T>(x, x));
                return;
            case < 0:
                // The magnitudes of x^n and 1/x fall together, so their product loses nothing.
                RowLoops<T>.Fill(slope, new Quotient<T>(z, x), boxes);
                break;
            default:
                RowLoops<T>.Fill(slope, new IntegerPower<T>(x, step.Detail - 1), boxes);
                break;
        }

        Chain(step.First, adjoint, new Scaled<T>(slope, Factor.Of(step.Detail)));
    }

    /// <summary>Adds the adjoint times a slope that is still to be computed.</summary>
    private void Chain<TSource>(int slot, Row adjoint, in TSource derivative)
        where TSource : struct, ILaneSource<T>
    {
        if (adjoint.Lower == one.Lower)
        {
            Add(slot, derivative);
        }
        else if (state.Steps[slot].Varies)
        {
            RowLoops<T>.Fill(slope, derivative, boxes);
            AddProduct(slot, adjoint, slope);
        }
    }

    /// <summary>
    /// Adds the adjoint times a sine or cosine of the slot. Only a first term is borrowed, and so needs a row that lasts.
    /// </summary>
    private void ChainWave(int slot, Row adjoint, double phase, bool isNegated)
    {
        var row = adjoint.Lower == one.Lower && !flows[slot].Adjoint.Exists ? sums.Row(slot) : slope;
        WaveRows<T>.Fill(row, values.Row(slot), phase, isNegated, boxes);
        Chain(slot, adjoint, row);
    }

    /// <summary>Adds the adjoint times a row that lasts through the sweep.</summary>
    private void Chain(int slot, Row adjoint, Row derivative)
    {
        if (adjoint.Lower == one.Lower)
        {
            Share(slot, derivative);
        }
        else
        {
            AddProduct(slot, adjoint, derivative);
        }
    }

    private void Add<TSource>(int slot, in TSource source)
        where TSource : struct, ILaneSource<T>
    {
        if (state.Steps[slot].Varies)
        {
            var row = flows[slot].Adjoint.Exists ? term : sums.Row(slot);
            RowLoops<T>.Fill(row, source, boxes);
            Share(slot, row);
        }
    }

    /// <summary>As <see cref="Add"/>, in one pass, for the commonest kind of term.</summary>
    private void AddProduct(int slot, Row x, Row y)
    {
        ref var adjoint = ref flows[slot].Adjoint;
        if (!adjoint.Exists)
        {
            Add(slot, new Product<T>(x, y));
        }
        else if (state.Steps[slot].Varies)
        {
            RowLoops<T>.Fill(sums.Row(slot), new ProductPlus<T>(x, y, adjoint), boxes);
            adjoint = sums.Row(slot);
        }
    }

    /// <summary>Adds a row. A slot's first term is borrowed, not copied, so the adjoints of a long sum cost nothing.</summary>
    private void Share(int slot, Row row)
    {
        ref var adjoint = ref flows[slot].Adjoint;
        if (!adjoint.Exists)
        {
            adjoint = row;
        }
        else if (state.Steps[slot].Varies)
        {
            RowLoops<T>.Fill(sums.Row(slot), new Sum<T>(adjoint, row), boxes);
            adjoint = sums.Row(slot);
        }
    }

    /// <summary>What has come down to a slot from its users.</summary>
    private struct Flow
    {
        /// <summary>No row stands for 0.</summary>
        public Row Adjoint;

        /// <summary>The boxes in which the output may need the slot. In the others its adjoint is 0.</summary>
        public ulong Reached;

        /// <summary>The boxes in which moving the slot may make the output jump, or cease to be defined or Lipschitz.</summary>
        public ulong Singular;
    }

    /// <summary>The slope of an If by one of its branches.</summary>
    private readonly struct Taken(ulong surely, ulong possibly) : ILaneSource<T>
    {
        public LaneInterval<T> At(nint lane) =>
            LaneSteps<T>.Truth(RowLoops<T>.Mask(surely >> (int)lane), RowLoops<T>.Mask(possibly >> (int)lane));
    }
}
