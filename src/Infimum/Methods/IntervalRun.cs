using Infimum.Answers;
using Infimum.Evaluation;
using Infimum.Evaluation.Forms;
using Infimum.Problems;
using Infimum.Runs;
using Infimum.Verification;

namespace Infimum.Methods;

/// <summary>
/// The bookkeeping of a proving interval method, which sees a minimisation whatever the model's goal. The method keeps one
/// invariant: each feasible point is in a box that it still holds, or that it gave to <see cref="TryRetire"/> or
/// <see cref="SetAside"/>, or has a value above <see cref="Best"/>. One thread at a time.
/// </summary>
internal sealed class IntervalRun
{
    private const int EdgePeriod = 256;
    private const int EdgeHalvings = 52;

    private readonly Incumbent incumbent = new();
    private readonly Impasse impasse = new();
    private readonly RandomSource corners = new(seed: 0);
    private readonly PointVerifier verifier;
    private readonly IntervalEvaluator natural;
    private readonly MinimizerBoxes minimizers;
    private readonly double[]? start;
    private CentredEnclosure? centred;
    private bool hasGivenUp;
    private long infeasibleCentres;

    /// <param name="model">The problem.</param>
    /// <param name="context">The options and limits.</param>
    /// <param name="method">The method's name, for refusals.</param>
    /// <param name="asWritten">Whether <see cref="Enclose(ReadOnlySpan{Interval})"/> takes the formula as typed.</param>
    /// <param name="answerWidth">For a method whose answer is a box, the width to which it narrows that box.</param>
    /// <exception cref="ModelException">A variable is unbounded, or the start point does not fit.</exception>
    public IntervalRun(Model model, RunContext context, string method, bool asWritten = false, double? answerWidth = null)
    {
        Root = Box.Of(model, $"The method {method}");
        (Model, Context, Problem) = (model, context, new(model));
        (Tolerance, Random) = (Tolerance.Of(context.Options), new(context.Options.Seed));
        verifier = new(Problem, incumbent);
        natural = new(asWritten ? Tape.Compile(model.Variables, [model.ToMinimize()]) : Problem.Tape);
        minimizers = new(context, answerWidth, Capacity);
        start = StartPoint.Read(model, context.Options);
        if (start is not null)
        {
            Offer(start);
        }
    }

    public Model Model { get; }

    public RunContext Context { get; }

    public Problem Problem { get; }

    public Tolerance Tolerance { get; }

    public RandomSource Random { get; }

    /// <summary>The whole search box, rounded outward. Boxes are never changed in place.</summary>
    public Interval[] Root { get; }

    /// <summary>The method's iteration, for the trace.</summary>
    public long Step { get; set; }

    /// <summary>What the method has in mind, for the trace.</summary>
    public MethodState? State { get; set; }

    /// <summary>The one box that a published rule answers with.</summary>
    public Interval[]? PublishedAnswer { get; set; }

    /// <summary>The number of boxes enclosed.</summary>
    public long Boxes { get; private set; }

    /// <summary>A proved upper bound of the minimum.</summary>
    public double Best => incumbent.Value;

    /// <summary>The least lower bound of the boxes set aside.</summary>
    public double SetAsideBound { get; private set; } = double.PositiveInfinity;

    /// <summary>How many boxes the method may hold within the memory limit.</summary>
    public long Capacity => field > 0 ? field : field = Box.Capacity(Context.Options, Root.Length);

    /// <summary>Set by <see cref="ShouldStop"/>.</summary>
    public bool IsOutOfMemory { get; private set; }

    /// <summary>A box whose lower bound is at least this cannot widen the gap beyond what is wanted, or can be had.</summary>
    public double Target
    {
        get
        {
            var target = Tolerance.Target(Best);
            var reachable = impasse.Relax(target, Best);
            hasGivenUp |= reachable is not null;
            return reachable ?? target;
        }
    }

    /// <summary>Whether a limit ends the run, given the number of boxes that the method holds.</summary>
    public bool ShouldStop(long held) => (IsOutOfMemory |= held > Capacity) || Context.ShouldStop;

    /// <summary>The natural enclosure of the values where the function is defined; empty if it nowhere is.</summary>
    public Interval Enclose(ReadOnlySpan<Interval> box)
    {
        Boxes++;
        Context.Evaluations++;
        return natural.Evaluate(box).Value;
    }

