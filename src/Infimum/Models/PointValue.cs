namespace Infimum;

/// <summary>What is proved of a model at one point, whose coordinates count as exactly the doubles given. Immutable.</summary>
public sealed class PointValue
{
    internal PointValue(Interval objective, bool? isFeasible, double violation) =>
        (Objective, IsFeasible, Violation) = (objective, isFeasible, violation);

    /// <summary>
    /// An enclosure of the objective; empty if it is undefined there, or the model has none. Outside the bounds of the variables, the
    /// power of a negative base may count as undefined.
    /// </summary>
    public Interval Objective { get; }

    /// <summary>
    /// Whether the bounds and constraints hold exactly and the objective is defined; null if rounding leaves that open. A point of
    /// doubles seldom meets an equality exactly, so judge that by <see cref="Violation"/>.
    /// </summary>
    public bool? IsFeasible { get; }

    /// <summary>No bound or constraint is missed by more than this. It is infinite if one is not proved to be defined.</summary>
    public double Violation { get; }
}
