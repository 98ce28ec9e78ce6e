namespace Infimum.Methods;

/// <summary>What to change when a method does not finish.</summary>
internal static class MethodAdvice
{
    public const string Coarser = "To finish sooner, raise --abs-tol, or choose --method auto, which rules out boxes in many more ways.";

    public const string PublishedInversion = "As published, every inversion starts again from the whole box. "
        + "To finish sooner, raise --box-width and --image-width, or leave out --as-published.";

    /// <summary>Null for a centred form, which is as good as the papers have.</summary>
    public static string? For(EnclosureForm form) => form is EnclosureForm.Natural or EnclosureForm.Horner
        ? "With this form each further digit can take ten times as many boxes, or more. "
            + "To finish, choose --form bicentered, or raise --abs-tol."
        : null;
}
