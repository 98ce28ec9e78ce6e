namespace Infimum.Formats.Tables;

/// <summary>
/// Reads the used columns below a header. A row gives a value in each, is left out with a note, or is refused. After
/// <see cref="Read"/> the caller may leave out further rows, whose bad cells <see cref="RequireValues"/> then forgives.
/// </summary>
/// <param name="header">Where the table begins.</param>
/// <param name="columns">The indices of the columns that are used as numbers.</param>
/// <param name="texts">The indices of those whose text is kept.</param>
/// <param name="conventions">What the user says of cells with two readings.</param>
/// <param name="remarks">Takes what the user should know.</param>
internal sealed class ColumnReader(Header header, int[] columns, int[] texts, Conventions conventions, Remarks remarks)
{
    /// <summary>So many rows below the header may hold units and the like.</summary>
    private const int MostTopRows = 3;

    /// <summary>A longer table keeps only the enclosures of its numbers, which take far less memory than their texts.</summary>
    private const int MostSpelledRows = 100_000;

    private readonly int[] unused = [.. Enumerable.Range(0, header.Row.Cells.Length).Except(columns)];
    private readonly DecimalMarks marks = new(header.Sheet, columns.Length, conventions.DecimalMark);
    private readonly ColumnUnits[] units = Array.ConvertAll(columns, _ => new ColumnUnits());
    private readonly SummaryRows summaries = new();
    private readonly List<FlawedRow> flawed = [];

    /// <summary>What is to be said of a row if it is fitted in the end.</summary>
    private readonly List<(int Row, Remark Remark, string? Text)> doubts = [];

    private bool[] isLeftOut = [];

    /// <summary>The index of the column of weights, or null. A row whose weight is 0 is not read at all.</summary>
    public int? Weights { get; init; }

    /// <summary>The cells by column and row; empty where there is no value.</summary>
    public List<Interval>[] Values { get; } = Array.ConvertAll(columns, _ => new List<Interval>());

    public List<string>[] Texts { get; } = Array.ConvertAll(texts, _ => new List<string>());

    /// <summary>The texts of <see cref="Values"/>; null if the rows are too many.</summary>
    public List<string>[]? Spellings { get; private set; } = Array.ConvertAll(columns, _ => new List<string>());

    /// <summary>The number in the file of each row that was read.</summary>
    public List<int> RowNumbers { get; } = [];

    /// <exception cref="ModelException">A row has the wrong shape, or a used cell is ambiguous.</exception>
    public void Read()
    {
        foreach (var row in new TableBody(header, columns, remarks).Rows)
        {
            if (Weights is { } place && IsZero(row[place]) && header.Fits(row))
            {
                remarks.Add(Remark.LeftOutAsWeightless, row.Number);
            }
            else
            {
                ReadRow(row);
            }
        }

        isLeftOut = new bool[RowNumbers.Count];
        var (found, suspects) = summaries.Find(Values);
        foreach (var (row, label) in found)
        {
            LeaveOut(row, Remark.LeftOutAsSummary, label);
        }

        doubts.AddRange(suspects.Select(suspect => (suspect.Row, Remark.KeptThoughLabelled, (string?)suspect.Label)));
        LeaveOutText();
        if (marks.Settle(Values, row => isLeftOut[row], Error) is var (assumed, text))
        {
            remarks.Add(Remark.PointTakenAsDecimal, RowNumbers[assumed], text);
        }

        foreach (var (column, place) in columns.Index())
        {
            var reading = units[column]
                .Settle(Values[column], row => isLeftOut[row], conventions, (row, cause) => Error(column, row, cause));
            if ((reading
                ?? (header.Sheet.Percentages.Contains(place) ? "percentages are read as the workbook stores them, so 5% is 0.05." : null))
                is { } note)
            {
                remarks.Add($"{header.Sheet.Name}, {header.Describe(place)}: {note}");
            }
        }
    }

    /// <summary>Leaves out those of the remaining rows that pass a test.</summary>
    public void LeaveOut(Predicate<int> test, Remark remark)
    {
        for (var row = 0; row < isLeftOut.Length; row++)
        {
            if (!isLeftOut[row] && test(row))
            {
                LeaveOut(row, remark, null);
            }
        }
    }

    /// <summary>Leaves out the remaining rows that have a missing cell.</summary>
    /// <exception cref="ModelException">One has a cell that is neither a value nor missing.</exception>
    public void RequireValues()
    {
        foreach (var flaw in flawed.Where(flaw => !isLeftOut[flaw.Index]))
        {
            var text = flaw.Bad.Length == 0 ? flaw.Row[flaw.Missing[0]] : throw flaw.Refusal(header);
            LeaveOut(flaw.Index, Remark.LeftOutAsMissing, text.Length > 0 ? text : null);
        }
    }

