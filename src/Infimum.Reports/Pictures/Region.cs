using Infimum.Evaluation;
using Infimum.Evaluation.Points;
using Infimum.Expressions;

namespace Infimum.Reports;

/// <summary>The constraints over a slice, in ordinary arithmetic: where they fail, their edges, and the feasible integers.</summary>
internal sealed class Region
{
    // The instructions that one grid may carry out. Many constraints get a coarser grid.
    private const double Budget = 2e7;
    private const int MostCurves = 40;
    private const int MostMarks = 30_000;
    private const int MostIntegers = 61;

    // The best point often lies on a constraint, and rounding must not make the whole slice through it infeasible.
    private const double Slack = 1e-9;

    private readonly Slice slice;
    private readonly IReadOnlyList<Condition> constraints;
    private readonly PointEvaluator evaluator;
    private readonly double[] point;
    private readonly double[] across;
    private readonly double[] up;

    private Region(Slice slice)
    {
        (this.slice, constraints, point) = (slice, slice.Model.Constraints, [.. slice.Point]);
        Expression[] sides = [.. constraints.SelectMany(each => new[] { each.Left, each.Right }), slice.Model.Objective ?? Expression.Zero];
        var tape = Tape.Compile(slice.Model.Variables, sides);
        var count = (int)Math.Clamp(Math.Sqrt(Budget / (tape.Instructions.Length + sides.Length)), 7, 241);
        evaluator = new(tape);
        (across, up) =
            slice.Y is null ? (Steps(slice.Across, 4 * count), new[] { 0.0 }) : (Steps(slice.Across, count), Steps(slice.Up, count));
    }

    /// <summary>The chart with the constraints and integers of the slice's model drawn over it.</summary>
    public static Chart Draw(Chart chart, Slice slice) =>
        slice.Model.Constraints.Count == 0 && !slice.Model.Variables.Any(variable => variable.IsInteger)
            ? chart : new Region(slice).AddTo(chart);

    /// <summary>Feasible samples: the first and last of each row or, with equalities, those on the first line that shows.</summary>
    public static List<Mark> Feasible(Slice slice)
    {
        var region = new Region(slice);
        if (region.constraints.Any(each => each.Relation == Operation.Equal))
        {
            var line = region.Edges().Equations.Find(each => each.Count > 0) ?? [];
            return line.FindAll(mark => !double.IsNaN(mark.X) && region.IsAllowed(mark.X, mark.Y));
        }

        return
        [
            .. from y in region.up
            let row = Array.FindAll(region.across, x => region.IsAllowed(x, y))
            from x in row.Take(1).Union(row.TakeLast(1))
            select new Mark(x, y),
        ];
    }

    private static double[] Steps(Interval window, int count) =>
        [.. Enumerable.Range(0, count).Select(index => window.Lower + ((window.Upper - window.Lower) * index / (count - 1)))];

    /// <summary>The stretches of a grid over which a test holds, each reaching halfway to the next sample.</summary>
    private static IEnumerable<Interval> Runs(double[] grid, Func<double, bool> holds)
    {
        for (var end = 0; end < grid.Length; end++)
        {
            var start = end;
            while (end < grid.Length && holds(grid[end]))
            {
                end++;
            }

            if (end > start)
            {
                yield return Terrain.Cell(grid, start).Hull(Terrain.Cell(grid, end - 1));
            }
        }
    }

    private Chart AddTo(Chart chart)
    {
        var hasEqualities = constraints.Any(each => each.Relation == Operation.Equal);
        var (edges, equations, isWhole) = Edges();
        var isSystem = slice.Model.Objective is null;
        return chart with
        {
            Caption = chart.Caption
                + (hasEqualities && !isSystem ? "Feasible points lie on the line of every equality, or near it if widened. " : "")
                + (isWhole ? "" : "Only some of the constraints' lines are drawn. "),
            Layers =
            [
                .. chart.Layers,
                new("Infeasible", Shape.Boxes, Ink.Infeasible, [.. Infeasible().Take(MostMarks)]) { Sampled = "infeasible" },
                new("Constraint", Shape.Line, Ink.Edge, edges) { Sampled = "edges" },
                .. equations.Select((line, index) => isSystem && equations.Count <= 4
                    ? new Layer(FormattableString.Invariant($"Equation {index + 1}"), Shape.Line, Ink.Equation(index),
                        line) { Sampled = "equation" }
                    : new(isSystem ? "Equations" : "Equality", Shape.Line, Ink.Equality, line) { Sampled = "equation" }),
                .. hasEqualities ? [] : Integers(),
            ],
        };
    }

