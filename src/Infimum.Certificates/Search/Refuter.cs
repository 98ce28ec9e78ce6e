using Infimum.Bounding;
using Infimum.Checker;
using Infimum.Runs;

namespace Infimum.Certificates;

/// <summary>One thread's search for steps that empty a state, depth first. Nothing here is trusted.</summary>
internal sealed class Refuter
{
    private const int MostRounds = 12, Slices = 4, MostDepth = Budget.MostDepth / 2;

    /// <summary>Another thread is not worth starting before this effort.</summary>
    private const long EffortAlone = 200_000;

    private readonly Campaign campaign;
    private readonly State state;
    private readonly Relaxer? relaxer;
    private readonly SplitChooser chooser;
    private readonly List<(Action Step, Pace Pace)> tactics = [];
    private readonly List<Fork> forks = [];
    private readonly Pace relaxing = NewPace(), shaving = NewPace();
    private double boxEffort;
    private int shaved;

    public Refuter(Campaign campaign, State state)
    {
        (this.campaign, this.state, Pen, chooser) = (campaign, state, new(state, campaign.Budget), new(state));
        relaxer = Relaxer.Of(Pen, campaign);
        if (state.Goal >= 0)
        {
            tactics.Add((new Tangents(Pen).Apply, NewPace()));
            tactics.Add((Pen.Slide, NewPace()));
        }

        int[] equations = [.. state.Limits.Where(limit => limit.Range.IsBounded).Select(limit => limit.Node)];
        int[] unknowns = [.. Enumerable.Range(0, state.Box.Length).Where(variable => !state.Box[variable].IsPoint)];
        if (equations.Length >= unknowns.Length && unknowns.Length is > 0 and <= Budget.MostUnknowns)
        {
            var newton = new Newton(equations[..unknowns.Length], unknowns);
            tactics.Add((() => Pen.TakeNewtonStep(newton), NewPace()));
        }
    }

    public Pen Pen { get; }

    /// <summary>The bounds of a linear program choose the splits among constraints, so it is solved in every box.</summary>
    private bool AlwaysRelaxes => state.Goal >= 0 && state.Limits.Length > 1;

    public bool RefuteAll()
    {
        Pen.Propagate();
        return state.IsEmpty || Parts.Refute(Pen, campaign) || Refute(0, [.. campaign.Regions.Index()]);
    }

    private static Pace NewPace() => new(0.04, 2e5) { MostSaved = 3e6 };

    private bool Refute(int depth, List<(int Index, RootRegion Item)> regions)
    {
        var (before, length) = (Pen.Effort, Pen.Script.Length);
        Share();
        for (var round = 0; round < MostRounds && !campaign.ShouldStop; round++)
        {
            var halvings = Narrow();
            regions = regions.Count == 0 || state.IsEmpty ? regions : regions.FindAll(each => Touches(each.Item.Box));
            if (!state.IsEmpty && regions is [var (index, region)] && region.Covers(state.Box))
            {
                Pen.Script.Code(Step.Root).Whole(index);
                state.IsEmpty = true;
            }

            if (state.IsEmpty || halvings < 1 + (0.1 * state.Box.Length))
            {
                break;
            }
        }

        campaign.Count(Pen.Script.Length - length + 16);
        boxEffort += (boxEffort == 0 ? 1 : 0.05) * (Pen.Effort - before - boxEffort);
        return state.IsEmpty || (!campaign.ShouldStop && Branch(depth, regions));
    }

    private bool Touches(Segment[] box)
    {
        var variable = 0;
        while (variable < box.Length && !box[variable].Meet(state.Box[variable]).IsEmpty)
        {
            variable++;
        }

        return variable == box.Length;
    }

    /// <summary>Each tactic that has lately paid, once. Returns the halvings that they gave.</summary>
    private double Narrow()
    {
        var (before, halvings) = (Pen.Effort, 0.0);
        relaxer?.Forget();
        Pen.Propagate();
        Pass(Pen.Effort - before, null);
        foreach (var (step, pace) in tactics)
        {
            halvings += Attempt(step, pace);
        }

        for (var turn = 0; turn < state.Box.Length && shaving.IsDue() && !state.IsEmpty && !campaign.ShouldStop; turn++)
        {
            var variable = shaved = (shaved + 1) % state.Box.Length;
            halvings += Brancher.CanSplit(state.Box[variable].ToInterval()) ? Attempt(() => Shave(variable, Slices), shaving) : 0;
        }

        return halvings + (relaxer is null ? 0
            : Attempt(relaxer.Bound, AlwaysRelaxes ? null : relaxing)
                + (relaxer.IsSolved ? Attempt(relaxer.Tighten, relaxer.Tightening) : 0));
    }

