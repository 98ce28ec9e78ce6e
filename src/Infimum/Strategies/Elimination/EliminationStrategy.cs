using Infimum.Answers;
using Infimum.Engine;
using Infimum.Evaluation;
using Infimum.Evaluation.Lanes;
using Infimum.Heuristics;
using Infimum.Problems;
using Infimum.Verification;

namespace Infimum.Strategies;

/// <summary>
/// Elimination over cells, a round to a turn, for a model whose graph is narrow. It shares the lead's state and best points.
/// </summary>
internal sealed class EliminationStrategy(Problem problem, CellElimination elimination, IPointFinder finder, SearchState state) : IStrategy
{
    private const int WorkPerPlainWork = 8;
    private const long MostTuplesPerBag = 8_000_000;

    /// <summary>Cells close in on a binding constraint only to first order, where the plain search has its relaxation.</summary>
    private const long MostTuplesAmongConstraints = 30_000;

    private const int MostCombinations = 4096;

    private volatile Tally tally = new(double.NegativeInfinity, 0, state.From?.Round);
    private IReadOnlyList<MinimizerFactor>? minimizers;

    /// <summary>Whether it is finished is read first, so that the bound is no older.</summary>
    public Standing Standing => Standing.Unknown with
    {
        Pending = tally.IsFinished ? 0 : 1,
        Bound = tally.Bound,
        Best = state.Incumbent.Best,
        Examined = tally.Examined,
    };

    public string Structure => FormattableString.Invariant(
        $"{(elimination.Width == 1 ? "a chain or tree" : $"a graph of width {elimination.Width}")} of {problem.Dimension} variables");

    public int TrialTurns => 300;

    /// <summary>Null if the problem has no such structure, or elimination was of no use before.</summary>
    public static EliminationStrategy? Beside(Problem problem, IPointFinder finder, SearchState state, InstructionSet lanes) =>
        state.From is not { IsEliminationSpent: true } && CellElimination.Of(problem, state, lanes) is { } elimination
            ? new(problem, elimination, finder, state)
            : null;

    public long TakeTurn(long work)
    {
        var mostTuples = problem.Constraints.Count > 0 && problem.Integers.Length < problem.Dimension
            ? MostTuplesAmongConstraints
            : MostTuplesPerBag;
        if (tally.Examined > 0 && !elimination.Refine(mostTuples))
        {
            Finish();
            return 0;
        }

        tally = tally with { Round = state.From is null || tally.Examined == 0 ? tally.Round : elimination.Round };
        var (fresh, cost) = (elimination.FreshTuples, elimination.Work);
        if (!elimination.Examine(finder.Descend))
        {
            return 0;
        }

        var isFinished = elimination.Bound >= state.Goalposts.Target && IsNarrowEnough();
        tally = new(elimination.Bound, tally.Examined + fresh, tally.Round) { IsFinished = isFinished };
        return isFinished ? 0 : 1 + (cost / WorkPerPlainWork);
    }

    /// <summary>Its trial is all that it has: once the tuples are too many, or the rounds, it is of no more use.</summary>
    public void Finish() => tally = state.Clock.ShouldStop ? tally : tally with { Round = null, IsSpent = true };

    public IReadOnlyList<MinimizerFactor>? Minimizers() => minimizers;

    public IReadOnlyList<Piece> Snapshot(IReadOnlyList<Piece> earlier) =>
        [earlier[0] with { Round = tally.Round, IsEliminationSpent = tally.IsSpent }];

    /// <summary>If all minimisers are wanted: whether the cells are down to the tolerance for points. They are then recorded.</summary>
    private bool IsNarrowEnough()
    {
        if (!state.Goalposts.KeepsAllMinimizers)
        {
            return true;
        }

        var cells = elimination.LiveCells();
        if (cells.Any(own => own.Any(cell => cell.Width > state.Options.PointWidth)))
        {
            return false;
        }

        minimizers = [.. cells.Select((own, variable) => new MinimizerFactor([variable], Merge(own)))];
        if (MinimizerFactor.Expand(minimizers, cells.Length, MostCombinations) is { } boxes)
        {
            // Not every combination of the variables' clusters is a minimiser. One whose enclosure is too high holds none.
            var evaluator = new IntervalEvaluator(problem.Tape);
            boxes.RemoveAll(box => state.Incumbent.Ceiling.RulesOut(evaluator.Evaluate(box).Value.Lower));
            minimizers = [MinimizerFactor.Whole(cells.Length, boxes)];
        }

        return true;
    }

    private List<Interval[]> Merge(Interval[] cells)
    {
        var clusters = state.NewClusters();
        Array.ForEach(cells, cell => clusters.Add(0, [cell], ProvedValue.None));
        return clusters.Boxes(ProvedValue.None);
    }

    private sealed record Tally(double Bound, long Examined, EliminationRound? Round, bool IsFinished = false, bool IsSpent = false);
}
