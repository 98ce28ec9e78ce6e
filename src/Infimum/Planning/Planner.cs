using Infimum.Engine;
using Infimum.Evaluation.Lanes;
using Infimum.Expressions.Rewriting;
using Infimum.Problems;
using Infimum.Strategies;
using Infimum.Verification;

namespace Infimum.Planning;

/// <summary>Chooses the strategies that suit a model's structure.</summary>
internal static class Planner
{
    /// <summary>With fewer variables there is nothing to gain.</summary>
    public const int FewestVariables = 3;

    /// <summary>From so many variables, one batch of a constrained model may take a second.</summary>
    private const int LargeModel = 80;

    /// <summary>A search by parts, or null if the model is best searched whole.</summary>
    public static PartsStrategy? ByParts(Model model, SearchContext search, InstructionSet lanes)
    {
        // A listener wants to see the boxes of a small model.
        if (model.Variables.Count < FewestVariables + (search.Options.Trace is null ? 0 : 1))
        {
            return null;
        }

        Expression[] written = [model.ToMinimize(), .. model.Constraints.Select(each => each.Comparison)];
        var functions = StandardForm.WithoutFixed(written, model.Variables);
        var summation = Summation.Of(functions[0]);
        var parts = Partition.Split(model.Variables, summation.Terms, functions[1..]);
        var pays = parts is not [{ Copies.Count: 1 }]
            || (summation.HasOuterFunction && TreeDecomposition.Of(model.Variables, [.. summation.Terms, .. functions[1..]]) is not null);

        // The search for a sum of squares takes the bare sum, which is what a part is.
        pays = pays || (!summation.IsBare && model.Constraints.Count == 0
            && SquaresRecognizer.Recognize(model.Variables, LinearCombination.Expand(Expression.Sum(summation.Terms))) is not null);
        return pays ? new(model.Variables.Count, summation, parts, search, (part, state) => Whole(part, state, lanes)) : null;
    }

    /// <summary>A search of a model as one piece.</summary>
    public static Scheduler Whole(Model model, SearchState state, InstructionSet lanes)
    {
        if (state.From is { IsSquares: true } && SquaresRecognizer.Recognize(model) is { } squares)
        {
            return new(new SquaresStrategy(squares, state, lanes), state);
        }

        var (plain, rivals) = (new PlainStrategy(model, state, lanes), new List<Func<IStrategy?>>());
        var isLarge = model.Variables.Count > (model.Variables.Any(each => each.IsInteger) ? LargeModel : ConvexStrategy.MostVariables)
            && model.Constraints.Count > 0 && state.From?.Origin is null;
        Func<IStrategy?> cuts = () => CutStrategy.Beside(plain, state, lanes);
        if (state.From?.Origin is null)
        {
            rivals.Add(() => ExactStrategy.Beside(model, state));
            rivals.AddRange(model.Variables.Any(each => each.IsInteger) ? [] : [() => ConvexStrategy.Beside(plain.Problem, state, lanes)]);
            rivals.AddRange(isLarge ? [] : [cuts]);
        }

        if (state.From?.Origin is null && model.Constraints.Count > 0)
        {
            rivals.Add(() => DualStrategy.Beside(plain.Problem, state, (part, own) => new PlainStrategy(part, own, lanes)));
        }

        // In a part of a split, a rival with a pool of its own would do the work of all the parts.
        if (model.Constraints.Count == 0 && state.Tracer is null && state.From?.Origin is null)
        {
            // A split settles for good which strategy its parts use, so the box limit that precedes it waits for the trial.
            state.Pool.IsLimitWaived = state.Options.BoxLimit < long.MaxValue && SquaresRecognizer.Recognize(model) is not null;
            rivals.Add(() => SquaresStrategy.Beside(model, state, lanes));
        }

        if (model.Variables.Count >= FewestVariables)
        {
            rivals.Add(() => EliminationStrategy.Beside(plain.Problem, plain.First.Finder, state, lanes));
        }

        return new(plain, state, [.. rivals]) { Sprinter = isLarge ? cuts : null };
    }
}
