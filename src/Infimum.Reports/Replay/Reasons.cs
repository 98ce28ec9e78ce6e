using Infimum.Bounding;
using Infimum.Methods;
using Infimum.Runs;

namespace Infimum.Reports;

/// <summary>Why a box was dropped or set aside, as a clause about it.</summary>
internal static class Reasons
{
    private static readonly Dictionary<Type, string> Tests = new()
    {
        [typeof(NaturalPruner)] = "interval arithmetic",
        [typeof(MonotonicityPruner<>)] = "the objective's slope",
        [typeof(IntegerPruner<>)] = "rounding to integers",
        [typeof(CentredPruner<>)] = "the mean-value form",
        [typeof(CurvaturePruner<>)] = "second derivatives",
        [typeof(PropagationPruner<>)] = "propagating the constraints",
        [typeof(LagrangianPruner<>)] = "the Lagrangian",
        [typeof(SmearPruner<>)] = "the constraints' slopes",
        [typeof(MeanValuePruner<>)] = "the constraints' slopes",
        [typeof(ShavingPruner<>)] = "shaving off slices",
        [typeof(RelaxationPruner)] = "a linear relaxation",
        [typeof(MinorantPruner)] = "a simpler function that bounds the objective",
        [typeof(AsymptoticPruner)] = "the objective's growth far out",
    };

    public static string Dropped(TraceEvent step, double best) => step switch
    {
        { State: MethodState.Batch cause } => Dropped(cause),
        { State: MethodState.Generation } => "a constraint fails, or is undefined, all over it",
        { Value.IsEmpty: true } => "the objective is defined nowhere in it",
        { State: MethodState.World { AsPublished: true } } => "all its values are worse than all those of a king's land",
        _ => $"all its values are worse than the best point's, {Numbers.Rounded(best, Digits(step.Value, best))}",
    };

    /// <summary>The name of the main solver's step that dropped a box.</summary>
    public static string Test(MethodState.Batch cause) =>
        Pruner(cause) is { } pruner ? Tests.GetValueOrDefault(pruner, "a closer look") : "a better point found since";

    public static string Dropped(MethodState.Batch cause)
    {
        var (pruner, test) = (Pruner(cause), Test(cause));
        return pruner == typeof(MonotonicityPruner<>) ? "the objective slopes one way all over it, so better points lie beyond it"
            : pruner == typeof(IntegerPruner<>) ? "no integer point is left in it"
            : pruner == typeof(CurvaturePruner<>) && !cause.IsSettled
                ? $"by {test}, it holds no optimum that beats what is kept by more than the tolerance"
            : !cause.HasCutoff ? $"by {test}, no point of it is feasible"
            : pruner is null ? "the best point has since overtaken its bound, to within the tolerance"
            : cause.IsSettled ? $"by {test}, its bound cannot beat the best point by more than the tolerance"
            : $"by {test}, no feasible point in it beats the best point by more than the tolerance";
    }

    public static string SetAside(TraceEvent step, double best) => step switch
    {
        { State: MethodState.Generation } => "it is undecided, and is split no further",
        { State: MethodState.Batch } => "splitting it could gain nothing more",
        { Note: "set aside" } when !step.Box!.Any(Box.CanSplit) => "it is too small to split",
        { Note: "set aside" } => double.IsNaN(best) ? "splitting it could gain nothing more"
            : $"its bound is as near to the best value, {Numbers.Rounded(best, Digits(step.Value, best))}, as the search needs",
        _ => "the published rule picked it",
    };

    /// <summary>Why an inversion ends at a box; null for any other event.</summary>
    public static string? Witness(TraceEvent step) => step.Note != "the preimage is not empty" ? null
        : step.Kind == TraceKind.Inner ? "all its values are among those sought, so the preimage is not empty"
        : "its values meet those sought and it is too narrow to split, so the preimage counts as not empty";

    /// <summary>An enclosure, to the digits that also tell it from the best value.</summary>
    public static string Values(Interval values, double best) => values.ToString(Digits(values, best));

    private static Type? Pruner(MethodState.Batch cause) =>
        cause.Pruner is { IsGenericType: true } ? cause.Pruner.GetGenericTypeDefinition() : cause.Pruner;

    private static int Digits(Interval values, double best)
    {
        double[] gaps = [values.Width, values.Lower - best, best - values.Upper];
        var resolution = gaps.Where(gap => gap > 0).DefaultIfEmpty(double.PositiveInfinity).Min();
        return values.IsBounded && double.IsFinite(resolution) ? Numbers.Digits(values.Magnitude, resolution) : 7;
    }
}
