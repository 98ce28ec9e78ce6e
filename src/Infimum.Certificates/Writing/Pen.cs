using Infimum.Checker;

namespace Infimum.Certificates;

/// <summary>Applies steps to a state by the checker's own rules, and writes them down. So a check goes just as the writing did.</summary>
internal sealed class Pen(State state, Budget budget)
{
    public State State => state;

    public Script Script { get; set; } = new();

    public Combination Combination { get; } = new(state);

    /// <summary>About the number of operations on nodes so far.</summary>
    public long Effort { get; set; }

    /// <summary>How many halvings of its sides a box has had, with each side counted up to a few.</summary>
    public static double Halvings(ReadOnlySpan<Segment> before, ReadOnlySpan<Segment> after)
    {
        var sum = 0.0;
        for (var variable = 0; variable < after.Length; variable++)
        {
            if (!before[variable].Is(after[variable]) && Size(before[variable]) is var old
                && old > 1e-13 * Math.Min(before[variable].Magnitude, 1e3))
            {
                sum += Math.Clamp(Math.Log2(old / Size(after[variable])), 0, 3);
            }
        }

        return sum;

        // Far out, it is the orders of magnitude that splits must go through.
        static double Size(Segment side) =>
            side.Magnitude < 100 || side.Width < 1e-3 * side.Magnitude ? side.Width * Math.Min(1, 100 / side.Magnitude)
            : 100 * (Stretch(side.Upper / 100) - Stretch(side.Lower / 100));

        static double Stretch(double end) => Math.Abs(end) <= 1 ? end : Math.CopySign(1 + Math.Min(Math.Log(Math.Abs(end)), 800), end);
    }

    /// <summary>Contracts while that narrows the box well.</summary>
    public void Propagate(int mostSweeps = 30)
    {
        Span<Segment> before = state.Box.Length <= 256 ? stackalloc Segment[state.Box.Length] : new Segment[state.Box.Length];
        for (var sweep = 0; sweep < mostSweeps && !state.IsEmpty; sweep++)
        {
            state.Box.CopyTo(before);
            state.Contract();
            Script.Code(Step.Contract);
            Effort += 2 * state.Ranges.Length;
            if (!state.IsEmpty && Halvings(before, state.Box) < 0.15)
            {
                return;
            }
        }
    }

    /// <summary>Runs a step that writes itself on each side of a value, and joins what is left.</summary>
    public void Split(int node, double at, Action below, Action above)
    {
        var whole = state.Save();
        Script.Code(Step.Split).Whole(node).Real(at);
        state.Narrow(node, new(double.NegativeInfinity, at));
        below();
        Script.Code(Step.End);
        var left = state.Save();
        state.Restore(whole);
        state.Narrow(node, new(at, double.PositiveInfinity));
        above();
        Script.Code(Step.End);
        state.Join(left);
        Effort += state.Ranges.Length / 2;
    }

    public void Slide()
    {
        _ = Checker.Slide.Apply(state, budget) ? Script.Code(Step.Slide) : null;
        Effort += (2 + state.Limits.Length) * state.Ranges.Length;
    }

    public void TakeNewtonStep(Newton newton)
    {
        newton.Apply(state, budget);
        Script.Code(Step.Newton).List(newton.Equations);
        Array.ForEach(newton.Unknowns, variable => Script.Whole(variable));
        var order = (long)newton.Unknowns.Length;
        Effort += ((4 + (order / 8)) * state.Ranges.Length) + (order * order * (6 + (order / 5)));
    }

    /// <summary>The weight of each node when one is written out through its linear operands. It is no step.</summary>
    public Segment[] Expansion(int node)
    {
        Combination.Begin();
        Combination.Keep(node, -1);
        Combination.Expand([]);
        return Combination.Weights;
    }

    public void BeginCombination()
    {
        Combination.Begin();
        Script.Code(Step.Combine);
    }

    public void Keep(int node, double multiplier)
    {
        Combination.Keep(node, multiplier);
        Script.Code(Term.Keep).Whole(node).Real(multiplier);
    }

    public void UsePlane(int node, double multiplier, double s, double t)
    {
        Combination.Use(node, multiplier, s, t);
        Script.Code(Term.Plane).Whole(node).Real(multiplier).Real(s).Real(t);
        Effort += 15;
    }

    public void Expand(double[]? point = null)
    {
        Combination.Expand([.. point ?? []]);
        Script.Code(point is null ? Term.Expand : Term.ExpandAt);
        Array.ForEach(point ?? [], coordinate => Script.Real(coordinate));
        Effort += (point is null ? 1 : 10) * state.Ranges.Length;
    }

    public void EndCombination()
    {
        Combination.Finish();
        Script.Code(Term.End);
    }

    /// <summary>Takes a step back unless it narrows the box. Returns its halvings, which are infinite if it empties the state.</summary>
    public double Try(Action step)
    {
        var (saved, length) = (state.Save()!, Script.Length);
        step();
        var halvings = state.IsEmpty ? double.PositiveInfinity : Halvings(saved, state.Box);
        if (halvings < 0.02)
        {
            state.Restore(saved);
            Script.Length = length;
        }

        return halvings;
    }
}
