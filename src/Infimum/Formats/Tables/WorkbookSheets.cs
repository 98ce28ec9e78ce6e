using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using ExcelDataReader;

namespace Infimum.Formats.Tables;

/// <summary>The sheets of an .xlsx workbook. A formula counts as the value that was saved with it.</summary>
internal static partial class WorkbookSheets
{
    private const long MostUnpackedBytes = 128 << 20;
    private const long MostCells = 20_000_000;

    public static List<Sheet> Of(string name, byte[] bytes)
    {
        try
        {
            using var archive = new ZipArchive(new MemoryStream(bytes));
            if (archive.Entries.Sum(entry => (double)entry.Length) > MostUnpackedBytes)
            {
                throw TooLarge(name);
            }

            // The reader asks for Windows-1252 by number, whatever the workbook holds.
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(WithErrorsAsText(archive));
            return Read(name, reader);
        }
        catch (Exception error) when (error is not (ModelException or OutOfMemoryException))
        {
            // A damaged file surfaces as whatever the zip, XML or number reader happens to throw.
            throw new ModelException(
                $"{name} cannot be read as an Excel workbook: it is damaged or of another kind. Save it as CSV or .xlsx.",
                error);
        }
    }

    /// <summary>
    /// The reader gives no value for a cell such as #N/A, so a row of them would pass for an empty one. It gives a cell of a type
    /// that it does not know as text.
    /// </summary>
    private static MemoryStream WithErrorsAsText(ZipArchive archive)
    {
        var copy = new MemoryStream();
        using (var target = new ZipArchive(copy, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var entry in archive.Entries)
            {
                var content = new byte[entry.Length];
                using var source = entry.Open();
                source.ReadExactly(content);
                Retype(content, " t=\"e\""u8);
                Retype(content, " t='e'"u8);
                using var stream = target.CreateEntry(entry.FullName, CompressionLevel.NoCompression).Open();
                stream.Write(WithUncalculatedAsText(content));
            }
        }

        copy.Position = 0;
        return copy;

        static void Retype(Span<byte> xml, ReadOnlySpan<byte> attribute)
        {
            for (int found; (found = xml.IndexOf(attribute)) >= 0; xml = xml[(found + attribute.Length)..])
            {
                xml[found + attribute.Length - 2] = (byte)'?';
            }
        }
    }

    /// <summary>A formula that no spreadsheet has calculated would pass for an empty cell too. Latin-1 keeps every byte.</summary>
    private static byte[] WithUncalculatedAsText(byte[] xml) => xml.AsSpan().IndexOf("<f"u8) < 0 && xml.AsSpan().IndexOf(":f"u8) < 0
        ? xml
        : Encoding.Latin1.GetBytes(FormulaWithoutValue().Replace(Encoding.Latin1.GetString(xml), cell =>
            cell.Groups["text"].Success && cell.Groups["empty"].Success
                ? cell.Value
                : cell.Result($"<${{prefix}}c${{place}} t='str'><${{prefix}}v>{Sheet.UncalculatedFormula}</${{prefix}}v></${{prefix}}c>")));

    /// <summary>A cell with a formula and no value, or an empty one. That is a true value only where the type is text.</summary>
    [GeneratedRegex("""
        <(?<prefix>(\w+:)?)c (?>(?<place>\s+r=["'][^"'<]*["']) | (?<text>\s+t=["']str["']) | \s+[\w:]+=["'][^"'<]*["'])* \s*> \s*
        <\k<prefix>f\b (?>[^<>]*) (?: (?<=/)> | >(?>[^<]*)</\k<prefix>f> ) \s*
        (?<empty><\k<prefix>v\s*/> | <\k<prefix>v>\s*</\k<prefix>v>)? \s* </\k<prefix>c>
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex FormulaWithoutValue();

    private static List<Sheet> Read(string name, IExcelDataReader reader)
    {
        List<Sheet> sheets = [];
        var cellCount = 0L;
        do
        {
            List<Row> rows = [];
            HashSet<int> percentages = [];
            for (var number = 1; reader.Read(); number++)
            {
                // The reader walks every empty row up to the highest number, and its count of them can overflow.
                cellCount += reader.FieldCount + 1;
                if (cellCount > MostCells || number > Sheet.MostRows || reader.RowCount is < 0 or > Sheet.MostRows)
                {
                    throw TooLarge(name);
                }

                var row = new Row(number, [.. Enumerable.Range(0, reader.FieldCount).Select(column => Text(reader.GetValue(column)))]);
                if (!row.IsEmpty)
                {
                    rows.Add(row with { IsHidden = reader.RowHeight == 0 });
                    percentages.UnionWith(Enumerable.Range(0, reader.FieldCount)
                        .Where(column =>
                            reader.GetValue(column) is double && reader.GetNumberFormatString(column) is [.., '0' or '#' or ' ', '%']));
                }
            }

            sheets.Add(new($"{name}, sheet {Sheet.Quote(reader.Name ?? "")}", rows) { Tab = reader.Name ?? "", Percentages = percentages });
        }
        while (reader.NextResult());
        return sheets;
    }

    private static string Text(object? value) => value switch
    {
        double number => NumberCell.Spell(number),

        // A time alone is stored as one on the day before the calendar starts, or on the next days if it passes midnight.
        DateTime { Year: 1899 } or DateTime { Year: 1900, Month: 1 } => Text((DateTime)value - new DateTime(1899, 12, 31)),
        DateTime date =>
            date.ToString(date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture),
        TimeSpan { Ticks: >= 0 } time => FormattableString.Invariant($"{(long)time.TotalHours}:{new DateTime(time.Ticks):mm:ss.FFF}"),
        _ => Row.Trim(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
    };

    private static ModelException TooLarge(string name) =>
        new($"{name} is too large: the limit is 2 million rows, 20 million cells and 128 MB unpacked. "
            + "Save the columns that are needed as CSV.");
}
