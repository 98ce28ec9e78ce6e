using Infimum.Expressions;
using Infimum.Expressions.Rewriting;

namespace Infimum.Presolving;

/// <summary>
/// A variable that only enters sines, cosines and tangents, in whole multiples, can move by 2 pi without changing any function. So
/// any stretch of that length within its bounds keeps every feasible value, though not every minimiser.
/// </summary>
internal static class Periods
{
    /// <summary>A little more than 2 pi.</summary>
    private const double Turn = 6.5;

    private const double Farthest = 1e9;

    public static List<Condition> Break(Model model)
    {
        Expression[] functions = [model.Objective!, .. model.Constraints.Select(each => each.Comparison)];
        var nodes = Graph.Nodes(functions);

        // What an exposed node is made of is exposed too, save the whole multiples of variables in an angle.
        var exposed = functions.ToHashSet();
        foreach (var node in Enumerable.Reverse(nodes).Where(each => !each.IsConstant && exposed.Contains(each)))
        {
            exposed.UnionWith(node.Operation is Operation.Sin or Operation.Cos or Operation.Tan
                ? LinearCombination.Expand(node.First!).Terms
                    .Where(part => part is not { Term: Variable, Coefficient.Exact.IsInteger: true }).Select(part => part.Term)
                : new[] { node.First, node.Second, node.Third }.OfType<Expression>());
        }

        return [.. nodes.OfType<Variable>()
            .Where(each => !exposed.Contains(each) && !each.IsInteger && each.InnerUpper - each.InnerLower > 2 * Turn
                && each.Domain.Mignitude < Farthest)
            .SelectMany(each =>
            {
                var first = Math.Clamp(-Turn / 2, each.InnerLower, each.InnerUpper - Turn);
                return new[] { each >= first, each <= first + Turn };
            })];
    }
}
