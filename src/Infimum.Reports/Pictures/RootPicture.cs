using Infimum.Expressions;

namespace Infimum.Reports;

/// <summary>The roots of a system over the zero curves of its equations.</summary>
internal static class RootPicture
{
    private const int MostRoots = 2000;

    /// <summary>The share of an axis that a symbol covers.</summary>
    private const double SymbolShare = 0.02;

    /// <summary>The slice through the first root, with room for them all.</summary>
    public static Slice Through(Model model, IReadOnlyList<RootBox> roots, (int X, int Y)? axes) =>
        Slice.Around(model, [.. roots.Select(Middle)], axes);

    public static Chart Draw(Slice slice, IReadOnlyList<RootBox> roots)
    {
        var equation = slice.Y is null ? slice.Model.Constraints.FirstOrDefault(each => each.Relation == Operation.Equal) : null;
        slice = equation is null ? slice : Through(GraphOf(slice.Model, equation), roots, null);
        var chart = Region.Draw(Terrain.Draw(slice), slice);
        var stride = 1 + (roots.Count / MostRoots);
        var shown = roots.Where((_, index) => index % stride == 0).ToLookup(root => root.IsUnique);
        List<Mark> Places(IEnumerable<RootBox> some) => [.. some.Select(root => slice.Project(Middle(root), 0))];

        // The middle of a large box, as around a curve of solutions, need not be near any.
        var isLarge = shown[false].ToLookup(root => Shadow(slice, root) is var box
            && (box.Right - box.X > SymbolShare * slice.Across.Width
                || (slice.Y is not null && box.Top - box.Y > SymbolShare * slice.Up.Width)));
        List<Mark> axis = equation is null ? [] : [new(slice.Across.Lower, 0), new(slice.Across.Upper, 0)];
        return chart with
        {
            Title = slice.HidesVariables ? "The roots, and a slice of the equations" : "The roots",
            Y = equation is null ? chart.Y : chart.Y with { Title = "left side minus right side" },
            Caption = chart.Caption
                + (slice.Y is null ? "" : "Each line is where one equation holds. ")
                + (!slice.HidesVariables ? ""
                    : roots.Count == 0 ? "The other variables are fixed midway. "
                    : "The other variables are fixed at the first root. The rest are projected, so they need not lie on these lines. ")
                + (stride > 1 ? FormattableString.Invariant($"One root in {stride} is drawn.") : ""),
            Layers =
            [
                .. chart.Layers,
                new("", Shape.Line, Ink.Guide, axis),
                new("May hold roots", Shape.Boxes, Ink.Unexplored, [.. isLarge[true].Select(root => Shadow(slice, root))]),
                new("Not proved", Shape.Points, Ink.PossibleRoot, Places(isLarge[false])),
                new("Unique root", Shape.Points, Ink.UniqueRoot, Places(shown[true])),
            ],
        };
    }

    /// <summary>In one variable an equation's zero curve is only its roots, so the difference of its sides is drawn instead.</summary>
    private static Model GraphOf(Model model, Condition equation) =>
        new(model.Variables, equation.Left - equation.Right, Goal.Minimize, model.Constraints.Where(each => each != equation));

    /// <summary>A root's box within the window, seen along the hidden variables.</summary>
    private static Mark Shadow(Slice slice, RootBox root)
    {
        Interval Side(int index, Interval window) => root.Box[slice.Model.Variables[index].Name].Intersect(window);
        var (across, up) = (Side(slice.X, slice.Across), slice.Y is { } y ? Side(y, slice.Up) : slice.Up);
        return new(across.Lower, up.Lower) { Right = across.Upper, Top = up.Upper };
    }

    /// <summary>The middle of a root's box, or the point nearest to 0 along a side that has no middle.</summary>
    private static double[] Middle(RootBox root) =>
        [.. root.Box.Values.Select(side => side.IsBounded ? side.Midpoint : Math.Clamp(0, side.Lower, side.Upper))];
}
