using Infimum.Bounding;
using Infimum.Engine;
using Infimum.Evaluation;
using Infimum.Evaluation.Lanes;
using Infimum.Expressions.Rewriting;
using Infimum.Problems;
using Infimum.Runs;

namespace Infimum.Strategies;

/// <summary>
/// Bounds a sum of terms with few variables each by elimination over cells. A round bounds every bag on its fresh tuples, finds the
/// least total through each tuple, drops those that cannot beat the best value, and splits those with the least totals.
/// </summary>
internal sealed class CellElimination
{
    private const int TuplesPerJob = 16384;

    private readonly SearchState state;
    private readonly InstructionSet lanes;
    private readonly List<Bag> bags = [];
    private readonly Cells[] cells;
    private readonly MinSum minSum;
    private readonly SplitChoice choice;

    /// <summary>The least total of all the tuples that were dropped.</summary>
    private double settledBound = double.PositiveInfinity;

    private CellElimination(Problem problem, List<Expression> terms, TreeDecomposition tree, SearchState state, InstructionSet lanes)
    {
        (this.state, this.lanes, Width) = (state, lanes, tree.Width);
        cells = [.. problem.Variables.Select(variable => new Cells(variable.Domain, variable.IsInteger))];
        var residents = Enumerable.Range(0, tree.Homes.Length).ToLookup(index => tree.Homes[index]);
        var children = Enumerable.Range(0, tree.Bags.Length).ToLookup(index => tree.Parents[index]);
        foreach (var (index, variables) in tree.Bags.Index())
        {
            var constraints =
                residents[index].Where(each => each >= terms.Count).Select(each => problem.Constraints[each - terms.Count]).ToList();
            var own = residents[index].Where(each => each < terms.Count).Select(each => terms[each]).ToList();
            Expression[] otherForms = AngleSums.Of(own) is { } gathered ? [gathered] : [];
            var tape = Tape.Compile(
                [.. variables.Select(variable => problem.Variables[variable])],
                [Expression.Sum(own), .. constraints.Select(each => each.Body), .. otherForms]);
            bags.Add(new(variables, cells, tape, constraints, [.. children[index].Select(child => bags[child])]));
        }

        (minSum, choice) = (new(bags), new(bags.Count));
        if (state.From?.Round is { } round && SavedRounds.Restore(round, bags))
        {
            settledBound = round.Settled;
        }
    }

    /// <summary>A bag comes before its parent.</summary>
    public IReadOnlyList<Bag> Bags => bags;

    public int Width { get; }

    /// <summary>A lower bound of the minimum.</summary>
    public double Bound { get; private set; } = double.NegativeInfinity;

    /// <summary>The tuples that the coming round will bound.</summary>
    public long FreshTuples => bags.Sum(bag => (long)bag.Count - bag.FirstFresh);

    /// <summary>The cost of the coming round, in instructions times boxes.</summary>
    public long Work => bags.Sum(bag => ((long)bag.Count - bag.FirstFresh) * bag.Tape.Instructions.Length) + Tuples;

    /// <summary>A copy of what the coming round begins with.</summary>
    public EliminationRound Round => SavedRounds.Save(cells, bags, settledBound);

    private long Tuples => bags.Sum(bag => (long)bag.Count);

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
        var jobs = bags.SelectMany(bag => Enumerable.Range(0, (bag.Count - bag.FirstFresh + TuplesPerJob - 1) / TuplesPerJob)
            .Select(job => (Bag: bag, First: bag.FirstFresh + (job * TuplesPerJob)))).ToList();
        Share(FreshTuples, jobs.Count, job =>
            TupleBounds.Evaluate(jobs[job].Bag, jobs[job].First, Math.Min(jobs[job].First + TuplesPerJob, jobs[job].Bag.Count), lanes));

        // Passes that were cut short leave bounds whose slopes have turned, so all count as fresh then.
        var isSolved = minSum.Solve(state.Clock);
        bags.ForEach(bag => bag.FirstFresh = isSolved ? bag.Count : 0);
        if (!isSolved)
        {
            return false;
        }

        if (BestPath() is { } point)
        {
            tryPoint(point);
        }

