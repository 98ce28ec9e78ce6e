namespace Infimum.Checker;

/// <summary>
/// Monotone faces. If no point of the box gets worse or leaves a constraint when a variable moves to one end of its range, then the
/// face at that end holds, for each point that matters, one that is no worse. So this never argues that a minimiser exists.
/// </summary>
internal static class Slide
{
    /// <summary>Returns whether a variable moved. The state must have a goal.</summary>
    public static bool Apply(State state, Budget budget)
    {
        var (evaluation, box) = (state.Evaluation, state.Box.ToArray());
        evaluation.Run(box);
        var mayFall = Array.ConvertAll(box, side => side.Lower > -Segment.Infinity && !side.IsPoint);
        var mayRise = Array.ConvertAll(box, side => side.Upper < Segment.Infinity && !side.IsPoint);
        foreach (var (node, range, _) in Enumerable.Reverse(state.Limits))
        {
            budget.Watch();
            if (!evaluation.IsRegular[node] || !(mayFall.Contains(true) || mayRise.Contains(true)))
            {
                return false;
            }

            // A function may not move towards a limit that it might reach, and the goal may never rise.
            var value = evaluation.Values[node];
            var (keepsDown, keepsUp) = (node == state.Goal || value.Upper >= range.Upper, value.Lower < range.Lower);
            var gradient = keepsDown || keepsUp ? evaluation.Gradient(node) : [];
            for (var variable = 0; variable < gradient.Length; variable++)
            {
                var (rises, falls) = (gradient[variable].Upper > 0, gradient[variable].Lower < 0);
                mayRise[variable] &= !(keepsDown && rises) && !(keepsUp && falls);
                mayFall[variable] &= !(keepsDown && falls) && !(keepsUp && rises);
            }
        }

        var moves = mayFall.Contains(true) || mayRise.Contains(true);
        if (moves)
        {
            // The moved points may have left the ranges of the other nodes, so those begin anew.
            state.Reset([.. box.Select((side, variable) => mayFall[variable] ? side.Lower : mayRise[variable] ? side.Upper : side)]);
        }

        return moves;
    }
}
