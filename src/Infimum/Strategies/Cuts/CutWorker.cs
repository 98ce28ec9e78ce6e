using Infimum.Bounding;
using Infimum.Evaluation.Lanes;
using Infimum.Heuristics;
using Infimum.Problems;
using Infimum.Runs;
using Infimum.Verification;

namespace Infimum.Strategies;

/// <summary>What all the threads and trees of a branch and cut know about the objective, and have learnt about splits.</summary>
internal sealed class Choices(Problem problem)
{
    public ObjectiveSteps Steps { get; } = ObjectiveSteps.Of(problem);

    public IntegerChoice Integers { get; } = new(problem);

    public RealChoice Reals { get; } = new(problem.Dimension);
}

/// <summary>One thread of a branch and cut: it takes the best open box and plunges from it, so that each program starts warm.</summary>
internal sealed class CutWorker
{
    private const int RoundsWhileFractional = 4, MostRounds = 40;

    /// <summary>The boxes that a plunge may examine after its first leaf, while there is no point; and those of a neighbourhood.</summary>
    private const int Backtracking = 60, Neighbourhood = 150;

    /// <summary>After so many splits in a row that each close less than this share of the gap, a box is tightened.</summary>
    private const int MostStalls = 3, MostTightened = 30, TighteningEffort = 30_000_000;

    private const double LeastRise = 0.03;

    private readonly Problem problem;
    private readonly SearchContext search;
    private readonly NodeRelaxation node;
    private readonly Foundation foundation;
    private readonly IntegerChoice integers;
    private readonly RealChoice reals;
    private readonly ObjectiveSteps steps;
    private readonly SplitAdviser adviser;
    private readonly Brancher brancher;
    private readonly PointVerifier verifier;
    private readonly ConstrainedDescent descent;
    private readonly RandomSource random;
    private readonly Interval[] box;
    private readonly double[] point;
    private readonly HashSet<long> assignments = [];
    private readonly Pace polishing = new(0.1, 1.5e8), probing = new(0.3, 6e8), exploring = new(0.08, 0), tightening = new(0.3, 1e8);
    private readonly long rootEffort;
    private long paced;

    public CutWorker(Problem problem, SearchContext search, NodeRelaxation node, CutTree tree, Choices choices, int number)
    {
        (this.problem, this.search, this.node, Tree, foundation) = (problem, search, node, tree, tree.Foundation!);
        (integers, reals, steps) = (choices.Integers, choices.Reals, choices.Steps);
        node.Adopt(foundation);
        (adviser, brancher, random) =
            (new(problem, node.Lifted), new Brancher<ScalarLane>(problem), new(search.Options.Seed, 100 + number));
        verifier = new(problem, search.Incumbent) { Search = search };
        descent = new(problem, search, verifier, random);
        (box, point, paced) = (new Interval[problem.Dimension], new double[problem.Dimension], rootEffort = node.Effort);
    }

    public CutTree Tree { get; }

    /// <summary>A far better point makes a far better root, and the tree has had time to find one but has not come far.</summary>
    public bool DeservesNewRoot => Tree.AtRoot is var (bound, cutoff) && Cutoff < cutoff && Effort > 2 * rootEffort
        && (double.IsInfinity(cutoff) || cutoff - Cutoff > 0.6 * (cutoff - bound)) && !(Tree.Bound - bound > 0.7 * (Cutoff - bound));

    /// <summary>About the number of multiplications so far.</summary>
    public long Effort => node.Effort + verifier.Functions.Work;

    private double Cutoff => steps.CutoffFor(search.Tolerance.Target(search.Incumbent.Value));

    /// <summary>Returns false if no box is open now.</summary>
    public bool Plunge()
    {
        if (Tree.Take() is not { } top)
        {
            return false;
        }

        var (stack, settled, count) = (new Stack<Node>([top]), double.PositiveInfinity, 0);
        List<Node> parked = [];
        var spare = search.Incumbent.Best.Point is null ? Backtracking : 1;
        for (var hasLeaf = false; stack.TryPeek(out var next) && !search.ShouldStop; count++)
        {
            // Splits of real variables seldom lead to a better point, so they are not followed once there is one.
            var isFar = double.IsFinite(Cutoff) && next.Bound < Cutoff
                && (next.Bound > top.Bound + (0.6 * (Cutoff - top.Bound)) || next.Half?.Move == 0);
            if (count > 0 && (isFar || (hasLeaf && spare-- <= 0) || count > 4 * problem.Dimension) && !Tree.IsFull)
            {
                break;
            }

            if (count > 0 && next.IsDoubtful && !Tree.IsFull)
            {
                parked.Add(stack.Pop());
                hasLeaf = true;
                continue;
            }

            var before = stack.Count;
            settled = Math.Min(settled, Examine(stack.Pop(), stack));
            hasLeaf |= stack.Count < before;
        }

        var start = stack.Count > 0 ? stack.Last() : null;
        Tree.Return(top.Bound, stack.Concat(parked), settled, count);
        if (start is not null && search.Incumbent.Best.Point is { } best && problem.Integers.Length > 10 && exploring.IsDue())
        {
            Explore(start, best);
        }

        return true;
    }

