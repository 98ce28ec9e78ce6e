using Infimum.Evaluation;
using Infimum.Numerics;
using Infimum.Problems;

namespace Infimum.Verification;

/// <summary>Proves that a feasible point lies at or beside a given one, which it may first move a little.</summary>
internal sealed class FeasibilityProver
{
    /// <summary>The most by which a point that has no proof may miss an equality, in the equality's own unit.</summary>
    private const double MostResidual = 1e-8;

    private readonly Problem problem;
    private readonly Sensitivities functions;
    private readonly IntervalEvaluator evaluator;
    private readonly Projection projection;
    private readonly ExactReasoner reasoner;
    private readonly Limits bounds;
    private readonly List<Equation> equalities;
    private readonly Lazy<ExistenceTest> existence;
    private Subdomain? surroundings;
    private Scale? scale;

    public FeasibilityProver(Problem problem, Sensitivities functions, Func<bool> shouldStop)
    {
        (this.problem, this.functions, evaluator, reasoner) = (problem, functions, new(problem.Tape), new(problem));
        (projection, bounds) = (new(problem, functions, shouldStop), Limits.OfVariables(problem));
        existence = new(() => new(problem, functions, shouldStop));
        equalities = [.. problem.Constraints.Index().Where(each => each.Item.IsEquality)
            .Select(each => new Equation(each.Index, each.Item.Least!))];
    }

    /// <summary>Moves the point by ever wider margins until there is a proof; failing that, it may do within a tolerance.</summary>
    /// <param name="start">Within the bounds, with its integers whole. It is not changed.</param>
    /// <param name="holdsBounds">Variables that are at a bound stay there.</param>
    public FoundPoint? ProveNearby(double[] start, bool holdsBounds)
    {
        if (Check(start, Enclose(start), []) is { } direct)
        {
            return direct;
        }

        var (point, limits) = ((double[])start.Clone(), bounds.Holding(problem, start, holdsBounds));
        for (var row = 0; row < problem.Constraints.Count; row++)
        {
            projection.Errors[row] = evaluator.Output(1 + row).Value.Width is var width && double.IsFinite(width) ? width : 0;
        }

        var moved = (double[])point.Clone();
        var witness = MoveAndProve(moved, limits, equalities);
        if (witness is ProvedPoint || !functions.HasJacobian)
        {
            return witness;
        }

        // Inequalities may leave no room between them, as x + y <= 1 and 2x + 2y >= 2 do. Then they are solved as equations.
        var tight = TightRows(point, limits);
        return tight.Count > 0 && MoveAndProve(point, limits, [.. equalities, .. tight]) is { } other
            && (witness is null || other is ProvedPoint)
            ? other
            : witness;
    }

    /// <summary>Whether there is provably no feasible point in a small box around this one.</summary>
    public bool IsRefuted(double[] point)
    {
        surroundings ??= new(problem, functions);
        for (var variable = 0; variable < point.Length; variable++)
        {
            var radius = 1e-6 * (Math.Min(1, problem.Variables[variable].Domain.Magnitude) + Math.Abs(point[variable]));
            surroundings.Sides[variable] = (point[variable] + new Interval(-radius, radius)).Intersect(problem.Variables[variable].Domain);
        }

        return reasoner.IsContradictory || !surroundings.Narrow(20, double.PositiveInfinity);
    }

    private FoundPoint? MoveAndProve(double[] point, Limits limits, List<Equation> equations)
    {
        projection.Ranges = Limits.OfConstraints(problem);
        foreach (var (row, limit) in equations)
        {
            projection.Ranges.Set(row, limit.Nearest, limit.Nearest);
        }

        NearPoint? unproved = null;
        foreach (var margin in (ReadOnlySpan<double>)[2, 50, 1e4])
        {
            if (projection.Project(point, limits, margin, 30) > 1e-7)
            {
                break;
            }

            var box = Enclose(point);
            if (Check(point, box, []) is { } exact)
            {
                return exact;
            }

            unproved ??= problem.Constraints.Any(each => each.IsEquation) ? WithinTolerance(point, box) : null;
            if (equations.Count > 0 && existence.Value.Prove(equations, point, limits, evaluator, box)
                && IsWithinBounds(box, limits))
            {
                Evaluate(box);
                if (Check(point, box, existence.Value.Rows) is { } proved)
                {
                    return proved;
                }
            }
        }

        return unproved;
    }

