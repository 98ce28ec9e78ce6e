using Infimum.Evaluation.Batches;
using Infimum.Evaluation.Lanes;
using Infimum.Problems;
using Infimum.Runs;
using Infimum.Verification;

namespace Infimum.Bounding;

/// <summary>
/// Bounds and contracts by the Lagrangian with the incumbent's multipliers. It is nowhere above the objective at a feasible
/// point, and it is stationary at the incumbent, so its centred form keeps converging fast where a constraint binds.
/// </summary>
internal sealed class LagrangianPruner<T>(Problem problem, SearchContext search, InstructionSet lanes) : IPruner
    where T : unmanaged, ILanes<T>
{
    /// <summary>What compiling a Lagrangian and its Hessian costs for each variable, in examinations of a box.</summary>
    private const int CostPerVariable = 200;

    /// <summary>With more variables, even the first compiling waits until the search has cost as much.</summary>
    private const int MostCompiledAtOnce = 1000;

    private readonly BatchPace pace = new(costPerBox: 0.3);
    private readonly Findings findings = new(problem.Dimension, problem.BatchCapacity);
    private readonly List<IPruner> pruners = [];
    private readonly Pace compiling =
        new(idleShare: 1, opening: problem.Dimension > MostCompiledAtOnce ? -CostPerVariable * problem.Dimension : 0) { MostSaved = 0 };
    private BestPoints? source;

    /// <summary>f + sum y (c - limit), where each multiplier takes the limit that makes its term at most 0.</summary>
    public static Expression Lagrangian(Problem problem, double[] multipliers) => Expression.Sum(problem.Constraints
        .Zip(multipliers, (constraint, weight) =>
            weight != 0 && double.IsFinite(weight) && (weight > 0 ? constraint.Most : constraint.Least) is { } limit
                ? weight * (constraint.Plain - limit)
                : null)
        .OfType<Expression>()
        .Prepend(problem.PlainObjective));

    public void Prune(BoxBatch batch)
    {
        var mayCompile = compiling.IsDue(batch.Work);
        if (search.Incumbent.Best is { Multipliers: { } multipliers, Point: { } point } best && !ReferenceEquals(best, source)
            && mayCompile)
        {
            source = best;
            compiling.Record((double)CostPerVariable * problem.Dimension);
            Compile(multipliers, point, search.Tolerance.At(best.Value));
        }
        else if (pruners.Count == 0 || !pace.IsDue(batch))
        {
            return;
        }

        var (tried, own) = (batch.Alive, batch.Findings);
        batch.Findings = findings;
        for (var index = 0; index < pruners.Count && batch.Alive != 0; index++)
        {
            pruners[index].Prune(batch);
        }

        batch.Findings = own;
        batch.Work += batch.Count;
        pace.Record(tried, tried & ~batch.Alive);
    }

    private void Compile(double[] multipliers, double[] point, double tolerance)
    {
        var function = new Problem(new(problem.Variables, Lagrangian(problem, multipliers), Goal.Minimize, []));
        var evaluator = BatchEvaluator.Create(function.Tape, problem.BatchCapacity, lanes);
        pruners.Clear();
        pruners.Add(new NaturalPruner(function, evaluator));
        pruners.Add(new CentredPruner<T>(function, evaluator, finder: null));
        if (double.IsFinite(tolerance) && function.Hessian is { } plan)
        {
            pruners.Add(new TangentPruner<T>(function, plan, evaluator, point, tolerance, lanes));
        }
    }
}
