using System.Globalization;
using Infimum.Expressions;
using Infimum.Expressions.Rewriting;
using Infimum.Intervals;

namespace Infimum.Problems;

/// <summary>A function that must lie between two exact constants. A point where it is undefined does not satisfy it.</summary>
/// <param name="Body">The function, simplified.</param>
/// <param name="Least">Its lower limit, or null.</param>
/// <param name="Most">Its upper limit, or null.</param>
internal sealed record Constraint(Expression Body, Expression? Least, Expression? Most)
{
    /// <summary>The limits are one number, so a point can be proved feasible only by an existence test.</summary>
    public bool IsEquality => Least is not null && Least == Most;

    /// <summary>It was written as an equality. Only such a one may be met to a tolerance; inequalities that were joined may not.</summary>
    public bool IsEquation { get; private init; }

    /// <summary>The same function without the guards of its singularities, which would hide its form.</summary>
    public Expression Plain { get => field ?? Body; init; }

    /// <summary>Holds every value that is allowed.</summary>
    public Interval Outer { get; } = new(Least?.Value.Lower ?? double.NegativeInfinity, Most?.Value.Upper ?? double.PositiveInfinity);

    /// <summary>A value from here up to <see cref="InnerUpper"/> is allowed. The two may be crossed.</summary>
    public double InnerLower { get; } = Least?.Value.Upper ?? double.NegativeInfinity;

    public double InnerUpper { get; } = Most?.Value.Lower ?? double.PositiveInfinity;

    /// <summary>One of <see cref="Model.ClosedConstraints"/> as a function and its limits; an equality is widened.</summary>
    public static Constraint Of(Condition condition, double equalityTolerance)
    {
        if (condition.Relation == Operation.Less)
        {
            throw new ArgumentException("Limits are closed, so they cannot stand for a strict inequality.", nameof(condition));
        }

        var (left, right) = (condition.Left, condition.Right);
        var isFlipped = left.IsConstant && !right.IsConstant;
        var (body, limit) = isFlipped ? (right, left) : right.IsConstant ? (left, right) : (left - right, Expression.Zero);
        return condition.Relation != Operation.Equal ? (isFlipped ? new(body, limit, null) : new(body, null, limit))
            : equalityTolerance == 0 ? new(body, limit, limit) { IsEquation = true }
            : new(body, limit - Decimal(equalityTolerance), limit + Decimal(equalityTolerance));
    }

    /// <summary>The decimal that a double is written as: a tolerance of 1e-8 is exactly that.</summary>
    public static Expression Decimal(double value) =>
        value.ToString("e14", CultureInfo.InvariantCulture) is var text && double.Parse(text, CultureInfo.InvariantCulture) == value
            ? Expression.Number(Rational.FromDecimal(
                long.Parse(text[..text.IndexOf('e')].Replace(".", ""), CultureInfo.InvariantCulture),
                int.Parse(text[(text.IndexOf('e') + 1)..], CultureInfo.InvariantCulture) - 14))
            : value;

    /// <summary>Whether a value is provably a constant between two limits, either of which may be absent.</summary>
    public static bool IsBetween(Expression? least, Expression value, Expression? most)
    {
        return value.IsConstant && IsOrdered(least, value) && IsOrdered(value, most);

        static bool IsOrdered(Expression? less, Expression? more) => less is null || more is null || less == more
            || (less.Exact is { } left && more.Exact is { } right ? left.CompareTo(right) <= 0 : less.Value.Upper <= more.Value.Lower);
    }

    /// <summary>Joins the constraints that limit the same function from opposite sides.</summary>
    public static List<Constraint> Join(IEnumerable<Constraint> constraints)
    {
        var (joined, latest) = (new List<Constraint>(), new Dictionary<Expression, int>());
        foreach (var constraint in constraints)
        {
            if (latest.TryGetValue(constraint.Body, out var index) && joined[index].With(constraint) is { } both)
            {
                joined[index] = both;
            }
            else
            {
                latest[constraint.Body] = joined.Count;
                joined.Add(constraint);
            }
        }

        return joined;
    }

    /// <summary>The conditions that say the same.</summary>
    public IEnumerable<Condition> ToConditions() => IsEquality ? [Expression.Equal(Body, Least!)]
        : new[] { Least is null ? null : Least <= Body, Most is null ? null : Body <= Most }.OfType<Condition>();

    /// <summary>Whether it holds wherever the variables are within their bounds.</summary>
    public bool AlwaysHolds(Ranges ranges) =>
        ranges.Enclose(Body) is { IsDefined: true, Value: var value } && value.Lower >= InnerLower && value.Upper <= InnerUpper;

    private Constraint? With(Constraint other)
    {
        if ((Least is not null && other.Least is not null) || (Most is not null && other.Most is not null))
        {
            return null;
        }

        var (least, most) = (Least ?? other.Least!, Most ?? other.Most!);
        most = Graph.AreSame(least, most) ? least : most;
        return least == most || least.Value.Upper <= most.Value.Lower ? new(Body, least, most) { Plain = Plain } : null;
    }
}