    /// <summary>Ends the choice of rows, with the remarks on those that stay.</summary>
    public void Close() =>
        doubts.FindAll(doubt => !isLeftOut[doubt.Row]).ForEach(doubt => remarks.Add(doubt.Remark, RowNumbers[doubt.Row], doubt.Text));

    /// <summary>Of one item for each row that was read, those of the rows that stay.</summary>
    public T[] Kept<T>(IReadOnlyList<T> items)
    {
        var kept = new T[isLeftOut.AsSpan().Count(false)];
        for (int row = 0, next = 0; next < kept.Length; row++)
        {
            if (!isLeftOut[row])
            {
                kept[next++] = items[row];
            }
        }

        return kept;
    }

    /// <summary>The error for a cell, by its place among the used columns and the rows that were read.</summary>
    public ModelException Error(int column, int row, string cause) => header.Error(RowNumbers[row], columns[column], cause);

    // Only an exponent can give 0 another digit, which spares most weights a second reading.
    private static bool IsZero(string cell) =>
        (!cell.AsSpan().ContainsAnyInRange('1', '9') || cell.AsSpan().ContainsAny("eEdD")) && NumberCell.Read(cell)?.Value.Magnitude == 0;

    private void LeaveOut(int row, Remark remark, string? text)
    {
        isLeftOut[row] = true;
        remarks.Add(remark, RowNumbers[row], text);
    }

    private void ReadRow(Row row)
    {
        var index = RowNumbers.Count;
        RowNumbers.Add(row.Number);
        if (row.IsHidden)
        {
            doubts.Add((index, Remark.KeptThoughHidden, null));
        }

        foreach (var column in unused)
        {
            summaries.Notice(index, column, row[column]);
        }

        for (var column = 0; column < texts.Length; column++)
        {
            Texts[column].Add(row[texts[column]]);
        }

        List<int>? unread = null;
        Spellings = index < MostSpelledRows ? Spellings : null;
        for (var column = 0; column < columns.Length; column++)
        {
            Spellings?[column].Add(row[columns[column]]);
            if (!ReadCell(index, column, row[columns[column]]))
            {
                summaries.Notice(index, columns[column], row[columns[column]]);
                (unread ??= []).Add(columns[column]);
            }
        }

        if (unread is not null || !header.Fits(row))
        {
            flawed.Add(Flawed(index, row, unread ?? []));
        }

        static FlawedRow Flawed(int index, Row row, List<int> unread) => new(
            index, row, [.. unread.Where(column => !CellWords.IsMissing(row[column]))],
                [.. unread.Where(column => CellWords.IsMissing(row[column]))]);
    }

    private bool ReadCell(int row, int column, string text)
    {
        var number = ColumnUnits.WithoutPercent(text);
        if (NumberCell.Read(number) is not { Value.IsBounded: true } cell)
        {
            Values[column].Add(Interval.Empty);
            return units[column].NoticeMoment(row, text);
        }

        Values[column].Add(cell.Value);
        marks.Notice(column, row, number, cell);
        if (number.Length < text.Length)
        {
            units[column].NoticePercentage(row);
        }

        return true;
    }

    /// <summary>Leaves out units, remarks and notes, and refuses any other row whose cells do not line up with the header.</summary>
    private void LeaveOutText()
    {
        var end = RowNumbers.Count;
        for (var last = flawed.Count - 1; end > 0 && (isLeftOut[end - 1] || (last >= 0 && flawed[last].Index == end - 1)); end--)
        {
            last -= last >= 0 && flawed[last].Index == end - 1 ? 1 : 0;
        }

        foreach (var (count, flaw) in flawed.Index().Where(each => !isLeftOut[each.Item.Index]))
        {
            var place = flaw.Index == count && count < MostTopRows ? RowPlace.Top
                : flaw.Index < end || end == 0 ? RowPlace.Amid
                : flaw.Row.Number - RowNumbers[end - 1] > flaw.Index - (end - 1) ? RowPlace.Apart
                : RowPlace.Below;
            if (flaw.AsText(header, columns.Length, place) is { } remark)
            {
                LeaveOut(flaw.Index, remark, string.Join(' ', flaw.Row.Cells.Where(cell => cell.Length > 0)));
            }
            else if (!header.Fits(flaw.Row))
            {
                throw flaw.Refusal(header);
            }
        }
    }
}
