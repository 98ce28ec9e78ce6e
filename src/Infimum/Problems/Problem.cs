using Infimum.Evaluation;
using Infimum.Evaluation.Batches;
using Infimum.Evaluation.Lanes;
using Infimum.Expressions;
using Infimum.Expressions.Rewriting;

namespace Infimum.Problems;

/// <summary>A model made ready for the search: a minimisation, simplified and compiled. Threads share it.</summary>
internal sealed class Problem
{
    /// <summary>Beyond this distance from the origin, bounds are treated as a stand-in for infinity.</summary>
    public const double Far = 1e4;

    private readonly Lazy<HessianPlan?> hessian;
    private readonly Lazy<Tape?> minorant;
    private Narrowing? narrowed;

    /// <param name="model">Without an objective, it is taken to be 0.</param>
    /// <param name="equalityTolerance">How far each equality is widened.</param>
    public Problem(Model model, double equalityTolerance = 0)
    {
        Variables = model.Variables;
        InnerLower = [.. Variables.Select(variable => variable.InnerLower)];
        InnerUpper = [.. Variables.Select(variable => variable.InnerUpper)];
        Integers = [.. Enumerable.Range(0, Dimension).Where(index => Variables[index].IsInteger)];

        var limits = model.ClosedConstraints.Select(condition => Constraint.Of(condition, equalityTolerance)).ToList();
        Expression[] written = [model.ToMinimize(), .. limits.Select(limit => limit.Body)];
        var functions = Simplifier.Simplify(StandardForm.WithoutFixed(written, Variables));
        var guarded = Array.TrueForAll(functions, function => function.IsTotal) ? functions : SingularityGuards.Apply(functions);
        var ranges = new Ranges();
        (Objective, PlainObjective) = (guarded[0], functions[0]);
        Constraints = Constraint.Join(
            limits.Select((limit, index) => limit with { Body = guarded[1 + index], Plain = functions[1 + index] })
                .Where(limit => !limit.AlwaysHolds(ranges)));
        Tape = Tape.Compile(Variables, [Objective, .. Constraints.Select(constraint => constraint.Body)]);
        Scopes = [.. Tape.Outputs.Skip(1).Select(Tape.VariablesOf)];
        hessian = new(() => HessianPlan.Create(Variables, PlainObjective));
        minorant = new(() => Variables.Any(variable => variable.Domain.Magnitude > Far) && GrowthMinorant.Of(Objective) is { } below
            ? Tape.Compile(Variables, [below])
            : null);
    }

    public IReadOnlyList<Variable> Variables { get; }

    public int Dimension => InnerLower.Length;

    /// <summary>The function to minimise.</summary>
    public Expression Objective { get; }

    /// <summary>The same function without the guards of its singularities, whose kinks would hide its smoothness.</summary>
    public Expression PlainObjective { get; }

    public IReadOnlyList<Constraint> Constraints { get; }

    /// <summary>The variables that each constraint uses.</summary>
    public int[][] Scopes { get; }

    /// <summary>The variables that take integers only.</summary>
    public int[] Integers { get; }

    /// <summary>Its outputs are the objective, then the body of each constraint.</summary>
    public Tape Tape { get; }

    /// <summary>The same with the plain objective, since its guards would hide that x ln x is convex.</summary>
    public Tape PlainTape => field ??=
        Objective == PlainObjective
            ? Tape
            : Tape.Compile(Variables, [PlainObjective, .. Constraints.Select(constraint => constraint.Body)]);

    /// <summary>A box that holds every feasible point: the bounds, narrowed by the constraints.</summary>
    public Interval[] Region => (narrowed ??= Narrow()).Region;

    /// <summary>Whether narrowing the bounds shows that no point is feasible.</summary>
    public bool IsRefuted => (narrowed ??= Narrow()).IsRefuted;

    public bool HasJumps => Array.Exists(
        Tape.Instructions, step => step.Operation == Operation.If || step.Function is { MayJump: true });

    /// <summary>A function below the objective that encloses well far from the origin, if one is needed.</summary>
    public Tape? Minorant => minorant.Value;

    /// <summary>Made at first use, since an easy problem never needs it. Null where it would be too large.</summary>
    public HessianPlan? Hessian => hessian.Value;

    /// <summary>Each variable's <see cref="Variable.InnerLower"/>.</summary>
    public double[] InnerLower { get; }

    /// <summary>Each variable's <see cref="Variable.InnerUpper"/>.</summary>
    public double[] InnerUpper { get; }

    /// <summary>The number of boxes in a batch: fewer on a long tape, to stay in the cache.</summary>
    public int BatchCapacity => Tape.Instructions.Length switch
    {
        <= 256 => 64,
        <= 640 when Constraints.Count == 0 => 64,
        <= 2048 => 32,
        <= 16384 => 16,
        _ => 8,
    };

    /// <summary>The nearest finite double within the exact bounds of a variable, or beside them if they hold none.</summary>
    public double Clamp(int variable, double value) => InnerLower[variable] > InnerUpper[variable]
        ? Variables[variable].LowerBound?.Nearest ?? double.MinValue
        : Math.Clamp(value, Math.Max(InnerLower[variable], double.MinValue), Math.Min(InnerUpper[variable], double.MaxValue));

    private Narrowing Narrow()
    {
        const int Rounds = 20;
        Interval[] region = [.. Variables.Select(variable => variable.Domain)];
        var contractor = Constraints.Count == 0 ? null : new Contractor(this, BatchEvaluator.Create(Tape, 8, InstructionSets.Widest));
        return new(region, IsRefuted: contractor?.Contract(region, Rounds) == false);
    }

    private sealed record Narrowing(Interval[] Region, bool IsRefuted);
}
