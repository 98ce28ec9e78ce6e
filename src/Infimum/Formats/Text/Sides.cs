namespace Infimum.Formats;

/// <summary>A constraint that a format gives as a range.</summary>
internal static class Sides
{
    /// <summary>An equality if the two constants are one number; else an inequality for each that is not null.</summary>
    public static IEnumerable<Condition> Within(Expression value, Expression? lower, Expression? upper)
    {
        if (lower is not null && (lower == upper || (lower.Exact is { } exact && exact.Equals(upper?.Exact))))
        {
            yield return Expression.Equal(value, lower);
            yield break;
        }

        if (lower is not null)
        {
            yield return value >= lower;
        }

        if (upper is not null)
        {
            yield return value <= upper;
        }
    }
}
