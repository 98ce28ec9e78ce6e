using System.Globalization;
using Infimum.Evaluation;
using Infimum.Evaluation.Points;

namespace Infimum.Reports;

/// <summary>The objective over a slice, sampled in ordinary arithmetic: the chart that a run is drawn over.</summary>
internal sealed class Terrain
{
    private const int LevelCount = 12;
    private const string CutOff = "The most extreme values are cut off. ";

    // The instructions that one picture may carry out. A long formula gets a coarser grid.
    private const double Budget = 4e7;

    private readonly Slice slice;
    private readonly Tape tape;
    private readonly PointEvaluator evaluator;
    private readonly IntervalEvaluator encloser;
    private readonly double[] point;

    private Terrain(Slice slice, Expression objective)
    {
        this.slice = slice;
        tape = Tape.Compile(slice.Model.Variables, [objective]);
        (evaluator, encloser, point) = (new(tape), new(tape), [.. slice.Point]);
    }

    public static Chart Draw(Slice slice)
    {
        var names = slice.Model.Variables;
        Variable[] axes = slice.Y is { } other ? [names[slice.X], names[other]] : [names[slice.X]];
        var values = names.Zip(slice.Point).ToDictionary();
        var frame = new Chart(
            "The set",
            new(names[slice.X].Name, slice.Across),
            slice.Y is { } y ? new(names[y].Name, slice.Up) : new("", slice.Up, Categories: [""]),
            [])
        {
            IsMap = slice.Y is not null,
            Caption = slice.IsCropped ? "The bounds are far away or absent, so only a window is shown. " : "",
            Whole = slice.Whole,
            Recipe = Recipe.Of(axes, variable => values[variable], slice.Model.Objective, slice.Model.Constraints),
        };
        return slice.Model.Objective is not { } objective ? frame
            : slice.Y is { } second ? new Terrain(slice, objective).Contours(frame, second)
            : new Terrain(slice, objective).Curve(frame);
    }

    /// <summary>Even steps, with the nearest moved onto the best point, so that a narrow well is not missed.</summary>
    private static double[] Grid(Interval window, int count, double through)
    {
        var step = (window.Upper - window.Lower) / (count - 1);
        double[] grid = [.. Enumerable.Range(0, count - 1).Select(index => window.Lower + (index * step)), window.Upper];
        if (Math.Round((through - window.Lower) / step) is var nearest && nearest > 0 && nearest < count - 1)
        {
            grid[(int)nearest] = through;
        }

        return grid;
    }

    /// <summary>All the values, but an end that may be a pole is cut off where it leaves the others far behind.</summary>
    private static Interval Shown(List<double> sorted, Interval enclosure)
    {
        if (sorted.Count == 0)
        {
            return new(0, 1);
        }

        var (low, high) = (sorted[sorted.Count / 20], sorted[^(1 + (sorted.Count / 20))]);
        var reach = high > low ? high - low : double.PositiveInfinity;
        return Slice.Widen(
            double.IsFinite(enclosure.Lower) ? sorted[0] : Math.Max(sorted[0], low - reach),
            double.IsFinite(enclosure.Upper) ? sorted[^1] : Math.Min(sorted[^1], high + reach));
    }

    /// <summary>Levels that part equal areas, since even steps leave a ravine blank. A plateau gets even steps.</summary>
    private static double[] Levels(List<double> sorted, Interval shown)
    {
        var shares = Enumerable.Range(1, LevelCount).Select(index => index / (LevelCount + 1.0)).ToList();
        var byArea = Round([.. shares.Prepend(0.02).Select(share => sorted[(int)(share * sorted.Count)])]);
        return byArea.Length > LevelCount / 2 ? byArea : Round(shares.ConvertAll(share => shown.Lower + (share * shown.Width)));

        double[] Round(List<double> levels) =>
        [
            .. levels.Zip(levels.Prepend(shown.Lower), (level, before) => (Level: level, Rise: level - before))
                .Where(each => each.Rise > 1e-7 * shown.Width)
                .Select(each => Nearest(each.Level, Math.Pow(10, Math.Floor(Math.Log10(each.Rise / 2)))))
                .Where(level => level > sorted[0] && level < sorted[^1]).Distinct().Order(),
        ];

        static double Nearest(double value, double unit) =>
            double.Parse(Numbers.Rounded(Math.Round(value / unit) * unit, 14), CultureInfo.InvariantCulture);
    }

