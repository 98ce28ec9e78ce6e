using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Infimum.Reports;

/// <summary>The first chart of a view as SVG, as it stands at the end of the run.</summary>
internal static class SvgPlot
{
    private const double Width = 720;
    private const double Height = 600;
    private const double Tallest = 860;
    private const int LongestLine = 76;
    private const int LongestName = 36;

    /// <summary>The room about a symbol, as a share of the window, so that the frame does not cut one on a bound.</summary>
    private const double Margin = 0.02;

    public static string Of(View view)
    {
        var plot = new PlotModel
        {
            Culture = CultureInfo.InvariantCulture,
            Background = OxyColors.White,
            DefaultFont = "Arial",
            DefaultFontSize = 13,
            TitleFontSize = 15,
            SubtitleFontSize = 11,
            Padding = new(12, 12, 28, 12),
            ClipTitle = false,
            TitleHorizontalAlignment = TitleHorizontalAlignment.CenteredWithinView,
        };
        if (view.Charts is not [var chart, ..])
        {
            (plot.Title, plot.Subtitle) = ("There is nothing to draw.", Wrapped(view.Verdict));
            return Export(plot, Height);
        }

        var symbols = chart.Layers.Where(layer => layer.Shape == Shape.Points).SelectMany(layer => layer.Marks).ToList();
        chart = chart with { X = Roomy(chart.X, symbols.Select(mark => mark.X)), Y = Roomy(chart.Y, symbols.Select(mark => mark.Y)) };
        Draw(plot, chart);
        plot.Title =
            Wrapped(chart.Title + (chart.Subject is null ? "" : $": {chart.Subject}") + (view.Thinning is null ? "" : " (thinned)"));
        if (!chart.IsRound)
        {
            return Export(plot, Height);
        }

        // The area within the axes is known only after a layout. It is made narrower if need be, and then as high as its shape asks.
        var shape = chart.Y.Range!.Value.Width / chart.X.Range!.Value.Width;
        Export(plot, Tallest);
        var spare = Math.Max(0, plot.PlotArea.Width - (plot.PlotArea.Height / shape)) / 2;
        plot.Padding = new(12 + spare, 12, 28 + spare, 12);
        Export(plot, Tallest);
        return Export(plot, Math.Round(Tallest - plot.PlotArea.Height + (plot.PlotArea.Width * shape)));
    }

    private static Axis Roomy(Axis axis, IEnumerable<double> symbols) => axis is { Range: { } range, IsLogarithmic: false }
        ? axis with
        {
            Range = symbols.Where(range.Contains)
                .Aggregate(range, (all, place) => all.Hull(new(place - (Margin * range.Width), place + (Margin * range.Width)))),
        }
        : axis;

    private static string Export(PlotModel plot, double height)
    {
        using var stream = new MemoryStream();
        new SvgExporter { Width = Width, Height = height, UseVerticalTextAlignmentWorkaround = true, TextMeasurer = new Ruler() }
            .Export(plot, stream);
        stream.Position = 0;
        using var reader = new StreamReader(stream);
        return reader.ReadToEnd() + "\n";
    }

    private static string Wrapped(string text, int longest = LongestLine) => Plain(text).Split(' ').Aggregate((lines, word) =>
        lines + (lines.Length - lines.LastIndexOf('\n') + word.Length > longest ? '\n' : ' ') + word);

