using Infimum.Formats;
using Infimum.Formats.Tables;

namespace Infimum.Fitting;

/// <summary>The rows that are fitted, with one set after another where there are replicate columns.</summary>
/// <param name="Cells">For each column of the equation, its cell in each row.</param>
/// <param name="Groups">For each column that makes groups, its text in each row.</param>
/// <param name="Factors">What each row's residual is multiplied by; null if the rows count alike.</param>
/// <param name="Numbers">The number of each row in the file.</param>
/// <param name="Skipped">For each measurement that was left out, how many rows come before it.</param>
internal sealed record ChosenRows(Interval[][] Cells, string[][] Groups, Interval[]? Factors, int[] Numbers, int[] Skipped)
{
    /// <summary>Gives a row with its exact numbers; null if the table is too long to keep them.</summary>
    public Func<int, ExactRow>? Exact { get; init; }

    public ChosenRows Then(ChosenRows next) => new(
        [.. Cells.Zip(next.Cells, (one, other) => one.Concat(other).ToArray())],
        [.. Groups.Zip(next.Groups, (one, other) => one.Concat(other).ToArray())],
        Factors is null ? null : [.. Factors, .. next.Factors!],
        [.. Numbers, .. next.Numbers],
        [.. Skipped, .. next.Skipped.Select(before => before + Numbers.Length)])
    {
        Exact = (Exact, next.Exact, Numbers.Length) is ({ } first, { } second, var count)
            ? row => row < count ? first(row) : second(row - count)
            : null,
    };
}

/// <summary>A row as the table has it.</summary>
/// <param name="Cells">Those of the equation's columns.</param>
/// <param name="Weight">What the square of its residual is multiplied by, or null.</param>
/// <param name="Sigma">What its residual is divided by, or null.</param>
internal sealed record ExactRow(Expression[] Cells, Expression? Weight, Expression? Sigma);

/// <summary>Chooses and weighs the rows of a fit.</summary>
internal sealed class RowChoice
{
    private const int MostReplicates = 100;

    private readonly Measurements data;
    private readonly RowFormula? condition;
    private readonly ModelException? badFactor;
    private readonly HashSet<(string Column, string Text)> unmet = [];
    private RowFormula? factor;

    public RowChoice(Measurements data)
    {
        this.data = data is { Weight: not null, Sigma: not null }
            ? throw new ModelException("Give a column of weights or one of standard deviations, not both.")
            : data;
        condition = data.Where is null ? null : new("condition", data.Where, isCondition: true);
        try
        {
            factor = FactorText is null ? null : new(data.Weight is null ? "sigma" : "weight", FactorText, isCondition: false);
        }
        catch (ModelException error)
        {
            // The text may yet be a header.
            badFactor = error;
        }
    }

    public List<string> Notes { get; } = [];

    /// <summary>The names that the condition and the weight may take from the header.</summary>
    public IEnumerable<string> Words => Formulas.SelectMany(formula => formula.Columns);

    private string? FactorText => data.Weight ?? data.Sigma;

    /// <summary>The column of weights or sigmas, where no formula gives them.</summary>
    private string? FactorColumn => factor is null ? FactorText : null;

    private IEnumerable<RowFormula> Formulas => new[] { condition, factor }.OfType<RowFormula>();

    /// <summary>Finds the columns of the condition and of the weight.</summary>
    /// <param name="names">The columns of the equation are matched already.</param>
    /// <param name="parameters">The other names of the equation.</param>
    public void Match(ColumnNames names, IEnumerable<string> parameters)
    {
        if (FactorText is { } text && (names.Match(text) || text.All(char.IsAsciiDigit)))
        {
            names.Require(text, "A whole number is that of a column. Write a constant with a point, as in 2.0.");
            factor = null;
        }
        else if (badFactor is not null)
        {
            throw new ModelException($"{names.Header.Listing}\n{badFactor.Message}", badFactor);
        }

        if (Formulas.SelectMany(formula => formula.Constants).FirstOrDefault(names.Match) is { } constant)
        {
            throw new ModelException($"{constant} is both a column and a constant. Give the column another name with --column.");
        }

        if (Words.Intersect(parameters).FirstOrDefault(word => !names.Match(word)) is { } parameter)
        {
            throw new ModelException($"{names.Header.Listing}\n{parameter} is none of them. Rows are chosen and weighed by columns alone.");
        }

        foreach (var word in Words)
        {
            names.Require(word, condition?.Numbers.Contains(word) == true ? "A text goes in quotes, as in name = \"control\"." : "");
        }
    }

