namespace Infimum.Problems;

/// <summary>A lower and an upper limit, perhaps infinite, for each of some quantities.</summary>
internal sealed class Limits(int count)
{
    public double[] Lower { get; } = new double[count];

    public double[] Upper { get; } = new double[count];

    /// <summary>The doubles within the exact bounds of the variables, or one beside them where there is none.</summary>
    public static Limits OfVariables(Problem problem)
    {
        var limits = new Limits(problem.Dimension);
        for (var variable = 0; variable < problem.Dimension; variable++)
        {
            var (lower, upper) = (problem.InnerLower[variable], problem.InnerUpper[variable]);
            limits.Set(variable, lower < upper ? lower : problem.Clamp(variable, 0), lower < upper ? upper : problem.Clamp(variable, 0));
        }

        return limits;
    }

    /// <summary>The same for the values of the constraints.</summary>
    public static Limits OfConstraints(Problem problem)
    {
        var limits = new Limits(problem.Constraints.Count);
        for (var row = 0; row < problem.Constraints.Count; row++)
        {
            var constraint = problem.Constraints[row];
            var (lower, upper) = (constraint.InnerLower, constraint.InnerUpper);
            var only = lower < upper ? 0 : (constraint.Least ?? constraint.Most)!.Nearest;
            limits.Set(row, lower < upper ? lower : only, lower < upper ? upper : only);
        }

        return limits;
    }

    /// <summary>These limits of the variables, closed on a point in its integers and, if asked, where it is at a bound.</summary>
    public Limits Holding(Problem problem, double[] point, bool holdsBounds)
    {
        var limits = new Limits(point.Length);
        for (var variable = 0; variable < point.Length; variable++)
        {
            var isHeld = problem.Variables[variable].IsInteger || (holdsBounds && Room(variable, point[variable]) == 0);
            limits.Set(variable, isHeld ? point[variable] : Lower[variable], isHeld ? point[variable] : Upper[variable]);
        }

        return limits;
    }

    public void Set(int index, double lower, double upper) => (Lower[index], Upper[index]) = (lower, upper);

    public double Width(int index) => Upper[index] - Lower[index];

    public double Clamp(int index, double value) => Math.Min(Math.Max(value, Lower[index]), Upper[index]);

    /// <summary>The distance to the nearer limit; negative outside.</summary>
    public double Room(int index, double value) => Math.Min(value - Lower[index], Upper[index] - value);

    /// <summary>The nearest value that keeps a margin from both limits, or else the middle.</summary>
    public double Inside(int index, double value, double margin) => Width(index) > 2 * margin
        ? Math.Min(Math.Max(value, Lower[index] + margin), Upper[index] - margin)
        : (Lower[index] / 2) + (Upper[index] / 2);

    /// <summary>How far a variable may typically move from a value.</summary>
    public double Scale(int index, double value) => Math.Min(Width(index), Math.Max(1, Math.Abs(value)));
}
