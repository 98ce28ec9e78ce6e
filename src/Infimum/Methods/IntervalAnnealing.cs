using Infimum.Evaluation.Forms;
using Infimum.Methods;
using Infimum.Runs;
using static System.FormattableString;

namespace Infimum;

/// <summary>Velichko's interval annealing: halve a box drawn at random, and one with a worse bound only by chance.</summary>
/// <remarks>
/// Both bounds are proved. The status is <see cref="Status.Optimal"/> if they meet before the schedule ends, and otherwise
/// <see cref="Status.Estimate"/>. The paper has a schedule for each function; the defaults are that of its hardest, the camel.
/// </remarks>
public sealed record IntervalAnnealing : Method
{
    /// <inheritdoc/>
    public override string Name => "interval-annealing";

    /// <summary>T0, the first temperature. The default is 10.</summary>
    public double InitialTemperature { get; init => field = Require.Positive(value); } = 10;

    /// <summary>Tfin: the run ends when the temperature is no longer above it. The default is 1e-32.</summary>
    public double FinalTemperature { get; init => field = Require.Positive(value); } = 1e-32;

    /// <summary>N_T, the boxes drawn at each temperature. The default is 500.</summary>
    public int TrialsPerLevel { get; init => field = Require.AtLeast(value, 1); } = 500;

    /// <summary>Alpha, the ratio of each temperature to the one before. The default is 0.8.</summary>
    public double CoolingFactor { get; init => field = Require.That(value, value is > 0 and < 1, "above 0 and below 1"); } = 0.8;

    /// <summary>How the objective is enclosed over a box. The default is the paper's, the natural form.</summary>
    public EnclosureForm Form { get; init => field = Require.That(value, Enum.IsDefined(value), "one of the forms"); }

    /// <summary>Whether to discard no box and answer with the centre of the last leading one, which proves nothing.</summary>
    public bool AsPublished { get; init; }

    internal static MethodEntry Entry => new(
        new IntervalAnnealing(),
        "split boxes drawn at random, worse ones less often as it cools",
        IsProving: true,
        [
            MethodParameter.Number<IntervalAnnealing>("initial-temperature", "T0, the first temperature",
                method => method.InitialTemperature, (method, value) => method with { InitialTemperature = value }),
            MethodParameter.Number<IntervalAnnealing>("final-temperature", "Tfin, the temperature at which it ends",
                method => method.FinalTemperature, (method, value) => method with { FinalTemperature = value }),
            MethodParameter.WholeNumber<IntervalAnnealing>("trials-per-level", "N_T, the boxes drawn at each temperature",
                method => method.TrialsPerLevel, (method, value) => method with { TrialsPerLevel = value }),
            MethodParameter.Number<IntervalAnnealing>("cooling-factor", "alpha, the ratio of each temperature to the last",
                method => method.CoolingFactor, (method, value) => method with { CoolingFactor = value }),
            VelichkoMethods.FormParameter<IntervalAnnealing>(
                method => method.Form, (method, form) => method with { Form = form }),
            MethodParameter.Switch<IntervalAnnealing>("as-published", "answer with the last leading box, which proves nothing",
                method => method.AsPublished, (method, value) => method with { AsPublished = value }),
        ]);

    internal override Result Run(Model model, RunContext context)
    {
        if (FinalTemperature >= InitialTemperature)
        {
            throw new ModelException(Invariant(
                $"The final-temperature, {FinalTemperature}, must be below its initial-temperature, {InitialTemperature}."));
        }

        return context.Options.AllMinimizers
            ? throw new ModelException(
                $"The method {Name} ends with its schedule, so it cannot give --all-minimizers. Use moore-skelboe.")
            : new Annealer(this, new(model, context, Name), VelichkoMethods.FormToMinimize(model, Form)).Run();
    }

    /// <summary>Formula 6, with the increase of the lower bound in the exponent, and k = 1.</summary>
    private static double Acceptance(double increase, double temperature) => increase > 0 ? Math.Exp(-increase / temperature) : 1;

    /// <summary>Formulas 7 and 8, counting from 0. Sigma cancels, which leaves a standard normal number.</summary>
    private static int Draw(int count, RandomSource random) =>
        (int)Math.Max(0, count - 1 - Math.Floor(count * Math.Abs(random.NextNormal()) / 3));

