namespace Infimum.Reports;

/// <summary>One picture, described once. view.js draws it with plotly.js, and <see cref="SvgPlot"/> with OxyPlot.</summary>
internal sealed record Chart(string Title, Axis X, Axis Y, List<Layer> Layers)
{
    public string Caption { get; init; } = "";

    /// <summary>Contour lines beneath the layers.</summary>
    public Field? Field { get; init; }

    /// <summary>Whether both axes are variables, so that a page keeps it about square.</summary>
    public bool IsMap { get; init; }

    /// <summary>Whether a unit is as long across as up, so that a circle is round. A map is so unless that leaves a thin strip.</summary>
    public bool IsRound => IsMap && (X.Range, Y.Range) is ({ } across, { } up) && across.Width / up.Width is >= 1 / 5.5 and <= 5.5;

    /// <summary>The window that a page offers to return to, if the axes show only the part that matters.</summary>
    public (Interval Across, Interval Up)? Whole { get; init; }

    /// <summary>What a page samples again when the chart is zoomed.</summary>
    public Recipe? Recipe { get; init; }

    /// <summary>Whether a page also shows the field as a surface.</summary>
    public bool HasSurface { get; init; }

    /// <summary>The stops of its replay, if it has one.</summary>
    public List<Frame> Frames { get; init; } = [];

    /// <summary>The function that it is about, in a view that shows one function at a time.</summary>
    public string? Subject { get; init; }
}

/// <summary>An axis. Without a range it fits the marks. With categories, a mark's coordinate is an index into them.</summary>
internal sealed record Axis(string Title, Interval? Range = null, bool IsLogarithmic = false, string[]? Categories = null)
{
    /// <summary>Whether it counts, so that a tick between whole numbers would mean nothing.</summary>
    public bool IsWhole { get; init; }
}

/// <summary>A function on a grid, with a row of values for each Y. A value is NaN where it is undefined.</summary>
internal sealed record Field(double[] X, double[] Y, double[][] Values, double[] Levels, Interval Shown);

internal enum Shape
{
    Line,

    /// <summary>A line that keeps each value until the next.</summary>
    Steps,

    /// <summary>A line with a symbol at each mark.</summary>
    Series,
    Points,
    Boxes,

    /// <summary>Filled polygons, with a break between them.</summary>
    Area,
    Labels,
}

/// <summary>Marks that are drawn alike. Layers of one name share an entry of the legend, and one with no name has none.</summary>
internal sealed record Layer(string Name, Shape Shape, Ink Ink, List<Mark> Marks)
{
    /// <summary>Whether its line or points are also laid on the chart's surface.</summary>
    public bool IsOnSurface { get; init; }

    /// <summary>How resample.js makes its marks again from the chart's recipe; null if they stay.</summary>
    public string? Sampled { get; init; }
}

/// <summary>A point, or the lower corner of a box. A coordinate that is not finite breaks a line.</summary>
internal readonly record struct Mark(double X, double Y)
{
    public static Mark Break => new(double.NaN, double.NaN);

    public double Right { get; init; }

    public double Top { get; init; }

    /// <summary>A replay shows it from this event of the trace.</summary>
    public long From { get; init; }

    /// <summary>The event that removes it, or null if it lasts.</summary>
    public long? Until { get; init; }

    /// <summary>That of a label; for a box, the lines that are shown when it is pointed at.</summary>
    public string? Text { get; init; }
}
