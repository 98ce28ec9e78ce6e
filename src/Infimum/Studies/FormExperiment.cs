using System.Globalization;
using Infimum.Evaluation.Forms;
using Infimum.Expressions;
using Infimum.Methods;
using Infimum.Runs;

namespace Infimum.Studies;

/// <summary>Every form on one function, as rows with a cell for each form: Panov's figures 3 to 6.</summary>
internal sealed class FormExperiment
{
    private const int Sides = 15;
    private const int OrderOctaves = 3;
    private const int GrowthSteps = 10;
    private const int MostBoxes = 2048;

    /// <summary>The work for each end of a true range, after which the range is left out.</summary>
    private const int MostRangeBoxes = 20_000;

    /// <summary>The tolerance of the true range. A smaller excess cannot be told from none.</summary>
    private const double Resolution = 1e-11;

    /// <summary>A range that is known less well than this share of its width is left out.</summary>
    private const double MostDoubt = 1e-7;

    private readonly FormSubject subject;
    private readonly RunClock clock;
    private readonly Form[] forms;

    /// <summary>Runs the experiment. If the clock stops it, the rows mean nothing.</summary>
    public FormExperiment(FormSubject subject, RunClock clock)
    {
        (this.subject, this.clock) = (subject, clock);
        forms = Array.ConvertAll(
            Enum.GetValues<EnclosureForm>(), form => Form.Create(form, subject.Model.Variables, subject.Model.Objective!));
        Orders = ShrinkBoxes();
        GrowBox();
        RefineGrid();
    }

    public List<object?[]> Estimates { get; } = [];

    public List<object?[]> Widths { get; } = [];

    public List<object?[]> Excesses { get; } = [];

    public object?[] Orders { get; }

    public List<object?[]> GridSums { get; } = [];

    public List<object?[]> GridMeans { get; } = [];

    /// <summary>The function has no values on an empty enclosure, which so has no excess either.</summary>
    private static double Width(Interval values) => values.IsEmpty ? 0 : values.Width;

    /// <summary>To the digits that rounding in the box's ends leaves alone.</summary>
    private static double Side(Interval[] box) => double.Parse(
        Box.Width(box).ToString("G9", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private object?[] ShrinkBoxes()
    {
        List<double[]> excesses = [];
        while (excesses.Count < Sides)
        {
            var boxes = subject.Shrinking(excesses.Count);
            var range = boxes.Average(box => TrueRange(box) is { } values ? Width(values) : double.NaN);
            var widths = Array.ConvertAll(forms, form => boxes.Average(box => Width(form.Enclose(box))));
            excesses.Add(Array.ConvertAll(widths, width => Math.Max(0, width - range)));
            Widths.Add([subject.Name, Side(boxes[0]), range, .. widths]);
            Excesses.Add([subject.Name, Side(boxes[0]), .. excesses[^1]]);
        }

        return [subject.Name, .. excesses[^(OrderOctaves + 1)].Zip(excesses[^1], Order)];

        static double? Order(double wide, double narrow) => Math.Min(wide, narrow) > Resolution && double.IsFinite(wide + narrow)
            ? Math.Round(Math.Log2(wide / narrow) / OrderOctaves, 2)
            : null;
    }

    private void GrowBox()
    {
        for (var step = 1; step <= GrowthSteps; step++)
        {
            var share = (double)step / GrowthSteps;
            var box = Array.ConvertAll(subject.Growing, side =>
                side.Intersect(new(side.Midpoint - (share * side.Radius), side.Midpoint + (share * side.Radius))));
            Interval[] values = [TrueRange(box) ?? Interval.Empty, .. forms.Select(form => form.Enclose(box))];
            Estimates.Add([subject.Name, Side(box), "lower", .. values.Select(each => each.IsEmpty ? (double?)null : each.Lower)]);
            Estimates.Add([subject.Name, Side(box), "upper", .. values.Select(each => each.IsEmpty ? (double?)null : each.Upper)]);
        }
    }

    /// <summary>Null if the main solver does not prove it well enough to measure an excess against.</summary>
    private Interval? TrueRange(Interval[] box)
    {
        var sides = subject.Model.Variables.Zip(box).ToDictionary(
            pair => (Expression)pair.First, pair => new Variable(pair.First.Name, pair.Second.Lower, pair.Second.Upper));
        var formula = Graph.Rewrite([subject.Model.Objective!], node => sides.GetValueOrDefault(node) ?? node)[0];
        var options = new SolverOptions
        {
            AbsoluteTolerance = Resolution,
            RelativeTolerance = Resolution / 10,
            Threads = 1,
            TimeLimit = clock.Remaining,
            BoxLimit = MostRangeBoxes,
        };
        var range = Solver.Range(Model.Minimize(formula), options, null, clock.Cancellation);
        if (range.Ends is not var (least, greatest))
        {
            return range.Status == Status.Infeasible ? Interval.Empty : null;
        }

        var doubt = least.Upper - least.Lower + (greatest.Upper - greatest.Lower);
        return range.Status == Status.Complete || doubt < MostDoubt * (range.Upper - range.Lower) ? new(range.Lower, range.Upper) : null;
    }

    private void RefineGrid()
    {
        List<Interval[]> boxes = [subject.Whole];
        while (boxes.Count < MostBoxes && !clock.ShouldStop && boxes.TrueForAll(box => Box.WidestSide(box) >= 0))
        {
            boxes = [.. boxes.Select(box => Box.Bisect(box)).SelectMany(halves => new[] { halves.Left, halves.Right })];
            var sums = Array.ConvertAll(forms, form => boxes.TakeWhile(_ => !clock.ShouldStop).Sum(box => Width(form.Enclose(box))));
            GridSums.Add([subject.Name, boxes.Count, .. sums]);
            GridMeans.Add([subject.Name, boxes.Count, .. sums.Select(sum => sum / boxes.Count)]);
        }
    }
}