    /// <summary>The same in a form of the minimised function that the method has chosen. It counts as one evaluation.</summary>
    public Interval Enclose(Form form, ReadOnlySpan<Interval> box)
    {
        Boxes++;
        Context.Evaluations++;
        return form.Enclose(box);
    }

    /// <summary>
    /// The natural enclosure cut by the mean-value form, whose excess falls with the square of the width. It offers the
    /// midpoint too, and counts as two evaluations; more where the midpoint is infeasible.
    /// </summary>
    public Interval EncloseCentred(ReadOnlySpan<Interval> box)
    {
        Boxes++;
        Context.Evaluations += 2;
        var centre = Box.Midpoint(box);
        var (value, atCentre) = (centred ??= new(Problem.Tape, box.Length)).Enclose(box, centre);
        if (atCentre is { IsEmpty: true })
        {
            SeekEdge(box, centre);
        }
        else if (atCentre?.Lower < Best)
        {
            Verify(centre);
        }

        return value;
    }

    /// <summary>Makes a point the incumbent, and traces that, if it is proved feasible and better.</summary>
    public bool Offer(ReadOnlySpan<double> point)
    {
        Context.Evaluations++;
        return Verify(point);
    }

    public bool OfferMidpoint(ReadOnlySpan<Interval> box) => Offer(Box.Midpoint(box));

    /// <summary>A box with no feasible point, or only values above one that is attained, holds no global minimiser.</summary>
    public bool IsRuledOut(Interval value) => value.IsEmpty || value.Lower > Best;

    /// <summary>Whether a box with this lower bound is good enough to be set aside.</summary>
    public bool IsSettled(ReadOnlySpan<Interval> box, double bound) => bound >= Target && (hasGivenUp || !minimizers.WantsSplit(box));

    /// <summary>
    /// Hears the bound of the lowest box as it is split. Once that is good enough, only the answer's box is left to narrow.
    /// </summary>
    public void Lead(double bound)
    {
        if (bound >= Target)
        {
            minimizers.BeginAllowance();
        }
    }

    /// <summary>
    /// Takes over, and traces, a box that is ruled out, settled or too small to split. False if it needs splitting.
    /// </summary>
    public bool TryRetire(Interval[] box, Interval value)
    {
        if (IsRuledOut(value))
        {
            Trace(TraceKind.Discarded, box, value, value.IsEmpty ? "undefined" : "worse than the best point");
            return true;
        }

        if (!IsSettled(box, value.Lower))
        {
            if (Box.WidestSide(box) >= 0)
            {
                return false;
            }

            // The midpoint of two neighbouring doubles is one of them, and the other may be the only feasible one.
            Offer(Array.ConvertAll(box, side => side.Lower));
            Offer(Array.ConvertAll(box, side => side.Upper));
            if (value.Lower < Tolerance.Target(Best))
            {
                impasse.Record(value.Lower, box, !verifier.Enclose(box).IsDefined || Problem.HasJumps);
            }
        }

        SetAside(box, value.Lower);
        Trace(TraceKind.Boundary, box, value, "set aside");
        return true;
    }

    /// <summary>Keeps a box's bound in the answer, and the box among the minimisers, with no more work on it.</summary>
    public void SetAside(ReadOnlySpan<Interval> box, double bound)
    {
        SetAsideBound = Math.Min(SetAsideBound, bound);
        minimizers.Add(box, bound, incumbent);
    }

    /// <summary>Values of the minimised function as those of the model's objective.</summary>
    public Interval InModelSign(Interval value) => Model.Goal == Goal.Minimize ? value : -value;

    /// <summary>Traces an event whose value is that of the minimised function.</summary>
    public void Trace(
        TraceKind kind, Interval[]? box, Interval value, string? note = null, IReadOnlyDictionary<string, int>? people = null) =>
        Context.Trace?.Invoke(new(Step, kind) { Box = box, Value = InModelSign(value), Note = note, People = people, State = State });

    /// <summary>Tells the trace that the events to come invert a part of an image of the minimised function.</summary>
    public void TraceInversion(Interval image, Interval sought, bool isSlice) =>
        State = Context.Trace is null ? null : new MethodState.Inversion(InModelSign(image), InModelSign(sought), isSlice);

    /// <summary>Traces the proved bounds, given the least lower bound of the boxes that the method holds.</summary>
    public void TraceBounds(double heldBound) => Trace(TraceKind.Bounds, null, Interval.Trusted(Bound(heldBound), Best));

