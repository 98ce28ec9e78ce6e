using Infimum.Intervals;

namespace Infimum.Formats;

/// <summary>Reads a model from a file in the LP format of CPLEX.</summary>
internal sealed partial class LpReader(SourceText source)
{
    private readonly LpWords words = new(source);
    private readonly LinearDraft draft = new();
    private readonly List<DraftColumn> binaries = [];

    private enum Section
    {
        Minimize,
        Maximize,
        Constraints,
        LazyConstraints,
        Bounds,
        Generals,
        Binaries,
        Sets,
        Semicontinuous,
        Unsupported,
        End,
    }

    private bool IsAtSectionEnd => words[0].Text.Length == 0 || Heading() is not null;

    public Model Read()
    {
        if (Heading() is not { Section: Section.Minimize or Section.Maximize } opening)
        {
            throw words[0].Error("An LP file starts with Minimize or Maximize, with no colon.", "The format of lp_solve is not read.");
        }

        words.Position += opening.Length;
        if (words[0].Capitals == "MULTI" && words[2].Capitals == "OBJECTIVES")
        {
            throw words[0].Error("Several objectives are not supported.");
        }

        draft.Goal = opening.Section == Section.Maximize ? Goal.Maximize : Goal.Minimize;
        draft.Objective = new(TakeLabel());
        ReadTerms(draft.Objective);
        for (var isFirst = true; ReadSection(isFirst);)
        {
            isFirst = false;
        }

        if (words[0].Text.Length > 0)
        {
            throw words[0].Error("Nothing may follow End.");
        }

        binaries.ForEach(MakeBinary);
        return draft.Build();
    }

    /// <summary>The section that starts here, and the words in its heading. A label or a variable may be spelled like one.</summary>
    private (Section Section, int Length)? Heading()
    {
        if (!words.StartsLine(0) || words[1].Text == ":" || IsAtVariable())
        {
            return null;
        }

        return (words[0].Capitals, words.StartsLine(1) ? "" : words[1].Capitals) switch
        {
            ("MIN" or "MINIMIZE" or "MINIMISE" or "MINIMUM", _) => (Section.Minimize, 1),
            ("MAX" or "MAXIMIZE" or "MAXIMISE" or "MAXIMUM", _) => (Section.Maximize, 1),
            ("SUBJECT", "TO") or ("SUCH", "THAT") => (Section.Constraints, 2),
            ("ST" or "S.T." or "ST.", _) => (Section.Constraints, 1),
            ("LAZY", "CONSTRAINTS") => (Section.LazyConstraints, 2),
            ("GENERAL", "CONSTRAINTS" or "CONSTRAINT") or ("USER", "CUTS") => (Section.Unsupported, 2),
            ("GENCONS" or "PWLOBJ" or "PWL" or "CONES" or "SCENARIO", _) => (Section.Unsupported, 1),

            // Some solvers bound these variables by 1, and others do not.
            ("INT" or "INTEGER" or "INTEGERS", "") => (Section.Unsupported, 1),
            ("BOUND" or "BOUNDS", _) => (Section.Bounds, 1),
            ("GEN" or "GENERAL" or "GENERALS", _) => (Section.Generals, 1),
            ("BIN" or "BINARY" or "BINARIES", _) => (Section.Binaries, 1),
            ("SEMI", "-") => (Section.Semicontinuous, 3),
            ("SEMI" or "SEMIS", _) => (Section.Semicontinuous, 1),
            ("SOS", _) => (Section.Sets, 1),
            ("END", _) => (Section.End, 1),
            _ => null,
        };
    }

    /// <summary>A known variable is no heading if it is indented or shares its line.</summary>
    private bool IsAtVariable() =>
        draft.Find(words[0]) is not null && (!words.StartsLine(1) || source.Text[words[0].Place.Start - 1] != '\n');

    private bool ReadSection(bool isFirst)
    {
        var start = words[0];
        var (section, length) = Heading() ?? throw (start.Text.Length == 0
            ? start.Error("The file ends without End.", "It may have been cut short.")
            : start.Error("A sign, or a section such as Subject To, is expected here."));
        words.Position += length;
        if (section != Section.End && draft.Find(start) is not null)
        {
            throw start.Error("This is both a variable and the heading of a section.", "Rename the variable.");
        }

        Action? read = section switch
        {
            Section.Constraints when isFirst => ReadConstraint,
            Section.LazyConstraints => ReadConstraint,
            Section.Bounds => ReadBound,
            Section.Generals => () => TakeColumn().IsInteger = true,
            Section.Binaries => () => binaries.Add(TakeColumn()),
            Section.Sets => ReadSet,
            Section.Semicontinuous => () => throw words[0].Error("Semicontinuous variables are not supported."),
            Section.Unsupported => throw start.Error(
                "This section is not supported.", "Subject To, Lazy Constraints, Bounds, Generals, Binaries and SOS are."),
            Section.End => null,
            _ => throw start.Error("A file has one objective, and its constraints come right after it."),
        };
        while (read is not null && !IsAtSectionEnd)
        {
            read();
        }

        return read is not null;
    }

