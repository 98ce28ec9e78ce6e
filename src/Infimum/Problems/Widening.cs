using System.Globalization;
using Infimum.Expressions;

namespace Infimum.Problems;

/// <summary>Loosens the constraints of a model whose data were rounded. That makes another problem, which is then solved exactly.</summary>
internal static class Widening
{
    private const string NoteOpening = "Every constraint is widened by the feasibility tolerance";

    /// <summary>In the unit of the smallest constraint: far above the rounding of doubles, and far below the usual gap.</summary>
    private const double Fine = 1e-9;

    private const double Coarsest = 1e-6;

    /// <summary>The share of a constraint's size that a few roundings come to.</summary>
    private const double RoundingError = 1e-15;

    /// <summary>
    /// The problem that <see cref="SolverOptions.FeasibilityTolerance"/> asks for. Its inequalities and its notes carry the widening,
    /// and the equality tolerance does the rest, so that searches and checkpoints need know nothing of it.
    /// </summary>
    public static (Model Model, SolverOptions Options) Apply(Model model, SolverOptions options, bool keepsStrict = false)
    {
        var tolerance = options.FeasibilityTolerance;
        if (tolerance == 0)
        {
            return (model, options);
        }

        var room = Constraint.Decimal(tolerance);
        var widened = new Model(model.Variables, model.Objective, model.Goal, model.Constraints.Select(Widen))
        {
            InitialValues = model.InitialValues,
            Notes = [.. model.Notes, Note(tolerance)],
        };
        return (widened, options with { FeasibilityTolerance = 0, EqualityTolerance = Math.Max(options.EqualityTolerance, tolerance) });

        Condition Widen(Condition each)
        {
            var isStrict = each.Relation == Operation.Less;
            if (each.Relation == Operation.Equal || (isStrict && (keepsStrict || IsOpenEnd(each))))
            {
                return each;
            }

            // The room goes to a constant side, so that the two limits of one function are still seen to belong together.
            var (left, right) = each.Right.IsConstant || !each.Left.IsConstant
                ? (each.Left, each.Right + room)
                : (each.Left - room, each.Right);
            return isStrict ? left < right : left <= right;
        }
    }

    public static string Note(double tolerance) =>
        string.Create(CultureInfo.InvariantCulture, $"{NoteOpening} {tolerance:g}; integers and bounds stay exact.");

    public static bool IsNote(string note) => note.StartsWith(NoteOpening, StringComparison.Ordinal);

    /// <summary>The tolerances that would make up for rounding: a fine one, then a coarser one if the numbers are large.</summary>
    public static double[] NearRounding(Model model)
    {
        var scale = new Scale();
        var rows = model.Constraints.Select(each => each.Left - each.Right).Where(row => !row.IsConstant).ToList();
        var unit = rows.Select(scale.UnitOf).Append(1).Min();
        var (fine, error) = (Fine * unit, RoundingError * rows.Select(scale.SizeOf).Append(0).Max());
        return [.. new[] { fine, Math.Clamp(error, fine, Coarsest * unit) }.Select(PowerOfTen).Distinct()];

        static double PowerOfTen(double size) => double.Parse(
            FormattableString.Invariant($"1e{(int)Math.Ceiling(Math.Log10(size) - 1e-9)}"), CultureInfo.InvariantCulture);
    }

    /// <summary>Whether the constraints or the bounds hold a number of ten digits or more, such as a program writes for 1/3.</summary>
    public static bool ShowsRounding(Model model) => model.Constraints.Count > 0
        && Graph.Nodes(model.Constraints.SelectMany(each => new[] { each.Left, each.Right }))
            .SelectMany(node => node is Variable variable ? [variable.LowerBound, variable.UpperBound] : new Expression?[] { node })
            .Any(node => node is { Exact: { IsInteger: false } exact, Value.IsBounded: true }
                && double.Parse(node.Nearest.ToString("e8", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) is var brief
                && !(double.IsFinite(brief) && exact.Equals(Constraint.Decimal(brief).Exact)));

    /// <summary>The constraint that takes an end out of a variable's range is part of its bounds.</summary>
    public static bool IsOpenEnd(Condition strict) =>
        (strict.Left is Variable { UpperBound: { } upper } && Graph.AreSame(upper, strict.Right))
        || (strict.Right is Variable { LowerBound: { } lower } && Graph.AreSame(lower, strict.Left));
}
