using Infimum.Evaluation;
using Infimum.Evaluation.Points;
using Infimum.Expressions;

namespace Infimum.Reports;

/// <summary>The constraints at the point of an answer: which are active, and the slack of each. Its figures are estimates.</summary>
internal sealed record ConstraintTable(Model Model, string Title, string Caption, List<ConstraintRow> Rows)
{
    private const int MostRows = 12;

    /// <summary>Where the result does not say which are active, those are whose slack is at most this share of their sides.</summary>
    private const double Tight = 1e-6;

    /// <summary>Null without a point or a constraint.</summary>
    public static ConstraintTable? Of(Model model, Result result)
    {
        if (result is not { Point: { } named, IsUnbounded: false } || model.Constraints.Count == 0
            || !model.Variables.All(variable => named.ContainsKey(variable.Name)))
        {
            return null;
        }

        double[] point = [.. model.Variables.Select(variable => named[variable.Name])];
        var all = Measure(model, point, result.ActiveConstraints?.ToDictionary(each => each.Index));
        var active = all.FindAll(row => row.IsActive);
        var shown = all.OrderByDescending(row => row.IsActive).ThenByDescending(row => Math.Abs(row.Multiplier ?? 0))
            .ThenBy(row => row.Share).Take(MostRows).OrderByDescending(row => row.IsActive).ThenBy(row => row.Index);
        var hasMultipliers = active.Exists(row => row.Multiplier is not null);
        string[] caption =
        [
            "These are estimates, not proved. Slack is the room between the two sides.",
            hasMultipliers
                ? "A multiplier is the change of the optimum per unit rise of the right side"
                    + (model.Variables.Any(variable => variable.IsInteger) ? ", with the integers fixed." : ".")
                : result.ActiveConstraints is { Count: > 0 } ? "No multipliers were found that make the point stationary." : "",
            all.Count > MostRows ? $"The {MostRows} that matter most are shown." : "",
            active.Count > MostRows && result.ActiveConstraints is not null ? "The JSON lists all that are active." : "",
            OnBounds(model, point),
        ];
        return all.Count == 0 ? null : new(
            model,
            FormattableString.Invariant($"{active.Count:N0} of {Numbers.Count(all.Count, "constraint", "constraints")} ")
                + (active.Count == 1 ? "is active" : "are active"),
            string.Join(' ', caption.Where(sentence => sentence.Length > 0)),
            [.. shown]);
    }

    public JsonWriter Write(JsonWriter json) => json.BeginObject().Name("title").Value(Title).Name("caption").Value(Caption)
        .Name("rows").List(Rows, row => json.BeginObject()
            .Name("name").Value(Model.ConstraintNames.ElementAtOrDefault(row.Index) ?? "")
            .Name("formula").Value(MathMarkup.Of(Model.Constraints[row.Index])).Name("active").Flag(row.IsActive)
            .Name("slack").Value(Numbers.Rounded(row.Slack, row.IsActive ? 2 : 4))
            .Name("multiplier").Value(row.Multiplier is { } value ? Numbers.Rounded(value, 4) : "").EndObject())
        .EndObject();

    private static List<ConstraintRow> Measure(Model model, double[] point, Dictionary<int, ActiveConstraint>? active)
    {
        var sides =
            new PointEvaluator(Tape.Compile(model.Variables, [.. model.Constraints.SelectMany(each => new[] { each.Left, each.Right })]));
        sides.Evaluate(point);

        // Hidden variables come last, and the constraints on them are not the user's.
        var hasHidden = model.Variables is [.., var last] && Variable.IsHidden(last.Name);
        return [.. model.Constraints.Index().Where(each => !hasHidden || IsUsers(each.Item)).Select(each => Row(each.Index, each.Item))];

        static bool IsUsers(Condition condition) => !Graph.Variables(condition.Comparison).Exists(each => Variable.IsHidden(each.Name));

        ConstraintRow Row(int index, Condition condition)
        {
            var (left, right) = (sides.Output(2 * index), sides.Output((2 * index) + 1));
            var slack = condition.Relation == Operation.Equal ? -Math.Abs(right - left) : right - left;
            var share = slack <= 0 ? 0 : slack / Math.Max(Math.Abs(left), Math.Abs(right));
            return active?.GetValueOrDefault(index) is { } known
                ? new(index, true, known.Slack, 0, known.Multiplier)
                : new(index, active is null && (share <= Tight || slack <= Tight * Tight), slack, share, null);
        }
    }

    private static string OnBounds(Model model, double[] point)
    {
        List<string> names =
        [
            .. from pair in model.Variables.Zip(point)
            let domain = pair.First.Domain
            where !pair.First.IsFixed && !Variable.IsHidden(pair.First.Name) && !(pair.First.IsInteger && domain.Width <= 1)
            let reach = 1e-9 * Math.Min(domain.Width, 1 + Math.Abs(pair.Second))
            where pair.Second - domain.Lower <= reach || domain.Upper - pair.Second <= reach
            select $"{pair.First.Name} ({(pair.Second - domain.Lower <= reach ? "lower" : "upper")})",
        ];
        return names.Count == 0 ? "" : $"On a bound: {Fitting.FitReader.List(names)}.";
    }
}

/// <summary>A constraint by its place in the model. Its share is its slack over the size of its sides.</summary>
internal sealed record ConstraintRow(int Index, bool IsActive, double Slack, double Share, double? Multiplier);
