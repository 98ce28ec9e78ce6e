using Infimum.Fitting;

namespace Infimum.Reports;

/// <summary>What can be drawn of a problem before it is solved.</summary>
internal static class Sketch
{
    private const int MostRows = 2000;

    public static View Of(Model model)
    {
        if (model.Variables.Count == 0)
        {
            return View.OfSketch([], model.Notes);
        }

        var slice = new Slice(model, null);
        if (model.Objective is not null)
        {
            Focus.Apply(slice, null);
        }

        var chart = model.Objective is null ? RootPicture.Draw(slice, []) with { Title = "Where the conditions hold" }
            : Region.Draw(Terrain.Draw(slice), slice);
        var fixing = model.Objective is not null && slice.HidesVariables ? "The other variables are fixed midway." : "";
        return View.OfSketch([chart with { Caption = chart.Caption + fixing }], model.Notes);
    }

    /// <summary>The measured column against the first other one.</summary>
    public static View Of(FitProblem problem)
    {
        if (problem.Columns.Count < 2)
        {
            return View.OfSketch([], problem.Notes);
        }

        var up = new FitCurve(problem).Measured is Variable measured && problem.Columns.Contains(measured)
            ? problem.Columns.IndexOf(measured)
            : problem.Columns.Count - 1;
        var (across, rows) = (up == 0 ? 1 : 0, problem.Cells[0].Length);
        var stride = 1 + (rows / MostRows);
        var marks = Enumerable.Range(0, rows).Where(row => row % stride == 0)
            .Select(row => new Mark(problem.Cells[across][row].Midpoint, problem.Cells[up][row].Midpoint));
        Layer dots = new("", Shape.Points, Ink.Best with { Size = rows > 200 ? 3 : 7 }, [.. marks]);
        var chart = new Chart("The data", new(problem.Labels[across]), new(problem.Labels[up]), [dots])
        {
            Caption = stride > 1 ? FormattableString.Invariant($"One row in {stride} is drawn.") : "",
        };
        return View.OfSketch([chart], problem.Notes);
    }

    public static View Of(SynthesisProblem problem)
    {
        var names = problem.Targets.Select((_, index) => FormattableString.Invariant($"target {index + 1}"));
        var targets = StudyPictures.Dot("Target", 0, problem.Targets.Select(target => target.Value.Midpoint));
        return View.OfSketch([StudyPictures.Dots("The targets", new("value"), names, targets)], []);
    }
}
