using Infimum.Fitting;
using Infimum.Methods;
using Infimum.Methods.Settlement;

namespace Infimum.Reports;

/// <summary>An answer with its pictures and tables. <see cref="ToJson"/> is what <c>InfimumView.render</c> draws.</summary>
internal sealed record View
{
    private const int MostAxisChoices = 1000;

    private View(string answer, Status status)
    {
        (Verdict, Facts) = TextAnswer.Split(answer.Replace("--json lists", "the JSON lists", StringComparison.Ordinal));
        Status = status;
    }

    public string Verdict { get; private init; }

    /// <summary>The first is the main picture.</summary>
    public List<Chart> Charts { get; private init; } = [];

    /// <summary>What the pictures leave out, or null.</summary>
    public string? Thinning { get; private init; }

    /// <summary>Null where the verdict is all that there is to say.</summary>
    public Lead? Lead { get; private init; }

    public ConstraintTable? Constraints { get; private init; }

    private Status Status { get; }

    private List<(string Label, string Value)> Facts { get; init; }

    private string Formula { get; init; } = "";

    private Slice? Slice { get; init; }

    private List<(long Time, string Text)> Narration { get; init; } = [];

    private List<LandChoice> Lands { get; init; } = [];

    private IReadOnlyList<StudyTable> Tables { get; init; } = [];

    private IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>An answer with no picture, as for a run that was stopped while reading its model.</summary>
    public static View OfText(string answer, Status status) => new(answer, status);

    /// <summary>Pictures of a problem that has not been solved, with the notes on how it was read.</summary>
    public static View OfSketch(List<Chart> charts, IReadOnlyList<string> notes) =>
        new("Nothing is proved yet.", Status.Estimate) { Charts = charts, Notes = notes };

    /// <summary>A search for an optimum or for roots, or an inversion if the result has a paving.</summary>
    /// <remarks>The slice's axes are the indices of two variables, by default the first two.</remarks>
    public static View OfRun(
        Model model, SolverOptions options, Result result, RunRecorder? recorder, (int X, int Y)? sliceAxes = null)
    {
        if (result.Roots is { } roots)
        {
            var plane = RootPicture.Through(model, roots, sliceAxes);
            return new(TextAnswer.Optimum(result, null, options), result.Status)
            {
                Formula = MathMarkup.Of(model),
                Lead = Lead.Roots(result, roots),
                Slice = plane,
                Charts = [RootPicture.Draw(plane, roots)],
            };
        }

        var run = recorder?.Snapshot() ?? new();
        var point = result.Point?.Values ?? (result.Paving is { } paving ? PointOf(paving) : null);
        var slice = model.Variables.Count == 0 ? null
            : Convergence.HasRunAway(result) ? new Slice(model, Slice.Recall(model, point), sliceAxes)
            : model.Constraints.Count > 0 && result.Point is { } best ? Slice.Around(model, [[.. best.Values]], sliceAxes)
            : new Slice(model, point, sliceAxes);
        if (slice is not null)
        {
            Focus.Apply(slice, result);
        }

        var answer = result.Paving is null ? TextAnswer.Optimum(model, result, options) : TextAnswer.Inversion(result);
        var view = new View(answer, result.Status);

        return view with
        {
            Facts = options.Method is { } method ? [.. view.Facts, ("method", method.Name)] : view.Facts,
            Formula = MathMarkup.Of(model),
            Lead = result.Paving is not null ? Lead.Volume(result, model.Variables.Count)
                : model.Objective is null ? null : Lead.Optimum(result, model.Goal, options),
            Constraints = ConstraintTable.Of(model, result),
            Slice = slice,
            Thinning = SearchPicture.Thinning(run),
            Narration = Staging.Standings(run),
            Charts =
            [
                .. slice is null ? [] : new[] { SearchPicture.Draw(slice, result, run) },
                .. result.Paving is null ? Convergence.Draw(model.Goal, result, run) : [],
                .. ColonyPictures.History(run),
            ],
        };
    }

    /// <summary>The range of a formula. A form is given if the result is its one enclosure.</summary>
    public static View OfRange(
        Model model, SolverOptions options, Result result, EnclosureForm? form = null, (int X, int Y)? sliceAxes = null)
    {
        var slice = model.Variables.Count > 0 ? new Slice(model, null, sliceAxes) : null;
        var view = new View(EnclosureAnswer.Text(result, options, form), result.Status);
        return view with
        {
            Lead = Lead.Range(result, view.Facts.Find(fact => fact.Label is "range" or "enclosure").Value),
            Formula = MathMarkup.Of(model, "range of"),
            Slice = slice,
            Charts = slice is null ? [] : [RangePicture.Draw(slice, result)],
        };
    }

    public static View OfFit(FitProblem problem, SolverOptions options, FitAnswer answer) =>
        new(TextAnswer.Fit(answer, options), answer.Fit.Result.Status)
        {
            Lead = Lead.Fit(answer.Fit),
            Constraints = ConstraintTable.Of(problem.Parameters, answer.Fit.Result),
            Formula = MathMarkup.Of(problem),
            Charts = FitPictures.Draw(problem, answer.Fit, answer.Region?.Level ?? 0.95),
            Thinning = FitPictures.Thinning(answer.Fit),
        };

    /// <summary>The tables of a study, and their charts. The seed is that of the runs whose boxes are drawn.</summary>
    public static View OfStudy(Study study, int seed = 1)
    {
        var verdict = study.Reason is null ? "The study is complete." : $"Stopped before the end. {study.Reason}";
        return new(verdict, study.Status)
        {
            Charts = StudyPictures.Draw(study, seed),
            Lead = Findings.Of(study),
            Tables = study.Tables,
            Notes = study.Notes,
        };
    }

