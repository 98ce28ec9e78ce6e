using Infimum.Bounding;
using Infimum.Engine;
using Infimum.Evaluation.Lanes;
using Infimum.Expressions.Rewriting;
using Infimum.Intervals;
using Infimum.Problems;
using Infimum.Verification;

namespace Infimum.Strategies;

/// <summary>
/// For small parts that only sums in the constraints join. The Lagrangian is nowhere above the objective at a feasible point, and it
/// falls into independent parts, whose minima add. With the multipliers of the best point, that sum is often the minimum itself.
/// </summary>
internal sealed class DualStrategy : WholeBoundStrategy
{
    private const int MostVariables = 60, MostInAPart = 5;

    /// <summary>The turns for which it waits for a better point, whose multipliers may do.</summary>
    private const int Patience = 12;

    private readonly Problem problem;
    private readonly Func<Model, SearchState, IStrategy> plan;
    private readonly IEnumerator<long> steps;
    private long allowance;

    private DualStrategy(Problem problem, SearchState state, Func<Model, SearchState, IStrategy> plan)
        : base(state) => (this.problem, this.plan, steps) = (problem, plan, Steps().GetEnumerator());

    public override string Structure => "parts that only constraints join";

    public override int TrialTurns => 1000;

    /// <param name="problem">The whole.</param>
    /// <param name="state">The lead's.</param>
    /// <param name="plan">Makes the search of a part.</param>
    public static DualStrategy? Beside(Problem problem, SearchState state, Func<Model, SearchState, IStrategy> plan)
    {
        if (problem.Constraints.Count == 0 || problem.Dimension > MostVariables || problem.Integers.Length > 0
            || state.Options is not { AllMinimizers: false, Threshold: null, BoxLimit: long.MaxValue })
        {
            return null;
        }

        List<Expression> terms = [.. problem.Constraints.Select(each => each.Plain).Append(problem.PlainObjective)
            .SelectMany(function => LinearCombination.Expand(function).Terms).Select(part => part.Term)];
        var parts = Partition.Split(problem.Variables, terms, []);
        return parts.Sum(part => part.Copies.Count) > 1 && parts.TrueForAll(part => part.Dimension <= MostInAPart)
            ? new(problem, state, plan)
            : null;
    }

    public override long TakeTurn(long work)
    {
        allowance = work;
        return !State.Clock.ShouldStop && steps.MoveNext() && !Standing.IsFinished ? steps.Current : 0;
    }

    private IEnumerable<long> Steps()
    {
        BestPoints? tried = null;
        for (var waited = 0; waited < Patience; waited++)
        {
            if (State.Incumbent.Best is { Multipliers: { } multipliers } best && double.IsFinite(best.Value)
                && !ReferenceEquals(multipliers, tried?.Multipliers))
            {
                tried = best;
                foreach (var reply in Attempt(best))
                {
                    yield return reply;
                }
            }

            yield return allowance;
        }
    }

    /// <summary>Ends as soon as some part is found to be lower than at the best point, since the gap cannot close then.</summary>
    private IEnumerable<long> Attempt(BestPoints best)
    {
        var sum = LinearCombination.Expand(LagrangianPruner<ScalarLane>.Lagrangian(problem, best.Multipliers!));
        var parts =
            Partition.Split(problem.Variables, [.. sum.Terms.Select(part => LinearCombination.Times(part.Coefficient, part.Term))], []);
        var pieces = parts.ConvertAll(part => DualPiece.Of(
            part.Model, Array.ConvertAll(part.Copies[0], index => best.Point![index]), State.Tolerance.At(best.Value)));
        var hoped = sum.Constant.Value.Lower + parts.Zip(pieces, (part, piece) => part.Copies.Count * (piece.Value - piece.Loss)).Sum();
        var share = (hoped - State.Tolerance.Target(best.Value)) / parts.Sum(part => part.Copies.Count);
        if (!(share > 0 && double.IsFinite(share)))
        {
            yield break;
        }

        var total = sum.Constant.Value.Lower;
        foreach (var (part, piece) in parts.Zip(pieces))
        {
            var least = piece.Value;
            var options = State.Options with
            {
                Threshold = piece.Value - share,
                AbsoluteTolerance = share / 4,
                RelativeTolerance = 0,
                Threads = 1,
                Trace = null,
                MemoryLimitMegabytes = Math.Max(1, State.MemoryBytes >> 23),
            };
            foreach (var model in piece.Models)
            {
                var search = plan(model, new(model.Variables, options, State.Clock));
                while (search.TakeTurn(allowance) > 0)
                {
                    yield return allowance;
                }

                least = Math.Min(least, search.Standing.Lower);
                if (!(least >= piece.Value - (1.01 * share)))
                {
                    yield break;
                }
            }

            total = Rounding.AddDown(total, Rounding.MultiplyDown(Rounding.SubtractDown(least, piece.Loss), part.Copies.Count));
        }

        Bound = Math.Max(Bound, total);
    }
}
