using Infimum.Methods;
using Row = System.Collections.Generic.Dictionary<string, object?>;

namespace Infimum.Reports;

/// <summary>
/// What the tables of a study come to, in sentences. They are chosen by the tables' names, and say only what was measured.
/// </summary>
internal static class Findings
{
    private const int MostNamed = 3;

    /// <summary>Below this chance of success, the best steepness is mostly luck.</summary>
    private const double LeastChance = 0.02;

    /// <summary>Null if too little was finished to say anything.</summary>
    public static Lead? Of(Study study)
    {
        List<Row> Rows(string name) =>
        [
            .. study.Tables.Where(table => table.Name == name)
                .SelectMany(table => table.Rows.Select(row => table.Columns.Zip(row).ToDictionary())),
        ];

        List<string> sentences =
        [
            .. Comparison(Rows("methods")), .. Tuning(Rows("steepness"), Rows("classes")), .. Annealing(Rows("answers")),
            .. Forms(Rows("order"), Rows("excess")), .. Synthesis([.. Rows("functions"), .. Rows("targets")]), .. Times(Rows("targets")),
        ];
        return sentences is [var first, .. var rest]
            ? new("Finding", first) { Lines = rest, Caveat = study.Status == Status.Stopped ? "Stopped early" : "" }
            : null;
    }

    private static double Number(Row row, string column) => row.GetValueOrDefault(column) switch
    {
        double number => number,
        long whole => whole,
        _ => double.NaN,
    };

    private static string Figure(Row row, string column) => Numbers.Rounded(Number(row, column), 2);

    private static string Percent(double share) => $"{Numbers.Rounded(100 * share, 3)}%";

    private static string Listed(IEnumerable<object?> names) => names.Select(name => $"{name}").ToList() switch
    {
        { Count: > MostNamed + 1 } all =>
            FormattableString.Invariant($"{string.Join(", ", all[..MostNamed])} and {all.Count - MostNamed} more"),
        [_, _, ..] all => $"{string.Join(", ", all[..^1])} and {all[^1]}",
        var all => string.Concat(all),
    };

    private static IEnumerable<string> Comparison(List<Row> rows)
    {
        static string Names(IEnumerable<Row> some) => Listed(some.Select(row => row["method"]));
        static string Score(Row row) => FormattableString.Invariant(
            $"{Number(row, "success") * Number(row, "runs"):N0} of {Numbers.Count((long)Number(row, "runs"), "run", "runs")}");

        List<List<Row>> ranks =
            [.. rows.GroupBy(row => Number(row, "success")).OrderByDescending(rank => rank.Key).Select(rank => rank.ToList())];
        if (ranks is not [[var leader, ..] best, .. var others])
        {
            yield break;
        }

        if (Number(leader, "success") == 0)
        {
            var nearest = rows.MinBy(row => Number(row, "medianMiss"))!;
            yield return "No run reached the proved optimum.";
            yield return $"The least median miss is {Figure(nearest, "medianMiss")}, by {nearest["method"]}.";
            yield break;
        }

        yield return $"{Names(best)} reached the proved optimum {(others.Count > 0 ? "most often, " : "")}in {Score(leader)}.";
        if (best.Count > 1 && best.MinBy(row => Number(row, "evaluations")) is { } thriftiest
            && best.Count(row => Number(row, "evaluations") == Number(thriftiest, "evaluations")) == 1)
        {
            var evaluations = Numbers.Count((long)Math.Round(Number(thriftiest, "evaluations")), "evaluation", "evaluations");
            yield return $"Of these, {thriftiest["method"]} did the least work: {evaluations} a run.";
        }

        if (others is [[var second, ..] next, ..])
        {
            yield return $"Next: {Names(next)}, in {Score(second)}. " + (Number(second, "successTo") < Number(leader, "successFrom")
                ? "The 95% intervals do not overlap."
                : "The 95% intervals overlap, so the difference may be chance.");
        }

        if (others is [_, .., var worst])
        {
            yield return $"Last: {Names(worst)}, in {Score(worst[0])}.";
        }
    }

