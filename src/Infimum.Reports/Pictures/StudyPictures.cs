using Infimum.Methods;
using Row = System.Collections.Generic.Dictionary<string, object?>;

namespace Infimum.Reports;

/// <summary>The charts of a study, chosen by the names of its tables. The first is its main picture.</summary>
internal static class StudyPictures
{
    public static List<Chart> Draw(Study study, int seed) =>
    [
        .. study.Tables.Where(table => table.Rows.Count > 0)
            .OrderBy(table => table.Name switch { "estimates" => 0, "examples" or "steepness" => 2, _ => 1 })
            .SelectMany(table => Draw(table, [.. table.Rows.Select(row => table.Columns.Zip(row).ToDictionary())])),
        .. ComparePicture.Draw(study),
        .. study.Status == Status.Complete ? study.Tables.SelectMany(table => StudyMaps.Draw(study, table, seed)) : [],
    ];

    /// <summary>A row for each category, with a dot in each layer.</summary>
    public static Chart Dots(string title, Axis axis, IEnumerable<string> categories, params List<Layer> layers) =>
        new(title, axis, new("", Categories: [.. categories]), layers);

    public static Layer Dot(string name, int series, IEnumerable<double> values) => new(
        name, Shape.Points, Ink.Series(series) with { Size = 11 - (3 * series) },
        [.. values.Select((value, row) => new Mark(value, row))]);

    private static IEnumerable<Chart> Draw(StudyTable table, List<Row> rows) => table.Name switch
    {
        "methods" => Comparison(rows),
        "grid" => [Lines(table, rows, 0, new("steepness mu"), new("chance of success"))],
        "steepness" =>
        [
            Dots("The grid's winner less the random search's", new("difference in the chance of success"),
                Names(rows, "function"),
                new("", Shape.Line, Ink.Guide, [new(0, -0.5), new(0, rows.Count - 0.5)]),
                Spans(rows, "differenceFrom", "differenceTo"), Dot("", 0, Column(rows, "difference")))
                with { Caption = "Bars are 95% intervals. Where one crosses 0, neither is shown to be better." },
        ],
        "distance" => ByFunction(table, rows, "iteration", "distance"),
        "width" or "excess" => ByFunction(table, rows, "side of the box", table.Name),
        "gridSum" => ByFunction(table, rows, "boxes", "sum of the widths"),
        "gridMean" => ByFunction(table, rows, "boxes", "mean width"),
        "examples" => rows.GroupBy(row => $"{row["function"]} for {row["box"]}").Skip(1).Take(1).Select(example =>
            Dots($"Enclosures of {example.Key}", new("value"), Names([.. example], "form"),
                Spans([.. example], "lower", "upper"))),
        "estimates" => rows.GroupBy(row => $"{row["function"]}").Select(function => Estimates(table, function)),
        "functions" or "targets" => [Ways(table, rows), Times(table, rows)],
        _ => [],
    };

    private static double Number(Row row, string column) => row[column] switch
    {
        double number => number,
        long whole => whole,
        _ => double.NaN,
    };

    private static IEnumerable<double> Column(List<Row> rows, string column) => rows.Select(row => Number(row, column));

    private static IEnumerable<string> Names(List<Row> rows, string column) => rows.Select(row => $"{row[column]}");

    private static Layer Spans(List<Row> rows, string from, string to) => new(
        "", Shape.Line, Ink.Series(0) with { Size = 3 },
        [.. rows.SelectMany(IEnumerable<Mark> (row, index) =>
            [new(Number(row, from), index), new(Number(row, to), index), Mark.Break])]);

