using Infimum.Runs;

namespace Infimum;

/// <summary>A published method with its parameters, to run in place of the automatic search. Immutable.</summary>
/// <remarks>A parameter outside its range throws <see cref="ArgumentOutOfRangeException"/> when it is set.</remarks>
public abstract record Method
{
    private protected Method()
    {
    }

    /// <summary>Its name on the command line.</summary>
    public abstract string Name { get; }

    /// <summary>What to change if it does not finish, in a sentence or two; null if it always does.</summary>
    internal virtual string? Advice => null;

    internal abstract Result Run(Model model, RunContext context);
}
