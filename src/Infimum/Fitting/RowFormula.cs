using System.Text.RegularExpressions;
using Infimum.Evaluation;
using Infimum.Expressions;
using Infimum.Formats;
using Infimum.Formats.Tables;
using Infimum.Intervals;

namespace Infimum.Fitting;

/// <summary>A formula of the cells of one row: a weight, a standard deviation, or a condition, which is 1 where it holds.</summary>
internal sealed partial class RowFormula
{
    /// <summary>An enclosure that is wider than this share of its size has met a jump or lost its digits.</summary>
    private const double Sharpness = 1e-9;

    private readonly string title;
    private readonly List<Variable> inputs;
    private readonly Expression formula;
    private readonly IntervalEvaluator evaluator;

    /// <param name="role">What messages call it.</param>
    /// <param name="text">The formula as it was typed.</param>
    /// <param name="isCondition">It is a comparison, or several.</param>
    /// <exception cref="ModelException">It is not valid.</exception>
    public RowFormula(string role, string text, bool isCondition)
    {
        title = $"the {role} {Sheet.Quote(text)}";
        Dictionary<string, Variable> tests = [];

        // The language has no texts, so each comparison with one becomes an input that is 1 where the cell has that text.
        var plain = TextTest().Replace(text, match =>
        {
            var name = FormattableString.Invariant($"has_text_{tests.Count}_");
            tests[name] = new(name, 0, 1);
            Tests.Add((Letters.PlainName(match.Groups["name"].Value), Row.Trim(match.Groups["text"].Value)));
            return $"{name} {(match.Groups["same"].Success ? ">" : "<")} 1/2";
        });
        try
        {
            var reader = new ModelReader([new(role, isCondition ? $"({plain}) ? 1 : 0" : plain)], Goal.Minimize);
            Numbers = [.. reader.Words.Where(word => reader.IsOpen(word) && !tests.ContainsKey(word))];
            Constants = [.. reader.Words.Where(word => BuiltIns.Constant(word) is not null)];
            inputs = [.. Numbers.Select(name => new Variable(name, double.NegativeInfinity, double.PositiveInfinity)), .. tests.Values];
            inputs.ForEach(input => reader.Scope.Define(input.Name, input));
            var model = reader.Build();
            formula = model is { Constraints.Count: 0, Objective: { } only } ? only : throw new ModelException("It must be one formula.");
            Notes = model.Notes;
        }
        catch (ModelException error)
        {
            var advice = isCondition
                ? "Write a condition such as x > 3 and name = \"control\"."
                : "Give a column, or a formula such as 1/y^2.";
            throw new ModelException($"Cannot read {title}. {error.Cause}\n{error.Fix ?? advice}", error);
        }

        evaluator = new(Tape.Compile(inputs, [formula]));
    }

    /// <summary>The columns that it uses as numbers.</summary>
    public List<string> Numbers { get; }

    /// <summary>The names that it takes as constants, such as e.</summary>
    public List<string> Constants { get; }

    /// <summary>The columns that it compares with texts.</summary>
    public List<(string Column, string Text)> Tests { get; } = [];

    public IReadOnlyList<string> Notes { get; }

    public IEnumerable<string> Columns => Numbers.Concat(Tests.Select(test => test.Column));

    /// <summary>The value in each row of a table; empty where a cell has none.</summary>
    /// <param name="values">The cells of a column.</param>
    /// <param name="texts">The same as they are written.</param>
    /// <param name="error">Words the refusal of a row in which the formula is undefined or cannot be decided.</param>
    public Func<int, Interval> Over(
        Func<string, List<Interval>> values, Func<string, List<string>> texts, Func<int, string, ModelException> error)
    {
        var (numbers, written) = (Numbers.ConvertAll(name => values(name)), Columns.Select(texts).ToList());
        var exact = WrittenOut(values, texts);
        var cells = new Interval[inputs.Count];
        return row =>
        {
            for (var index = 0; index < cells.Length; index++)
            {
                cells[index] = index < numbers.Count ? numbers[index][row]
                    : written[index][row] == Tests[index - numbers.Count].Text ? Interval.One : Interval.Zero;
                if (cells[index].IsEmpty)
                {
                    return Interval.Empty;
                }
            }

            return evaluator.Evaluate(cells) is { IsDefined: true, Value: var rough } && IsSharp(rough) ? rough : Exactly(row);
        };

        // At x = 0.3 the enclosures cannot decide x > 0.3, but constants fold as fractions.
        Interval Exactly(int row)
        {
            var value = exact(row).Value;
            return IsSharp(value) ? value
                : throw error(
                    row, $"{title} is undefined here, or too near a jump to be decided. Change it, or leave the row out with --where.");
        }
    }

    /// <summary>The formula with the cells of a row in it. Each of them must have a value.</summary>
    public Func<int, Expression> WrittenOut(Func<string, List<Interval>> values, Func<string, List<string>> texts) => row =>
    {
        var cells = Numbers.Select(name => Constant(values(name)[row], texts(name)[row]))
            .Concat(Tests.Select(test => Expression.Integer(texts(test.Column)[row] == test.Text ? 1 : 0)));
        var constants = inputs.Zip(cells).ToDictionary(each => (Expression)each.First, each => each.Second);
        return Graph.Rewrite([formula], node => constants.GetValueOrDefault(node, node))[0];
    };

    /// <summary>The number in a cell. The text is that unless it is a date or a time, or its mark was found to group thousands.</summary>
    public static Expression Constant(Interval cell, string text) => cell.IsPoint ? Expression.Number(Rational.FromDouble(cell.Lower))
        : NumberCell.Exact(ColumnUnits.WithoutPercent(text)) is { } exact && !exact.Enclosure.Intersect(cell).IsEmpty
            ? Expression.Number(exact)
        : Expression.Uncertain(cell);

    private static bool IsSharp(Interval value) => !value.IsEmpty && value.IsBounded && value.Width <= Sharpness * value.Magnitude;

    [GeneratedRegex(
        """(?<name>[\p{L}_]\w*)\s*((?<same>==?)|!=|~=|<>|≠)\s*("(?<text>[^"]*)"|'(?<text>[^']*)'|“(?<text>[^”]*)”|‘(?<text>[^’]*)’)""")]
    private static partial Regex TextTest();
}
