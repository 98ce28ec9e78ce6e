using Infimum.Expressions;

namespace Infimum;

/// <summary>A comparison of two expressions: a constraint of a model, or the test of an <see cref="Expression.If"/>.</summary>
/// <remarks>Made by comparing expressions with an operator or <see cref="Expression.Equal"/>. Immutable.</remarks>
public sealed class Condition
{
    /// <summary>Any positive number is right. This one is far above rounding and far below the usual tolerance.</summary>
    private const double StepAtEdge = 1e-9;

    internal Condition(Expression comparison) => Comparison = comparison;

    /// <summary>A node whose operation is Less, LessOrEqual or Equal.</summary>
    internal Expression Comparison { get; }

    /// <summary>What the user wrote, if the comparison is only its translation.</summary>
    internal string? Wording { get; init; }

    internal Operation Relation => Comparison.Operation;

    internal Expression Left => Comparison.First!;

    internal Expression Right => Comparison.Second!;

    /// <summary>The comparison in the model language.</summary>
    public override string ToString() => Comparison.ToString();

    /// <summary>
    /// Conditions that together mean the same and are not strict. The smooth F &lt;= G serves the bounds. A step up at F = G
    /// takes that edge out, and the slope under the step shows a local search the way back inside.
    /// </summary>
    internal Condition[] Closed() => Relation != Operation.Less
        ? [this]
        : [Left <= Right, Left - Right + Expression.If(this, Expression.Zero, StepAtEdge) <= Expression.Zero];
}
