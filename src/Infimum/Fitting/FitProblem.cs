using Infimum.Evaluation.Lanes;
using Infimum.Expressions;
using Infimum.Planning;
using Infimum.Problems;
using Infimum.Runs;

namespace Infimum.Fitting;

/// <summary>An equation with the cells that it is fitted to.</summary>
/// <param name="Parameters">The parameters and their constraints, with no objective.</param>
/// <param name="Left">The left side of the equation.</param>
/// <param name="Right">Its right side.</param>
/// <param name="Columns">The variables of the two sides that stand for cells.</param>
/// <param name="Cells">For each column, its cell in each row.</param>
/// <param name="Factors">What each row's residual is multiplied by; null if the rows count alike.</param>
internal sealed record FitProblem(
    Model Parameters, Expression Left, Expression Right, List<Variable> Columns, Interval[][] Cells, Interval[]? Factors)
{
    /// <summary>No column of a user can have this name.</summary>
    public const string FactorName = "(weight)";

    /// <summary>A residual below this share of the data's size is a rounding error.</summary>
    private const double RoundingShare = 1e-14;

    private double? size;

    /// <summary>The headers of the columns, with their units.</summary>
    public required string[] Labels { get; init; }

    /// <summary>A sentence for each reason why rows of the table were left out or read in doubt.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>
    /// For each row of weight 0, with a missing value or not chosen, how many rows of <see cref="Cells"/> come before it.
    /// </summary>
    public int[] Weightless { get; init; } = [];

    /// <summary>For each row of <see cref="Cells"/>, its number in the table.</summary>
    public IReadOnlyList<int> RowNumbers { get; init; } = [];

    /// <summary>Gives a row of <see cref="Cells"/> with its exact numbers, less the columns that mark groups; or null.</summary>
    public Func<int, ExactRow>? ExactRows { get; init; }

    /// <summary>The parameters that nothing declares, whose ranges may be chosen.</summary>
    public IReadOnlyList<Variable> Undeclared { get; init; } = [];

    /// <summary>The ranges that were chosen for such parameters.</summary>
    public IReadOnlyDictionary<string, Interval> Assumed { get; private init; } = new Dictionary<string, Interval>();

    /// <summary>What is summed in place of the squares, if anything.</summary>
    public RobustLoss? Loss { get; init; }

    /// <summary>The equation to show, without the limits that some rows take.</summary>
    public Condition Written { get => field ?? Expression.Equal(Left, Right); init; }

    /// <summary>The greatest weighted size of the side that holds only data; 0 if neither does.</summary>
    public double MeasuredSize => size ??= SizeOfData();

    public LeastSquares ToSquares()
    {
        var factor = new Variable(FactorName, double.NegativeInfinity, double.PositiveInfinity);
        return Factors is null
            ? new(Parameters.Variables, Columns, Left - Right, Cells, Parameters.Constraints)
            : new(Parameters.Variables, [.. Columns, factor], factor * (Left - Right), [.. Cells, Factors], Parameters.Constraints);
    }

    public FitResult Solve(SolverOptions options, IProgress<SolverProgress>? progress, CancellationToken cancellation)
    {
        if (options.Method is { } method)
        {
            throw new ModelException($"A fit is found by the main solver, not by {method.Name}.");
        }

        var (clock, floor) =
            (new RunClock(options.TimeLimit, cancellation), DefaultTolerances.ForFits * Scale.Unit(MeasuredSize * MeasuredSize));
        var rounding = Math.Pow(RoundingShare * MeasuredSize, Loss?.Kind == FitLoss.Absolute ? 1 : 2) * Cells[0].Length;
        var isDefault = options.AbsoluteTolerance is null;
        options = options.InUnit(1, Math.Max(floor, Math.Min(rounding, double.MaxValue))).For(Parameters);
        var (problem, result) = Undeclared.Count > 0
            ? new AssumedRanges(this, options, clock, progress).Solve()
            : (this, SharedPowers.Search(this, options, clock, progress));
        var isExact = isDefault && result.Status == Status.Optimal
            && result.Upper - result.Lower > Math.Max(floor, options.RelativeTolerance * result.Upper);
        result = isExact ? result.WithNotes(
            ["The curve meets the data to within rounding errors, so no smaller sum can be told from this one."]) : result;
        result = result.Point is null && !clock.ShouldStop ? result.WithNotes(UndefinedRows.Notes(this)) : result;
        return problem.Summarize(result, options);
    }

    /// <summary>The fit that a result of this problem stands for, with its statistics.</summary>
    public FitResult Summarize(Result result, SolverOptions options)
    {
        var summary = FitSummary.Of(this, result, options);
        return Loss?.Restate(summary) ?? summary;
    }

    /// <summary>One search of the problem as it stands, from a point that is likely to be good if there is one.</summary>
    public Result Search(SolverOptions options, RunClock clock, IProgress<SolverProgress>? progress, double[]? hint)
    {
        var squares = ToSquares() with { Notes = [.. Parameters.Notes, .. Notes, .. Loss?.Notes ?? []] };
        if (Loss is not null)
        {
            return RoundedData.Solve(Loss.WriteOut(squares), options, clock, (model, own) =>
                new SearchRun(model, own, new(clock.Remaining, clock.Cancellation), InstructionSets.Widest) { Hint = hint }.Run(progress));
        }

        return RoundedData.Solve(Parameters, options, clock, Run, squares);

        Result Run(Model region, SolverOptions own)
        {
            var problem = squares with { Constraints = region.Constraints, Notes = [.. region.Notes.Union(squares.Notes)] };
            return SearchRun.Of(problem, own, new(clock.Remaining, clock.Cancellation), hint).Run(progress).WithNotes(problem.Notes);
        }
    }

    /// <summary>The same with ranges assumed for some parameters, and a note that says so.</summary>
    public FitProblem Within(Dictionary<Variable, Interval> ranges)
    {
        var bounded =
            ranges.ToDictionary(each => (Expression)each.Key, each => new Variable(each.Key.Name, each.Value.Lower, each.Value.Upper));
        var functions = Graph.Rewrite([Left, Right, .. Parameters.Constraints.Select(each => each.Comparison)],
            node => bounded.TryGetValue(node, out var own) ? own : node);
        var sides = RowPowers.Narrow(functions[..2], Columns, Cells);
        var listing = string.Join(
            ", ", ranges.Select(each => FormattableString.Invariant($"{each.Key.Name} in [{each.Value.Lower:g6}, {each.Value.Upper:g6}]")));
        return this with
        {
            Parameters = new(Parameters.Variables.Select(each => bounded.GetValueOrDefault(each, each)), null, Goal.Minimize,
                functions.Skip(2).Select(each => new Condition(each)))
            { Notes = Parameters.Notes },
            Left = sides[0],
            Right = sides[1],
            Assumed = ranges.ToDictionary(each => each.Key.Name, each => each.Value),
            Notes = ranges.Count == 0
                ? Notes
                : [.. Notes, $"The bounds hold within ranges that were chosen from the data, and not for all reals: {listing}."],
        };
    }

    /// <summary>The fit with a residual of 0 for each row of weight 0, so that residuals line up with a caller's arrays.</summary>
    public FitResult WithWeightlessRows(FitResult fit)
    {
        if (Weightless.Length == 0 || fit.Residuals.Count == 0)
        {
            return fit;
        }

        var residuals = new double[fit.Residuals.Count + Weightless.Length];
        for (int row = 0, skipped = 0; row < fit.Residuals.Count; row++)
        {
            while (skipped < Weightless.Length && Weightless[skipped] <= row)
            {
                skipped++;
            }

            residuals[row + skipped] = fit.Residuals[row];
        }

        return fit with { Residuals = residuals };
    }

    private double SizeOfData()
    {
        var scale = new Scale();
        foreach (var (column, cells) in Columns.Zip(Cells))
        {
            scale.Set(column, cells.Max(cell => cell.Magnitude));
        }

        var measured = Array.Find([Left, Right], side => !side.IsConstant && !Graph.Variables(side).Except(Columns).Any());
        return measured is null ? 0 : scale.SizeOf(measured) * (Factors?.Max(factor => factor.Magnitude) ?? 1);
    }
}
