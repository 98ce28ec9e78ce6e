using Infimum.Intervals;

namespace Infimum.Formats;

/// <summary>Reads a model from an MPS file, free or fixed.</summary>
internal sealed partial class MpsReader
{
    private readonly LinearDraft draft = new();
    private readonly OrderedDictionary<string, Row> rows = [];
    private readonly HashSet<(Row, DraftColumn)> entries = [];
    private readonly Dictionary<string, string> chosenLists = [];
    private string section = "";
    private Word? objectiveName;
    private Row? objective;
    private Goal? goal;
    private bool isWithinIntegers;

    /// <summary>The two forms differ only where a name holds a space, and then the free one finds too many fields.</summary>
    public static Model Read(SourceText source)
    {
        try
        {
            return new MpsReader().Read(source, isFixed: false);
        }
        catch (ModelException free)
        {
            try
            {
                return new MpsReader().Read(source, isFixed: true);
            }
            catch (ModelException error) when (error.Line <= free.Line)
            {
                // The form that got further is the likelier one, so the free form's error stands.
            }

            throw;
        }
    }

    private static void Require(bool holds, List<Word> fields, string form)
    {
        if (!holds)
        {
            throw fields[0].Place.Through(fields[^1].Place).Error($"This line should hold {form}.");
        }
    }

    private Model Read(SourceText source, bool isFixed)
    {
        foreach (var (fields, isIndented) in MpsLines.Read(source, isFixed))
        {
            if (section == "ENDATA")
            {
                throw fields[0].Error("Nothing may follow ENDATA.");
            }

            if (isIndented || !StartsSection(fields))
            {
                ReadLine(fields);
            }
        }

        if (section != "ENDATA")
        {
            throw new Location(source, source.Text.Length, 0).Error("The file ends without ENDATA.", "It may have been cut short.");
        }

        if (objectiveName is { } name && objective?.Draft.Name != name.Text)
        {
            throw name.Error("No row of type N that follows has this name.");
        }

        if (goal is null && source.Text.StartsWith("*SENSE:Maximize", StringComparison.Ordinal))
        {
            goal = Goal.Maximize;
            draft.Note("The objective is maximised, as PuLP's comment in the first line says", "*SENSE:Maximize");
        }

        draft.Goal = goal ?? Goal.Minimize;
        FinishRows();
        FinishColumns();
        return draft.Build();
    }

    private bool StartsSection(List<Word> fields)
    {
        var key = fields[0].Capitals;
        switch (key)
        {
            case "INDICATORS" or "CSECTION" or "GENCONS" or "PWLOBJ" or "USERCUTS" or "SCENARIOS":
                throw fields[0].Error($"The section {key} is not supported.", "Rows, bounds, integers, quadratic terms and SOS are.");
            case "NAME" when section is "" or "OBJSENSE" or "OBJNAME":
            case "ROWS" or "LAZYCONS" or "COLUMNS" or "RHS" or "RANGES" or "BOUNDS" or "SOS" or "ENDATA" when fields.Count == 1:
                FinishMatrix();
                section = key;
                return true;
            case "OBJSENSE" or "OBJNAME" when fields.Count <= 2:
                FinishMatrix();
                section = key;
                if (fields.Count == 2)
                {
                    ReadLine(fields[1..]);
                }

                return true;
            case "QUADOBJ" or "QMATRIX" or "QSECTION" or "QCMATRIX" when fields.Count <= 2:
                FinishMatrix();
                section = key;
                StartMatrix(fields);
                return true;
            default:
                Require(fields.Count > 1 || section is "OBJSENSE" or "OBJNAME", fields, "a section that is supported, and this is none");
                return false;
        }
    }

    private void ReadLine(List<Word> fields)
    {
        switch (section)
        {
            case "OBJSENSE":
                Require(goal is null && fields is [{ Capitals: "MIN" or "MAX" or "MINIMIZE" or "MAXIMIZE" }], fields, "MIN or MAX, once");
                goal = fields[0].Capitals[1] == 'A' ? Goal.Maximize : Goal.Minimize;
                break;
            case "OBJNAME":
                Require(fields.Count == 1, fields, "the name of a row");
                objectiveName = fields[0];
                break;
            case "ROWS" or "LAZYCONS":
                ReadRow(fields);
                break;
            case "COLUMNS":
                ReadColumn(fields);
                break;
            case "RHS" or "RANGES":
                ReadSides(fields);
                break;
            case "BOUNDS":
                ReadBound(fields);
                break;
            case "SOS":
                ReadSet(fields);
                break;
            case "" or "NAME":
                throw fields[0].Error("A section of an MPS file, such as ROWS, is expected here, at the start of the line.");
            default:
                ReadProduct(fields);
                break;
        }
    }

    private Row KnownRow(Word name) => rows.GetValueOrDefault(name.Text) ?? throw name.Error("ROWS has no row of this name.");

    private DraftColumn KnownColumn(Word name) => draft.Find(name) ?? throw name.Error("COLUMNS has no column of this name.");

