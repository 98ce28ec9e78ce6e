using Infimum.Expressions;

namespace Infimum;

// The operators and functions that build an expression.
public partial class Expression
{
    /// <summary>The exact value of a double.</summary>
    public static implicit operator Expression(double value) => FromDouble(value);

    /// <summary>The negation.</summary>
    public static Expression operator -(Expression value) => Apply(Operation.Negate, value);

    /// <summary>The sum.</summary>
    public static Expression operator +(Expression left, Expression right) => Binary(Operation.Add, left, right);

    /// <summary>The difference.</summary>
    public static Expression operator -(Expression left, Expression right) => Binary(Operation.Subtract, left, right);

    /// <summary>The product.</summary>
    public static Expression operator *(Expression left, Expression right) => Binary(Operation.Multiply, left, right);

    /// <summary>The quotient, undefined where the divisor is zero.</summary>
    public static Expression operator /(Expression left, Expression right) => Binary(Operation.Divide, left, right);

    /// <summary>The condition that the left side is below the right.</summary>
    public static Condition operator <(Expression left, Expression right) => new(Binary(Operation.Less, left, right));

    /// <summary>The condition that the left side is above the right.</summary>
    public static Condition operator >(Expression left, Expression right) => new(Binary(Operation.Less, right, left));

    /// <summary>The condition that the left side is at most the right.</summary>
    public static Condition operator <=(Expression left, Expression right) => new(Binary(Operation.LessOrEqual, left, right));

    /// <summary>The condition that the left side is at least the right.</summary>
    public static Condition operator >=(Expression left, Expression right) => new(Binary(Operation.LessOrEqual, right, left));

    /// <summary>The condition that the two sides are equal. The operator <c>==</c> only tells whether they are one object.</summary>
    public static Condition Equal(Expression left, Expression right) => new(Binary(Operation.Equal, left, right));

    /// <summary>One of two expressions, chosen by a condition. Only the one chosen needs to be defined.</summary>
    public static Expression If(Condition condition, Expression whenTrue, Expression whenFalse)
    {
        ArgumentNullException.ThrowIfNull(condition);
        ArgumentNullException.ThrowIfNull(whenTrue);
        ArgumentNullException.ThrowIfNull(whenFalse);
        return Apply(Operation.If, condition.Comparison, whenTrue, whenFalse);
    }

    /// <summary>The sum of any number of terms.</summary>
    public static Expression Sum(IEnumerable<Expression> terms) =>
        terms.DefaultIfEmpty(Zero).Aggregate((sum, term) => sum + term);

    /// <summary>The product of any number of factors.</summary>
    public static Expression Product(IEnumerable<Expression> factors) =>
        factors.DefaultIfEmpty(One).Aggregate((product, factor) => product * factor);

    /// <summary>
    /// A power. Within the bounds of its variables it is defined for a positive base, for the base 0 with an exponent of at
    /// least 0, and for a negative base wherever the value of the exponent is a whole number. The zeroth power is 1.
    /// </summary>
    /// <exception cref="ArgumentException">The exponent is a constant that cannot be told from an integer.</exception>
    public static Expression Pow(Expression value, Expression exponent)
    {
        ArgumentNullException.ThrowIfNull(value);
        ArgumentNullException.ThrowIfNull(exponent);
        if (exponent.Exact is { IsInteger: true } && exponent.Value.Magnitude <= OperationFacts.LargestIntegerExponent)
        {
            return Apply(Operation.IntegerPower, value, exponent: (int)exponent.Value.Lower);
        }

        if (!(value.IsConstant && value.Value.Lower >= 0) && exponent is { IsConstant: true, Exact: null, IsIntegerValued: false }
            && Math.Ceiling(exponent.Value.Lower) <= exponent.Value.Upper)
        {
            // Whether negative bases count would be a guess, and the optimum depends on it.
            throw new ArgumentException(
                $"Cannot tell whether the exponent {exponent} is an integer, which decides whether the base may be negative. " +
                "Write the exponent as a plain number.");
        }

        return WholePowers.Of(value, exponent);
    }

