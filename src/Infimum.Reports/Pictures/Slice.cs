namespace Infimum.Reports;

/// <summary>What a picture shows: a finite window on one or two variables, with the rest fixed.</summary>
internal sealed class Slice
{
    // Beyond this a bound is as good as none, and differences of coordinates could overflow.
    private const double Farthest = 1e100;
    private const double LeastReach = 5;

    // Bounds this far apart stand in for none in many constrained models.
    private const double WidestSide = 1e6;

    /// <param name="model">It has at least one variable.</param>
    /// <param name="point">What the slice passes through; null for the middle of the box.</param>
    /// <param name="axes">Two variables' indices. If they are not, the first two variables that can vary are taken.</param>
    /// <param name="box">What to show; null for the bounds of the variables.</param>
    public Slice(Model model, IEnumerable<double>? point, (int X, int Y)? axes = null, IReadOnlyList<Interval>? box = null)
    {
        Model = model;
        box ??= [.. model.Variables.Select(variable => variable.Domain)];
        Point = [.. point ?? box.Zip(model.Variables, Middle)];
        var order = Enumerable.Range(0, box.Count).OrderBy(index => model.Variables[index].IsFixed).ToList();
        (X, Y) = axes is var (x, y) && x != y && order.Contains(x) && order.Contains(y) ? (x, y)
            : (order[0], box.Count > 1 ? order[1] : (int?)null);
        Across = Margin(Window(box[X], Point[X]), model.Variables[X]);
        Up = Y is { } second ? Margin(Window(box[second], Point[second]), model.Variables[second]) : new(-0.5, 0.5);
        IsCropped = !box[X].IsSubsetOf(Across) || (Y is { } other && !box[other].IsSubsetOf(Up));
    }

    public Model Model { get; }

    public double[] Point { get; }

    public int X { get; }

    /// <summary>Null if the model has one variable, when the vertical axis holds values.</summary>
    public int? Y { get; }

    public Interval Across { get; private set; }

    /// <summary>The vertical window. For a curve it is set once the values are known.</summary>
    public Interval Up { get; set; }

    /// <summary>The window before <see cref="ZoomTo"/>, if it was zoomed.</summary>
    public (Interval Across, Interval Up)? Whole { get; private set; }

    public bool IsCropped { get; private set; }

    public bool HidesVariables => Point.Length > 2;

    /// <summary>A slice through the first of some points. A very wide side is cut down to the surroundings of them all.</summary>
    public static Slice Around(Model model, IReadOnlyList<double[]> points, (int X, int Y)? axes)
    {
        Interval Side(Variable variable, int index)
        {
            if (points.Count == 0 || variable.Domain.Width < WidestSide)
            {
                return variable.Domain;
            }

            var (least, most) = (points.Min(point => point[index]), points.Max(point => point[index]));
            var reach = Math.Max(LeastReach, Math.Min(Farthest, Math.Max(Math.Abs(least), Math.Abs(most))));
            return variable.Domain.Intersect(new(least - reach, most + reach));
        }

        var slice = new Slice(model, points.Count > 0 ? points[0] : null, axes, [.. model.Variables.Select(Side)]);
        slice.IsCropped = !model.Variables[slice.X].Domain.IsSubsetOf(slice.Across)
            || (slice.Y is { } y && !model.Variables[y].Domain.IsSubsetOf(slice.Up));
        return slice;
    }

    /// <summary>Brings back the coordinates that ran far along an unbounded side, where a window would show nothing.</summary>
    public static IEnumerable<double>? Recall(Model model, IEnumerable<double>? point) => point?.Zip(model.Variables, (value, variable) =>
        variable.Domain.IsBounded || Math.Abs(value) < WidestSide ? value : Math.Clamp(0, variable.Domain.Lower, variable.Domain.Upper));

    /// <summary>A range that an axis can show: the given one, unless it is too narrow to divide.</summary>
    public static Interval Widen(double lower, double upper)
    {
        (lower, upper) = (Math.Clamp(lower, -Farthest, Farthest), Math.Clamp(upper, -Farthest, Farthest));
        var size = Math.Max(Math.Abs(lower), Math.Abs(upper));
        var margin = upper - lower > Math.Max(1e-12 * size, 1 / Farthest) ? 0 : Math.Max(size / 10, size < 1 / Farthest ? 1 : 0);
        return new(lower - margin, upper + margin);
    }

    /// <summary>Narrows the window. Boxes are still cut from the whole of it, to which a page can return.</summary>
    public void ZoomTo(Interval across, Interval up) => (Whole, Across, Up) = (Whole ?? (Across, Up), across, up);

    /// <summary>The same plane through another window.</summary>
    public Slice Within(Interval across, Interval up)
    {
        var copy = (Slice)MemberwiseClone();
        (copy.Across, copy.Up) = (across, up);
        return copy;
    }

    public bool PassesThrough(IEnumerable<double>? point) => point?.SequenceEqual(Point) == true;

    /// <summary>Where a point falls, seen along the hidden variables.</summary>
    public Mark Project(IReadOnlyList<double> point, double value)
    {
        var mark = new Mark(point[X], Y is { } y ? point[y] : value);
        return Math.Abs(mark.X) <= Farthest && Math.Abs(mark.Y) <= Farthest ? mark : Mark.Break;
    }

    /// <summary>The part of a box that lies in the slice and the window, if any. Over a curve it is a band.</summary>
    public Mark? Cut(IReadOnlyList<Interval> box)
    {
        var window = Whole ?? (Across, Up);
        var (across, up) = (box[X].Intersect(window.Across), Y is { } y ? box[y].Intersect(window.Up) : Up.Hull(window.Up));
        var isMissed = Enumerable.Range(0, box.Count)
            .Any(index => index != X && index != Y && !box[index].Contains(Point[index]));
        return isMissed || across.IsEmpty || up.IsEmpty
            ? null
            : new(across.Lower, up.Lower) { Right = across.Upper, Top = up.Upper };
    }

    private static double Middle(Interval side, Variable variable)
    {
        var middle = Window(side, Math.Clamp(0, side.Lower, side.Upper)).Midpoint;
        return variable.IsInteger ? Math.Round(middle) : middle;
    }

    /// <summary>Room around the outermost integers, which the frame would hide.</summary>
    private static Interval Margin(Interval window, Variable variable) =>
        variable.IsInteger ? new(window.Lower - 0.25, window.Upper + 0.25) : window;

    private static Interval Window(Interval side, double centre)
    {
        centre = Math.Clamp(centre, -Farthest, Farthest);
        var reach = Math.Max(LeastReach, Math.Abs(centre) * 2);
        return Widen(side.Lower > -Farthest ? side.Lower : centre - reach, side.Upper < Farthest ? side.Upper : centre + reach);
    }
}
