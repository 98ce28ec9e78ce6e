using Infimum.Expressions;

namespace Infimum.Evaluation.Batches;

/// <summary>The specialised tape, and what a forward sweep leaves behind for the other sweeps.</summary>
internal sealed class BatchState
{
    public BatchState(Tape tape, int capacity)
    {
        Tape = tape;
        Steps = new Step[tape.Instructions.Length];
        Values = new IntervalRows(Steps.Length, capacity);
        List<(Factor, Factor)> factors = [];
        List<int> irregular = [];
        var conditions = 0;
        for (var slot = 0; slot < Steps.Length; slot++)
        {
            var step = Specialise(tape.Instructions[slot], factors);
            Steps[slot] = step.Operation == Operation.If ? step with { Detail = conditions++ } : step;
            if (step.IsPartial || step.HasJumps || step.HasKinks)
            {
                irregular.Add(slot);
            }

            RestoreConstant(slot);
        }

        Factors = [.. factors];
        IrregularSlots = [.. irregular];
        Conditions = new (ulong, ulong)[conditions];
        Uses = new (ulong, ulong)[conditions > 0 ? Steps.Length : 0];
    }

    public Tape Tape { get; }

    public Step[] Steps { get; }

    public IntervalRows Values { get; }

    public (Factor Factor, Factor Reciprocal)[] Factors { get; }

    /// <summary>The slots whose operation has a pole, an edge of its domain, a jump or a kink.</summary>
    public int[] IrregularSlots { get; }

    /// <summary>For each If, the boxes on all of which its condition holds, and those on all of which it fails.</summary>
    public (ulong Holds, ulong Fails)[] Conditions { get; }

    /// <summary>The boxes that the last forward sweep did not prove to be nowhere defined.</summary>
    public ulong Alive { get; set; }

    private (ulong Surely, ulong Possibly)[] Uses { get; }

    /// <summary>The boxes at every point of which an output needs the slot.</summary>
    public ulong SurelyUsed(int slot) => Steps[slot].IsConditional ? Uses[slot].Surely : ulong.MaxValue;

    /// <summary>The boxes at some point of which an output may need the slot.</summary>
    public ulong PossiblyUsed(int slot) => Steps[slot].IsConditional ? Uses[slot].Possibly : ulong.MaxValue;

    /// <summary>Writes the slot's row if it is a constant.</summary>
    public void RestoreConstant(int slot)
    {
        if (ConstantAt(slot) is { } constant)
        {
            Values.Fill(slot, constant.Lower, constant.Upper);
        }
    }

    /// <summary>Finds from <see cref="Conditions"/> which boxes need each conditional slot.</summary>
    public void TraceBranches()
    {
        Array.Clear(Uses);
        for (var slot = Uses.Length - 1; slot >= 0; slot--)
        {
            var step = Steps[slot];
            ulong surely = SurelyUsed(slot), possibly = PossiblyUsed(slot);
            Use(step.First, surely, possibly);
            if (step.Operation == Operation.If)
            {
                var (holds, fails) = Conditions[step.Detail];
                Use(step.Second, surely & holds, possibly & ~fails);
                Use(step.Third, surely & fails, possibly & ~holds);
            }
            else
            {
                Use(step.Second, surely, possibly);
            }
        }
    }

    private void Use(int slot, ulong surely, ulong possibly)
    {
        if (slot >= 0)
        {
            Uses[slot] = (Uses[slot].Surely | surely, Uses[slot].Possibly | possibly);
        }
    }

    private Step Specialise(Instruction instruction, List<(Factor, Factor)> factors)
    {
        var (operation, first, second, third, exponent, isConditional) = instruction;
        if (operation is Operation.Constant or Operation.Variable)
        {
            return new(operation, -1, -1, -1, 0, operation == Operation.Variable, isConditional);
        }

        var varies = Varies(first) || Varies(second) || Varies(third);
        var step = new Step(operation, first, second, third, exponent, varies, isConditional);
        return operation switch
        {
            Operation.Multiply when first == second => new(Operation.IntegerPower, first, -1, -1, 2, varies, isConditional),
            Operation.Multiply when FactorAt(first) is { } factor => Scaling(second, factor, factor.Reciprocal),
            Operation.Multiply when FactorAt(second) is { } factor => Scaling(first, factor, factor.Reciprocal),
            Operation.Divide when FactorAt(second) is { } divisor => Scaling(first, divisor.Reciprocal, divisor),
            _ => step,
        };

        Step Scaling(int operand, Factor factor, Factor reciprocal)
        {
            factors.Add((factor, reciprocal));
            return new(Operation.Multiply, operand, -1, -1, factors.Count - 1, varies, isConditional);
        }
    }

    private bool Varies(int slot) => slot >= 0 && Steps[slot].Varies;

    private Factor? FactorAt(int slot) => ConstantAt(slot) is { } constant ? Factor.TryCreate(constant) : null;

    private Interval? ConstantAt(int slot) =>
        Tape.Instructions[slot] is { Operation: Operation.Constant } constant ? Tape.Constants[constant.First] : null;
}
