namespace Infimum.Runs;

/// <summary>What a method had in mind at an event, for a replay to tell and draw. It is made only when someone listens.</summary>
internal abstract record MethodState
{
    /// <summary>The main solver's examination of a batch. For a dropped box, it tells why.</summary>
    /// <param name="Pruner">The type of the step that dropped it; null if the bound that it came with was enough.</param>
    /// <param name="IsSettled">Whether its bound was high enough.</param>
    /// <param name="HasCutoff">Whether there was a best value to beat.</param>
    public sealed record Batch(Type? Pruner = null, bool IsSettled = false, bool HasCutoff = false) : MethodState;

    /// <summary>A generation of the set inverter's boxes.</summary>
    public sealed record Generation : MethodState;

    /// <summary>The part of an image that is being inverted, in the model's sign. Each inversion has an instance of its own.</summary>
    public sealed record Inversion(Interval Image, Interval Sought, bool IsSlice) : MethodState;

    /// <summary>A world of the colonies.</summary>
    public sealed record World(int Number, bool AsPublished) : MethodState;

    /// <summary>An annealing's trial, which is worse by a rise, on its way from a first to a last temperature.</summary>
    public sealed record Heat(double First, double Last, double Temperature, double Rise, bool IsDownhill = false) : MethodState;

    /// <summary>A draw of the random search. The width of the promising region is a share of the box's.</summary>
    public sealed record Draw(bool IsInside, double Width, double Probability) : MethodState;

    /// <summary>A step of a descent, as a multiple of the gradient.</summary>
    public sealed record Stride(double First, double Factor) : MethodState;
}
