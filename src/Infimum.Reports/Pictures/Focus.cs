namespace Infimum.Reports;

/// <summary>Zooms a slice to the feasible region, where that is a small part of the bounds.</summary>
internal static class Focus
{
    /// <summary>The room on each side of the region, as a share of its width.</summary>
    private const double Margin = 0.15;

    /// <summary>A window that keeps more than this share of the picture is not worth losing the bounds for.</summary>
    private const double LargestShare = 1 / 3.0;

    /// <summary>Each look samples one grid, in a window at most this many times narrower than the last.</summary>
    private const double Closer = 20;
    private const int MostLooks = 6;

    /// <summary>The result is null for a model that has not been solved.</summary>
    public static void Apply(Slice slice, Result? result)
    {
        var (across, up) = result?.Paving is { } paving
            ? Around(slice, Corners(slice, paving), 0)
            : slice.Model.Constraints.Count > 0 && (result is null || slice.PassesThrough(result.Point?.Values)) ? Feasible(slice, result)
            : (slice.Across, slice.Up);
        if (across.Width / slice.Across.Width * (up.Width / slice.Up.Width) <= LargestShare)
        {
            // A curve's vertical window is known once it has been drawn.
            _ = slice.Y is null ? Terrain.Draw(slice) : null;
            slice.ZoomTo(across, up);
        }
    }

    /// <summary>Two corners of the least rectangle about the boxes that the slice cuts, of which there may be millions.</summary>
    private static List<Mark> Corners(Slice slice, Paving paving)
    {
        var (across, up) = (Interval.Empty, Interval.Empty);
        foreach (var box in paving.Inner.Concat(paving.Boundary).Select(slice.Cut).OfType<Mark>())
        {
            (across, up) = (across.Hull(new(box.X, box.Right)), up.Hull(new(box.Y, box.Top)));
        }

        return across.IsEmpty ? [] : [new(across.Lower, up.Lower), new(across.Upper, up.Upper)];
    }

    private static (Interval Across, Interval Up) Feasible(Slice slice, Result? result)
    {
        var optima = (result?.Minimizers ?? []).Select(box => slice.Project([.. box.Values.Select(side => side.Midpoint)], 0));
        List<Mark> kept = result is null ? [] : [slice.Project(slice.Point, 0), .. optima];
        var (look, found) = (slice, (slice.Across, slice.Up));
        for (var count = 0; count < MostLooks; count++)
        {
            var samples = Region.Feasible(look);
            kept.AddRange(samples);
            var (across, up) = Around(slice, kept, 1 / Closer, look);

            // In many variables the slice may hold no feasible point but the best, and a window on that alone would show nothing.
            found = samples.Count > 1 ? (across, up) : found;
            if (across.Width > look.Across.Width / 4 && up.Width > look.Up.Width / 4)
            {
                break;
            }

            look = slice.Within(across, up);
        }

        return found;
    }

    /// <summary>A window of the slice about some points, with at least a share of the width of the last look.</summary>
    private static (Interval Across, Interval Up) Around(Slice slice, List<Mark> points, double least, Slice? look = null)
    {
        look ??= slice;
        return (Side(slice.X, mark => mark.X, slice.Across, look.Across), Side(slice.Y, mark => mark.Y, slice.Up, look.Up));

        Interval Side(int? variable, Func<Mark, double> read, Interval whole, Interval last)
        {
            var values = points.Select(read).Where(whole.Contains).ToList();
            if (variable is not { } index || values.Count == 0)
            {
                return whole;
            }

            var (lower, upper) = (values.Min(), values.Max());
            var room = Math.Max(Margin * (upper - lower), ((least * last.Width) - (upper - lower)) / 2);
            room = Math.Max(room, slice.Model.Variables[index].IsInteger ? 1.25 : 0);
            return Slice.Widen(lower - room, upper + room).Intersect(whole);
        }
    }
}
