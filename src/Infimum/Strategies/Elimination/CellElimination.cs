using Infimum.Bounding;
using Infimum.Engine;
using Infimum.Evaluation;
using Infimum.Evaluation.Lanes;
using Infimum.Expressions.Rewriting;
using Infimum.Problems;
using Infimum.Runs;

namespace Infimum.Strategies;

/// <summary>
/// Bounds a sum of terms with few variables each by elimination over cells. A round bounds every bag on its tuples, finds the
/// least total through each tuple, drops those that cannot beat the best value, and halves the cells of the rest.
/// </summary>
internal sealed class CellElimination
{
    private const int TuplesPerJob = 16384;

    private readonly SearchState state;
    private readonly InstructionSet lanes;
    private readonly List<Bag> bags = [];
    private readonly (Bag? Parent, int[] Places)[] links;
    private Cells[] cells;
    private bool[][] isKept = [];

    /// <summary>For each cell, the least total among the kept tuples of its variable's own bag; infinite if there is none.</summary>
    private double[][] cellTotals = [];

    /// <summary>The least total of all the tuples that were dropped.</summary>
    private double settledBound = double.PositiveInfinity;

    private CellElimination(Problem problem, List<Expression> terms, TreeDecomposition tree, SearchState state, InstructionSet lanes)
    {
        (this.state, this.lanes, Width) = (state, lanes, tree.Width);
        var residents = Enumerable.Range(0, tree.Homes.Length).ToLookup(index => tree.Homes[index]);
        foreach (var (index, variables) in tree.Bags.Index())
        {
            var constraints =
                residents[index].Where(each => each >= terms.Count).Select(each => problem.Constraints[each - terms.Count]).ToList();
            var sum = Expression.Sum(residents[index].Where(each => each < terms.Count).Select(each => terms[each]));
            var tape = Tape.Compile(
                [.. variables.Select(variable => problem.Variables[variable])], [sum, .. constraints.Select(each => each.Body)]);
            bags.Add(new(variables, tape, constraints));
        }

        links = new (Bag?, int[])[bags.Count];
        foreach (var (index, bag) in bags.Index())
        {
            var parent = tree.Parents[index] < 0 ? null : bags[tree.Parents[index]];
            links[index] = (parent, [.. bag.Variables.Skip(1).Select(variable => Array.IndexOf(parent!.Variables, variable))]);
            parent?.Children.Add((bag, links[index].Places));
        }

        cells = [.. problem.Variables.Select(variable => new Cells([variable.Domain], variable.IsInteger))];
        if (state.From?.Round is { } round && round.Bags.Length == bags.Count
            && bags.Zip(round.Bags).All(pair => pair.First.Variables.SequenceEqual(pair.Second)))
        {
            cells = [.. problem.Variables.Zip(round.Cells, (variable, sides) => new Cells(sides, variable.IsInteger))];
            settledBound = round.Settled;
            foreach (var (bag, tuples) in bags.Zip(round.Tuples))
            {
                bag.Tuples = tuples;
            }
        }
    }

    public int Width { get; }

    /// <summary>A lower bound of the minimum.</summary>
    public double Bound { get; private set; } = double.NegativeInfinity;

    /// <summary>The tuples that the coming round will bound.</summary>
    public long Tuples => bags.Sum(bag => (long)bag.Count);

    /// <summary>Their cost, in instructions times boxes.</summary>
    public long Work => bags.Sum(bag => (long)bag.Count * bag.Tape.Instructions.Length);

    /// <summary>What the coming round begins with. Refining replaces the arrays, so they need no copy.</summary>
    public EliminationRound Round => new(
        Array.ConvertAll(cells, own => own.Sides),
        [.. bags.Select(bag => bag.Variables)],
        [.. bags.Select(bag => bag.Tuples)],
        settledBound);

    /// <summary>Null if the problem has no such structure, or its bounds are infinite.</summary>
    public static CellElimination? Of(Problem problem, SearchState state, InstructionSet lanes)
    {
        if (problem.Variables.Any(variable => !(variable.Domain.Magnitude < 1e15)))
        {
            return null;
        }

        var sum = LinearCombination.Expand(problem.Objective);
        List<Expression> terms = [sum.Constant, .. sum.Terms.Select(part => LinearCombination.Times(part.Coefficient, part.Term))];
        return TreeDecomposition.Of(problem.Variables, [.. terms, .. problem.Constraints.Select(constraint => constraint.Body)]) is { } tree
            ? new(problem, terms, tree, state, lanes)
            : null;
    }