    private void ReadRow(List<Word> fields)
    {
        Require(fields is [{ Capitals: "N" or "L" or "G" or "E" }, _], fields, "a type (N, L, G or E) and a name, and nothing else");
        var row = new Row(fields[0].Capitals[0], fields[1]);
        if (!rows.TryAdd(fields[1].Text, row))
        {
            throw fields[1].Error("Two rows have this name.");
        }

        if (row.Type == 'N' && objective is null && (objectiveName is not { } name || name.Text == fields[1].Text))
        {
            (objective, draft.Objective) = (row, row.Draft);
        }
    }

    private void ReadColumn(List<Word> fields)
    {
        if (fields is [.., { Capitals: "'MARKER'" }, var marker])
        {
            isWithinIntegers = marker.Capitals is "'INTORG'" or "'INTEND'"
                ? marker.Capitals == "'INTORG'"
                : throw marker.Error("Markers other than 'INTORG' and 'INTEND' are not supported.");
            return;
        }

        Require(fields.Count is 3 or 5, fields, "a column, and one or two rows with a number each");
        var column = draft.Column(fields[0]);
        column.IsInteger |= isWithinIntegers;
        for (var index = 1; index < fields.Count; index += 2)
        {
            // SCIP writes a 0 for each time that a column is in a product of the row, beside its linear coefficient.
            var (row, coefficient) = (KnownRow(fields[index]), fields[index + 1].Number());
            row.Draft.Terms.Add(coefficient.Sign == 0 || entries.Add((row, column))
                ? (coefficient, column, null)
                : throw fields[index].Error("The column has a coefficient in this row already."));
        }
    }

    /// <summary>A file may hold several named lists of sides, ranges or bounds, of which solvers take the first.</summary>
    private bool IsChosen(string list)
    {
        if (chosenLists.TryAdd(section, list) || chosenLists[section] == list)
        {
            return true;
        }

        draft.Note($"Only the first list in {section} was taken. Lines of others were left out", list.Length > 0 ? list : "unnamed");
        return false;
    }

    private void ReadSides(List<Word> fields)
    {
        Require(fields.Count is >= 2 and <= 5, fields, "the name of a list, and one or two rows with a number each");
        var start = fields.Count % 2;
        var isChosen = IsChosen(start == 1 ? fields[0].Text : "");
        for (var index = start; index < fields.Count; index += 2)
        {
            var (row, value) = (KnownRow(fields[index]), fields[index + 1]);
            _ = value.Limit();
            if (!isChosen)
            {
                continue;
            }

            if ((section == "RHS" ? row.Side : row.Range) is not null)
            {
                throw fields[index].Error($"This row is in {section} twice.");
            }

            row.Side = section == "RHS" ? value : row.Side;
            row.Range = section == "RANGES" ? value : row.Range;
        }
    }

    private void ReadSet(List<Word> fields)
    {
        if (fields[0].Capitals is "S1" or "S2" && !(fields is [var first, { IsNumber: true }] && draft.Find(first) is not null)
            && !(fields is [_, var second, { IsNumber: true }] && draft.Find(second) is not null))
        {
            draft.StartSet(fields[0]);
            return;
        }

        if (fields[^1].Text.LastIndexOf(':') is > 0 and var colon && fields[^1].Place is var place)
        {
            var middle = place.Start + colon;
            fields = [.. fields[..^1], Word.At(place.Source, place.Start, middle), Word.At(place.Source, middle + 1, place.End)];
        }

        Require(fields.Count == 2, fields, "S1 or S2 with the name of a set, or a column with its weight");
        draft.AddMember(fields[0], KnownColumn(fields[0]), fields[1].Number());
    }

    private void FinishRows()
    {
        foreach (var row in rows.Values)
        {
            if (row.Type == 'N' && row.Range is { } misplaced)
            {
                throw misplaced.Error("A row of type N cannot have a range.");
            }

            if (row == objective)
            {
                if (row.Side?.Number() is { Sign: not 0 } constant)
                {
                    row.Draft.Terms.Add((-constant, null, null));
                    draft.Note("The objective's entry in RHS was taken as its constant with the sign reversed", row.Name.Text);
                }
            }
            else if (row.Type == 'N')
            {
                draft.Note("Rows of type N other than the objective were left out", row.Name.Text);
            }
            else
            {
                // A range reaches down from the side of a row L and up from that of a row G. For a row E, its sign tells which way.
                var (side, range) = (row.Side?.Limit() ?? Rational.Zero, row.Range?.Limit());
                var isDown = row.Type == 'L' || (row.Type == 'E' && range is { Sign: < 0 });
                var width = range is { Sign: < 0 } ? -range : range ?? (row.Type == 'E' ? Rational.Zero : null);
                var near = draft.Side(side, isDown ? 1 : -1, row.Side ?? row.Name);
                var far = width is null || draft.Side(width, 1, row.Range ?? row.Name) is null ? null
                    : near is null ? throw (row.Side ?? row.Name).Error("An equality, or a row with a range, needs a finite side.")
                    : isDown ? near - width : near + width;
                (row.Draft.Lower, row.Draft.Upper) = isDown ? (far, near) : (near, far);
                draft.Rows.Add(row.Draft);
            }
        }
    }

    private sealed class Row(char type, Word name)
    {
        public char Type => type;

        public Word Name { get; } = name;

        public DraftRow Draft { get; } = new(name.Text);

        public Word? Side { get; set; }

        public Word? Range { get; set; }
    }
}
