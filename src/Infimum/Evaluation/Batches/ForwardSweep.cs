using System.Diagnostics;
using System.Runtime.CompilerServices;
using Infimum.Evaluation.Lanes;
using Infimum.Evaluation.Lanes.Elementary;
using Infimum.Expressions;

namespace Infimum.Evaluation.Batches;

/// <summary>The natural enclosure of every slot; see <see cref="BatchEvaluator.Forward"/>.</summary>
[SkipLocalsInit]
internal sealed unsafe class ForwardSweep<T>(BatchState state)
    where T : unmanaged, ILanes<T>
{
    private readonly IntervalRows values = state.Values;

    /// <summary>For each slot, the boxes at no point of which it is defined.</summary>
    private readonly ulong[] undefined = new ulong[state.Steps.Length];

    private ulong boxes;

    public ulong Run(ulong batch)
    {
        boxes = batch;
        foreach (var output in state.Tape.Outputs)
        {
            // The caller narrows the rows of outputs, constant or not.
            state.RestoreConstant(output);
        }

        var steps = state.Steps;
        for (var slot = state.Tape.VariableCount; slot < steps.Length; slot++)
        {
            ref readonly var step = ref steps[slot];
            if (step.Operation == Operation.If)
            {
                undefined[slot] = Choose(step, values.Row(slot));
            }
            else if (step.Operation != Operation.Constant)
            {
                Enclose(step, values.Row(slot));
                undefined[slot] = undefined[step.First]
                    | (step.Second >= 0 ? undefined[step.Second] : 0)
                    | (step.IsPartial ? new Regularity<T>(state, slot, batch).NowhereDefined() : 0);
            }
        }

        state.TraceBranches();
        foreach (var output in state.Tape.Outputs)
        {
            batch &= ~undefined[output];
        }

        return state.Alive = batch;
    }

    private static delegate*<LaneInterval<T>, LaneInterval<T>, LaneInterval<T>> BinaryFunction(Operation operation) =>
        operation switch
        {
            Operation.Power => &LaneFunctions<T>.Pow,
            Operation.Atan2 => &LaneFunctions<T>.Atan2,
            Operation.Min => &LaneInterval<T>.Min,
            Operation.Max => &LaneInterval<T>.Max,
            Operation.Less => &LaneSteps<T>.Less,
            Operation.LessOrEqual => &LaneSteps<T>.LessOrEqual,
            Operation.Equal => &LaneSteps<T>.Equal,
            _ => throw new UnreachableException(),
        };

    private void Enclose(in Step step, Row z)
    {
        Row x = values.Row(step.First), y = values.Row(step.Second);
        switch (step.Operation)
        {
            case Operation.Negate:
                RowLoops<T>.Fill(z, new Negation<T>(x), boxes);
                break;
            case Operation.Add:
                RowLoops<T>.Fill(z, new Sum<T>(x, y), boxes);
                break;
            case Operation.Subtract:
                RowLoops<T>.Fill(z, new Difference<T>(x, y), boxes);
                break;
            case Operation.Multiply when step.IsScaling:
                RowLoops<T>.Fill(z, new Scaled<T>(x, state.Factors[step.Detail].Factor), boxes);
                break;
            case Operation.Multiply:
                RowLoops<T>.Fill(z, new Product<T>(x, y), boxes);
                break;
            case Operation.Divide:
                RowLoops<T>.Fill(z, new Quotient<T>(x, y), boxes);
                break;
            case Operation.IntegerPower when step.Detail == 2:
                RowLoops<T>.Fill(z, new Square<T>(x), boxes);
                break;
            case Operation.IntegerPower:
                RowLoops<T>.Fill(z, new IntegerPower<T>(x, step.Detail), boxes);
                break;
            case Operation.Sin:
                WaveRows<T>.Fill(z, x, LaneFunctions<T>.SinePhase, isNegated: false, boxes);
                break;
            case Operation.Cos:
                WaveRows<T>.Fill(z, x, LaneFunctions<T>.CosinePhase, isNegated: false, boxes);
                break;
            case var operation when step.Second < 0 && LaneKernels<T>.Of(operation) is var kernels && kernels.Value != null:
                RowLoops<T>.Fill(z, new Unary<T>(kernels.Value, x), boxes);
                break;
            case var _ when step.Function is { } function:
                RowLoops<T>.Fill(z, BoxByBox<T>.Value(function, x), boxes);
                break;
            case var operation:
                RowLoops<T>.Fill(z, new Binary<T>(BinaryFunction(operation), x, y), boxes);
                break;
        }
    }

    /// <summary>Encloses an If, and returns the boxes on which it is nowhere defined.</summary>
    private ulong Choose(in Step step, Row z)
    {
        var condition = values.Row(step.First);
        ulong holds = RowLoops<T>.Above(condition.Lower, 0, boxes), fails = RowLoops<T>.Below(condition.Upper, 1, boxes);
        state.Conditions[step.Detail] = (holds, fails);

        // A branch gives no value if it is never taken or never defined.
        ulong withoutFirst = fails | undefined[step.Second], withoutSecond = holds | undefined[step.Third];
        Row first = values.Row(step.Second), second = values.Row(step.Third);
        RowLoops<T>.Fill(z, new Binary<T>(&LaneInterval<T>.Hull, first, second), boxes);
        RowLoops<T>.Fill(z, new Choice<T>(first, withoutSecond, z), boxes);
        RowLoops<T>.Fill(z, new Choice<T>(second, withoutFirst, z), boxes);
        return undefined[step.First] | (withoutFirst & withoutSecond);
    }
}
