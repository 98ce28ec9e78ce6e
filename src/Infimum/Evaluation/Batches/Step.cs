using Infimum.Expressions;

namespace Infimum.Evaluation.Batches;

/// <summary>An instruction, specialised for what is known of its operands before any box is seen.</summary>
/// <param name="Operation">What it computes.</param>
/// <param name="First">The slot of the first operand, or -1.</param>
/// <param name="Second">The slot of the second operand; -1 also for a product with a <see cref="Factor"/>.</param>
/// <param name="Third">The slot of the third operand, or -1.</param>
/// <param name="Detail">The exponent of an integer power, or an index among the factors or the conditions.</param>
/// <param name="Varies">It depends on a variable.</param>
/// <param name="IsConditional">See <see cref="Instruction.IsConditional"/>.</param>
internal readonly record struct Step(
    Operation Operation, int First, int Second, int Third, int Detail, bool Varies, bool IsConditional)
{
    /// <summary>Null for an operation that is built in.</summary>
    public UnaryFunction? Function { get; } = Operation.Function(Detail);

    /// <summary>It may be undefined for some operands.</summary>
    public bool IsPartial { get; } = Operation switch
    {
        Operation.IntegerPower => Detail < 0,
        Operation.Divide or Operation.Power or Operation.Atan2 => true,
        _ => Operation.Function(Detail) is { IsPartial: true },
    };

    public bool HasJumps { get; } = Operation.Function(Detail)?.MayJump ?? Operation.IsComparison();

    public bool IsScaling => Operation == Operation.Multiply && Second < 0;

    public bool HasKinks => Operation is Operation.Min or Operation.Max || Function is { Breaks: Breaks.KinkAtZero };
}
