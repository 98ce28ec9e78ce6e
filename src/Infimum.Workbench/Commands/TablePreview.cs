using Infimum.Commands;
using Infimum.Fitting;
using Infimum.Formats;
using Infimum.Formats.Tables;

namespace Infimum.Workbench.Commands;

/// <summary>The top of a fit's table as it is read, and the column that each name of the equation stands for.</summary>
/// <param name="Columns">The first columns.</param>
/// <param name="Rows">The cells of the first rows below the header.</param>
/// <param name="RowCount">The number of rows below the header, of which a fit may leave some out.</param>
/// <param name="Names">The undeclared names of the equation, from left to right.</param>
internal sealed record TablePreview(List<PreviewColumn> Columns, List<List<string>> Rows, int RowCount, List<PreviewName> Names)
{
    private const int MostRows = 4;
    private const int MostColumns = 100;

    /// <summary>A fault in the equation or in the names of columns does not hide the table, which is where they are mended.</summary>
    /// <exception cref="ModelException">There is no table.</exception>
    public static TablePreview Of(Question question)
    {
        ISource source = question;
        var plain = source.ReadTable();
        var data = Leniently(() => new FormSettings(Catalog.Find("fit"), question).Apply(plain), plain);
        var sides = Leniently(() => Sides(source), []);
        var words = sides.SelectMany(side => side).Distinct().ToList();
        var header = data.FindHeader(words);
        var names = new ColumnNames(header, data);
        words.ForEach(word => names.Match(word));
        foreach (var (index, side) in sides.Index())
        {
            Leniently(() => MatchSide(names, side, index), false);
        }

        var body = header.Sheet.Rows.Where(row => row.Number > header.Row.Number && !CellWords.StartsComment(row[0]));
        var (top, width) = (body.Take(MostRows).ToList(), Math.Min(MostColumns, header.Row.Cells.Length));
        var places = Enumerable.Range(0, width).ToList();
        return new(
            [.. header.Names.Take(width).Select((name, place) => Column(header, place, name, top))],
            top.ConvertAll(row => places.ConvertAll(place => Location.Clip(row[place]))),
            body.Count(),
            words.ConvertAll(word => new PreviewName(word, names.Has(word) ? names[word] : [])));
    }

    private static bool MatchSide(ColumnNames names, List<string> side, int index)
    {
        names.MatchSide(side, isMeasured: index == 0);
        return true;
    }

    private static T Leniently<T>(Func<T> read, T otherwise)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is ModelException or UsageException)
        {
            return otherwise;
        }
    }

    private static List<List<string>> Sides(ISource source)
    {
        var reader = new ModelReader(source.ReadEquation());
        var (equation, declared) = (reader.TakeEquation(), reader.DeclaredNames());
        var words = reader.Words.Where(word => reader.IsOpen(word) && !declared.Contains(word)).ToHashSet();
        return [.. equation.Comparison.Operands.Select(side => reader.WordsIn(side).Where(words.Contains).Distinct().ToList())];
    }

    /// <summary>A header outlasts a change in the order of the columns, so a number is used only where the header would not do.</summary>
    private static PreviewColumn Column(Header header, int place, string name, List<Row> top)
    {
        var text = header.Row[place];
        var target = new[] { name, text }.FirstOrDefault(each =>
            each.Length > 0 && !each.AsSpan().ContainsAny(",=|") && header.Exactly(each) is [var only] && only == place);
        return new(
            text, name, target ?? FormattableString.Invariant($"{place + 1}"), top.Exists(row => row[place].Any(char.IsAsciiDigit)));
    }
}

/// <summary>A column: its header, that without its unit, what the option <c>column</c> calls it, and whether its top has digits.</summary>
internal sealed record PreviewColumn(string Header, string Name, string Target, bool HasNumbers);

/// <summary>A name with its columns, counted from 0. A parameter has none, and replicates have several.</summary>
internal sealed record PreviewName(string Name, int[] Columns);
