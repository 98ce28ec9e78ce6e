namespace Infimum.Checker;

/// <summary>The steps of a proof. The numbers are those of the file.</summary>
internal enum Step { End, Contract, Split, Combine, Slide, Newton, Root }

/// <summary>The terms of a combination, likewise.</summary>
internal enum Term { End, Keep, Plane, Expand, ExpandAt, Part }

/// <summary>
/// Reads steps and applies them to a state. Each keeps the state's invariant whatever its numbers are, so none can fail: a bad step
/// merely narrows nothing. On an empty state they are only read.
/// </summary>
internal sealed class Replay(Input input, State state, RootRegion[] regions)
{
    private readonly Combination combination = new(state);

    /// <summary>Up to the matching end.</summary>
    public void Run(int depth = 0)
    {
        Refusal.Unless(depth <= Budget.MostDepth, "its steps are nested too deeply");
        for (Step step; (step = (Step)input.Below((int)Step.Root + 1)) != Step.End;)
        {
            input.Budget.Watch();
            switch (step)
            {
                case Step.Contract:
                    state.Contract();
                    break;
                case Step.Split:
                    Split(Node(), input.Finite(), depth);
                    break;
                case Step.Combine:
                    Combine(depth);
                    break;
                case Step.Slide:
                    Refusal.Unless(state.Goal >= 0, "it slides to a face in a search for roots");
                    _ = state.IsEmpty || Slide.Apply(state, input.Budget);
                    break;
                case Step.Newton:
                    TakeNewtonStep();
                    break;
                default:
                    // In a search for roots, a solution in a listed box does not matter.
                    state.IsEmpty |= regions[input.Below(regions.Length)].Covers(state.Box);
                    break;
            }
        }
    }

    private int Node()
    {
        var node = input.Below(state.Graph.Count);
        Refusal.Unless(state.IsNeeded[node], "a step names a node that need not be defined");
        return node;
    }

    /// <summary>Each point is in one of the halves. Afterwards the state holds what is left of both.</summary>
    private void Split(int node, double at, int depth)
    {
        input.Budget.Hold(2L * state.Graph.Count);
        var whole = state.Save();
        state.Narrow(node, new(-Segment.Infinity, at));
        Run(depth + 1);
        var below = state.Save();
        state.Restore(whole);
        state.Narrow(node, new(at, Segment.Infinity));
        Run(depth + 1);
        state.Join(below);
        input.Budget.Hold(-2L * state.Graph.Count);
    }

    private void TakeNewtonStep()
    {
        var equations = input.List(Budget.MostUnknowns, Node);
        var unknowns = Array.ConvertAll(equations, _ => input.Below(state.Graph.Variables));
        Refusal.Unless(unknowns.Distinct().Count() == unknowns.Length, "a Newton step names an unknown twice");
        if (!state.IsEmpty)
        {
            new Newton(equations, unknowns).Apply(state, input.Budget);
        }
    }

    private void Combine(int depth)
    {
        combination.Begin();
        var kept = 0;
        for (Term term; (term = (Term)input.Below((int)Term.Part + 1)) != Term.End;)
        {
            input.Budget.Watch();
            if (term == Term.Keep)
            {
                Refusal.Unless(++kept <= state.Graph.Count, "a combination keeps more terms than there are nodes");
                combination.Keep(Node(), input.Finite());
            }
            else if (term == Term.Plane)
            {
                var (index, multiplier, s, t) = (Node(), input.Finite(), input.Finite(), input.Finite());
                Refusal.Unless(
                    state.Graph.Nodes[index] is { First: >= 0, IsConstant: false, IsLinear: false }, "a plane is of a linear node");
                combination.Use(index, multiplier, s, t);
            }
            else if (term == Term.Part)
            {
                var (members, cutoff) = (input.List(state.Graph.Count, Node), input.Finite());
                Refusal.Unless(members.Length > 0, "a part has no terms");
                var ranges = Budget.RangesOfAnItem * (state.Graph.Cone(members).Count + (3L * members.Length));
                input.Budget.Hold(ranges);
                var part = combination.Part(members, cutoff);
                new Replay(input, part, []).Run(depth + 1);
                combination.Add(part.Bound);
                input.Budget.Hold(-ranges);
            }
            else
            {
                combination.Expand(term == Term.Expand ? [] : [.. Enumerable.Range(0, state.Graph.Variables).Select(_ => input.Finite())]);
            }
        }

        combination.Finish();
    }
}
