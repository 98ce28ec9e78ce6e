using Infimum.Expressions;
using Infimum.Expressions.Rewriting;
using Infimum.Intervals;

namespace Infimum.Strategies;

/// <summary>An independent part of a Lagrangian. Its minimum is at least the least of those of some models, less a loss.</summary>
/// <param name="Models">Without constraints.</param>
/// <param name="Value">What that least minimum is hoped to be. It counts as one of them.</param>
/// <param name="Loss">Not negative.</param>
internal sealed record DualPiece(List<Model> Models, double Value, double Loss)
{
    /// <param name="model">The part.</param>
    /// <param name="point">Where it is hoped to be least.</param>
    /// <param name="tolerance">A loss that would be too much.</param>
    public static DualPiece Of(Model model, double[] point, double tolerance)
    {
        var (function, variables) = (model.Objective!, model.Variables);
        var places = variables.Zip(point).ToDictionary();
        var value = new Ranges(variable => places[variable]).Of(function) is { IsEmpty: false } range ? range.Lower : double.NaN;

        // A function of degree 1, such as the energy of a phase, is least along a whole ray, which boxes would have to follow.
        // Each point but 0 is t u, with t in (0, 1] and u on an upper face of the bounds. Its value is t f(u) + drift(u) t ln t, and
        // t ln t lies in [-1 / e, 0]. At 0 that identity leaves only the value 0.
        if (variables.Count > 1 && variables.All(each => each.Domain is { IsBounded: true, Lower: >= 0 } && each.InnerUpper > 0)
            && value < tolerance && Scaling.Of(function) is { Degree: 1, Drift: var drift }
            && new Ranges().Of(LinearCombination.Expand(drift ?? Expression.Zero).ToExpression()) is { IsEmpty: false } drifts
            && drifts.Upper < tolerance)
        {
            var loss = Rounding.MultiplyUp(Math.Max(drifts.Upper, 0), (1 / Interval.E).Upper);
            return new([.. variables.Select(Face)], Math.Min(value, 0), loss);
        }

        return new([model], value, 0);

        Model Face(Variable held) => new(
            [.. variables.Where(each => each != held)],
            Graph.Rewrite([function], node => node == held ? held.UpperBound! : node)[0],
            Goal.Minimize,
            []);
    }
}