    /// <summary>
    /// Looks for points, and proves nothing: it fixes most integers on which the best point and a box's solution agree, and searches
    /// the rest for a while (after Danna, Rothberg and Le Pape).
    /// </summary>
    private void Explore(Node start, double[] best)
    {
        var (before, cutoff, stack) = (Effort, Cutoff, new Stack<Node>());
        if (Enter(start, cutoff) && Relax(start, cutoff) < cutoff && node.Program.IsSolved)
        {
            var share = 0.6 + (0.4 * random.NextDouble());
            (int, Interval)[] sides = [.. problem.Integers
                .Where(each => Math.Abs(node.Maker.Point[each] - best[each]) < 0.1 && foundation.Ranges[each].Contains(best[each])
                    && random.NextDouble() < share)
                .Select(each => (each, (Interval)best[each]))];
            stack.Push(new(double.NegativeInfinity, 1, sides, foundation.Basis!));
        }

        for (var count = 0; count < Neighbourhood && stack.Count > 0 && !search.ShouldStop; count++)
        {
            Examine(stack.Pop(), stack);
        }

        exploring.Record(Effort - before, Cutoff < cutoff ? 2 * (Effort - before) : 0);
    }

    /// <summary>Pushes the halves of a box unless it is settled. Returns a bound of the feasible points that no half holds.</summary>
    private double Examine(Node current, Stack<Node> stack)
    {
        Array.ForEach([polishing, probing, exploring, tightening], pace => pace.Pass(node.Effort - paced));
        var cutoff = Cutoff;
        paced = node.Effort;
        var bound = current.Bound < cutoff && Enter(current, cutoff) ? Relax(current, cutoff) : cutoff;
        if (bound >= cutoff)
        {
            return cutoff;
        }

        node.Maker.Ranges.AsSpan(0, box.Length).CopyTo(box);
        var (before, basis) = (node.Effort, node.Program.Save());
        var halves = node.Program.IsSolved ? integers.Choose(node, cutoff, probing.IsDue()) : null;
        probing.Record(node.Effort - before);
        var whole = new Node(bound, current.Depth + 1, Sides(), basis)
        {
            IsDoubtful = !node.Program.IsSolved,
            Stalls = halves is null && bound - current.Bound < LeastRise * (cutoff - bound) ? current.Stalls + 1 : 0,
        };
        if (whole is { Stalls: >= MostStalls, IsDoubtful: false } && double.IsFinite(cutoff) && tightening.IsDue())
        {
            if (Tighten(whole, cutoff) is { } narrowed)
            {
                stack.Push(narrowed);
            }

            return cutoff;
        }

        if ((halves ?? Halve(whole)) is not var (first, second) || bound >= Cutoff)
        {
            return bound;
        }

        stack.Push(whole with { Half = second });
        stack.Push(whole with { Half = first });
        return cutoff;
    }

    private (int, Interval)[] Sides() => [.. box.Index().Where(each => each.Item != foundation.Ranges[each.Index])];

    /// <summary>
    /// Where splits have ceased to raise the bound, they would copy the same weak relaxation into ever more boxes. So the ranges are
    /// tightened instead. Returns what is left of the box up to the cutoff, if anything.
    /// </summary>
    private Node? Tighten(Node whole, double cutoff)
    {
        var before = node.Effort;
        adviser.Advise();
        var suspects = node.Lifted.NonlinearVariables.OrderBy(adviser.Blame).TakeLast(MostTightened);
        var isPossible = node.Tighten(box, cutoff, suspects, TighteningEffort);
        var narrowed = whole with { Sides = Sides(), Stalls = 0 };
        var bound = isPossible && Enter(narrowed, cutoff) ? Relax(narrowed, cutoff) : cutoff;
        tightening.Record(node.Effort - before, (node.Effort - before) * Math.Min(1, (bound - whole.Bound) / (cutoff - whole.Bound)));
        paced = node.Effort;
        return bound < cutoff ? narrowed with { Bound = bound, Basis = node.Program.Save() } : null;
    }

    /// <summary>Narrows a box and loads its parent's program. Returns false if no point of it matters.</summary>
    private bool Enter(Node current, double cutoff)
    {
        foundation.Ranges.AsSpan(0, box.Length).CopyTo(box);
        Array.ForEach(current.Sides, each => box[each.Variable] = each.Side);
        if ((current.Half is { } half && (box[half.Variable] = box[half.Variable].Intersect(half.Side)).IsEmpty)
            || !node.Narrow(box, cutoff))
        {
            return false;
        }

        node.Program.Load(current.Basis);
        return true;
    }