    /// <summary>The runs of undefined samples in a row, as boxes.</summary>
    private static IEnumerable<Mark> Holes(double[] grid, double[] values, Interval height)
    {
        for (var end = 0; end < grid.Length; end++)
        {
            var start = end;
            while (end < grid.Length && double.IsNaN(values[end]))
            {
                end++;
            }

            if (end > start)
            {
                yield return new(Cell(grid, start).Lower, height.Lower) { Right = Cell(grid, end - 1).Upper, Top = height.Upper };
            }
        }
    }

    public static Interval Cell(double[] grid, int index) =>
        new((grid[Math.Max(0, index - 1)] + grid[index]) / 2, (grid[index] + grid[Math.Min(grid.Length - 1, index + 1)]) / 2);

    private Chart Curve(Chart frame)
    {
        var grid = Grid(slice.Across, (int)Math.Clamp(Budget / 20 / tape.Instructions.Length, 11, 1001), point[0]);
        var values = Array.ConvertAll(grid, Evaluate);
        var shown = Shown([.. values.Where(double.IsFinite).Order()], encloser.Evaluate([slice.Across]).Value);
        slice.Up = new(shown.Lower - (shown.Width / 16), shown.Upper + (shown.Width / 16));
        var line = new List<Mark>();
        for (var index = 0; index < grid.Length; index++)
        {
            // The two sides of a pole are not joined.
            if (index > 0 && !encloser.Evaluate([new(grid[index - 1], grid[index])]).Value.IsBounded)
            {
                line.Add(Mark.Break);
            }

            line.Add(new(grid[index],
                Math.Clamp(values[index], shown.Lower - (9 * shown.Width), shown.Upper + (9 * shown.Width))));
        }

        Layer undefined = new("Undefined", Shape.Boxes, Ink.Undefined, [.. Holes(grid, values, slice.Up)]) { Sampled = "undefined" };
        return frame with
        {
            Title = "The curve",
            Caption = frame.Caption + (Array.Exists(values, value => value < shown.Lower || value > shown.Upper) ? CutOff : ""),
            Y = new("value", slice.Up),
            Layers = [undefined, new("", Shape.Line, Ink.Curve, line) { Sampled = "curve" }],
        };
    }

    private Chart Contours(Chart frame, int y)
    {
        var count = (int)Math.Clamp(Math.Sqrt(Budget / tape.Instructions.Length), 7, 101);
        double[] across = Grid(slice.Across, count, point[slice.X]), up = Grid(slice.Up, count, point[y]);
        var box = Array.ConvertAll(point, value => new Interval(value, value));
        (box[slice.X], box[y]) = (slice.Across, slice.Up);
        var values = Array.ConvertAll(up, height =>
        {
            point[y] = height;
            return Array.ConvertAll(across, Evaluate);
        });
        var sorted = values.SelectMany(row => row).Where(double.IsFinite).Order().ToList();
        var shown = Shown(sorted, encloser.Evaluate(box).Value);
        var holes = values.SelectMany((row, index) => Holes(across, row, Cell(up, index)));
        return frame with
        {
            Title = slice.HidesVariables ? "Contour lines of a slice" : "Contour lines",
            Caption = frame.Caption + (sorted.TrueForAll(shown.Contains) ? "" : CutOff),
            Field = sorted.Count > 0 ? new(across, up, values, Levels(sorted, shown), shown) : null,
            Layers = [new("Undefined", Shape.Boxes, Ink.Undefined, [.. holes]) { Sampled = "undefined" }],
        };
    }

    private double Evaluate(double x)
    {
        point[slice.X] = x;
        return Math.Clamp(evaluator.Evaluate(point), -1e300, 1e300);
    }
}
