using Infimum.Answers;
using Infimum.Evaluation.Lanes;
using Infimum.Problems;
using Infimum.Runs;

namespace Infimum.Planning;

/// <summary>The range of a function to tolerance: its minimum, then its maximum.</summary>
internal static class RangeSearch
{
    public static Result Run(Model model, SolverOptions options, IProgress<SolverProgress>? progress, RunClock clock)
    {
        options = options.For(model) with { AllMinimizers = false, Start = null, Trace = null, Saver = null };

        // The minimum may take half of the time, so that a stopped run still bounds both ends.
        var least = Search(Goal.Minimize, clock.Remaining / 2, report => report with { Upper = double.PositiveInfinity });
        if (least.Status == Status.Infeasible)
        {
            return least with { Upper = double.NegativeInfinity };
        }

        var greatest = Search(Goal.Maximize, clock.Remaining, report => report with
        {
            Lower = least.Lower,
            Boxes = least.Boxes + report.Boxes,
            Elapsed = clock.Elapsed,
        });
        if (greatest.Status == Status.Infeasible)
        {
            // The least value was only that of a point within tolerance.
            return greatest with { Lower = double.PositiveInfinity };
        }

        var shortfall = least.Status == Status.Stopped || greatest.Status == Status.Optimal ? least : greatest;
        var residual = Math.Max(least.FeasibilityTolerance, greatest.FeasibilityTolerance);
        var doubtfulEnd = least.FeasibilityTolerance == 0 ? "The upper end is" : greatest.FeasibilityTolerance == 0 ? "The lower end is"
            : "Each end is";
        var domain = DomainNote.Of(model, isInfeasible: false);
        return new()
        {
            Status = shortfall.Status == Status.Optimal ? Status.Complete : shortfall.Status,
            Ends = (least, greatest),
            OmitsPoint = least.Point is not null || greatest.Point is not null,
            Lower = least.Lower,
            Upper = greatest.Upper,
            Feasibility = residual > 0 ? Feasibility.WithinTolerance : null,
            FeasibilityTolerance = residual,
            Reason = shortfall.Reason,
            Notes = [.. new[] { domain, residual > 0 ? Caveats.RangeWithinTolerance(doubtfulEnd) : null }.OfType<string>()],
            AbsoluteGap = options.AbsoluteGap,
            Boxes = least.Boxes + greatest.Boxes,
            Elapsed = clock.Elapsed,
        };

        Result Search(Goal goal, TimeSpan? limit, Func<SolverProgress, SolverProgress> translate) =>
            new SearchRun(model.WithGoal(goal), options, new(limit, clock.Cancellation), InstructionSets.Widest)
                .Run(progress is null ? null : new Relay(report => progress.Report(translate(report))));
    }

    private sealed class Relay(Action<SolverProgress> report) : IProgress<SolverProgress>
    {
        public void Report(SolverProgress value) => report(value);
    }
}
