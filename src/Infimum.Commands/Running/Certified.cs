using System.Runtime.CompilerServices;

namespace Infimum.Commands;

/// <summary>Makes the certificate of a finished search, in the time that the options allow.</summary>
internal delegate Certified Certifier(SolverOptions options, CancellationToken stop);

/// <summary>A certificate. Only the bodies of these methods name that type, so a run that wants none does not load its assembly.</summary>
/// <param name="Result">What it proves, and why if that is less than the search found.</param>
/// <param name="WriteTo">Writes the file; null if there is none.</param>
internal sealed record Certified(Result Result, Action<Stream>? WriteTo)
{
    /// <summary>Why it is not a whole proof; null if it is one.</summary>
    public string? Shortfall => WriteTo is not null && Result.Status is not (Status.Stopped or Status.Unresolved)
        ? null
        : Result.Reason ?? "The answer could not be certified.";

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Certified Of(Model model, Result answer, SolverOptions options, CancellationToken stop) =>
        From(Certificate.Of(model, answer, options, stop));

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Certified OfRange(Model model, Result answer, SolverOptions options, CancellationToken stop) =>
        From(Certificate.OfRange(model, answer, options, stop));

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Certified OfFit(FitResult fit, SolverOptions options, CancellationToken stop) => From(Certificate.Of(fit, options, stop));

    private static Certified From(Certificate made) => new(made.Result, made.HasProof ? made.WriteTo : null);
}
