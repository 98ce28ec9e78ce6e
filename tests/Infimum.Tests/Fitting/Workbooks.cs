using System.IO.Compression;

namespace Infimum.Tests.Fitting;

/// <summary>
/// Writes small .xlsx files. Rows are parted by line feeds and cells by commas; an empty cell is left out. A row that starts with ~
/// is hidden. A cell that starts with = has a formula, and then the markup of its value.
/// </summary>
internal static class Workbooks
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Package = "http://schemas.openxmlformats.org/package/2006/relationships";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static byte[] Of(params (string Name, string Rows)[] sheets)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            var tabs = sheets.Select((sheet, index) => $"<sheet name='{sheet.Name}' sheetId='{index + 1}' r:id='r{index}'/>");
            var links = sheets.Select((_, index) =>
                $"<Relationship Id='r{index}' Type='{Relations}/worksheet' Target='worksheets/{index}.xml'/>");
            Add("xl/workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>{string.Concat(tabs)}</sheets></workbook>");
            Add("xl/_rels/workbook.xml.rels", $"<Relationships xmlns='{Package}'>{string.Concat(links)}</Relationships>");
            foreach (var (index, sheet) in sheets.Index())
            {
                var rows = sheet.Rows.Split('\n').Select((row, line) =>
                    $"<row r='{line + 1}'{(row.StartsWith('~') ? " hidden='1'" : "")}>{Cells(row.TrimStart('~'), line + 1)}</row>");
                Add($"xl/worksheets/{index}.xml", $"<worksheet xmlns='{Main}'><sheetData>{string.Concat(rows)}</sheetData></worksheet>");
            }

            void Add(string name, string text)
            {
                using var writer = new StreamWriter(archive.CreateEntry(name).Open());
                writer.Write(text);
            }
        }

        return bytes.ToArray();
    }

    /// <summary>A sound archive in which the text of each part has been changed.</summary>
    public static byte[] Change(byte[] workbook, Func<string, string> change)
    {
        using var bytes = new MemoryStream();
        using (ZipArchive source = new(new MemoryStream(workbook)), target = new(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var part in source.Entries)
            {
                using var reader = new StreamReader(part.Open());
                using var stream = target.CreateEntry(part.FullName).Open();
                stream.Write(System.Text.Encoding.UTF8.GetBytes(change(reader.ReadToEnd())));
            }
        }

        return bytes.ToArray();
    }

    private static string Cells(string row, int number) =>
        string.Concat(row.Split(',').Select((cell, column) => Cell($"{(char)('A' + column)}{number}", cell)));

    private static string Cell(string place, string text) => text switch
    {
        "" => "",
        ['=', ..] => $"<c r='{place}'><f>1+1</f>{text[1..]}</c>",
        ['#', ..] => $"<c r='{place}' t='e'><v>{text}</v></c>",
        ['-' or (>= '0' and <= '9'), ..] => $"<c r='{place}'><v>{text}</v></c>",
        _ => $"<c r='{place}' t='inlineStr'><is><t>{text}</t></is></c>",
    };
}
