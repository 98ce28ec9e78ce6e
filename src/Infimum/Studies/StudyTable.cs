namespace Infimum;

/// <summary>The figures of one experiment. Immutable.</summary>
public sealed class StudyTable
{
    internal StudyTable(string name, string title, IEnumerable<string> columns, IEnumerable<object?[]> rows)
    {
        (Name, Title, Columns) = (name, title, [.. columns]);
        Rows = [.. rows.Select(row => Array.ConvertAll(row, cell => cell is int whole ? (long)whole : cell))];
    }

    /// <summary>A short name that stays the same, for scripts.</summary>
    public string Name { get; }

    /// <summary>What the table shows.</summary>
    public string Title { get; }

    /// <summary>The names of the columns, in camel case.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>A cell is a string, a long, a double, or null where there is no figure.</summary>
    public IReadOnlyList<IReadOnlyList<object?>> Rows { get; }
}
