using Infimum.Expressions;

namespace Infimum.Fitting;

/// <summary>A fit as a plain model over its parameters, with every row written out. A certificate states this.</summary>
internal static class FitStatement
{
    /// <summary>What a column that marks a group holds. Their identity tells them from any other 0 and 1.</summary>
    private static readonly Expression Outside = Expression.Integer(0), Inside = Expression.Integer(1);

    /// <summary>The sum over the rows, from left to right, within the ranges that were assumed and under the constraints.</summary>
    /// <exception cref="ArgumentException">The fit has not kept its table.</exception>
    public static Model Of(FitResult fit)
    {
        var problem = fit.Problem ?? throw new ArgumentException("The fit has not kept its table.", nameof(fit));
        var terms = Enumerable.Range(0, problem.Cells[0].Length).Select(row => Term(problem, row));
        return new(problem.Parameters.Variables, Expression.Sum(terms), Goal.Minimize, problem.Parameters.Constraints)
        {
            Notes = [.. problem.Parameters.Notes, .. problem.Notes, .. problem.Loss?.Notes ?? []],
        };
    }

    private static Expression Term(FitProblem problem, int row)
    {
        var (cells, weight, sigma) = problem.ExactRows?.Invoke(row) ?? Enclosed(problem, row);
        var marks = problem.Cells.Skip(cells.Length).Select(column => column[row] == Interval.One ? Inside : Outside);
        var values = problem.Columns.Zip(cells.Concat(marks)).ToDictionary(each => (Expression)each.First, each => each.Second);
        var sides = Graph.Rewrite([problem.Left, problem.Right], node => values.GetValueOrDefault(node) ?? OwnGroup(node));
        var residual = sigma is null ? sides[0] - sides[1] : (sides[0] - sides[1]) / sigma;
        return problem.Loss is { } loss ? loss.Term(weight is null ? residual : Expression.Sqrt(weight) * residual)
            : weight is null ? Derivatives.Square(residual)
            : weight * Derivatives.Square(residual);
    }

    private static ExactRow Enclosed(FitProblem problem, int row) => new(
        Array.ConvertAll(problem.Cells, column => Expression.Uncertain(column[row])),
        problem.Factors is null ? null : Derivatives.Square(Expression.Uncertain(problem.Factors[row])),
        null);

    /// <summary>Leaves of the sum that <see cref="Grouping"/> made only the parameter of the row's own group.</summary>
    private static Expression OwnGroup(Expression node) => node.Operation switch
    {
        Operation.Multiply when node.First == Outside => Outside,
        Operation.Multiply when node.First == Inside => node.Second!,
        Operation.Add when node.First == Outside => node.Second!,
        Operation.Add when node.Second == Outside => node.First!,
        _ => node,
    };
}