    /// <summary>Reports progress if that is due, given the least lower bound and the number of the boxes held.</summary>
    public void Report(double heldBound, long held) => Context.Report(Model.Goal, Bound(heldBound), Best, Boxes, held);

    /// <summary>The proved answer, given the least lower bound and the number of the boxes still held.</summary>
    /// <param name="heldBound">Positive infinity if none is held.</param>
    /// <param name="held">With none, the search is finished.</param>
    /// <param name="unfinished">The status if boxes are held and the gap is open.</param>
    /// <param name="heldBoxes">Those boxes, if the method's answer is a box.</param>
    public Result Conclude(
        double heldBound = double.PositiveInfinity,
        long held = 0,
        Status unfinished = Status.Stopped,
        IEnumerable<(Interval[] Box, Interval Image)>? heldBoxes = null)
    {
        var bound = Bound(heldBound);
        var wantsAll = minimizers.AreAsked;
        var status = Tolerance.IsMet(bound, Best) && (held == 0 || !wantsAll) ? Status.Optimal
            : held > 0 ? unfinished
            : incumbent.Best.Point is null && double.IsPositiveInfinity(bound) ? Status.Infeasible
            : Status.Unresolved;
        var result = Answer(status, bound, held);

        // By the invariant, a global minimiser is in a box that was set aside or is still held, so the two together hold them all.
        var hasBoxes = wantsAll ? held == 0 : minimizers.AreKept && status == Status.Optimal && (held == 0 || heldBoxes is not null);
        return hasBoxes && !hasGivenUp ? minimizers.AddTo(result, Model, heldBoxes ?? [], incumbent) : result;
    }

    /// <summary>The answer of an unsound rule: the best point, and no claim about the other side.</summary>
    public Result Estimate(bool isStopped = false) =>
        Answer(isStopped ? Status.Stopped : Status.Estimate, double.NegativeInfinity, 0) with
        {
            Notes = PublishedAnswer is { } box ? [Describe(box)] : [],
        };

    private string Describe(Interval[] published) => "The paper's answer is the box "
        + string.Join(", ", Model.Name(published).Select(side => $"{side.Key} in {side.Value.ToString(8)}"))
        + ". It need not hold an optimiser; the box without --as-published does.";

    private double Bound(double heldBound) => Math.Min(Math.Min(heldBound, SetAsideBound), Best);

    /// <summary>
    /// At the edge of the domain every midpoint may be infeasible. So try a corner, and now and then bisect the way from the
    /// best point to the midpoint, which crosses the edge.
    /// </summary>
    private void SeekEdge(ReadOnlySpan<Interval> box, double[] outside)
    {
        Offer(Array.ConvertAll(box.ToArray(), side => corners.Next(2) == 0 ? side.Lower : side.Upper));
        if (++infeasibleCentres % EdgePeriod != 0 || incumbent.Best.Point is not { } inside)
        {
            return;
        }

        for (var halving = 0; halving < EdgeHalvings && !Context.IsOverBudget; halving++)
        {
            double[] middle = [.. inside.Zip(outside, (one, other) => (one / 2) + (other / 2))];
            Context.Evaluations++;
            (inside, outside) = verifier.Evaluate(middle).IsDefined ? (middle, outside) : (inside, middle);
        }

        Offer(inside);
    }

    private bool Verify(ReadOnlySpan<double> point)
    {
        if (!verifier.Offer(point))
        {
            return false;
        }

        Context.Trace?.Invoke(new(Step, TraceKind.Best)
        {
            Point = incumbent.Best.Point,
            Value = InModelSign(verifier.Evaluate(point).Value),
        });
        return true;
    }

    private Result Answer(Status status, double bound, long held)
    {
        Context.Report(Model.Goal, bound, Best, Boxes, held, isLast: true);
        var (lower, upper) = Model.Goal.Bounds(bound, Best);
        return new()
        {
            Status = status,
            Lower = lower,
            Upper = upper,
            Model = Model,
            Point = incumbent.Best.Point is { } point ? Model.Name(point) : null,
            Start = start is null ? null : StartPoint.Assess(Model, start, bound, incumbent.Ceiling, Tolerance),
            Reason = status switch
            {
                Status.Stopped => IsOutOfMemory ? "The memory limit was reached." : Context.Reason,
                Status.Unresolved => ImpasseText.Explain(Model, impasse.Worst, incumbent.Best.Point),
                _ => null,
            },
            Boxes = Boxes,
            Evaluations = Context.Evaluations,
            Elapsed = Context.Clock.Elapsed,
        };
    }
}
