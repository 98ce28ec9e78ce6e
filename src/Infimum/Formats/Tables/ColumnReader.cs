namespace Infimum.Formats.Tables;

/// <summary>Reads the used columns below a header. Every row gives a number in each of them, or is refused.</summary>
/// <param name="header">Where the table begins.</param>
/// <param name="columns">The indices of the used columns.</param>
/// <param name="decimalMark">What the user says of a number such as 1,234; null to go by the other cells.</param>
internal sealed class ColumnReader(Header header, int[] columns, char? decimalMark)
{
    private readonly List<Interval>[] values = Array.ConvertAll(columns, _ => new List<Interval>());

    /// <summary>For each column, the decimal marks of the cells that leave no doubt.</summary>
    private readonly HashSet<char>[] marks = Array.ConvertAll(columns, _ => new HashSet<char>());

    /// <summary>For each column, the marks that surely group thousands.</summary>
    private readonly HashSet<char>[] groups = Array.ConvertAll(columns, _ => new HashSet<char>());

    private readonly List<(int Column, int Row, string Text, char Mark)> doubts = [];

    /// <summary>The number in the file of each row that was read.</summary>
    public List<int> RowNumbers { get; } = [];

    /// <exception cref="ModelException">A used cell is missing, is no number or is ambiguous.</exception>
    public Interval[][] Read()
    {
        RequireSound(header.Row);
        Row previous = header.Row, last = header.Row;
        foreach (var row in header.Sheet.Rows)
        {
            if (row.Number > header.Row.Number && !IsDecoration(row))
            {
                RequireShape(row);
                (previous, last) = (last, row);
                RowNumbers.Add(row.Number);
                for (var column = 0; column < columns.Length; column++)
                {
                    ReadCell(column, row[columns[column]]);
                }
            }
        }

        if (RowNumbers.Count == 0)
        {
            throw header.Sheet.Error(header.Row.Number, "no rows of numbers follow this header.");
        }

        if (Array.FindIndex(last.Cells, IsSummary) is >= 0 and var label && !IsSummary(previous[label]))
        {
            throw header.Sheet.Error(last.Number, $"{header.Describe(label)} says {Sheet.Quote(last[label])}, "
                + "so this may be no measurement. Remove the row, or change the word if it is one.");
        }

        SettleDoubts();
        return Array.ConvertAll(values, column => column.ToArray());
    }

    /// <summary>The error for a cell, by its place among the used columns and the rows that were read.</summary>
    public ModelException Error(int column, int row, string cause) =>
        new(FormattableString.Invariant($"{header.Sheet.Name}, row {RowNumbers[row]}, {header.Describe(columns[column])}: {cause}"));

    /// <summary>A comment, or a rule or a row of bracketed units right below the header.</summary>
    private bool IsDecoration(Row row) => row.Fault is null && (
        (row[0] is ['#', ' ', ..] && (header.Sheet.IsAligned || row.Cells.Length == 1))
        || (RowNumbers.Count == 0 && Array.TrueForAll(
            row.Cells, cell => cell is [] or ['(' or '[', .., ')' or ']'] ? !cell.Any(char.IsAsciiDigit) : IsRule(cell))));

    private static bool IsSummary(string cell) => cell.TrimEnd(':').ToUpperInvariant()
        is "TOTAL" or "TOTALS" or "GRAND TOTAL" or "SUM" or "MEAN" or "AVERAGE" or "SUMME" or "GESAMT"
        or "ИТОГО" or "ВСЕГО" or "СРЕДНЕЕ";

    private static bool IsRule(string cell) => cell.Length >= 3 && !cell.AsSpan().ContainsAnyExcept("-=+: ");

    private void RequireSound(Row row)
    {
        if (row.Fault is { } fault)
        {
            throw header.Sheet.Error(row.Number, fault);
        }
    }

    private void RequireShape(Row row)
    {
        RequireSound(row);
        var width = header.Row.Cells.Length;
        var filled = Array.FindLastIndex(row.Cells, cell => cell.Length > 0) + 1;
        if (header.Sheet.IsAligned ? row.Cells.Length != width : filled > width)
        {
            var advice = header.Sheet.IsAligned
                ? "Between spaces it is not clear which value is missing or extra. Fill the gap, or quote text that has spaces."
                : "If commas are decimal marks too, quote the numbers or part the cells with semicolons.";
            throw header.Sheet.Error(row.Number, FormattableString.Invariant(
                $"the header has {width} columns and this row has {filled}, so column {Math.Min(width, filled) + 1} has no match. ")
                + advice);
        }
    }

    private void ReadCell(int column, string text)
    {
        var row = RowNumbers.Count - 1;
        var cell = NumberCell.Read(text) ?? throw Error(column, row, text.Length == 0
            ? "the value is missing. Fill it in, or remove the row."
            : $"{Sheet.Quote(text)} is not a number. Correct it, or remove the row." + (row == 0 ? " Units go in brackets." : ""));
        if (!cell.Value.IsBounded)
        {
            throw Error(column, row, $"{Sheet.Quote(text)} is too large to calculate with. Rescale the column.");
        }

        values[column].Add(cell.Value);
        if (cell.IsDoubtful)
        {
            doubts.Add((column, row, text, cell.Mark));
        }
        else if (cell.Mark != 0)
        {
            marks[column].Add(cell.Mark);
            groups[column].Add(cell.Group);
        }
    }

    // A mark that may group thousands is a decimal one if no sure cell of its column, or failing that of the table, has the other.
    // It groups them if it surely does so elsewhere in its column.
    private void SettleDoubts()
    {
        var everywhere = marks.SelectMany(each => each).ToHashSet();
        if (everywhere.Count == 0)
        {
            var hasCommas = doubts.Exists(doubt => doubt.Mark == ',');
            everywhere.Add(hasCommas && header.Sheet.SuggestsDecimalComma ? ',' : '.');
        }

        foreach (var (column, row, text, mark) in doubts)
        {
            var seen = marks[column].Count > 0 ? marks[column] : everywhere;
            if (decimalMark is null && (seen.Count > 1 || !(seen.Contains(mark) || groups[column].Contains(mark))))
            {
                throw Error(column, row, $"{Sheet.Quote(text)} is ambiguous: its {(mark == ',' ? "comma" : "point")} may be a decimal mark "
                    + "or may group thousands. Say which is the decimal mark with --decimal comma or --decimal point.");
            }

            if (decimalMark is null ? !seen.Contains(mark) : decimalMark != mark)
            {
                values[column][row] = NumberCell.Read(text.Remove(text.IndexOf(mark), 1))!.Value.Value;
            }
        }
    }
}
