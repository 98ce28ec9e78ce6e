using Infimum.Bounding;
using Infimum.Engine;
using Infimum.Evaluation.Batches;
using Infimum.Evaluation.Lanes;
using Infimum.Heuristics;
using Infimum.Problems;
using Infimum.Verification;

namespace Infimum.Tests.Search;

/// <summary>Runs every pruner, the second-order ones from the start, on boxes of the test's choice.</summary>
internal sealed class PrunerBench(Model model, string lanes, bool keepsAllMinimizers, double cutoff = double.PositiveInfinity)
{
    private readonly Problem problem = new(model);

    public enum Step
    {
        Natural,
        Centred,
        SparingCentred,
        Integer,
        Minorant,
        Tight,
        Curvature,

        /// <summary>Keeps every feasible point below the cutoff, optimal or not.</summary>
        Lagrangian,
    }

    public Problem Problem => problem;

    /// <summary>The pruners to run in place of them all.</summary>
    public Step[]? Only { get; init; }

    /// <summary>The number of examinations that the boxes are said to have had.</summary>
    public int Depth { get; init; }

    public (double Value, double[] Point, double[] Multipliers)? Incumbent { get; set; }

    public List<Outcome> Examine(IReadOnlyList<Interval[]> boxes)
    {
        var set = Enum.Parse<InstructionSet>(lanes);
        var state = new SearchState(model.Variables, new(), new(null, default));
        var dive = new Dive(problem.Dimension);
        var batch = new BoxBatch(problem.Dimension, problem.BatchCapacity, dive);
        foreach (var sides in boxes.Reverse())
        {
            var box = dive.Boxes.Push();
            (box.Bound, box.Depth, box.SplitVariable) = (double.NegativeInfinity, Depth, BoxRecord.Whole);
            sides.CopyTo(box.Sides);
        }

        batch.Fill(boxes.Count, keepsAllMinimizers ? new(cutoff, new(new([], cutoff))) : new(cutoff));
        Assert.Equal(boxes.Count, batch.Count);
        if (Incumbent is var (value, point, multipliers))
        {
            state.Incumbent.Improve(new ProvedPoint(point, value), multipliers);
        }

        if (Only is not null)
        {
            Func<Step, SearchState, InstructionSet, IPruner> create = set switch
            {
                InstructionSet.Vector512 => Create<Lanes512>,
                InstructionSet.Vector256 => Create<Lanes256>,
                InstructionSet.Vector128 => Create<Lanes128>,
                _ => Create<ScalarLane>,
            };
            Array.ForEach(Only, step => create(step, state, set).Prune(batch));
        }
        else
        {
            var examiner = Examiner.Create(problem, state, IPointFinder.Create(problem, state, new(problem, state.Incumbent), 0, set), set);
            examiner.UseCurvature();
            examiner.Examine(batch);
        }

        return [.. boxes.Select((_, lane) =>
        {
            var sides = new Interval[problem.Dimension];
            batch.ReadBox(lane, sides);
            return new Outcome((batch.Alive >> lane & 1) != 0, batch.Bounds[lane], sides);
        })];
    }

    private IPruner Create<T>(Step step, SearchState state, InstructionSet set)
        where T : unmanaged, ILanes<T>
    {
        var objective = BatchEvaluator.Create(problem.Tape, problem.BatchCapacity, set);
        return step switch
        {
            Step.Natural => new NaturalPruner(problem, objective),
            Step.Centred => new CentredPruner<T>(problem, objective, null),
            Step.SparingCentred => new CentredPruner<T>(problem, objective, null) { BoxesUntilSparing = 0 },
            Step.Integer => new IntegerPruner<T>(problem),
            Step.Minorant => new MinorantPruner(problem.Minorant!, BatchEvaluator.Create(problem.Minorant!, problem.BatchCapacity, set)),
            Step.Tight => new TightPruner(problem.Dimension, new(problem, state.Incumbent)),
            Step.Curvature => new CurvaturePruner<T>(problem, problem.Hessian!, state.Incumbent, objective, set),
            _ => new LagrangianPruner<T>(problem, state, set),
        };
    }

    public sealed record Outcome(bool IsAlive, double Bound, Interval[] Sides);
}
