using Infimum.Evaluation;
using Infimum.Expressions;
using Infimum.Runs;

namespace Infimum.Synthesis;

/// <summary>Keeps the best design, a point with an assignment, and takes one only on a proof. One thread at a time.</summary>
internal sealed class DesignVerifier
{
    private readonly SynthesisProblem problem;
    private readonly IntervalEvaluator functions;
    private readonly IntervalEvaluator constraints;
    private readonly SortedAssignment sorted;
    private readonly Interval[] point;
    private readonly double[] values;
    private readonly int[] chosen;
    private double[]? bestPoint;
    private TargetMatch[] bestMatches = [];

    public DesignVerifier(SynthesisProblem problem)
    {
        this.problem = problem;
        Targets = [.. problem.Targets.Select(target => target.Value)];
        FunctionTape = Tape.Compile(problem.Variables, problem.Functions);

        // The last output only keeps the tape from having none.
        ConstraintTape = Tape.Compile(
            problem.Variables, [.. problem.Constraints.Select(each => each.Comparison), Expression.One]);
        (functions, constraints) = (new(FunctionTape), new(ConstraintTape));
        sorted = new(Targets.Select(target => target.Midpoint), problem.Functions.Count);
        point = new Interval[problem.Variables.Count];
        values = new double[problem.Functions.Count];
        chosen = new int[Targets.Length];
    }

    public Interval[] Targets { get; }

    public Tape FunctionTape { get; }

    /// <summary>Each output is 1 where its constraint holds, and 0 where it fails.</summary>
    public Tape ConstraintTape { get; }

    /// <summary>A proved upper bound of the least sum of squared misses.</summary>
    public double Best { get; private set; } = double.PositiveInfinity;

    /// <summary>
    /// The point last moved to. A side is wider only where the bounds of its variable, like [pi, pi], hold no double.
    /// </summary>
    public ReadOnlySpan<Interval> Point => point;

    /// <summary>A function at <see cref="Point"/>.</summary>
    public Enclosure Value(int function) => functions.Output(function);

    /// <summary>
    /// Evaluates the functions at the nearest point within the exact bounds. Integer variables must be given integers.
    /// </summary>
    public void MoveTo(ReadOnlySpan<double> coordinates)
    {
        for (var index = 0; index < point.Length; index++)
        {
            var variable = problem.Variables[index];
            var (lower, upper) = (variable.InnerLower, variable.InnerUpper);
            point[index] = lower <= upper ? Math.Clamp(coordinates[index], lower, upper) : variable.Domain;
        }

        functions.Evaluate(point);
    }

    /// <summary>Offers the point with its best assignment, and returns about its cost, whether it is feasible or not.</summary>
    public double OfferBestAssignment()
    {
        for (var function = 0; function < values.Length; function++)
        {
            values[function] =
                Value(function) is { IsDefined: true, Value: { IsBounded: true } value } ? value.Midpoint : double.NaN;
        }

        sorted.Best(values, chosen);
        return Offer(chosen);
    }

    /// <summary>
    /// Offers the point with a function for each target, and returns an upper bound of its cost, feasible or not.
    /// </summary>
    public double Offer(ReadOnlySpan<int> assignment)
    {
        var cost = Interval.Zero;
        for (var target = 0; target < Targets.Length; target++)
        {
            if (Value(assignment[target]) is not { IsDefined: true, Value: var value })
            {
                return double.PositiveInfinity;
            }

            cost += Interval.Square(value - Targets[target]);
        }

        if (cost.Upper < Best && IsFeasible(point) == true)
        {
            Keep(cost.Upper, assignment);
        }

        return cost.Upper;
    }

    /// <summary>
    /// Whether the constraints hold at every point of a box (true) or at none (false); null if neither is proved.
    /// </summary>
    public bool? IsFeasible(ReadOnlySpan<Interval> box)
    {
        constraints.Evaluate(box);
        bool? verdict = true;
        for (var index = 0; index < problem.Constraints.Count; index++)
        {
            var (truth, isDefined) = constraints.Output(index);
            verdict &= truth.IsEmpty || truth.Upper == 0 ? false
                : isDefined && truth.Lower == 1 ? true
                : HoldsExactly(problem.Constraints[index], box);
            if (verdict == false)
            {
                break;
            }
        }

        return verdict;
    }

    /// <summary>A result with the best design added.</summary>
    public SynthesisResult Complete(Result result) => new(
        result with { Upper = Best, Model = problem.System, Point = bestPoint is null ? null : problem.System.Name(bestPoint) },
        bestMatches.AsReadOnly());

    /// <summary>
    /// Intervals cannot decide 0.1k = 1.2 at k = 12, but with numbers for its variables a formula folds as a fraction.
    /// </summary>
    private bool? HoldsExactly(Condition constraint, ReadOnlySpan<Interval> box)
    {
        for (var index = 0; index < box.Length; index++)
        {
            if (!box[index].IsPoint && !problem.Variables[index].IsFixed)
            {
                return null;
            }
        }

        var numbers = new Dictionary<Expression, Expression>();
        for (var index = 0; index < box.Length; index++)
        {
            var variable = problem.Variables[index];
            numbers[variable] = variable.IsFixed ? variable.LowerBound! : Expression.FromDouble(box[index].Lower);
        }

        var folded = Graph.Rewrite([constraint.Comparison], node => numbers.GetValueOrDefault(node, node))[0];
        return folded.Exact is { } truth ? truth.Sign != 0 : null;
    }

    private void Keep(double cost, ReadOnlySpan<int> assignment)
    {
        Best = cost;
        bestPoint = [.. point.Zip(problem.Variables, (side, owner) => side.IsPoint ? side.Lower : owner.LowerBound!.Nearest)];
        bestMatches = new TargetMatch[Targets.Length];
        for (var target = 0; target < Targets.Length; target++)
        {
            var function = assignment[target];
            bestMatches[target] = new(problem.Targets[target].Nearest, function, Value(function).Value.Midpoint);
        }
    }
}
