using Infimum.Expressions;
using Infimum.Formats;
using Infimum.Formats.Tables;

namespace Infimum.Fitting;

/// <summary>Joins an equation and its statements to the columns of a table.</summary>
internal sealed class FitReader
{
    private const int MostListed = 12;

    private readonly ModelReader reader;
    private readonly Measurements data;
    private readonly ConstraintStatement equation;
    private readonly Header header;
    private readonly ColumnNames names;
    private readonly RowChoice choice;
    private readonly GroupMarks groups;
    private readonly List<string> words;
    private readonly HashSet<Variable> columnVariables = [];

    private FitReader(IReadOnlyList<SourceText> sources, Measurements data)
    {
        (reader, this.data, choice) = (new(sources), data, new(data));
        equation = reader.TakeEquation();
        var declared = reader.DeclaredNames();
        words = [.. reader.Words.Where(word => !declared.Contains(word))];
        header = data.FindHeader(words.Concat(choice.Words));
        names = new(header, data);
        foreach (var name in data.Names?.Keys ?? [])
        {
            names.Require(name);
        }

        words.ForEach(word => names.Match(word));
        groups = new(reader, equation.Comparison.Operands[0].Location.Through(equation.Comparison.Operands[1].Location), names);
        if (groups.Columns.Count > 0)
        {
            reader = new(sources, edit: groups.Join);
            equation = reader.TakeEquation();
        }
    }

    /// <summary>The first equation of the sources is the one to fit. Any other constrains the parameters.</summary>
    /// <exception cref="ModelException">The statements or the cells that they use are not valid.</exception>
    public static FitProblem Read(IReadOnlyList<SourceText> sources, Measurements data) =>
        Nesting.WithEnoughStack(() => RowLimits.Apply(new FitReader(sources, data).Build()));

    public static string List(IEnumerable<string> names) =>
        string.Join(", ", names.Take(MostListed).Select(name => Location.Clip(name))) + (names.Skip(MostListed).Any() ? ", ..." : "");

    private FitProblem Build()
    {
        MatchColumns();
        var model = Expand();
        var (left, right) = (reader.FittedSides[0], reader.FittedSides[1]);
        var used = Graph.Variables(left, right);
        var columns = used.FindAll(columnVariables.Contains);
        List<Variable> undeclared = [.. model.Variables.Intersect(reader.Expander.Undeclared!.Variables)];
        var unused = names.Unused;
        Check(model, used, columns);
        RequireNoSlip(undeclared, unused);
        RequirePredictor(undeclared, unused);
        var grouped = groups.Columns.ToLookup(each => each.Value, each => each.Key);
        var rows = choice.Read(
            names, columns.ConvertAll(each => each.Name), [.. Graph.Variables(left).Intersect(columns).Select(each => each.Name)],
            [.. grouped.Select(each => each.Key)]);
        var sides = RowPowers.Narrow([left, right], columns, rows.Cells);
        string[] guesses = undeclared.Count == 0 || unused.Length == 0 ? []
            : [$"Taken as parameters: {List(undeclared.Select(each => each.Name))}. Columns not used: {List(unused)}."];
        var problem = new FitProblem(model, sides[0], sides[1], columns, rows.Cells, rows.Factors)
        {
            Labels = [.. columns.Select(Label)],
            Undeclared = undeclared,
            RowNumbers = rows.Numbers,
            ExactRows = rows.Exact,
            Notes = [.. guesses, .. names.Notes, .. choice.Notes],
            Weightless = rows.Skipped,
            Loss = RobustLoss.Of(data, rows.Numbers.Length),
        };
        return grouped.Zip(rows.Groups)
            .Aggregate(problem, (whole, each) => new Grouping(each.First.Key, each.Second).Apply(whole, each.First));
    }

    private void MatchColumns()
    {
        var open = words.Where(reader.IsOpen).Except(groups.Columns.Keys).ToList();
        if (!open.TrueForAll(names.Has))
        {
            open = [.. open.Except(reader.ConstrainedWords)];
            foreach (var (index, side) in equation.Comparison.Operands.Index())
            {
                names.MatchSide([.. open.Intersect(reader.WordsIn(side))], isMeasured: index == 0);
            }
        }

        foreach (var word in words.Where(names.Has))
        {
            var column = new Variable(word, double.NegativeInfinity, double.PositiveInfinity);
            columnVariables.Add(column);
            reader.Scope.Define(word, column);
        }

        choice.Match(names, [.. reader.Words.Where(word => !words.Contains(word) || !names.Has(word))]);
    }

    // In y = a + b*t with no column t, the three parameters would fit a constant.
    private void RequirePredictor(List<Variable> undeclared, string[] unused)
    {
        var inputs = Graph.Variables(reader.FittedSides[1]);
        if (reader.FittedSides[0] is Variable && groups.Columns.Count == 0 && unused.Length > 0 && !inputs.Exists(columnVariables.Contains)
            && inputs.Intersect(undeclared).Select(each => each.Name).ToList() is [_, _, ..] strangers)
        {
            throw new ModelException($"{header.Listing}\nThe right side uses none of them: {List(strangers)} would all be parameters.");
        }
    }

    private void RequireNoSlip(List<Variable> undeclared, string[] unused)
    {
        foreach (var name in undeclared.Select(each => each.Name))
        {
            if (Spelling.Nearest(name, unused) is { } near)
            {
                throw new ModelException($"{header.Listing}\n'{name}' is none of them. Did you mean {near}? "
                    + $"If {name} is a parameter, declare it with {name} in R.");
            }
        }
    }

    private Model Expand()
    {
        try
        {
            return reader.Build(admitsFreeVariables: true);
        }
        catch (ModelException error) when (error.LineText is { } line
            && line.Substring(error.Column - 1, error.Length) is var word && words.Contains(word) && reader.Scope.Find(word) is null)
        {
            throw new ModelException(error.SourceName!, error.Line, error.Column, error.Length, line,
                $"{header.Listing}\n'{Location.Clip(word)}' is not a column.", $"{error.Cause}\n{error.Fix}".TrimEnd());
        }
    }

    private void Check(Model model, List<Variable> used, List<Variable> columns)
    {
        if (model.Variables.FirstOrDefault(columnVariables.Contains) is { } column)
        {
            throw new ModelException(
                $"The column {column.Name} is in a constraint, which can only be on parameters. To choose rows, use --where.");
        }

        var taken = header.Row.Cells.Concat(data.Names?.Keys ?? []).ToHashSet();
        var renamed = (data.Names?.Keys ?? []).SelectMany(name => names[name]).ToHashSet();
        if (model.Variables.FirstOrDefault(each => taken.Contains(each.Name) || !renamed.IsSupersetOf(header.Named(each.Name))) is { } twin)
        {
            throw new ModelException(
                $"{twin.Name} is both a column and a declared parameter. Remove its declaration, or rename the parameter.");
        }

        if (columns.Count == 0)
        {
            throw equation.Location.Error(header.Listing, "The equation uses no column.");
        }

        // Such a fit would make the two sides agree with no regard to the measurements.
        if (reader.FittedSides[0] is Variable measured && reader.Expander.Undeclared!.Variables.Contains(measured))
        {
            throw equation.Location.Error(header.Listing, $"The left side, {measured.Name}, is not a column.");
        }

        if (used.Count == columns.Count)
        {
            throw equation.Location.Error("The equation has no parameter to fit.", "Use a name that is no column, as a is in y = a*x.");
        }
    }

    private string Label(Variable column) =>
        header.Row[names[column.Name][0]].TrimStart('#', ' ') is { Length: > 0 } label ? label : column.Name;
}