    private static IEnumerable<string> Tuning(List<Row> rows, List<Row> classes)
    {
        if (rows.Count == 0)
        {
            yield break;
        }

        yield return rows.TrueForAll(row => Number(row, "gridChance") < LeastChance) ? "Hardly any run succeeded, whatever the steepness."
            : classes.Count > 0
                ? $"The best steepness was {Listed(classes.Select(row => $"{Figure(row, "mu")} for {row["class"]}"))} functions."
            : $"The best steepness on the grid was {Figure(rows[0], "gridMu")}, with which {Percent(Number(rows[0], "gridChance"))} "
                + "of runs succeeded.";
        var (grid, search) = (rows.Count(row => Number(row, "differenceFrom") > 0), rows.Count(row => Number(row, "differenceTo") < 0));
        yield return grid + search == 0 ? "Neither the grid nor the random search is shown to tune better than the other."
            : rows.Count == 1 ? $"The {(grid > 0 ? "grid" : "random search")} tuned better, at 95% confidence."
            : FormattableString.Invariant(
                $"At 95% confidence the grid tuned better on {grid} of {rows.Count} functions, and the random search on {search}.");
    }

    private static IEnumerable<string> Annealing(List<Row> rows)
    {
        var functions = rows.GroupBy(row => row["function"]).Select(function => function.OrderBy(row => Number(row, "distance")).ToList())
            .Where(ranked => ranked.Count > 1).ToList();
        var wins = functions.SelectMany(ranked => ranked.TakeWhile(row => Number(row, "distance") == Number(ranked[0], "distance")))
            .CountBy(row => $"{row["method"]}").GroupBy(each => each.Value, each => each.Key).MaxBy(rank => rank.Key);
        return wins is null ? [] :
        [
            FormattableString.Invariant($"{Listed(wins)} ended nearest to a minimiser on {wins.Key} of ")
                + $"{Numbers.Count(functions.Count, "function", "functions")}.",
            .. functions.Select(ranked => $"Distance on {ranked[0]["function"]}: "
                + string.Join(", ", ranked.Select(row => $"{Figure(row, "distance")} by {row["method"]}")) + "."),
        ];
    }

    private static IEnumerable<string> Forms(List<Row> orders, List<Row> excesses)
    {
        var byOrder = orders.Take(1).SelectMany(row => row.Keys.Skip(1))
            .Select(form => (Form: form, Orders: orders.Select(row => Number(row, form)).Where(double.IsFinite).Order().ToList()))
            .Where(each => each.Orders.Count > 0 && each.Form != "best")
            .GroupBy(each => Math.Round(each.Orders[each.Orders.Count / 2]), each => MethodParameter.Hyphenate(each.Form))
            .OrderBy(order => order.Key).Select(order => $"about {Numbers.Exact(order.Key)} for {Listed(order)}").ToList();
        if (byOrder.Count > 0)
        {
            yield return $"As a box shrinks, the excess width falls with order {string.Join(", and ", byOrder)}.";
        }

        List<IGrouping<double, Row>> sides = [.. excesses.GroupBy(row => Number(row, "side")).OrderByDescending(side => side.Key)];
        foreach (var side in sides.Count > 1 ? [sides[0], sides[^1]] : sides)
        {
            var wins = side.SelectMany(Tightest).CountBy(form => form).GroupBy(each => each.Value, each => each.Key)
                .MaxBy(rank => rank.Key);
            if (wins is not null)
            {
                yield return $"The tightest single form on boxes of side {Numbers.Rounded(side.Key, 3)}: {Listed(wins)}"
                    + (side.Count() > 1 ? FormattableString.Invariant($", on {wins.Key} of {side.Count()} functions.") : ".");
            }
        }

        static IEnumerable<string> Tightest(Row row) => row.Keys.Skip(2).Where(form => form != "best" && double.IsFinite(Number(row, form)))
            .GroupBy(form => Number(row, form), MethodParameter.Hyphenate).MinBy(same => same.Key) ?? Enumerable.Empty<string>();
    }

    private static IEnumerable<string> Synthesis(List<Row> rows) => rows.DistinctBy(row => (row["functions"], row["targets"], row["way"]))
        .GroupBy(row => row["way"], (way, sizes) => (Way: way, Share: sizes.Average(row => Number(row, "success"))))
        .GroupBy(each => each.Share, each => each.Way).OrderByDescending(rank => rank.Key).Select((rank, place) => place == 0
            ? $"Over all sizes, {Listed(rank)} found the minimum most often, in {Percent(rank.Key)} of runs."
            : $"{Listed(rank)} found it in {Percent(rank.Key)}.");

    private static IEnumerable<string> Times(List<Row> rows) => rows.Count == 0 ? [] :
    [
        "With ten functions a run took " + Listed(rows.GroupBy(row => row["way"], (way, sizes) =>
            $"{Numbers.Rounded(1000 * sizes.Average(row => Number(row, "seconds")), 3)} ms by {way}")) + ".",
    ];
}
