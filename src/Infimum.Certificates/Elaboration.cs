using Infimum.Checker;
using Infimum.Problems;
using Infimum.Runs;

namespace Infimum.Certificates;

/// <summary>Proves an answer of the solver anew, with only the steps that a certificate can hold.</summary>
internal sealed class Elaboration(Model model, Statement problem, Script script, SolverOptions options, RunClock clock)
{
    /// <summary>The share of the tolerance that the gap may take. The rest is for rounding the bounds to show them.</summary>
    private const double Aim = 0.985;

    /// <summary>The share of the tolerance that a claim leaves for another checker's rounding.</summary>
    private const double Spare = 0.003;

    private readonly Tolerance tolerance = new(problem.AbsoluteTolerance, problem.RelativeTolerance);
    private readonly Budget budget = new(TimeSpan.MaxValue, CancellationToken.None);

    /// <summary>Why less was certified than the answer says; null if nothing was lost.</summary>
    public string? Shortfall { get; private set; }

    public bool RanOutOfTime { get; private set; }

    /// <summary>Writes the proof of one minimum, and returns what it certifies.</summary>
    /// <param name="goal">The node.</param>
    /// <param name="found">The solver's bound, its best value, and the point of that, if any.</param>
    /// <param name="share">Of the time that is left.</param>
    public (double Bound, double Reached) Minimum(int goal, (double Bound, double Best, double[]? Point) found, double share)
    {
        var own = new RunClock(clock.Remaining * share, clock.Cancellation);
        var (witness, values, reached) = Point(goal, found.Point, found.Best);
        var isClosed = found.Bound == double.PositiveInfinity || problem.IsClosed(found.Bound, found.Best);
        var target = isClosed && double.IsFinite(reached) ? reached - (Aim * tolerance.At(reached)) : found.Bound;
        Shortfall ??= found.Point is not null && witness is null
            ? "no point beside the solver's is proved feasible by the format's rules"
            : null;

        var first = new Pen(Create(double.PositiveInfinity), budget);
        first.Propagate();
        var (bound, cutoff, steps) = (first.State.Bound, double.PositiveInfinity, first.Script);
        bound -= double.IsFinite(bound) && bound > target ? Math.Min(Room(bound), bound - target) : 0;
        if (first.State.Bound < target && !Attempt(target, isClosed && (witness is not null || found.Point is null) ? 0.95 : 0.4))
        {
            // A search that is stopped proves nothing, so ever better bounds are proved whole.
            var floor = double.IsFinite(bound) ? bound : target - Math.Max(1, Math.Abs(target));
            var rest = 0.5;
            while (rest > 1e-4 && double.IsFinite(target) && Attempt(target - (rest * (target - floor)), 1))
            {
                rest /= 4;
            }
        }

        script.Real(bound).Real(reached);
        (witness is null ? script : script.Point(witness)).Real(cutoff).Append(steps).Code(Step.End);
        return (bound, reached);

        State Create(double level) => new(problem.Graph, problem.Box, problem.Limits, goal, level);

        bool Attempt(double level, double part)
        {
            var campaign = new Campaign(() => Create(level), new(own.Remaining * part, own.Cancellation), options) { Best = values };
            if (campaign.Run() is not { } proof)
            {
                Shortfall ??= Cause(campaign);
                return false;
            }

            // The claim is a little less than is proved, for a checker that rounds otherwise.
            (bound, cutoff, steps) = (isClosed && double.IsFinite(level) ? level - (Spare * tolerance.At(level)) : level, level, proof);
            return true;
        }
    }

    /// <summary>Writes the list of roots and, if it is complete, the proof of that.</summary>
    public void Roots(Result answer)
    {
        List<(Segment[] Box, bool IsUnique)> roots = [.. answer.Roots!.Select(root =>
            (model.Variables.Select(each => new Segment(root.Box[each.Name].Lower, root.Box[each.Name].Upper)).ToArray(), root.IsUnique))];
        var regions = RootRegions.Of(problem, roots, budget, () => clock.ShouldStop);
        regions = RootRegion.AreDisjoint(regions, budget) ? regions : [];
        Shortfall = regions.Count(each => each.Witness is not null) < roots.Count(each => each.IsUnique) || regions.Length < roots.Count
            ? "a root is not proved unique by the format's rules"
            : null;
        script.Whole(regions.Length);
        foreach (var region in regions)
        {
            Array.ForEach(region.Box, side => script.Range(side));
            _ = region.Witness is { } witness ? script.Flag(true).Point(witness).List(region.Equations) : script.Flag(false);
        }

        var campaign = new Campaign(() => new(problem.Graph, problem.Box, problem.Limits, -1, double.PositiveInfinity), clock, options)
        {
            Regions = regions,
        };
        var steps = answer.Status == Status.Complete && Shortfall is null ? campaign.Run() : null;
        Shortfall ??= steps is null && answer.Status == Status.Complete ? Cause(campaign) : null;
        _ = steps is null ? script.Flag(false) : script.Flag(true).Append(steps).Code(Step.End);
    }

    private string Cause(Campaign campaign)
    {
        RanOutOfTime |= campaign.Failure is null;
        return campaign.Failure ?? (clock.Cancellation.IsCancellationRequested ? "the run was interrupted" : "the time ran out");
    }

    /// <summary>What a claim leaves for another checker's rounding. A round number was found exactly, and stays round.</summary>
    private double Room(double value) => double.IsInteger(1024 * value) || !double.IsFinite(value) ? 0 : Spare * tolerance.At(value);

    /// <summary>The first witness that is as good as the solver's point, or else the best.</summary>
    private (Witness? Witness, Segment[]? Values, double Reached) Point(int goal, double[]? point, double best)
    {
        var chosen = (Witness: default(Witness), Values: default(Segment[]), Reached: double.PositiveInfinity);
        foreach (var (witness, values) in point is null ? [] : new Witnesses(problem, budget).Near(point, Widened, () => clock.ShouldStop))
        {
            // The claim leaves room for another checker's rounding, and holds at the solver's point too.
            var room = Math.Min((4 * values[goal].Width) + Room(values[goal].Upper), 0.01 * tolerance.At(best));
            var reached = Math.Max(best, values[goal].Upper + room);
            chosen = reached < chosen.Reached ? (witness, values, reached) : chosen;
            if (chosen.Reached <= best + (0.02 * tolerance.At(best)))
            {
                break;
            }
        }

        return chosen;

        Problem Widened()
        {
            var (widened, own) = Widening.Apply(model, options);
            return new(widened, own.EqualityTolerance);
        }
    }
}