    private static Chart[] Comparison(List<Row> rows)
    {
        var misses = Column(rows, "medianMiss").Concat(Column(rows, "worstMiss"))
            .Where(miss => miss > 0 && double.IsFinite(miss));
        var floor = Math.Pow(10, Math.Max(-20, Math.Floor(Math.Log10(misses.DefaultIfEmpty(1e-15).Min())) - 1));
        return
        [
            Dots("How often each method reaches the proved optimum", new("share of runs", new(-0.03, 1.03)),
                Names(rows, "method"),
                Spans(rows, "successFrom", "successTo"), Dot("", 0, Column(rows, "success")))
                with { Caption = "Bars are Wilson's 95% intervals." },
            Dots("By how much they miss it", new("distance from the optimum", IsLogarithmic: true), Names(rows, "method"),
                Dot("Median", 0, Column(rows, "medianMiss").Select(miss => Math.Max(miss, floor))),
                Dot("Worst", 1, Column(rows, "worstMiss").Select(miss => Math.Max(miss, floor))))
                with { Caption = $"A miss of {Numbers.Rounded(floor, 1)} or less, such as 0, is drawn at that value." },
        ];
    }

    /// <summary>A line for each column after the one that is the abscissa.</summary>
    private static Chart Lines(StudyTable table, List<Row> rows, int abscissa, Axis x, Axis y) => new(table.Title, x, y,
    [
        .. table.Columns.Skip(abscissa + 1).OrderBy(column => column == "range").Select((column, series) => new Layer(
            MethodParameter.Hyphenate(column), Shape.Series, Ink.Series(series),
            rows.ConvertAll(row => y.IsLogarithmic && !(Number(row, column) > 0)
                ? Mark.Break
                : new Mark(Number(row, table.Columns[abscissa]), Number(row, column))))),
    ]);

    private static IEnumerable<Chart> ByFunction(StudyTable table, List<Row> rows, string x, string y) =>
        rows.GroupBy(row => $"{row["function"]}").Select(function =>
            Lines(table, [.. function], 1, new(x, IsLogarithmic: true), new(y, IsLogarithmic: true))
                with
            { Subject = function.Key });

    private static Chart Ways(StudyTable table, List<Row> rows)
    {
        var layers = rows.GroupBy(row => $"{row["way"]}").SelectMany(IEnumerable<Layer> (way, series) =>
        [
            new(way.Key, Shape.Series, Ink.Series(series), [.. way.Select(row => At(row, "success", series))]),
            new(way.Key, Shape.Line, Ink.Series(series) with { Size = 1 },
                [.. way.SelectMany(IEnumerable<Mark> (row) =>
                    [At(row, "successFrom", series), At(row, "successTo", series), Mark.Break])]),
        ]);
        return new(table.Title, new(table.Name), new("share of runs that find the minimum", new(-0.03, 1.03)), [.. layers])
        {
            Caption = "Bars are Wilson's 95% intervals. The ways are set slightly apart.",
        };

        Mark At(Row row, string column, int series) => new(Number(row, table.Name) + (0.06 * (series - 1)), Number(row, column));
    }

    private static Chart Times(StudyTable table, List<Row> rows) => new(
        $"Time against the number of {table.Name}", new(table.Name), new("milliseconds a run"),
        [
            .. rows.GroupBy(row => $"{row["way"]}").Select((way, series) => new Layer(
                way.Key, Shape.Series, Ink.Series(series),
                [.. way.Select(row => new Mark(Number(row, table.Name), 1000 * Number(row, "seconds")))])),
        ]);

    /// <summary>Panov's figure 3: a form's two ends, with the true range between them.</summary>
    private static Chart Estimates(StudyTable table, IGrouping<string, Row> function) => new(
        "Upper and lower estimates against the size of the box", new("side of the box"), new("estimate"),
        [
            .. table.Columns.Skip(3).OrderBy(column => column == "range").Select((column, series) => new Layer(
                MethodParameter.Hyphenate(column), Shape.Series, Ink.Series(series),
                [
                    .. function.GroupBy(row => row["end"]).SelectMany(end =>
                        end.Select(row => new Mark(Number(row, "side"), Number(row, column))).Append(Mark.Break)),
                ])),
        ])
    {
        Subject = function.Key,
        Caption = "Each form has two lines, and the true range lies between them. Click a name in the legend to hide it.",
    };
}
