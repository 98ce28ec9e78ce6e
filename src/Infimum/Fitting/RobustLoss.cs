using Infimum.Expressions;
using Infimum.Problems;
using static Infimum.Expression;

namespace Infimum.Fitting;

/// <summary>A loss that outliers sway less than they do squares. Its sum is written out, row by row, for the main solver.</summary>
internal sealed class RobustLoss
{
    public const int MostRows = 10_000;

    private readonly Expression scale;

    private RobustLoss(FitLoss kind, double? size)
    {
        (Kind, scale) = (kind, Constraint.Decimal(size ?? 1));
        Notes = size is null && kind != FitLoss.Absolute
            ? ["The loss takes residuals beyond 1 as large. If the noise has another size, give it with --loss-scale."]
            : [];
    }

    public FitLoss Kind { get; }

    public string[] Notes { get; }

    /// <summary>Null for least squares.</summary>
    /// <exception cref="ModelException">The scale does not suit the loss, or the rows are too many.</exception>
    public static RobustLoss? Of(Measurements data, int rows) => data switch
    {
        _ when !Enum.IsDefined(data.Loss) => throw new ModelException($"There is no loss {data.Loss}."),
        { LossScale: not null, Loss: FitLoss.Squares or FitLoss.Absolute } =>
            throw new ModelException("Only the losses huber and cauchy have a scale. Choose one with --loss, or leave the scale out."),
        { LossScale: not (null or (>= 1e-100 and <= 1e100)) } => throw new ModelException("The loss scale must be from 1e-100 to 1e100."),
        { Loss: FitLoss.Squares } => null,
        _ when rows > MostRows => throw new ModelException(FormattableString.Invariant(
            $"A robust loss takes at most {MostRows:N0} rows, and there are {rows:N0}. Use fewer rows, or least squares.")),
        _ => new(data.Loss, data.LossScale),
    };

    /// <summary>The problem of the least sum of this loss, in place of the squares.</summary>
    public Model WriteOut(LeastSquares squares)
    {
        var places = squares.Columns.Index().ToDictionary(each => (Expression)each.Item, each => each.Index);
        var term = Term(squares.Residual);
        var terms = Enumerable.Range(0, squares.Rows).Select(row =>
            Graph.Rewrite([term], node => places.TryGetValue(node, out var place) ? Uncertain(squares.Data[place][row]) : node)[0]);
        return new(squares.Parameters, Sum(terms), Goal.Minimize, squares.Constraints) { Notes = squares.Notes };
    }

    /// <summary>Residuals whose squares are the losses. They suit a local search, but enclose far worse than the sum written out.</summary>
    public LeastSquares AsSquares(LeastSquares squares) => squares with { Residual = Sqrt(Term(squares.Residual)) };

    /// <summary>Keeps only what does not rest on the sum being one of squares.</summary>
    public FitResult Restate(FitResult fit) => new(fit.Result)
    {
        Loss = Kind,
        Rows = fit.Rows,
        IsWeighted = fit.IsWeighted,
        Rmse = Interval.Empty,
        Residuals = fit.Residuals,
        AtBounds = fit.AtBounds,
        AssumedBounds = fit.AssumedBounds,
        Problem = fit.Problem,
    };

    /// <summary>The loss of one residual. Each rises with |r| in every part, so its enclosure is as tight as that of r.</summary>
    public Expression Term(Expression residual) => Kind switch
    {
        FitLoss.Huber when Abs(residual) is var size => Derivatives.Square(Min(size, scale)) + (2 * scale * Max(size - scale, Zero)),
        FitLoss.Cauchy => scale * scale * Apply(Operation.LogP1, Derivatives.Square(residual / scale)),
        _ => Abs(residual),
    };
}