    /// <param name="names">Has matched all the names.</param>
    /// <param name="columns">The columns of the equation.</param>
    /// <param name="measured">Those of its left side, which alone show that there are replicates.</param>
    /// <param name="groups">The columns that make groups.</param>
    public ChosenRows Read(ColumnNames names, List<string> columns, List<string> measured, List<string> groups)
    {
        var header = names.Header;
        List<string> numbers =
            [.. columns.Union(Formulas.SelectMany(formula => formula.Numbers)).Union(FactorColumn is { } own ? [own] : [])];
        List<string> texts = [.. groups.Union(Words)];
        var count = measured.Select(name => names[name].Length).Append(1).Max();
        if (numbers.Union(texts)
            .FirstOrDefault(name => names[name].Length > 1 && (names[name].Length != count || count > MostReplicates)) is { } odd)
        {
            throw names.Ambiguous(odd, names[odd]);
        }

        Notes.AddRange(Formulas.SelectMany(formula => formula.Notes));
        Notes.AddRange(
            numbers.Union(texts).Where(name => names[name].Length > 1).Select(name => $"{header.Sheet.Name}: {Location.Clip(name)} is read "
            + $"from {count} columns as replicates, each a measurement of its own: "
            + $"{FitReader.List(names[name].Select(header.Describe))}."));
        unmet.UnionWith(Formulas.SelectMany(formula => formula.Tests));
        var rows = Enumerable.Range(0, count).Select(ReadReplicate).Aggregate((all, next) => all.Then(next));
        if (unmet.FirstOrDefault() is ({ } column, var text))
        {
            throw new ModelException($"{header.Sheet.Name}: no row has {Sheet.Quote(text)} in {header.Describe(names[column][0])}. "
                + "Spell the text as its cells do; case counts.");
        }

        return rows.Numbers.Length > 0 ? rows : throw header.Sheet.Error(header.Row.Number, string.Join('\n', Notes.Prepend(
            rows.Skipped.Length == 0 ? "no rows of numbers follow this header."
            : data.Weight is not null && condition is null ? "every weight is 0 or its row is incomplete, so there is nothing to fit."
            : "every row is left out, so there is nothing to fit.")));

        ChosenRows ReadReplicate(int replicate)
        {
            var remarks = new Remarks(header.Sheet.Name + (count > 1 ? FormattableString.Invariant($", replicate {replicate + 1}") : ""));
            var table = new ColumnReader(header, [.. numbers.Select(Place)], [.. texts.Select(Place)], data.Conventions, remarks)
            {
                Weights = data.Weight is not null && FactorColumn is { } weights ? Place(weights) : null,
            };
            table.Read();
            unmet.RemoveWhere(test => Texts(test.Column).Contains(test.Text));
            if (condition?.Over(Values, Texts, RowError) is { } holds)
            {
                table.LeaveOut(row => holds(row) == Interval.Zero, Remark.LeftOutAsUnchosen);
            }

            foreach (var labels in groups.Select(Texts))
            {
                table.LeaveOut(row => labels[row] is "" or "NaN" || CellWords.IsError(labels[row]), Remark.LeftOutAsMissing);
            }

            table.RequireValues();
            var factors = FactorText is null ? null
                : factor is not null ? Weigh(table, factor.Over(Values, Texts, RowError), RowError)
                : Weigh(table, ValueOf(Values(FactorText)), (row, cause) => table.Error(numbers.IndexOf(FactorText), row, cause));
            table.Close();
            Notes.AddRange([.. remarks.Notes.Except(Notes)]);
            var kept = table.Kept(table.RowNumbers);
            var skipped =
                new[] { Remark.LeftOutAsWeightless, Remark.LeftOutAsMissing, Remark.LeftOutAsUnchosen }.SelectMany(remarks.RowsWith);
            return new(
                [.. columns.Select(name => table.Kept(Values(name)))], [.. groups.Select(name => table.Kept(Texts(name)))], factors, kept,
                [.. skipped.Order().Select(row => ~Array.BinarySearch(kept, row))])
            {
                Exact = table.Spellings is null ? null : row => Exact(table.RowNumbers.BinarySearch(kept[row])),
            };

            ExactRow Exact(int row)
            {
                var weighing = FactorText is null ? null : factor?.WrittenOut(Values, Texts)(row) ?? Cell(FactorText);
                return new([.. columns.Select(Cell)], data.Weight is null ? null : weighing, data.Sigma is null ? null : weighing);

                Expression Cell(string name) => RowFormula.Constant(Values(name)[row], table.Spellings![numbers.IndexOf(name)][row]);
            }

            int Place(string name) => names[name] is [var only] ? only : names[name][replicate];

            List<Interval> Values(string name) => table.Values[numbers.IndexOf(name)];

            List<string> Texts(string name) => table.Texts[texts.IndexOf(name)];

            ModelException RowError(int row, string cause) => header.Sheet.Error(table.RowNumbers[row], cause);
        }

        static Func<int, Interval> ValueOf(List<Interval> cells) => row => cells[row];
    }

    /// <summary>The factor of each remaining row's residual. Rows of weight 0 are left out.</summary>
    private Interval[] Weigh(ColumnReader table, Func<int, Interval> valueOf, Func<int, string, ModelException> error)
    {
        var factors = new Interval[table.RowNumbers.Count];
        table.LeaveOut(row => (factors[row] = Factor(row, valueOf(row))) == Interval.Zero, Remark.LeftOutAsWeightless);
        return table.Kept(factors);

        Interval Factor(int row, Interval value) => data.Weight is not null
            ? value.Lower >= 0 ? Interval.Sqrt(value) : throw error(row, "a weight cannot be negative.")
            : value.Lower > 1e-300 ? Interval.One / value : throw error(row, "a standard deviation must be above 0.");
    }
}
