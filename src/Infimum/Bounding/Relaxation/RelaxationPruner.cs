using System.Numerics;
using Infimum.Evaluation;
using Infimum.Evaluation.Batches;
using Infimum.Evaluation.Lanes;
using Infimum.Heuristics;
using Infimum.Problems;
using Infimum.Runs;
using Infimum.Verification;

namespace Infimum.Bounding;

/// <summary>Bounds, narrows and drops boxes by a linear relaxation, one box at a time, and advises where to split them.</summary>
internal sealed unsafe class RelaxationPruner : IPruner
{
    /// <summary>About the multiplications of the simplex method that cost as much as a slot in an ordinary examination.</summary>
    private const int EffortOfASlot = 8;

    /// <summary>In ordinary examinations of a box.</summary>
    private const int CostOfBuilding = 20;

    private const double IdleShare = 0.03;
    private const double MostCredit = 50_000;

    /// <summary>
    /// The boxes that a success is taken to save, for each variable: the more there are, the larger the tree below a box.
    /// </summary>
    private const double BoxesSaved = 8;

    /// <summary>The boxes that a tightening is taken to save if it halves one side and a fifth of the nonlinear ones.</summary>
    private const double BoxesSavedByTightening = 2;

    private readonly Problem problem;
    private readonly SearchContext search;
    private readonly IPointFinder finder;
    private readonly Contractor contractor;
    private readonly IntervalEvaluator atIncumbent;
    private readonly BoxRelaxation relaxation;
    private readonly SplitAdviser adviser;

    private readonly Pace pace = new(IdleShare, MostCredit) { MostSaved = MostCredit };
    private readonly Pace tightening = new(IdleShare, MostCredit) { MostSaved = MostCredit };
    private readonly double[] point;
    private double[]? bestPoint;

    /// <summary>What a box has lately cost without the relaxation, and with it.</summary>
    private double otherWork = 1, ownWork = CostOfBuilding;

    private RelaxationPruner(Problem problem, SearchContext search, IPointFinder finder, Tape tape, Lifting lifting, InstructionSet lanes)
    {
        (this.problem, this.search, this.finder, atIncumbent) = (problem, search, finder, new(tape));
        contractor = new(problem, BatchEvaluator.Create(tape, problem.BatchCapacity, lanes), tape.Outputs);
        relaxation = new(problem, lifting);
        (adviser, point) = (new(problem, relaxation), new double[problem.Dimension]);
    }

    /// <summary>Null if the problem is too large.</summary>
    public static RelaxationPruner? Create(Problem problem, SearchContext search, IPointFinder finder, InstructionSet lanes)
    {
        var tape = problem.PlainTape;
        return Lifting.Of(tape, problem.Constraints, region: problem.Region) is { } lifting
            ? new(problem, search, finder, tape, lifting, lanes)
            : null;
    }

    public void Prune(BoxBatch batch)
    {
        otherWork += 0.1 * (((double)batch.Work / batch.Count) - otherWork);
        if (!pace.IsDue(batch.Work))
        {
            return;
        }

        batch.RecordCutoff();
        batch.CopySides(batch.Sides, contractor.Evaluator.Values);
        batch.Alive &= contractor.Contract(batch.Count, batch.Goalposts.Cutoff);
        if (search.Incumbent.Best.Point is { } best && best != bestPoint)
        {
            atIncumbent.Evaluate(Array.ConvertAll(bestPoint = best, coordinate => (Interval)coordinate));
        }

        for (var rest = batch.Alive; rest != 0 && !search.ShouldStop; rest &= rest - 1)
        {
            var effort = relaxation.Program.Effort;
            var succeeded = Examine(batch, BitOperations.TrailingZeroCount(rest));
            var cost = CostOfBuilding + WorkSince(effort);
            pace.Record(cost, succeeded ? BoxesSaved * problem.Dimension * otherWork : 0);
            ownWork += 0.1 * (cost - ownWork);
            batch.Work += (long)cost;
        }
    }

    private double WorkSince(long effort) => (double)(relaxation.Program.Effort - effort) / (EffortOfASlot * relaxation.Slots.Length);

    /// <summary>Returns whether it achieved much.</summary>
    private bool Examine(BoxBatch batch, int lane)
    {
        var (cutoff, before, program) = (batch.Goalposts.Cutoff, batch.Bounds[lane], relaxation.Program);
        var slots = contractor.Evaluator.Values;
        for (var slot = 0; slot < relaxation.Slots.Length; slot++)
        {
            relaxation.Slots[slot] = Interval.Trusted(slots.Lower(slot)[lane], slots.Upper(slot)[lane]);
        }

        // The bound holds for the feasible points up to the cutoff. The others are above the cutoff, which is on record.
        var bound = relaxation.Build(bestPoint is null ? null : atIncumbent) ? relaxation.Minimize(cutoff) : double.PositiveInfinity;
        if (bound > cutoff || double.IsPositiveInfinity(bound))
        {
            return Drop(batch, lane);
        }

        batch.RaiseBound(lane, bound);
        if ((batch.Alive & (1UL << lane)) == 0)
        {
            return true;
        }

        if (program.IsSolved)
        {
            UseSolution(batch, lane);
        }

        var (tightens, effort) = (program.IsSolved && tightening.IsDue(CostOfBuilding + otherWork), program.Effort);
        var halvings = tightens && !relaxation.Tighten(cutoff, search) ? double.PositiveInfinity : Narrow(batch, lane);
        if (tightens)
        {
            var share = Math.Min(halvings, 3 * problem.Dimension) / (1 + (0.2 * relaxation.NonlinearVariables.Length));
            tightening.Record(WorkSince(effort), BoxesSavedByTightening * share * (ownWork + otherWork));
        }

        return double.IsPositiveInfinity(halvings)
            ? Drop(batch, lane)
            : halvings > 1 || bound - before > (double.IsFinite(cutoff) ? 0.1 * (cutoff - bound) : 0);
    }

    private static bool Drop(BoxBatch batch, int lane)
    {
        batch.Alive &= ~(1UL << lane);
        return true;
    }

    private void UseSolution(BoxBatch batch, int lane)
    {
        var advice = adviser.Advise();
        batch.Advice[lane] = advice.Variable >= 0 ? advice : batch.Advice[lane];
        for (var variable = 0; variable < point.Length; variable++)
        {
            point[variable] = problem.Clamp(variable, relaxation.Program.Value(variable));
        }

        if (!Array.TrueForAll(point, double.IsFinite))
        {
            return;
        }

        if (adviser.LooksFeasible && batch.Bounds[lane] < finder.ValueToBeat)
        {
            finder.Propose(point);
        }

        finder.Suggest(point, batch.Bounds[lane]);
    }

    /// <summary>Gives the box the program's ranges. Returns how many halvings that is worth; infinitely many if it is empty.</summary>
    private double Narrow(BoxBatch batch, int lane)
    {
        var halvings = 0.0;
        for (var variable = 0; variable < point.Length; variable++)
        {
            Interval old = batch.Sides[variable, lane], side = relaxation.Program.Ranges[variable];
            side = problem.Variables[variable].IsInteger ? Interval.Trusted(Math.Ceiling(side.Lower), Math.Floor(side.Upper)) : side;
            if (side.IsEmpty)
            {
                return double.PositiveInfinity;
            }

            halvings += side.Width < old.Width ? Math.Min(Math.Log2(old.Width / side.Width), 3) : 0;
            batch.Sides[variable, lane] = side;
        }

        return halvings;
    }
}
