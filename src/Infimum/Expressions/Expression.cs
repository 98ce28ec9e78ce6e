using Infimum.Expressions;
using Infimum.Intervals;

namespace Infimum;

/// <summary>A real function of <see cref="Variable"/>s, built with operators and the static functions of this type.</summary>
/// <remarks>
/// An expression keeps the form in which it was written. It is immutable, safe to share between threads, and equal only
/// to itself. It is undefined at a point where any part of it is, except for the branch that an <see cref="If"/> does not take.
/// </remarks>
public partial class Expression
{
    private static long created;

    private protected Expression(Operation operation) => Operation = operation;

    /// <summary>The number pi, exactly.</summary>
    public static Expression Pi { get; } = new(Operation.Constant) { Value = Interval.Pi, Symbol = "pi" };

    /// <summary>The base of natural logarithms, exactly.</summary>
    public static Expression E { get; } = new(Operation.Constant) { Value = Interval.E, Symbol = "e" };

    internal static Expression Zero { get; } = Integer(0);

    internal static Expression One { get; } = Integer(1);

    /// <summary>No other node has this number, and nodes made together have neighbouring ones.</summary>
    internal long Serial { get; } = Interlocked.Increment(ref created);

    internal Operation Operation { get; }

    internal Expression? First { get; private init; }

    internal Expression? Second { get; private init; }

    internal Expression? Third { get; private init; }

    /// <summary>The exponent of an integer power, or the order of a function that has one.</summary>
    internal int Exponent { get; private init; }

    /// <summary>The name of a named constant.</summary>
    internal string? Symbol { get; private init; }

    /// <summary>For a constant, an enclosure of it; otherwise empty.</summary>
    internal Interval Value { get; private init; } = Interval.Empty;

    /// <summary>The value of a constant that is known to be this fraction.</summary>
    internal Rational? Exact { get; private init; }

    /// <summary>A double beside a constant: for a short decimal, the one that is written the same way.</summary>
    internal double Nearest =>
        Exact is { } exact && (double)exact.Numerator / (double)exact.Denominator is var quotient && double.IsFinite(quotient)
            ? Math.Clamp(quotient, Value.Lower, Value.Upper)
            : Value.Midpoint;

    /// <summary>It has no variable and is proved to be defined. It keeps its operands, to be shown as it was written.</summary>
    internal bool IsConstant => !Value.IsEmpty;

    /// <summary>By its form, it takes integer values only.</summary>
    internal bool IsIntegerValued { get; private protected init; }

    /// <summary>By its form, it is defined for all real values of its variables.</summary>
    internal bool IsTotal { get; private init; } = true;

    /// <summary>The exact value of a double. Use <see cref="FromDecimal"/> for a number such as one tenth.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is infinite or NaN.</exception>
    public static Expression FromDouble(double value) => double.IsFinite(value)
        ? Number(Rational.FromDouble(value))
        : throw new ArgumentOutOfRangeException(nameof(value), value, "A constant must be finite.");

    /// <summary>The exact value of a decimal.</summary>
    public static Expression FromDecimal(decimal value)
    {
        var bits = decimal.GetBits(value);
        var digits = new decimal(bits[0], bits[1], bits[2], bits[3] < 0, 0);
        return Number(Rational.FromDecimal(new System.Numerics.BigInteger(digits), -value.Scale));
    }

    /// <summary>The derivative with respect to a variable, valid wherever this expression is differentiable.</summary>
    public Expression Derivative(Variable variable)
    {
        ArgumentNullException.ThrowIfNull(variable);
        return Derivatives.Gradient(this).GetValueOrDefault(variable, Zero);
    }

    /// <summary>The formula in the model language, cut short after 100,000 characters.</summary>
    public override string ToString() => ExpressionText.Format(this);

    /// <summary>Nodes made together hash to neighbouring values, which keeps the tables of a large graph in the cache.</summary>
    public sealed override int GetHashCode() => (int)Serial;

    internal static Expression Integer(long value) => Number(Rational.FromInteger(value));

    internal static Expression Number(Rational value) =>
        new(Operation.Constant) { Exact = value, Value = value.Enclosure, IsIntegerValued = value.IsInteger };

    /// <summary>One unknown number in a non-empty interval. Every bound that is proved holds whichever it is.</summary>
    internal static Expression Uncertain(Interval value) =>
        value.IsPoint ? FromDouble(value.Lower) : new(Operation.Constant) { Value = value };

    /// <summary>
    /// A node as given, but for a decided choice and a logarithm of gamma. Use <see cref="Pow(Expression, Expression)"/> to choose
    /// the kind of a power.
    /// </summary>
    internal static Expression Apply(
        Operation operation, Expression first, Expression? second = null, Expression? third = null, int exponent = 0)
    {
        ArgumentNullException.ThrowIfNull(first);
        if (operation == Operation.If && first.Exact is { } decided)
        {
            return (decided.Sign != 0 ? second : third)!;
        }

        if (GammaLogarithm.Rewrite(operation, first) is { } logarithm)
        {
            return logarithm;
        }

        var (value, exact) = ConstantFolding.Fold(operation, first, second, third, exponent);
        return new(operation)
        {
            First = first,
            Second = second,
            Third = third,
            Exponent = exponent,
            Value = value,
            Exact = exact,
            IsIntegerValued = exact?.IsInteger ?? OperationFacts.KeepsIntegers(operation, first, second, third, exponent),
            IsTotal = !value.IsEmpty || OperationFacts.IsTotal(operation, first, second, third, exponent),
        };
    }

    /// <summary>The same operation on other operands. A real power stays one, so its domain does too.</summary>
    internal Expression WithOperands(Expression? first, Expression? second, Expression? third) =>
        first is null || (first == First && second == Second && third == Third)
            ? this
            : Apply(Operation, first, second, third, Exponent);
}