    private double Attempt(Action step, Pace? pace)
    {
        if (state.IsEmpty || pace?.IsDue() == false)
        {
            return 0;
        }

        var before = Pen.Effort;
        var halvings = Pen.Try(step);
        if (halvings > 0.3)
        {
            Pen.Propagate();
        }

        // A box that is emptied saves its tree, which is the larger the more variables there are. Shaving is mostly done again later.
        var boxesSaved = (state.IsEmpty ? 1 + (0.5 * state.Box.Length) : 0.3 * Math.Min(halvings, state.Box.Length))
            * (pace == shaving ? 0.25 : 1.5);
        pace?.Record(Pen.Effort - before, boxesSaved * Math.Min(boxEffort, 300 * state.Ranges.Length));
        Pass(Pen.Effort - before, pace);
        return halvings;
    }

    private void Pass(long effort, Pace? own)
    {
        foreach (var pace in tactics.Select(each => each.Pace).Concat([relaxing, shaving, relaxer?.Tightening]))
        {
            pace?.Pass(pace == own ? 0 : effort);
        }
    }

    /// <summary>Contracts each slice of a variable, and keeps the hull of what is left.</summary>
    private void Shave(int variable, int slices)
    {
        var side = state.Box[variable];
        if (slices == 1 || state.IsEmpty || !Brancher.CanSplit(side.ToInterval()))
        {
            Pen.Propagate(mostSweeps: 8);
            return;
        }

        Pen.Split(variable, chooser.Place(variable, double.NaN), () => Shave(variable, slices / 2), () => Shave(variable, slices / 2));
    }

    private bool Branch(int depth, List<(int Index, RootRegion Item)> regions)
    {
        var (variable, at) = chooser.Choose(relaxer, depth);
        Pen.Effort += 2 * state.Ranges.Length;
        if (variable < 0 || depth >= MostDepth)
        {
            return campaign.Fail(state.Box.ToArray().All(side => side.Magnitude < 1e30)
                ? "a box that cannot be split further is not refuted by the format's rules"
                : "the format's rules do not reach to infinity, so give the variables finite bounds");
        }

        var fork = new Fork(state.Save()!, variable, at, depth + 1, regions);
        forks.Add(fork);
        Pen.Script.Code(Step.Split).Whole(variable).Real(at);
        state.Narrow(variable, new(double.NegativeInfinity, at));
        var isRefuted = Refute(depth + 1, regions);
        forks.RemoveAt(forks.Count - 1);
        Pen.Script.Code(Step.End);
        if (fork.Thread is { } thread)
        {
            campaign.Await(thread);
            isRefuted &= fork.Proof is { } proof && Pen.Script.Append(proof) is not null;
        }
        else
        {
            isRefuted = isRefuted && RefuteAbove(fork);
        }

        Pen.Script.Code(Step.End);
        return isRefuted;
    }

    private bool RefuteAbove(Fork fork)
    {
        state.Restore(fork.Whole);
        state.Narrow(fork.Variable, new(fork.At, double.PositiveInfinity));
        return Refute(fork.Depth, fork.Regions);
    }

    /// <summary>Gives an idle core the largest half that is waiting.</summary>
    private void Share()
    {
        if (Pen.Effort > EffortAlone && forks.Find(each => each.Thread is null) is { } fork)
        {
            fork.Thread = campaign.Offer(other => fork.Proof = other.RefuteAbove(fork) ? other.Pen.Script : null);
        }
    }

    /// <summary>A split whose upper half has yet to be refuted.</summary>
    private sealed record Fork(Segment[] Whole, int Variable, double At, int Depth, List<(int Index, RootRegion Item)> Regions)
    {
        public Thread? Thread { get; set; }

        public Script? Proof { get; set; }
    }
}