    private static void Draw(PlotModel plot, Chart chart)
    {
        plot.Axes.Add(ToAxis(chart.X, AxisPosition.Bottom));
        plot.Axes.Add(ToAxis(chart.Y, AxisPosition.Left));
        plot.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.BottomCenter,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendLineSpacing = 6,
        });
        if (chart.Field is { Levels.Length: > 0 } field)
        {
            plot.Series.Add(Contours(field));
        }

        var (named, labels) = (new HashSet<string>(), new SvgLabels());
        foreach (var layer in chart.Layers)
        {
            var marks = layer.Marks.FindAll(mark => mark.Until is null);
            if (layer.Shape == Shape.Labels)
            {
                marks.ForEach(mark => labels.Texts.Add((Plain(mark.Text ?? ""), [new(mark.X, mark.Y)], false)));
            }
            else if (marks.Count > 0)
            {
                var series = layer.Shape switch
                {
                    Shape.Boxes => Boxes(layer.Ink, marks),
                    Shape.Area => Area(layer.Ink, marks),
                    _ => (Series)Line(layer, marks),
                };
                series.Title = layer.Name.Length > 0 && named.Add(layer.Name) ? Plain(layer.Name) : null;
                plot.Series.Add(series);
                labels.Symbols.AddRange(
                    marks.Where(_ => layer is { Shape: Shape.Points, Ink.Size: > 7 }).Select(mark => new DataPoint(mark.X, mark.Y)));
            }
        }

        foreach (var (index, level) in (chart.Field?.Levels ?? []).Index())
        {
            labels.Texts.Add((Numbers.Rounded(level, 14), SvgLabels.Crossings(chart.Field!, index), true));
        }

        plot.Annotations.Add(labels);
    }

    /// <summary>XML cannot hold control characters, even escaped.</summary>
    private static string Plain(string text) =>
        string.Concat(text.Select(character => char.IsControl(character) || character >= '\ufffe' ? ' ' : character));

    private static OxyColor Color(Ink ink, double opacity = 1) =>
        OxyColor.FromAColor((byte)(255 * opacity), OxyColor.Parse(ink.Color));

    private static OxyPlot.Axes.Axis ToAxis(Axis source, AxisPosition position)
    {
        OxyPlot.Axes.Axis axis = source.IsLogarithmic ? new LogarithmicAxis() : new LinearAxis();
        (axis.Position, axis.Title, axis.AxisTitleDistance) = (position, Plain(source.Title), 10);
        (axis.MinimumPadding, axis.MaximumPadding, axis.MinorTickSize) = (0.04, 0.04, 0);
        axis.LabelFormatter = value => Numbers.Rounded(value, 14);
        if (source.Range is { } range)
        {
            (axis.Minimum, axis.Maximum) = (range.Lower, range.Upper);
        }

        if (position == AxisPosition.Bottom)
        {
            // A narrow window far from 0 has long numbers, which need their ticks further apart.
            var digits = source.Range is { } window ? Numbers.Digits(window.Magnitude, window.Width / 10) : 0;
            axis.IntervalLength = Math.Max(90, 12 * (digits + 4));
        }

        if (source.Categories is { } names)
        {
            (axis.Minimum, axis.Maximum, axis.MajorStep, axis.MinorStep) = (-0.5, names.Length - 0.5, 1, 1);
            (axis.StartPosition, axis.EndPosition) = (1, 0);
            axis.LabelFormatter = value => Wrapped(names.ElementAtOrDefault((int)Math.Round(value)) ?? "", LongestName);
        }

        return axis;
    }

    private static ContourSeries Contours(Field field)
    {
        var values = new double[field.X.Length, field.Y.Length];
        for (var column = 0; column < field.X.Length; column++)
        {
            for (var row = 0; row < field.Y.Length; row++)
            {
                values[column, row] = Math.Clamp(field.Values[row][column], field.Shown.Lower, field.Shown.Upper);
            }
        }

        return new()
        {
            ColumnCoordinates = field.X,
            RowCoordinates = field.Y,
            Data = values,
            ContourLevels = field.Levels,
            Color = OxyColor.Parse("#5b8db3"),
            StrokeThickness = 0.7,
        };
    }

    /// <summary>Each polygon goes out along its upper edge and back along its lower one.</summary>
    private static AreaSeries Area(Ink ink, List<Mark> marks)
    {
        var series = new AreaSeries { Fill = Color(ink, ink.Opacity), Color = Color(ink, ink.Opacity), StrokeThickness = 0.5 };
        for (var start = 0; marks.FindIndex(start, mark => double.IsNaN(mark.X)) is >= 0 and var end; start = end + 1)
        {
            var polygon = marks[start..end].ConvertAll(mark => new DataPoint(mark.X, mark.Y));
            series.Points.AddRange([.. polygon[..(polygon.Count / 2)], DataPoint.Undefined]);
            series.Points2.AddRange([.. Enumerable.Reverse(polygon[(polygon.Count / 2)..]), DataPoint.Undefined]);
        }

        return series;
    }

    private static RectangleBarSeries Boxes(Ink ink, List<Mark> marks)
    {
        var series = new RectangleBarSeries
        {
            FillColor = Color(ink, ink.Opacity),
            StrokeColor = Color(ink),
            StrokeThickness = ink.Size,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
        marks.ForEach(mark => series.Items.Add(new(mark.X, mark.Y, mark.Right, mark.Top)));
        return series;
    }

    private static LineSeries Line(Layer layer, List<Mark> marks)
    {
        var ink = layer.Ink;
        var series = layer.Shape == Shape.Steps ? new StairStepSeries() : new LineSeries();
        (series.Color, series.StrokeThickness) = (Color(ink), layer.Shape == Shape.Points ? 0 : ink.Size);
        series.LineStyle = layer.Shape == Shape.Points ? LineStyle.None : ink.IsDashed ? LineStyle.Dash : LineStyle.Solid;
        if (layer.Shape is Shape.Points or Shape.Series)
        {
            series.MarkerFill = series.MarkerStroke = Color(ink, ink.Opacity);
            series.MarkerSize = layer.Shape == Shape.Points ? ink.Size / 2.4 : 3;
            series.MarkerType = ink.Symbol switch
            {
                "square" => MarkerType.Square,
                "diamond" => MarkerType.Diamond,
                "triangle-up" => MarkerType.Triangle,
                "x" => MarkerType.Cross,
                "cross" => MarkerType.Plus,
                _ => MarkerType.Circle,
            };
        }

        series.Points.AddRange(
            marks.Select(mark => double.IsFinite(mark.X + mark.Y) ? new DataPoint(mark.X, mark.Y) : DataPoint.Undefined));
        return series;
    }

    /// <summary>OxyPlot's own measure of text is narrower than viewers draw it, which would clip labels.</summary>
#pragma warning disable CS0618 // It is obsolete for writing PDF, but it is what the SVG exporter measures with.
    private sealed class Ruler() : PdfRenderContext(1, 1, OxyColors.White)
#pragma warning restore CS0618
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
        {
            var lines = (text ?? "").Split('\n');
            return new(0.58 * fontSize * lines.Max(line => line.Length), 1.15 * fontSize * lines.Length);
        }
    }
}