    /// <summary>Solves and adds violated rows in turn, while that pays. Returns a bound of the points that matter.</summary>
    private double Relax(Node current, double cutoff)
    {
        var (program, bound, last) = (node.Program, current.Bound, double.NegativeInfinity);
        for (var (round, slow) = (0, 0); ; round++)
        {
            var own = program.Minimize(cutoff);
            bound = Math.Max(bound, own);
            if (bound >= cutoff || !program.IsSolved)
            {
                Learn(double.IsFinite(own) ? Math.Min(own, cutoff) : cutoff);
                return bound;
            }

            if (double.IsFinite(own))
            {
                program.NarrowByReducedCosts(cutoff);
            }

            if (!node.Maker.RoundRanges())
            {
                return cutoff;
            }

            var gap = double.IsFinite(cutoff) ? cutoff - program.Objective : 0.05 * Math.Abs(program.Objective);
            var isWhole = Array.TrueForAll(problem.Integers, each => Math.Abs(Math.IEEERemainder(node.Maker.Point[each], 1)) <= 1e-6);
            slow = program.Objective - last > (isWhole ? 0.002 : 0.05) * gap ? 0 : slow + 1;
            last = program.Objective;
            if (round >= (isWhole ? MostRounds : RoundsWhileFractional) || slow > (isWhole ? 2 : 0) || node.Separate() == 0)
            {
                Learn(last);
                return bound;
            }
        }

        void Learn(double objective)
        {
            if (current.Half is { } half)
            {
                integers.Record(half, objective);
            }
        }
    }

    /// <summary>Where no integer is fractional: seeks a point near the solution, and splits where the relaxation is worst.</summary>
    private (Half First, Half Second)? Halve(Node whole)
    {
        var advice = node.Program.IsSolved ? adviser.Advise() : (Variable: -1, Point: double.NaN);
        Interval[] sides = [.. box];
        if (node.Program.IsSolved)
        {
            Polish(whole.Bound);
        }

        if (advice.Variable >= 0 && Cutoff - whole.Bound is > 0 and < double.PositiveInfinity and var gap)
        {
            double[] solution = node.Maker.Point[..sides.Length];
            var suspects = node.Lifted.NonlinearVariables.Where(each => Brancher.CanSplit(sides[each]))
                .Select(each => (each, adviser.Blame(each)));
            var chosen = reals.Choose(suspects, gap, each => TryOut(whole, Halves(each, solution[each])), random);
            advice = chosen < 0 ? advice : (chosen, solution[chosen]);
        }

        var (variable, advised) = brancher.AmongConstraints(sides, advice, advice.Variable < 0 ? 0 : (1 + whole.Depth) / 2);
        return variable < 0 || whole.Depth > 200 + (20 * sides.Length) ? null : Halves(variable, advised);

        (Half, Half) Halves(int split, double near)
        {
            var middle = brancher.SplitPoint(split, sides[split], isSingular: false, near);
            Half below = new(split, new(double.NegativeInfinity, middle), 0, 0),
                above = new(split, new(middle, double.PositiveInfinity), 0, 0);
            return near > middle ? (above, below) : (below, above);
        }
    }

    /// <summary>By how much the bound rises in each half. It leaves the relaxation in the last of them.</summary>
    private (double, double) TryOut(Node whole, (Half First, Half Second) halves)
    {
        var cutoff = Cutoff;
        return (Rise(whole with { Half = halves.First }), Rise(whole with { Half = halves.Second }));

        double Rise(Node half) => Math.Max(0, Math.Min(cutoff, Enter(half, cutoff) ? Relax(half, cutoff) : cutoff) - whole.Bound);
    }

    private void Polish(double bound)
    {
        var (before, cutoff, assignment) = (verifier.Functions.Work, Cutoff, 0L);
        for (var variable = 0; variable < point.Length; variable++)
        {
            point[variable] = problem.Clamp(variable, node.Maker.Point[variable]);
            assignment = node.Maker.IsWhole[variable]
                ? unchecked((assignment * 1_000_003) + (long)Math.Round(point[variable]))
                : assignment;
        }

        if (!polishing.IsDue() || !Array.TrueForAll(point, double.IsFinite))
        {
            return;
        }

        if (adviser.LooksFeasible)
        {
            verifier.Offer(point);
        }

        // The same integers are tried again only now and then, since they mostly lead to the same point.
        if (bound < Cutoff && (assignments.Add(assignment) || random.Next(50) == 0))
        {
            descent.Round(point, 1e-4);
        }

        polishing.Record(verifier.Functions.Work - before, Cutoff < cutoff ? verifier.Functions.Work - before : 0);
    }
}
