using Infimum.Evaluation.Lanes;
using Infimum.Expressions.Rewriting;
using Infimum.Search.Squares;
using Infimum.Search.State;

namespace Infimum.Search.Structure;

/// <summary>Chooses the search that suits a model's structure.</summary>
internal static class Planner
{
    /// <summary>With fewer variables there is nothing to gain.</summary>
    public const int FewestVariables = 3;

    /// <summary>A search by parts, or null if the model is best searched whole.</summary>
    public static PartsSearch? ByParts(Model model, SolverOptions options, double[]? start, RunClock clock, InstructionSet lanes)
    {
        // A listener wants to see the boxes of a small model.
        if (model.Variables.Count < FewestVariables + (options.Trace is null ? 0 : 1))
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
        return pays ? new(model.Variables.Count, summation, parts, options, start, clock, lanes) : null;
    }

    /// <summary>A search of a model as one piece.</summary>
    public static ISearch Whole(Model model, SearchState state, InstructionSet lanes)
    {
        if (state.From is { IsSquares: true } && SquaresContest.Recognize(model) is { } squares)
        {
            return new LeastSquaresSearch(squares, state, lanes);
        }

        var plain = new BranchAndBound(model, state, lanes);
        ISearch general = model.Variables.Count < FewestVariables ? plain : new EliminationSearch(plain, state, lanes);

        // In a part of a split, a rival would do the work of all the parts.
        var mayContest = model.Constraints.Count == 0 && state.Tracer is null && state.From?.Origin is null;
        return mayContest ? new SquaresContest(model, plain, general, state, lanes) : general;
    }
}
