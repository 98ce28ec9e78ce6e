using System.Linq.Expressions;

namespace Infimum;

// The one-line calls, which take the formula as a C# lambda.
public static partial class Solver
{
    /// <summary>Encloses the global minimum of a function of one variable, written as a lambda.</summary>
    /// <exception cref="ArgumentException">The lambda uses something that cannot be enclosed, or a bound is empty.</exception>
    public static Result Minimize(
        Expression<Func<double, double>> function, Interval x,
        SolverOptions? options = null, IProgress<SolverProgress>? progress = null, CancellationToken cancellation = default) =>
        Solve(Model.FromLambda(Goal.Minimize, function, [x]), options, progress, cancellation);

    /// <summary>Encloses the global minimum of a function of two variables, written as a lambda.</summary>
    /// <exception cref="ArgumentException">The lambda uses something that cannot be enclosed, or a bound is empty.</exception>
    public static Result Minimize(
        Expression<Func<double, double, double>> function, Interval x, Interval y,
        SolverOptions? options = null, IProgress<SolverProgress>? progress = null, CancellationToken cancellation = default) =>
        Solve(Model.FromLambda(Goal.Minimize, function, [x, y]), options, progress, cancellation);

    /// <summary>Encloses the global minimum of a function of three variables, written as a lambda.</summary>
    /// <exception cref="ArgumentException">The lambda uses something that cannot be enclosed, or a bound is empty.</exception>
    public static Result Minimize(
        Expression<Func<double, double, double, double>> function, Interval x, Interval y, Interval z,
        SolverOptions? options = null, IProgress<SolverProgress>? progress = null, CancellationToken cancellation = default) =>
        Solve(Model.FromLambda(Goal.Minimize, function, [x, y, z]), options, progress, cancellation);

    /// <summary>Encloses the global minimum of a function of an array of variables, written as a lambda.</summary>
    /// <exception cref="ArgumentException">The lambda uses something that cannot be enclosed, or a bound is empty.</exception>
    public static Result Minimize(
        Expression<Func<double[], double>> function, IReadOnlyList<Interval> box,
        SolverOptions? options = null, IProgress<SolverProgress>? progress = null, CancellationToken cancellation = default) =>
        Solve(Model.FromLambda(Goal.Minimize, function, box), options, progress, cancellation);

    /// <summary>Encloses the global maximum of a function of one variable, written as a lambda.</summary>
    /// <exception cref="ArgumentException">The lambda uses something that cannot be enclosed, or a bound is empty.</exception>
    public static Result Maximize(
        Expression<Func<double, double>> function, Interval x,
        SolverOptions? options = null, IProgress<SolverProgress>? progress = null, CancellationToken cancellation = default) =>
        Solve(Model.FromLambda(Goal.Maximize, function, [x]), options, progress, cancellation);

    /// <summary>Encloses the global maximum of a function of two variables, written as a lambda.</summary>
    /// <exception cref="ArgumentException">The lambda uses something that cannot be enclosed, or a bound is empty.</exception>
    public static Result Maximize(
        Expression<Func<double, double, double>> function, Interval x, Interval y,
        SolverOptions? options = null, IProgress<SolverProgress>? progress = null, CancellationToken cancellation = default) =>
        Solve(Model.FromLambda(Goal.Maximize, function, [x, y]), options, progress, cancellation);

    /// <summary>Encloses the global maximum of a function of three variables, written as a lambda.</summary>
    /// <exception cref="ArgumentException">The lambda uses something that cannot be enclosed, or a bound is empty.</exception>
    public static Result Maximize(
        Expression<Func<double, double, double, double>> function, Interval x, Interval y, Interval z,
        SolverOptions? options = null, IProgress<SolverProgress>? progress = null, CancellationToken cancellation = default) =>
        Solve(Model.FromLambda(Goal.Maximize, function, [x, y, z]), options, progress, cancellation);

    /// <summary>Encloses the global maximum of a function of an array of variables, written as a lambda.</summary>
    /// <exception cref="ArgumentException">The lambda uses something that cannot be enclosed, or a bound is empty.</exception>
    public static Result Maximize(
        Expression<Func<double[], double>> function, IReadOnlyList<Interval> box,
        SolverOptions? options = null, IProgress<SolverProgress>? progress = null, CancellationToken cancellation = default) =>
        Solve(Model.FromLambda(Goal.Maximize, function, box), options, progress, cancellation);
}