    private string? TakeLabel()
    {
        if (words[1].Text != ":" || words[2].Text == ":")
        {
            return null;
        }

        words.Position += 2;
        return words[-2].Text;
    }

    private DraftColumn TakeColumn()
    {
        var name = words.IsAtName && !words[0].IsInfinity ? words.Take() : throw words[0].Error("A variable is expected here.");
        if (draft.Find(name) is null)
        {
            LpNames.Examine(name, draft);
        }

        return draft.Column(name);
    }

    private (Rational Value, Word Place) TakeLimit() => words.TakeLimit() ?? throw words[0].Error("A number is expected here.");

    private int TakeRelation()
    {
        var relation = words.Relation ?? throw words[0].Error("A sign, or one of <=, >= and =, is expected here.");
        words.Take();
        return relation;
    }

    private void ReadConstraint()
    {
        var row = new DraftRow(TakeLabel());
        void Limit(int direction, (Rational Value, Word Place) limit)
        {
            row.Lower = direction <= 0 ? draft.Side(limit.Value, -1, limit.Place) : row.Lower;
            row.Upper = direction >= 0 ? draft.Side(limit.Value, 1, limit.Place) : row.Upper;
        }

        var opening = IsAtRange() ? (Limit: TakeLimit(), Relation: TakeRelation()) : default;
        ReadTerms(row);
        var (place, relation) = (words[0], TakeRelation());
        if (opening.Limit.Value is not null)
        {
            Limit(relation != 0 && relation == opening.Relation ? -relation : throw place.Error("A range has <= twice or >= twice."),
                opening.Limit);
        }

        Limit(relation, TakeLimit());
        if (!words.StartsLine(0) && words[1].Text != ":")
        {
            throw words[0].Error("A constraint ends with one number after its relation.", "Move the other terms to the left.");
        }

        draft.Rows.Add(row);
    }

    /// <summary>A range opens with a number and a relation, as does a constraint between two numbers, which ends there.</summary>
    private bool IsAtRange()
    {
        var start = words.Position;
        var isRange = words.TakeLimit() is not null && words.Relation is not null;
        words.Take();
        isRange = isRange && !(words.TakeLimit() is not null && words.StartsLine(0));
        words.Position = start;
        return isRange;
    }

    private void ReadBound()
    {
        var opening = words.TakeLimit();
        var relation = opening is null ? 0 : TakeRelation();
        var column = TakeColumn();
        if (opening is var (value, place))
        {
            draft.Bound(column, -relation, value, place);
        }

        if (opening is null && words.Accept("FREE"))
        {
            draft.Free(column, words[-1]);
        }
        else if (opening is null || words.Relation is not null)
        {
            var (direction, limit) = (TakeRelation(), TakeLimit());
            draft.Bound(column, direction, limit.Value, limit.Place);
        }
    }

    private void ReadSet()
    {
        bool IsAtType(int ahead) => words[ahead].Capitals is "S1" or "S2" && words[ahead + 1].Text == ":" && words[ahead + 2].Text == ":";

        if (IsAtType(0) || (words[1].Text == ":" && IsAtType(2)))
        {
            TakeLabel();
            draft.StartSet(words.Take());
            words.Position += 2;
            return;
        }

        var (name, column) = (words[0], TakeColumn());
        draft.AddMember(name, column, words.Accept(":") ? TakeLimit().Value : throw name.Error("A member is written name:weight."));
    }

    private void MakeBinary(DraftColumn column)
    {
        var (isRaised, isLowered) = (column.Lower is { Sign: > 0 }, column.Upper?.CompareTo(Rational.One) < 0);
        if (isRaised || isLowered)
        {
            draft.Note("A binary variable keeps the narrower bounds that Bounds gives it", column.Name);
        }

        (column.Lower, column.Upper) = (isRaised ? column.Lower : Rational.Zero, isLowered ? column.Upper : Rational.One);
        column.IsInteger = true;
    }
}
