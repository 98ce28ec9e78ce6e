using System.Linq.Expressions;
using Infimum.Fitting;
using Infimum.Formats;

namespace Infimum;

// Least squares.
public static partial class Solver
{
    /// <summary>Finds the parameters with the least sum over the rows of the squared difference of an equation's two sides.</summary>
    /// <param name="equation">Such as <c>y = a*exp(-b*x)</c>. A name is a column or a parameter.</param>
    /// <param name="data">The table.</param>
    /// <param name="statements">The bounds of the parameters, definitions, and constraints on the parameters.</param>
    /// <param name="options">Tolerances and limits; null for the defaults.</param>
    /// <param name="progress">Told of the bounds so far, on the calling thread.</param>
    /// <param name="cancellation">Stops the run.</param>
    /// <exception cref="ModelException">A statement is not valid, or a used cell is missing, is no number or is ambiguous.</exception>
    public static FitResult Fit(
        string equation,
        Measurements data,
        IEnumerable<string> statements,
        SolverOptions? options = null,
        IProgress<SolverProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(equation);
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(statements);
        var problem = FitReader.Read(Model.Arguments(statements.Prepend(equation)), data);
        return problem.WithWeightlessRows(problem.Solve(options ?? new(), progress, cancellation));
    }

    /// <summary>Fits a lambda to arrays by least squares. Each double counts as exactly itself, so 0.1 is not quite one tenth.</summary>
    /// <param name="model">Takes x and then the parameters, as <c>(double x, double a, double k) => a * Math.Exp(-k * x)</c>.</param>
    /// <param name="x">The places.</param>
    /// <param name="y">What was measured at each.</param>
    /// <param name="bounds">One for each parameter; null to have ranges chosen, see <see cref="FitResult.AssumedBounds"/>.</param>
    /// <param name="options">Tolerances and limits; null for the defaults.</param>
    /// <param name="progress">Told of the bounds so far, on the calling thread.</param>
    /// <param name="cancellation">Stops the run.</param>
    /// <exception cref="ArgumentException">The lambda cannot be enclosed, or the arrays or bounds do not suit it.</exception>
    /// <exception cref="ModelException">The model is undefined in a row, whatever its parameters.</exception>
    public static FitResult Fit(
        LambdaExpression model,
        IReadOnlyList<double> x,
        IReadOnlyList<double> y,
        IReadOnlyList<Interval>? bounds = null,
        SolverOptions? options = null,
        IProgress<SolverProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(x);
        ArgumentNullException.ThrowIfNull(y);
        if (model.Parameters.Count < 2 || model.Parameters.Any(parameter => parameter.Type != typeof(double))
            || (bounds is not null && bounds.Count != model.Parameters.Count - 1))
        {
            throw new ArgumentException(
                "The lambda must take x and then the parameters, all doubles, and any bounds must be one for each parameter.");
        }

        if (x.Count == 0 || x.Count != y.Count || !x.Concat(y).All(double.IsFinite))
        {
            throw new ArgumentException("x and y must be finite numbers, at least one and as many of each.");
        }

        var (variables, body) =
            LambdaReader.Read(model, [Interval.Entire, .. bounds ?? [.. model.Parameters.Skip(1).Select(_ => Interval.Entire)]]);
        List<Variable> columns = [variables[0], new("(measured)", double.NegativeInfinity, double.PositiveInfinity)];
        Interval[][] cells = [.. new[] { x, y }.Select(column => column.Select(cell => Expression.FromDouble(cell).Value).ToArray())];
        var sides = RowPowers.Narrow([columns[1], body], columns, cells);
        var problem = new FitProblem(new(variables[1..], null, Goal.Minimize, []), sides[0], sides[1], columns, cells, null)
        {
            Labels = [variables[0].Name, "y"],
            Undeclared = bounds is null ? variables[1..] : [],
        };
        return problem.Solve(options ?? new(), progress, cancellation);
    }
}
