using Infimum.Expressions;
using Infimum.Fitting;

namespace Infimum.Reports;

/// <summary>The data with the fitted curve, and the residuals.</summary>
internal sealed class FitPictures
{
    private const int MostRows = 2000;
    private const int CurvePoints = 600;

    private readonly FitProblem problem;
    private readonly FitResult fit;
    private readonly FitCurve sides;
    private readonly Dictionary<Expression, Enclosure> values = [];
    private readonly Expression measured;
    private readonly Expression modelled;
    private readonly List<Expression> nodes;
    private readonly int[] rows;

    /// <summary>The columns that only the model's side uses.</summary>
    private readonly List<Variable> predictors;

    private FitPictures(FitProblem problem, FitResult fit)
    {
        (this.problem, this.fit) = (problem, fit);
        sides = new(problem);
        (measured, modelled) = (sides.Measured, sides.Modelled);
        predictors = [.. problem.Columns.Except(Graph.Variables(measured))];
        nodes = Graph.Nodes(measured, modelled);
        rows = Shown(fit.Residuals);
        foreach (var parameter in problem.Parameters.Variables)
        {
            Set(parameter, fit.Result.Point![parameter.Name]);
        }
    }

    public static List<Chart> Draw(FitProblem problem, FitResult fit, double level) =>
        fit.Result.Point is null ? [] : new FitPictures(problem, fit).Draw(level);

    public static string? Thinning(FitResult fit) => fit.Residuals.Count <= MostRows ? null
        : $"The pictures show about {Numbers.Count(MostRows, "row", "rows")}, with the largest residuals among them. The fit uses all.";

    /// <summary>From each stretch of a long table, its first row and its worst, so that no outlier is hidden.</summary>
    private static int[] Shown(IReadOnlyList<double> residuals) =>
    [
        .. Enumerable.Range(0, residuals.Count).Chunk(residuals.Count <= MostRows ? 1 : (2 * residuals.Count / MostRows) + 1)
            .SelectMany(stretch => new[] { stretch[0], stretch.MaxBy(row => Math.Abs(residuals[row])) }).Distinct(),
    ];

    private List<Chart> Draw(double level)
    {
        // With several predictors no one column is the abscissa, so the fitted value takes its place.
        var column = predictors is [var only] ? problem.Columns.IndexOf(only) : -1;
        var points = rows.Select(row =>
        {
            var (seen, expected) = Evaluate(index => problem.Cells[index][row].Midpoint);
            return (X: column < 0 ? expected : problem.Cells[column][row].Midpoint, Seen: seen, Expected: expected, Row: row);
        }).OrderBy(point => point.X).ToList();
        var (first, last) = (points[0].X, points[^1].X);

        // A model that also uses the measured column has a value only at the rows.
        var isExplicit = column >= 0 && Graph.Variables(modelled).Intersect(problem.Columns).Count() == 1;
        List<Mark> curve = isExplicit
            ? [.. Enumerable.Range(0, CurvePoints + 1).Select(step => double.Lerp(first, last, (double)step / CurvePoints))
                .Where(double.IsFinite).Select(x => new Mark(x, Evaluate(_ => x).Expected))]
            : points.ConvertAll(point => new Mark(point.X, point.Expected));
        var spread = isExplicit && sides.IsExplicit && sides.Arguments.SequenceEqual(predictors) ? Spread(curve, level) : [];
        var band = Band(curve, spread);
        var recipe = isExplicit ? Recipe.Of([.. predictors], parameter => values[parameter].Value.Midpoint, modelled, []) : null;
        recipe?.Spread = spread;
        var across = new Axis(column < 0 ? "fitted value" : problem.Labels[column]);
        var up = measured is Variable variable && problem.Columns.IndexOf(variable) is >= 0 and var place
            ? problem.Labels[place]
            : Formats.Location.Clip(measured.ToString());
        var dots = Ink.Best with { Size = rows.Length > 200 ? 3 : rows.Length > 40 ? 4.5 : 6 };
        var sign = measured == problem.Left ? 1 : -1;
        return
        [
            new("Data and fit", across,
                new(up, Range(points.SelectMany(point => new[] { point.Seen, point.Expected }), [.. curve, .. band])),
            [
                .. band.Count == 0
                    ? Array.Empty<Layer>()
                    : [new($"{Numbers.Rounded(100 * level, 10)}% confidence band", Shape.Area, Ink.Band, band) { Sampled = "band" }],
                new("Fit", Shape.Line, Ink.Curve with { Size = 1.5 }, curve) { Sampled = "curve" },
                new("Data", Shape.Points, dots, points.ConvertAll(point => new Mark(point.X, point.Seen))),
            ])
            {
                Recipe = recipe,
                Caption = column < 0 ? "Each row against its fitted value. A perfect fit lies on the line."
                    : band.Count > 0 ? "The band is the confidence interval of the curve at each place. It is statistical, not proved."
                    : isExplicit ? "" : "The line joins the model's values at the measured rows.",
            },
            new("Residuals", across, new(fit.IsWeighted ? "weighted residual" : "residual"),
            [
                new("", Shape.Line, Ink.Guide, [new(first, 0), new(last, 0)]),
                new("", Shape.Points, dots, points.ConvertAll(point => new Mark(point.X, sign * fit.Residuals[point.Row]))),
            ])
            {
                Caption = "Measured less fitted. A pattern here is something that the model misses.",
            },
        ];
    }