    private sealed record Item(Interval[] Box, Interval Value);

    private sealed class Annealer(IntervalAnnealing method, IntervalRun run, Form form)
    {
        /// <summary>The work list. Its last item is the leading box.</summary>
        private readonly List<Item> list = [];

        private string Unfinished => "The schedule ended before the bounds met, since annealing seldom returns to its oldest boxes. "
            + $"For a proof, {(MethodAdvice.For(method.Form) is null ? "" : "choose --form bicentered and ")}raise --initial-temperature, "
            + "--final-temperature and --trials-per-level, or choose --method moore-skelboe.";

        /// <summary>The leading box alone bounds nothing: the minimiser may be in any box of the list.</summary>
        private double LeastBound => list.Count == 0 ? double.PositiveInfinity : list.Min(item => item.Value.Lower);

        public Result Run()
        {
            Add(Enclose(run.Root));
            var isWatched = run.Context.Trace is not null || run.Context.Progress is not null;
            for (var level = 0L; list.Count > 0 && Temperature(level) > method.FinalTemperature; level++)
            {
                var temperature = Temperature(level);
                var bound = isWatched ? Math.Min(Math.Min(LeastBound, run.SetAsideBound), run.Best) : double.NegativeInfinity;
                var note = isWatched ? Invariant($"T = {temperature:g6}") : null;
                run.Trace(TraceKind.Bounds, null, Interval.Trusted(bound, run.Best), note);
                for (var trial = 0; trial < method.TrialsPerLevel && list.Count > 0; trial++)
                {
                    run.Report(bound, list.Count);
                    if (run.ShouldStop(list.Count))
                    {
                        return Finish(Status.Stopped);
                    }

                    run.Step++;
                    Try(Draw(list.Count, run.Random), temperature);
                }
            }

            return Finish(Status.Estimate);
        }

        // As a power, since repeated products stop falling among the smallest doubles.
        private double Temperature(long level) => method.InitialTemperature * Math.Pow(method.CoolingFactor, level);

        private void Try(int index, double temperature)
        {
            var drawn = list[index];
            if (TryRetire(drawn))
            {
                list.RemoveAt(index);
                return;
            }

            var probability = Acceptance(drawn.Value.Lower - list[^1].Value.Lower, temperature);
            var isAccepted = run.Random.NextDouble() < probability && Box.WidestSide(drawn.Box) >= 0;
            if (run.Context.Trace is not null)
            {
                var rise = drawn.Value.Lower - list[^1].Value.Lower;
                run.State = new MethodState.Heat(method.InitialTemperature, method.FinalTemperature, temperature, rise);
                var note = Invariant($"box {index + 1} of {list.Count}, probability {probability:g3}");
                run.Trace(isAccepted ? TraceKind.Split : TraceKind.Rejected, drawn.Box, drawn.Value, note);
            }

            if (!isAccepted)
            {
                return;
            }

            list.RemoveAt(index);
            var (left, right) = Box.Bisect(drawn.Box);
            var (first, second) = (Enclose(left), Enclose(right));
            var (leading, other) = first.Value.Lower < second.Value.Lower ? (first, second) : (second, first);
            if (!method.AsPublished)
            {
                run.OfferMidpoint(leading.Box);
            }

            Add(other);
            Add(leading);
        }

        private Item Enclose(Interval[] box) => new(box, run.Enclose(form, box));

        // The paper keeps every box, but has no bound to compare for one in which the function is nowhere defined.
        private bool TryRetire(Item item) => (!method.AsPublished || item.Value.IsEmpty) && run.TryRetire(item.Box, item.Value);

        private void Add(Item item)
        {
            if (!TryRetire(item))
            {
                list.Add(item);
                run.Trace(TraceKind.Pending, item.Box, item.Value);
            }
        }

        private Result Finish(Status unfinished)
        {
            if (!method.AsPublished)
            {
                var result = run.Conclude(LeastBound, list.Count, unfinished);
                return result.Status == Status.Estimate ? result.WithNotes([Unfinished]) : result;
            }

            if (list is [.., var leading])
            {
                run.Trace(TraceKind.Boundary, leading.Box, leading.Value, "the last leading box, which is the paper's answer");
                run.OfferMidpoint(leading.Box);
            }

            return run.Estimate(isStopped: unfinished == Status.Stopped);
        }
    }
}