        Drop(state.Goalposts);
        return true;
    }

    /// <summary>The cells of each variable that the last round has kept, in rising order. Some may lie within others.</summary>
    public Interval[][] LiveCells()
    {
        var live = new Interval[cells.Length][];
        foreach (var bag in bags)
        {
            var own = Enumerable.Range(0, bag.Count).Select(tuple => bag.Row(tuple)[0]).Distinct();
            live[bag.Variables[0]] = [.. own.Select(cell => bag.Axes[0][cell].Side).OrderBy(side => side.Lower)];
        }

        return live;
    }

    /// <summary>Splits some of the tuples that were kept. False if none can be split, or there would be too many.</summary>
    public bool Refine(long mostTuplesPerBag)
    {
        var (chosen, growths) = (new List<int>[bags.Count], new long[bags.Count]);
        choice.Aim(state.Goalposts.Target - Bound);
        Crew.Share(ThreadsFor(Tuples), bags.Count, index =>
        {
            var bag = bags[index];
            chosen[index] = choice.Choose(bag);
            growths[index] = chosen[index].Sum(tuple => bag.Offspring(bag.Row(tuple)) - 1L);
        });
        if (growths.Sum() == 0 || Tuples + growths.Sum() > mostTuplesPerBag * bags.Count
            || !bags.Zip(growths).All(each => each.First.CanHold(each.Second))
            || bags.Zip(growths, (bag, more) => bag.Bytes(more)).Sum() > state.MemoryBytes / 10 * 7)
        {
            return false;
        }

        for (var index = 0; index < bags.Count && !state.Clock.ShouldStop; index++)
        {
            bags[index].Prepare(chosen[index]);
        }

        Share(Tuples, bags.Count, index => bags[index].Split(chosen[index]));
        return !state.Clock.ShouldStop;
    }

    /// <summary>From the root down, the centres of the tuples with the least totals that agree so far; null if there are none.</summary>
    private double[]? BestPath()
    {
        var path = Array.ConvertAll(cells, own => own[0]);
        foreach (var bag in Enumerable.Reverse(bags))
        {
            var (best, least) = (-1, double.PositiveInfinity);
            var bounds = bag.Bounds;
            for (var tuple = bounds.Length - 1; tuple >= 0; tuple--)
            {
                (best, least) = bounds[tuple].Total < least && Agrees(bag, tuple) ? (tuple, bounds[tuple].Total) : (best, least);
            }

            if (best < 0 && bag == bags[^1])
            {
                return null;
            }

            for (var place = 0; place < bag.Size && best >= 0; place++)
            {
                var (cell, variable) = (bag.Axes[place][bag.Row(best)[place]], bag.Variables[place]);
                path[variable] = cell.Side.IsSubsetOf(path[variable].Side) ? cell : path[variable];
            }
        }

        return Array.ConvertAll(path, cell => cell.Centre);

        bool Agrees(Bag bag, int tuple)
        {
            var agrees = true;
            for (var place = 1; place < bag.Size && agrees; place++)
            {
                var (side, chosen) = (bag.Axes[place][bag.Row(tuple)[place]].Side, path[bag.Variables[place]].Side);
                agrees = side.IsSubsetOf(chosen) || chosen.IsSubsetOf(side);
            }

            return agrees;
        }
    }

    // Every feasible point lies in a tuple of each bag, or in one that was dropped before. So the least total of any one
    // bag, with the least that was dropped, bounds the minimum.
    private void Drop(Goalposts goalposts)
    {
        var (least, dropped) = (new double[bags.Count], new double[bags.Count]);
        Crew.Share(ThreadsFor(Tuples), bags.Count, index =>
        {
            var bounds = bags[index].Bounds;
            double lowest = double.PositiveInfinity, lowestDropped = double.PositiveInfinity;
            for (var tuple = bounds.Length - 1; tuple >= 0; tuple--)
            {
                var total = bounds[tuple].Total;
                lowest = double.MinNative(lowest, total);
                if (total == double.PositiveInfinity || goalposts.Settles(total))
                {
                    lowestDropped = double.MinNative(lowestDropped, total);
                    bags[index].Remove(tuple);
                }
            }

            (least[index], dropped[index]) = (lowest, lowestDropped);
        });
        Bound = Math.Max(Bound, Math.Min(settledBound, least.Max()));
        settledBound = Math.Min(settledBound, dropped.Min());
    }

    private int ThreadsFor(long tuples) => tuples > TuplesPerJob ? state.Threads : 1;

    /// <summary>Runs jobs over so many tuples on all threads, leaving out the rest once the clock says to stop.</summary>
    private void Share(long tuples, int count, Action<int> job) => Crew.Share(ThreadsFor(tuples), count, index =>
    {
        if (!state.Clock.ShouldStop)
        {
            job(index);
        }
    });
}