    /// <summary>A polygon about each stretch of the curve that has a finite spread.</summary>
    private static List<Mark> Band(List<Mark> curve, List<Mark> spread)
    {
        List<Mark> band = [], back = [];
        foreach (var (mark, half) in curve.Zip(spread).Append((Mark.Break, Mark.Break)))
        {
            if (double.IsFinite(mark.Y + half.Y))
            {
                band.Add(mark with { Y = mark.Y + half.Y });
                back.Insert(0, mark with { Y = mark.Y - half.Y });
            }
            else if (back.Count > 0)
            {
                band.AddRange([.. back, Mark.Break]);
                back.Clear();
            }
        }

        return band;
    }

    /// <summary>Half the height of the confidence band along a curve of one predictor; nothing if it has no standard errors.</summary>
    private List<Mark> Spread(List<Mark> curve, double level)
    {
        var errors = curve.ConvertAll(mark => sides.Predict(fit, [(predictors[0].Name, mark.X)]).StandardError);
        if (!errors.Exists(double.IsFinite))
        {
            return [];
        }

        // More degrees of freedom than these move the band by less than a pixel.
        var t = Quantiles.TwoSided(level, fit.Freedom > 10_000 ? null : fit.Freedom);
        return [.. curve.Zip(errors, (mark, error) => mark with { Y = t * error })];
    }

    /// <summary>Null for the axis to fit its marks, unless a pole between two rows would flatten the data.</summary>
    private static Interval? Range(IEnumerable<double> heights, List<Mark> curve)
    {
        var hull = heights.Where(double.IsFinite).Aggregate(Interval.Empty, (all, height) => all.Hull(new(height, height)));
        return !hull.IsEmpty && hull.Width > 0 && curve.Exists(mark => Math.Abs(mark.Y - hull.Midpoint) > 2 * hull.Width)
            ? new Interval(hull.Lower - (hull.Width / 4), hull.Upper + (hull.Width / 4))
            : null;
    }

    private void Set(Variable variable, double value) => values[variable] = new(new(value, value), true);

    private (double Seen, double Expected) Evaluate(Func<int, double> cell)
    {
        foreach (var (index, column) in problem.Columns.Index())
        {
            Set(column, cell(index));
        }

        foreach (var node in nodes.Where(node => node is not Variable))
        {
            values[node] = node.IsConstant ? new(node.Value, true)
                : Enclosure.Apply(node.Operation, Operand(node.First), Operand(node.Second), Operand(node.Third), node.Exponent);
        }

        return (Number(measured), Number(modelled));

        Enclosure Operand(Expression? operand) => operand is null ? Enclosure.Absent : values[operand];
        double Number(Expression side) => values[side].Value is { IsEmpty: false, IsBounded: true } value ? value.Midpoint : double.NaN;
    }
}
