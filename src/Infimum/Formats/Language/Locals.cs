namespace Infimum.Formats;

/// <summary>The loop indices and parameters in sight, innermost first.</summary>
internal sealed class Locals(string name, object value, Locals? outer)
{
    public string Name { get; } = name;

    public object Value { get; } = value;

    public Locals? Outer { get; } = outer;

    public int Count { get; } = 1 + (outer?.Count ?? 0);

    /// <exception cref="ModelException">So many more names would pass the limit.</exception>
    public static void RequireRoom(Locals? outer, int more, Location location)
    {
        if ((outer?.Count ?? 0) + more > ReadingLimits.LocalNames)
        {
            throw location.Error(
                $"There are too many parameters and loop indices here: the limit is {ReadingLimits.LocalNames}.",
                "Pass a table in place of many parameters.");
        }
    }

    public object? Find(string wanted)
    {
        for (var local = this; local is not null; local = local.Outer)
        {
            if (local.Name == wanted)
            {
                return local.Value;
            }
        }

        return null;
    }

    public IEnumerable<string> Names()
    {
        for (var local = this; local is not null; local = local.Outer)
        {
            yield return local.Name;
        }
    }
}