    /// <summary>A synthesis. The problem is null if the run was stopped while reading it.</summary>
    public static View OfSynthesis(SynthesisProblem? problem, SolverOptions options, SynthesisResult answer, RunRecorder? recorder)
    {
        var (result, matches) = (answer.Result, answer.Assignment);
        var fit = StudyPictures.Dots(
            "Targets and the functions that serve them",
            new("value"),
            matches.Select((match, index) => FormattableString.Invariant($"target {index + 1}, function {match.Function + 1}")),
            StudyPictures.Dot("Target", 0, matches.Select(match => match.Target)),
            StudyPictures.Dot("Function", 1, matches.Select(match => match.Value)));
        var convergence = Convergence.Draw(Goal.Minimize, result, recorder?.Snapshot() ?? new());
        return new(TextAnswer.Optimum(result, Goal.Minimize, options), result.Status)
        {
            Lead = Lead.Optimum(result, Goal.Minimize, options),
            Formula = problem is null ? "" : MathMarkup.Of(problem),
            Charts = [.. matches.Count > 0 ? new[] { fit } : [], .. convergence],
            Tables = matches.Count > 0 ? [StudyAnswer.Assignment(matches)] : [],
        };
    }

    /// <summary>A colony as it stands, with lands to click. The recorder is the one that hears its trace.</summary>
    public static View OfColony(
        Model model, SolverOptions options, Colony colony, RunRecorder? recorder, (int X, int Y)? sliceAxes = null)
    {
        var result = colony.Conclude();
        var view = OfRun(model, options, result, recorder, sliceAxes);
        if (colony.Stage == ColonyStage.Finished || view.Slice is null)
        {
            return view;
        }

        var world = ColonyPictures.World(model, colony, result, sliceAxes);
        var lands = ColonyPictures.Lands(world, colony, result, recorder?.Snapshot().Scenes.LastOrDefault());
        return view with
        {
            // To the solver a game in progress is a stopped search, but nobody has stopped it.
            Lead = colony.ShouldStop || result.Status != Status.Stopped ? view.Lead : view.Lead! with { Caveat = "So far" },
            Verdict = colony.ShouldStop || result.Status != Status.Stopped
                ? view.Verdict
                : "The game goes on. The bounds below already hold.",
            Charts = [lands, view.Charts[0] with { Title = "The whole search", HasSurface = false }, .. view.Charts.Skip(1)],
            Lands = ColonyPictures.Choices(world, colony),
        };
    }

    /// <summary>The same, saying in its first words that it holds only within bounds that were assumed, if any were.</summary>
    public View Assuming(string? bounds)
    {
        string Scoped(string words) => $"Assuming {bounds}, {char.ToLowerInvariant(words[0])}{words[1..]}";
        return bounds is null ? this : this with
        {
            Verdict = Verdict.Insert((Verdict + " ").IndexOf(". ", StringComparison.Ordinal) is >= 0 and var end ? end : Verdict.Length,
                $", assuming {bounds}"),
            Lead = Lead is null ? null : Lead with { Label = Scoped(Lead.Label) },
        };
    }

    public string ToJson()
    {
        var json = JsonAnswer.Begin(Status, null).Name("verdict").Value(Verdict).Name("formula").Value(Formula);
        json.Name("facts").List(Facts, fact => json.Texts([fact.Label, fact.Value]));
        json.Name("thinning").Value(Thinning ?? "").Name("charts").List(Charts, json.Chart);
        json.Name("narration").List(Narration, line => json.BeginArray().Value(line.Time).Value(line.Text).EndArray());
        if (Slice is { HidesVariables: true, Y: { } y })
        {
            json.Name("slice").BeginObject().Name("x").Value(Slice.X).Name("y").Value(y);
            json.Name("variables")
                .Texts(Slice.Model.Variables.Take(MostAxisChoices).Select(variable => variable.Name)).EndObject();
        }

        json.Name("lands").List(Lands, land => WriteLand(json, land))
            .Name("tables").List(Tables, table => WriteTable(json, table));
        json.Name("notes").Texts(Notes);
        if (Lead is { } lead)
        {
            json.Name("lead").BeginObject().Name("label").Value(lead.Label).Name("value").Value(lead.Value);
            json.Name("proved").Flag(lead.IsProved).Name("caveat").Value(lead.Caveat).Name("lines").Texts(lead.Lines).EndObject();
        }

        Constraints?.Write(json.Name("constraints"));
        return json.EndObject().ToString();
    }

    /// <summary>A point that is in the set if any is known to be, so that a slice through it shows something.</summary>
    private static IEnumerable<double>? PointOf(Paving paving) =>
        (paving.Inner.Count > 0 ? paving.Inner : paving.Boundary) is [var box, ..] ? box.Select(side => side.Midpoint) : null;

    private static JsonWriter WriteLand(JsonWriter json, LandChoice land)
    {
        json.BeginObject().Name("number").Value(land.Number).Name("status").Value(land.Status);
        json.Name("scouts").Value(land.Scouts).Name("scientists").Value(land.Scientists);
        json.Name("description").Value(land.Description);
        return (land.Place is { } box ? json.Name("box").List([box.X, box.Y, box.Right, box.Top], json.Value) : json).EndObject();
    }

    private static JsonWriter WriteTable(JsonWriter json, StudyTable table) => json.BeginObject()
        .Name("title").Value(table.Title)
        .Name("columns").Texts(table.Columns.Select(column => MethodParameter.Hyphenate(column).Replace('-', ' ')))
        .Name("isText").List(table.Columns.Index(), column => json.Flag(table.Rows.Any(row => row[column.Index] is string)))
        .Name("rows").List(table.Rows, row => json.Texts(row.Zip(table.Columns, StudyAnswer.Display)))
        .EndObject();
}
