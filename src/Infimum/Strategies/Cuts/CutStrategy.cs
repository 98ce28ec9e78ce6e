using Infimum.Bounding;
using Infimum.Engine;
using Infimum.Evaluation.Lanes;
using Infimum.Problems;
using Infimum.Runs;

namespace Infimum.Strategies;

/// <summary>
/// Branch and cut on a sparse linear relaxation, for models with integers or of some size. It races the lead: the first thread gives
/// that turns, few while the tree is ahead, and the race ends once the tree has been behind for half of it.
/// </summary>
internal sealed class CutStrategy : WholeBoundStrategy
{
    /// <summary>With fewer variables and no integers, the lead's dense relaxation serves better.</summary>
    private const int FewestReals = 10;

    /// <summary>In multiplications: a turn of the lead, its start where there is one thread, and the least that the tree gets.</summary>
    private const long Turn = 20_000_000, HeadStart = 60_000_000, Trial = 1_000_000_000;

    private const int MostPlantings = 3;

    private readonly Problem problem;
    private readonly PlainStrategy lead;
    private readonly InstructionSet lanes;
    private readonly Choices choices;

    /// <summary>Each is a whole proof of its own bound. Only the last still grows.</summary>
    private volatile CutTree[] trees = [];

    private volatile bool isOver;
    private bool hasLeadEnded, isTooLarge;

    /// <summary>The first thread's effort in the tree: all of it, and up to when the tree was last ahead.</summary>
    private long spent, lastAhead;

    private CutStrategy(PlainStrategy lead, SearchState state, InstructionSet lanes)
        : base(state) => (problem, this.lead, this.lanes, choices) = (lead.Problem, lead, lanes, new(lead.Problem));

    public override string Structure => "branch and cut on a sparse linear relaxation";

    public override int TrialTurns => 1;

    public override bool SharesWithLead => true;

    protected override double Bound =>
        choices.Steps.Raise(trees.Aggregate(double.NegativeInfinity, (bound, tree) => Math.Max(bound, tree.Bound)));

    protected override long Examined => trees.Sum(tree => tree.Examined);

    private bool ShouldStop => isOver || State.Clock.ShouldStop;

    private bool HasFallenBehind => spent >= Trial + (2 * lastAhead);

    private bool IsDone => trees is [.., { IsSpent: true }] || Standing.IsFinished;

    public static CutStrategy? Beside(PlainStrategy lead, SearchState state, InstructionSet lanes) =>
        (lead.Problem.Integers.Length > 0 || (lead.Problem.Dimension >= FewestReals && lead.Problem.Constraints.Count > 0))
        && state.Options is { AllMinimizers: false, BoxLimit: long.MaxValue }
            ? new(lead, state, lanes)
            : null;

    /// <summary>Its one turn is a short race on all threads, which settles most of the models that it can.</summary>
    public override long TakeTurn(long work)
    {
        Run(until: Trial);
        return 0;
    }

    public override void Finish() => Run(until: long.MaxValue);

    private void Run(long until)
    {
        isOver = IsDone || isTooLarge || HasFallenBehind;
        Crew.Together(isOver ? 1 : State.Threads, () => isOver = true, number =>
        {
            if (number == 0)
            {
                Race(until);
            }
            else
            {
                Help(number);
            }

            isOver = true;
        });
    }

    private void Help(int number)
    {
        for (CutWorker? worker = null; !ShouldStop && !IsDone;)
        {
            if (Advance(ref worker, number, plants: number == 1) == 0)
            {
                Thread.Sleep(1);
            }
        }

        // The lead may be deep in a batch, which is of no use now.
        if (Standing.IsFinished)
        {
            State.Pool.Close();
        }
    }

    private void Race(long until)
    {
        // An easy model is settled before the tree is ready.
        while (!ShouldStop && (State.Threads > 1 ? trees.Length == 0 : !hasLeadEnded && lead.First.Effort < HeadStart))
        {
            GiveLead();
        }

        var (worker, owed) = (default(CutWorker), 0.0);
        while (!ShouldStop && !IsDone && !HasFallenBehind && spent < until)
        {
            var isAhead = trees.Length == 0 || Standing.Lower >= lead.Standing.Lower;
            var effort = Advance(ref worker, 0, plants: State.Threads == 1);
            (spent, owed) = (spent + effort, owed + (effort * (isAhead ? 0.2 : 1)));
            lastAhead = isAhead && !hasLeadEnded && double.IsFinite(Bound) ? spent : lastAhead;
            if (owed >= Turn && !IsDone)
            {
                owed -= GiveLead();
            }
            else if (effort == 0)
            {
                // Another thread holds all the boxes, as a rule not for long.
                Thread.Sleep(1);
                owed += Turn / 20;
            }
        }
    }

    /// <summary>Returns the effort that its turn took, which may be far more than was meant.</summary>
    private long GiveLead()
    {
        if (hasLeadEnded)
        {
            Thread.Sleep(State.Threads > 1 ? 1 : 0);
            return Trial;
        }

        var before = lead.First.Effort;
        hasLeadEnded = lead.TakeTurn(Turn / PlainWorker.EffortOfAUnit) == 0;
        if (lead.Standing is var standing && hasLeadEnded
            && (standing.IsInfeasible || State.Tolerance.IsMet(standing.Lower, standing.Best.Value)))
        {
            isOver = true;
        }

        return lead.First.Effort - before;
    }

    /// <summary>
    /// Plants a tree if one is due, or plunges once in the latest. Returns the effort, which is 0 if there was nothing to do.
    /// </summary>
    private long Advance(ref CutWorker? worker, int number, bool plants)
    {
        if (plants && (trees.Length == 0 || (trees.Length < MostPlantings && worker?.DeservesNewRoot == true)))
        {
            return (worker = Plant(number))?.Effort ?? 0;
        }

        if (trees is [.., { Foundation: not null } latest] && worker?.Tree != latest)
        {
            worker = NewWorker(NodeRelaxation.Of(problem, lanes, () => ShouldStop)!, latest, number);
        }

        var before = worker?.Effort;
        return worker?.Plunge() == true ? 1 + worker.Effort - before!.Value : 0;
    }

    /// <summary>Prepares a root. Null if there is no tree to search.</summary>
    private CutWorker? Plant(int number)
    {
        if (NodeRelaxation.Of(problem, lanes, () => ShouldStop) is not { } node)
        {
            isOver = isTooLarge = true;
            return null;
        }

        var cutoff = choices.Steps.CutoffFor(State.Tolerance.Target(State.Incumbent.Value));
        var root = new RootRelaxation(problem, node, cutoff, () => ShouldStop);
        var tree = new CutTree(root.Prepare(), root.Bound, cutoff, State.MemoryBytes / 10);
        if (ShouldStop && trees.Length > 0)
        {
            // A root that was cut short is worse than the tree that it would replace.
            return null;
        }

        trees.LastOrDefault()?.Abandon();
        trees = [.. trees, tree];
        return tree.Foundation is null ? null : NewWorker(node, tree, number);
    }

    private CutWorker NewWorker(NodeRelaxation node, CutTree tree, int number) =>
        new(problem, new CutSearch(this), node, tree, choices, number + (trees.Length * State.Threads));

    /// <summary>Stops with the race, and not with the lead.</summary>
    private sealed class CutSearch(CutStrategy race)
        : Verification.SearchContext(race.State.Options, race.State.Clock, race.State.Incumbent)
    {
        public override bool ShouldStop => race.ShouldStop;
    }
}