    /// <summary>The square root, defined from 0 up.</summary>
    public static Expression Sqrt(Expression value) => Apply(Operation.Sqrt, value);

    /// <summary>The exponential.</summary>
    public static Expression Exp(Expression value) => Apply(Operation.Exp, value);

    /// <summary>The natural logarithm, defined above 0.</summary>
    public static Expression Log(Expression value) => Apply(Operation.Log, value);

    /// <summary>The logarithm to base 2, defined above 0.</summary>
    public static Expression Log2(Expression value) => Apply(Operation.Log2, value);

    /// <summary>The logarithm to base 10, defined above 0.</summary>
    public static Expression Log10(Expression value) => Apply(Operation.Log10, value);

    /// <summary>The sine of an angle in radians.</summary>
    public static Expression Sin(Expression value) => Apply(Operation.Sin, value);

    /// <summary>The cosine of an angle in radians.</summary>
    public static Expression Cos(Expression value) => Apply(Operation.Cos, value);

    /// <summary>The tangent, undefined at odd multiples of pi/2.</summary>
    public static Expression Tan(Expression value) => Apply(Operation.Tan, value);

    /// <summary>The cotangent, undefined at multiples of pi.</summary>
    public static Expression Cot(Expression value) => Apply(Operation.Cot, value);

    /// <summary>The inverse sine, defined from -1 to 1.</summary>
    public static Expression Asin(Expression value) => Apply(Operation.Asin, value);

    /// <summary>The inverse cosine, defined from -1 to 1.</summary>
    public static Expression Acos(Expression value) => Apply(Operation.Acos, value);

    /// <summary>The inverse tangent.</summary>
    public static Expression Atan(Expression value) => Apply(Operation.Atan, value);

    /// <summary>The hyperbolic sine.</summary>
    public static Expression Sinh(Expression value) => Apply(Operation.Sinh, value);

    /// <summary>The hyperbolic cosine.</summary>
    public static Expression Cosh(Expression value) => Apply(Operation.Cosh, value);

    /// <summary>The hyperbolic tangent.</summary>
    public static Expression Tanh(Expression value) => Apply(Operation.Tanh, value);

    /// <summary>The inverse hyperbolic sine.</summary>
    public static Expression Asinh(Expression value) => Apply(Operation.Asinh, value);

    /// <summary>The inverse hyperbolic cosine, defined from 1 up.</summary>
    public static Expression Acosh(Expression value) => Apply(Operation.Acosh, value);

    /// <summary>The inverse hyperbolic tangent, defined strictly between -1 and 1.</summary>
    public static Expression Atanh(Expression value) => Apply(Operation.Atanh, value);

    /// <summary>The absolute value.</summary>
    public static Expression Abs(Expression value) => Apply(Operation.Abs, value);

    /// <summary>The sign: -1, 0 or 1.</summary>
    public static Expression Sign(Expression value) => Apply(Operation.Sign, value);

    /// <summary>The greatest integer that is not above the value.</summary>
    public static Expression Floor(Expression value) => Apply(Operation.Floor, value);

    /// <summary>The least integer that is not below the value.</summary>
    public static Expression Ceiling(Expression value) => Apply(Operation.Ceiling, value);

    /// <summary>The angle in (-pi, pi] of the point (x, y), undefined at the origin.</summary>
    public static Expression Atan2(Expression y, Expression x) => Binary(Operation.Atan2, y, x);

    /// <summary>The lesser of two values.</summary>
    public static Expression Min(Expression left, Expression right) => Binary(Operation.Min, left, right);

    /// <summary>The greater of two values.</summary>
    public static Expression Max(Expression left, Expression right) => Binary(Operation.Max, left, right);

    /// <summary>The real cube root, which unlike the power 1/3 takes negative numbers.</summary>
    internal static Expression CubeRoot(Expression x) => If(x < 0, -Pow(-x, One / 3), Pow(x, One / 3));

    private static Expression Binary(Operation operation, Expression left, Expression right)
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        return Apply(operation, left, right);
    }
}
