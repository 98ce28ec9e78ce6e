using Infimum.Evaluation.Batches;
using Infimum.Evaluation.Lanes;
using Infimum.Heuristics;
using Infimum.Problems;
using Infimum.Verification;

namespace Infimum.Bounding;

/// <summary>The pruners of one worker in their order, cheapest first, on one instruction set.</summary>
internal abstract class Examiner
{
    public abstract Brancher Brancher { get; }

    public static Examiner Create(Problem problem, SearchContext search, IPointFinder finder, InstructionSet lanes) => lanes switch
    {
        InstructionSet.Vector512 => new Examiner<Lanes512>(problem, search, finder, lanes),
        InstructionSet.Vector256 => new Examiner<Lanes256>(problem, search, finder, lanes),
        InstructionSet.Vector128 => new Examiner<Lanes128>(problem, search, finder, lanes),
        _ => new Examiner<ScalarLane>(problem, search, finder, lanes),
    };

    /// <summary>Prunes a batch, and names each pruner to a listener once it has had its turn.</summary>
    public abstract void Examine(BoxBatch batch, Action<IPruner>? tellPruned = null);

    /// <summary>Adds the second-order pruner, as <see cref="Examine"/> does by itself once a problem has proved hard.</summary>
    public abstract void UseCurvature();
}

internal sealed class Examiner<T> : Examiner
    where T : unmanaged, ILanes<T>
{
    /// <summary>Deriving the Hessian costs about as much as examining this many boxes for each variable, so it waits as long.</summary>
    private const int BoxesBeforeCurvature = 500;

    private readonly List<IPruner> pruners = [];
    private readonly Func<IPruner?> createCurvature;
    private long boxesUntilCurvature;

    public Examiner(Problem problem, SearchContext search, IPointFinder finder, InstructionSet lanes)
    {
        var objective = BatchEvaluator.Create(problem.Tape, problem.BatchCapacity, lanes);
        AddRounding();
        pruners.Add(new NaturalPruner(problem, objective));
        AddRounding();
        var propagator = problem.Constraints.Count > 0 ? new Propagator<T>(problem, objective) : null;
        if (propagator is not null)
        {
            pruners.Add(new PropagationPruner<T>(propagator));
        }

        pruners.Add(new MonotonicityPruner<T>(problem));
        pruners.Add(new CentredPruner<T>(problem, objective, finder));
        if (problem.Constraints.Count > 0)
        {
            pruners.Add(new LagrangianPruner<T>(problem, search, lanes));
        }

        if (propagator is not null && Jacobian<T>.Suits(problem))
        {
            var jacobian = new Jacobian<T>(problem, objective);
            var smear = new SmearPruner<T>(problem, jacobian);
            pruners.AddRange(smear, new MeanValuePruner<T>(problem, jacobian), new ShavingPruner<T>(problem, propagator, smear.Votes));
            AddRounding();
        }

        if (problem.Constraints.Count > 0 && RelaxationPruner.Create(problem, search, finder, lanes) is { } relaxation)
        {
            pruners.Add(relaxation);
        }

        if (problem.Minorant is { } minorant)
        {
            pruners.Add(new MinorantPruner(minorant, BatchEvaluator.Create(minorant, problem.BatchCapacity, lanes)));
        }

        if (AsymptoticPruner.Suits(problem))
        {
            pruners.Add(new AsymptoticPruner(problem));
        }

        if (!problem.Objective.IsTotal || problem.HasJumps)
        {
            pruners.Add(new TightPruner(problem.Dimension, new(problem, search.Incumbent)));
        }

        AddRounding();

        // Only convexity can bound the far reaches of a quadratic, and the search would give up on them before long.
        var isBounded = problem.Variables.All(variable => variable.Domain.IsBounded);
        boxesUntilCurvature = isBounded ? (long)BoxesBeforeCurvature * problem.Dimension : 1;
        createCurvature = () =>
            problem.Hessian is { } plan ? new CurvaturePruner<T>(problem, plan, search.Incumbent, objective, lanes) : null;
        Brancher = new Brancher<T>(problem);

        void AddRounding()
        {
            if (problem.Integers.Length > 0)
            {
                pruners.Add(new IntegerPruner<T>(problem));
            }
        }
    }

    public override Brancher Brancher { get; }

    public override void Examine(BoxBatch batch, Action<IPruner>? tellPruned = null)
    {
        for (var index = 0; index < pruners.Count && batch.Alive != 0; index++)
        {
            pruners[index].Prune(batch);
            tellPruned?.Invoke(pruners[index]);
        }

        if (batch.Alive != 0 && boxesUntilCurvature > 0 && (boxesUntilCurvature -= batch.Count) <= 0)
        {
            UseCurvature();
        }
    }

    public override void UseCurvature()
    {
        boxesUntilCurvature = 0;
        if (createCurvature() is { } pruner)
        {
            pruners.Add(pruner);
        }
    }
}