    private void MoveTo(double x, double y)
    {
        point[slice.X] = x;
        if (slice.Y is { } second)
        {
            point[second] = y;
        }

        evaluator.Evaluate(point);
    }

    private double Residual(int index) => evaluator.Output(2 * index) - evaluator.Output((2 * index) + 1);

    /// <summary>Whether every constraint is defined and every inequality holds. An equality has no area to shade.</summary>
    private bool IsAllowed(double x, double y)
    {
        MoveTo(x, y);
        for (var index = 0; index < constraints.Count; index++)
        {
            var residual = Residual(index);
            if (double.IsNaN(residual)
                || (constraints[index].Relation != Operation.Equal && residual > Slack * (1 + Math.Abs(evaluator.Output((2 * index) + 1)))))
            {
                return false;
            }
        }

        return true;
    }

    private IEnumerable<Mark> Infeasible() =>
        from row in up.Index()
        let height = slice.Y is null ? slice.Up : Terrain.Cell(up, row.Index)
        from run in Runs(across, x => !IsAllowed(x, row.Item))
        select new Mark(run.Lower, height.Lower) { Right = run.Upper, Top = height.Upper };

    private (List<Mark> Edges, List<List<Mark>> Equations, bool IsWhole) Edges()
    {
        var drawn = Enumerable.Range(0, Math.Min(constraints.Count, MostCurves)).ToArray();
        var samples = Array.ConvertAll(up, y => Array.ConvertAll(across, x =>
        {
            MoveTo(x, y);
            return Array.ConvertAll(drawn, Residual);
        }));
        var (edges, equations, room) = (new List<Mark>(), new List<List<Mark>>(), MostMarks);
        foreach (var index in drawn)
        {
            var curve = new ZeroCurve(across, up, (column, row) => samples[row][column][index], (x, y) =>
            {
                MoveTo(x, y);
                return Residual(index);
            });
            List<Mark> line = [.. (slice.Y is null ? curve.Uprights(slice.Up) : curve.Segments()).Take(room)];
            room -= line.Count;
            if (constraints[index].Relation == Operation.Equal)
            {
                equations.Add(line);
            }
            else
            {
                edges.AddRange(line);
            }
        }

        return (edges, equations, room > 0 && drawn.Length == constraints.Count);
    }

    /// <summary>Dots if every axis is an integer, and lines if one of two is; nothing if there are too many to tell apart.</summary>
    private Layer[] Integers()
    {
        const string Name = "Feasible integers";
        bool IsFeasible(double x, double y) => IsAllowed(x, y) && !double.IsNaN(evaluator.Output(2 * constraints.Count));
        Mark Dot(double x, double y) => new(x, slice.Y is null ? evaluator.Output(2 * constraints.Count) : y);
        Layer Lines(IEnumerable<Mark[]> lines) =>
            new(Name, Shape.Line, Ink.IntegerLine, [.. lines.SelectMany(line => line.Append(Mark.Break))]);

        return (WholeNumbers(slice.X, slice.Across), slice.Y is { } second ? WholeNumbers(second, slice.Up) : up) switch
        {
            ({ } columns, { } rows) =>
                [new(Name, Shape.Points, Ink.IntegerPoint, [.. from x in columns from y in rows where IsFeasible(x, y) select Dot(x, y)])],
            ({ } columns, null) =>
                [Lines(from x in columns from run in Runs(up, y => IsFeasible(x, y))
                    select new Mark[] { new(x, run.Lower), new(x, run.Upper) })],
            (null, { } rows) when slice.Y is not null =>
                [Lines(from y in rows from run in Runs(across, x => IsFeasible(x, y))
                    select new Mark[] { new(run.Lower, y), new(run.Upper, y) })],
            _ => [],
        };
    }

    private double[]? WholeNumbers(int variable, Interval window)
    {
        var shown = window.Intersect(slice.Model.Variables[variable].Domain);
        var (first, last) = (Math.Ceiling(shown.Lower), Math.Floor(shown.Upper));
        return slice.Model.Variables[variable].IsInteger && last - first is >= 0 and < MostIntegers
            ? [.. Enumerable.Range(0, (int)(last - first) + 1).Select(step => first + step)]
            : null;
    }
}
