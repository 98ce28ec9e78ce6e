namespace Infimum.Checker;

/// <summary>The one way in which a check fails.</summary>
internal static class Refusal
{
    public static void Unless(bool holds, string fault)
    {
        if (!holds)
        {
            throw new InvalidDataException($"The certificate is refused: {fault}.");
        }
    }
}
