using OxyPlot;
using OxyPlot.Annotations;

namespace Infimum.Reports;

/// <summary>
/// The texts within a plot. Each takes the first of its places that is inside the frame and clear of the rest, or is left out.
/// </summary>
internal sealed class SvgLabels : Annotation
{
    private const double Size = 10;
    private const double Room = 3;

    /// <summary>
    /// Each text with the places that would do for it, the best first. One of a contour line has a ground to hide the line.
    /// </summary>
    public List<(string Text, IEnumerable<DataPoint> Places, bool IsContour)> Texts { get; } = [];

    /// <summary>Symbols that a contour's label must not hide.</summary>
    public List<DataPoint> Symbols { get; } = [];

    /// <summary>Where a level crosses the rows of a field, from a row that differs with the level, so that labels are spread out.</summary>
    public static IEnumerable<DataPoint> Crossings(Field field, int index)
    {
        var (level, rows) = (field.Levels[index], field.Y.Length);
        return
            from step in Enumerable.Range(0, rows)
            let row = (step + (int)(rows * (0.4 + (0.382 * index)))) % rows
            from column in Enumerable.Range(0, field.X.Length - 1)
            let share = (level - field.Values[row][column]) / (field.Values[row][column + 1] - field.Values[row][column])
            where share is >= 0 and <= 1
            select new DataPoint(double.Lerp(field.X[column], field.X[column + 1], share), field.Y[row]);
    }

    public override void Render(IRenderContext rc)
    {
        var area = PlotModel.PlotArea;
        var symbols = Symbols.ConvertAll(symbol => Frame(Screen(symbol), new(12, 12)));
        List<OxyRect> taken = [];
        foreach (var (text, places, isContour) in Texts)
        {
            var size = rc.MeasureText(text, PlotModel.DefaultFont, Size);
            var room = new OxySize(size.Width + (isContour ? 2 * Room : 0), size.Height + (isContour ? 2 * Room : 0));
            foreach (var place in places.Select(Screen).Where(place => IsFree(Frame(place, room), isContour)).Take(1))
            {
                taken.Add(Frame(place, room));
                if (isContour)
                {
                    rc.DrawRectangle(
                        Frame(place, size), OxyColor.FromAColor(220, OxyColors.White), OxyColors.Undefined, 0, EdgeRenderingMode);
                }

                rc.DrawText(
                    place, text, OxyColor.Parse(isContour ? "#35607f" : Ink.Label.Color), PlotModel.DefaultFont, Size, FontWeights.Normal,
                        0,
                    HorizontalAlignment.Center, VerticalAlignment.Middle);
            }
        }

        bool IsFree(OxyRect frame, bool isContour) => area.Contains(frame.TopLeft) && area.Contains(frame.BottomRight)
            && !taken.Concat(isContour ? symbols : []).Any(other =>
                other.Left < frame.Right && frame.Left < other.Right && other.Top < frame.Bottom && frame.Top < other.Bottom);
    }

    private static OxyRect Frame(ScreenPoint middle, OxySize size) =>
        new(middle.X - (size.Width / 2), middle.Y - (size.Height / 2), size.Width, size.Height);

    private ScreenPoint Screen(DataPoint point) => PlotModel.DefaultXAxis.Transform(point.X, point.Y, PlotModel.DefaultYAxis);
}
