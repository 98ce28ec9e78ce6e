namespace Infimum.Formats;

/// <summary>The largest input that the readers take. docs/limits.md lists the same figures.</summary>
internal static class ReadingLimits
{
    public const int TextLength = 32 << 20;

    /// <summary>The numbers, names and signs of a text. More could not be scanned, and so refused, within a second.</summary>
    public const int Tokens = 4_000_000;

    /// <summary>Each entry of a vector has a copy of its name.</summary>
    public const int NameLength = 200;

    public const int NumberLength = 2000;
    public const int DecimalExponent = 1000;

    /// <summary>Brackets, signs and powers inside one another, as written.</summary>
    public const int Nesting = 1000;

    /// <summary>The same once definitions and function calls are expanded.</summary>
    public const int ExpansionDepth = 10_000;

    /// <summary>Numbers, names and operations once sums, loops and calls are expanded.</summary>
    public const int ExpandedTerms = 8_000_000;

    /// <summary>The calls that one call of a user's function leads to.</summary>
    public const int NestedCalls = 100_000;

    /// <summary>The parameters and loop indices in sight at one place, which a name is looked up among one by one.</summary>
    public const int LocalNames = 200;

    public const int Variables = 1_000_000;
}