    /// <summary>The inequalities that the point all but meets, each with that limit.</summary>
    private List<Equation> TightRows(double[] point, Limits limits)
    {
        functions.Evaluate(point);
        functions.Differentiate();
        double[] scales = [.. point.Select((value, variable) => limits.Scale(variable, value))];
        var tight = new List<Equation>();
        for (var row = 0; row < problem.Constraints.Count; row++)
        {
            var (constraint, value) = (problem.Constraints[row], functions.Value(row));
            var limit = constraint.Most is null || value - constraint.InnerLower < constraint.InnerUpper - value
                ? constraint.Least : constraint.Most;
            if (!constraint.IsEquality && limit is not null
                && Math.Abs(value - limit.Nearest) <= Math.Min(1e-8 * functions.Norm(row, scales), constraint.Outer.Width / 100))
            {
                tight.Add(new(row, limit));
            }
        }

        return tight;
    }

    private Interval[] Enclose(double[] point)
    {
        var box = new Interval[point.Length];
        PointVerifier.Surround(problem, point, box);
        Evaluate(box);
        return box;
    }

    private void Evaluate(Interval[] box)
    {
        functions.Work += 40L * problem.Tape.Instructions.Length;
        evaluator.Evaluate(box);
    }

    /// <summary>Only variables that were free to move can have left their exact bounds.</summary>
    private bool IsWithinBounds(Interval[] box, Limits limits) =>
        Enumerable.Range(0, box.Length).All(variable => limits.Width(variable) == 0
        || (box[variable].Lower >= problem.InnerLower[variable] && box[variable].Upper <= problem.InnerUpper[variable]));

    private bool Holds(int row) => evaluator.Output(1 + row) is { IsDefined: true, Value: var value }
        && value.Lower >= problem.Constraints[row].InnerLower && value.Upper <= problem.Constraints[row].InnerUpper;

    /// <summary>The box was just evaluated, and holds a solution of the known equalities. The other constraints must hold there.</summary>
    private ProvedPoint? Check(double[] point, Interval[] box, List<Equation> known) =>
        evaluator.Output(0) is { IsDefined: true, Value.Upper: var value }
            && AllHold(box, known, row => !known.Exists(equation => equation.Row == row))
            ? new([.. point], value) { Box = box }
            : null;

    private bool AllHold(Interval[] box, List<Equation> known, Func<int, bool> isWanted)
    {
        var doubtful = new List<int>();
        for (var row = 0; row < problem.Constraints.Count; row++)
        {
            if (!Holds(row) && isWanted(row))
            {
                if (evaluator.Output(1 + row).Value.IsDisjointFrom(problem.Constraints[row].Outer))
                {
                    return false;
                }

                doubtful.Add(row);
            }
        }

        // Fractions are slow, and only a point of short numbers is likely to meet a limit exactly.
        if (doubtful.Count == 0 || (known.Count == 0 && !doubtful.TrueForAll(row => MayBeExact(row, box))))
        {
            return doubtful.Count == 0;
        }

        functions.Work += 1000L * problem.Tape.Instructions.Length;
        return reasoner.Implies(box, known, doubtful, doubtful.ConvertAll(row => evaluator.Output(1 + row).IsDefined));
    }

    private bool MayBeExact(int row, Interval[] box) => Array.Exists(
        problem.Scopes[row], variable => problem.Variables[variable].IsInteger || (float)box[variable].Lower == box[variable].Lower);

    /// <summary>The inequalities must be proved all the same, and the equalities met nearly as well as rounding allows.</summary>
    private NearPoint? WithinTolerance(double[] point, Interval[] box)
    {
        var residual = double.Epsilon;
        foreach (var (row, _) in equalities.Where(each => problem.Constraints[each.Row].IsEquation))
        {
            var (value, isDefined) = evaluator.Output(1 + row);
            var miss = value - problem.Constraints[row].Outer;
            var unit = (scale ??= new()).UnitOf(problem.Constraints[row].Body);
            if (!isDefined || !(miss.Magnitude <= MostResidual * unit && miss.Mignitude <= (1e-14 * unit) + (100 * projection.Noise[row])))
            {
                return null;
            }

            residual = Math.Max(residual, miss.Magnitude);
        }

        return evaluator.Output(0) is { IsDefined: true, Value.Upper: var upper }
            && AllHold(box, [], row => !problem.Constraints[row].IsEquation)
            ? new([.. point], upper, residual)
            : null;
    }
}