    /// <summary>Runs a round up to the dropping of tuples, telling of the best path before it. False if the clock stopped it.</summary>
    public bool Examine(Action<double[]> tryPoint)
    {
        var bounds = bags.ConvertAll(bag => new TupleBounds(bag, cells));
        var jobs = bags.Index().SelectMany(each => Enumerable.Range(0, (each.Item.Count + TuplesPerJob - 1) / TuplesPerJob)
            .Select(job => (Bag: each.Index, First: job * TuplesPerJob))).ToList();
        Share(bags.Count, index => bags[index].Index(cells, links[index].Parent, links[index].Places));
        Share(jobs.Count, job => bounds[jobs[job].Bag].Evaluate(
            jobs[job].First, Math.Min(jobs[job].First + TuplesPerJob, bags[jobs[job].Bag].Count), lanes));

        // While cells are wide the tilt does harm, so the totals are found with and without it.
        var (tilting, tilted, plain) = (new Tilting(cells), new double[bags.Count][], bounds.Select(each => each.Natural).ToArray());
        for (var index = 0; index < bags.Count && !state.Clock.ShouldStop; index++)
        {
            tilted[index] = tilting.Tilt(bags[index], bounds[index]);
        }

        Share(2, kind => MinSum.Solve(bags, kind == 0 ? plain : tilted, state.Clock));
        if (state.Clock.ShouldStop)
        {
            return false;
        }

        if (tilting.BestPath(bags) is { } point)
        {
            tryPoint(point);
        }

        Drop(plain, tilted, state.Goalposts);
        return true;
    }

    /// <summary>The cells of each variable that the last round has kept.</summary>
    public Interval[][] LiveCells() =>
        [.. cells.Select((own, variable) => own.Sides.Where((_, cell) => cellTotals[variable][cell] < double.PositiveInfinity).ToArray())];

    /// <summary>Halves a share of the cells that were kept. False if nothing can be halved, or there would be too many tuples.</summary>
    public bool Refine(double share, long mostTuplesPerBag)
    {
        var refined = cells.Select((own, variable) => own.Refine(cellTotals[variable], share)).ToArray();
        var firstChildren = Array.ConvertAll(refined, each => each.First);
        var counts = new long[bags.Count];
        Share(bags.Count, index => counts[index] = bags[index].CountRefined(isKept[index], firstChildren));
        var cellCounts = Array.ConvertAll(refined, each => each.Children.Sides.Length);
        if (cellCounts.Sum() == cellTotals.Sum(totals => totals.Count(total => total < double.PositiveInfinity))
            || counts.Sum() > mostTuplesPerBag * bags.Count || !bags.Zip(counts).All(each => each.First.CanHold(cellCounts, each.Second))
            || bags.Zip(counts, (bag, count) => bag.BytesPerTuple * count).Sum() > state.MemoryBytes / 10 * 7)
        {
            return false;
        }

        Share(bags.Count, index => bags[index].Refine(isKept[index], firstChildren, counts[index]));
        cells = Array.ConvertAll(refined, each => each.Children);
        return !state.Clock.ShouldStop;
    }

    // Every feasible point lies in a tuple of each bag, or in one that was dropped before. So the least total of any one
    // bag, with the least that was dropped, bounds the minimum.
    private void Drop(double[][] plain, double[][] tilted, Goalposts goalposts)
    {
        var (kept, least, dropped) = (new bool[bags.Count][], new double[bags.Count], new double[bags.Count]);
        cellTotals = Array.ConvertAll(cells, each => Enumerable.Repeat(double.PositiveInfinity, each.Sides.Length).ToArray());
        Crew.Share(ThreadsFor(Tuples), bags.Count, index =>
        {
            var (tuples, size, own) = (bags[index].Tuples, bags[index].Size, cellTotals[bags[index].Variables[0]]);
            double lowest = double.PositiveInfinity, lowestDropped = double.PositiveInfinity;
            kept[index] = new bool[plain[index].Length];
            for (var tuple = 0; tuple < kept[index].Length; tuple++)
            {
                var total = double.MaxNative(plain[index][tuple], tilted[index][tuple]);
                var isDropped = total == double.PositiveInfinity || goalposts.Settles(total);
                kept[index][tuple] = !isDropped;
                own[tuples[tuple * size]] = double.MinNative(own[tuples[tuple * size]], isDropped ? double.PositiveInfinity : total);
                lowest = double.MinNative(lowest, total);
                lowestDropped = isDropped ? double.MinNative(lowestDropped, total) : lowestDropped;
            }

            (least[index], dropped[index]) = (lowest, lowestDropped);
        });
        Bound = Math.Max(Bound, Math.Min(settledBound, least.Max()));
        (isKept, settledBound) = (kept, Math.Min(settledBound, dropped.Min()));
    }

    private int ThreadsFor(long tuples) => tuples > TuplesPerJob ? state.Threads : 1;

    /// <summary>Runs jobs on all threads, leaving out the rest once the clock says to stop.</summary>
    private void Share(int count, Action<int> job) => Crew.Share(ThreadsFor(Tuples), count, index =>
    {
        if (!state.Clock.ShouldStop)
        {
            job(index);
        }
    });
}
