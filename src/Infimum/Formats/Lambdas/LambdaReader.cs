using System.Globalization;
using System.Linq.Expressions;
using System.Numerics;
using System.Reflection;
using System.Runtime.CompilerServices;
using Infimum.Intervals;
using Node = System.Linq.Expressions.Expression;

namespace Infimum.Formats;

/// <summary>Reads the expression tree of a C# lambda as a formula over the real numbers.</summary>
/// <remarks>
/// Every number, whatever its C# type, becomes an <see cref="Expression"/>. Other values stay the objects they are.
/// </remarks>
internal sealed partial class LambdaReader
{
    private readonly Dictionary<ParameterExpression, object?> parameters = [];
    private int terms;

    private static ArgumentException Unsupported(string what) => new(
        $"{what} cannot be used in a lambda that is to be enclosed. Use arithmetic, the functions of Math, the conditional "
        + "operator and Sum, or calculate the value beforehand and capture it.");

    private static Expression AsNumber(object? value, Node node) =>
        value as Expression ?? throw Unsupported(value is null ? "A null" : $"A value of type {node.Type.Name}");

    private static bool IsIntegral(Type type) => Type.GetTypeCode(type) is >= TypeCode.SByte and <= TypeCode.UInt64;

    private static object? Lift(object? value) => value switch
    {
        double number => Real(number),
        float number => Real(number),
        decimal number => Expression.FromDecimal(number),
        not null when IsIntegral(value.GetType()) =>
            Expression.FromDecimal(Convert.ToDecimal(value, CultureInfo.InvariantCulture)),
        _ => value,
    };

    // The compiler folds 2 * Math.PI into one double. Scaling by a power of two is exact, so it can still be recognised.
    private static Expression Real(double value)
    {
        if (!double.IsFinite(value))
        {
            throw Unsupported("An infinity or a NaN");
        }

        var scale = Math.Abs(value) / Math.PI;
        var named = Math.Abs(value) == Math.E ? Expression.E
            : scale is < 1.0 / 16 or > 16 || !double.IsPow2(scale) || scale * Math.PI != Math.Abs(value) ? null
            : scale == 1 ? Expression.Pi
            : scale * Expression.Pi;
        return named is null ? Expression.FromDouble(value) : value < 0 ? -named : named;
    }

    private static Expression Combine(BinaryExpression node, Expression left, Expression right)
    {
        if (node.Method is { } method && method.DeclaringType != typeof(decimal) && method.DeclaringType != typeof(Math))
        {
            throw Unsupported($"The operator {method.DeclaringType?.Name}.{method.Name}");
        }

        var isIntegral = IsIntegral(node.Type);
        var result = node.NodeType switch
        {
            ExpressionType.Add or ExpressionType.AddChecked => left + right,
            ExpressionType.Subtract or ExpressionType.SubtractChecked => left - right,
            ExpressionType.Multiply or ExpressionType.MultiplyChecked => left * right,
            ExpressionType.Divide => isIntegral ? Truncate(left / right) : left / right,
            ExpressionType.Modulo => left - (right * Truncate(left / right)),
            _ => Expression.Pow(left, right),
        };

        // C# would wrap round where the formula goes on.
        return node.Type == typeof(int) && result.IsConstant
            && (result.Value.Lower < int.MinValue || result.Value.Upper > int.MaxValue)
            ? throw new ArgumentException("An int overflows in the lambda. Convert an operand to double first.")
            : result;
    }

    private static Expression Truncate(Expression value) => value.Exact is { } exact
        ? Expression.Number(Rational.FromInteger(BigInteger.Divide(exact.Numerator, exact.Denominator)))
        : Expression.Sign(value) * Expression.Floor(Expression.Abs(value));

    private static bool IsArithmetic(Node node) => node.NodeType is ExpressionType.Add or ExpressionType.AddChecked
        or ExpressionType.Subtract or ExpressionType.SubtractChecked or ExpressionType.Multiply or ExpressionType.MultiplyChecked
        or ExpressionType.Divide or ExpressionType.Modulo or ExpressionType.Power;

    private void Assign(LambdaExpression lambda, object?[] arguments)
    {
        for (var index = 0; index < lambda.Parameters.Count; index++)
        {
            parameters[lambda.Parameters[index]] = arguments[index];
        }
    }

    private object? Invoke(LambdaExpression lambda, params object?[] arguments)
    {
        Assign(lambda, arguments);
        return Evaluate(lambda.Body);
    }

    private Expression Number(Node node) => AsNumber(Evaluate(node), node);

    private int Index(Node node) => Number(node) is { Exact.IsInteger: true, Value.Magnitude: <= int.MaxValue } value
        ? (int)value.Value.Lower
        : throw Unsupported("An index or a count that depends on a variable");

    private void Spend(int count)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (count > ReadingLimits.ExpandedTerms - terms)
        {
            throw new ArgumentException($"The lambda expands to too many terms: the limit is {ReadingLimits.ExpandedTerms}.");
        }

        terms += count;
    }

    private object? Evaluate(Node node)
    {
        Spend(1);
        return node switch
        {
            ConstantExpression constant => Lift(constant.Value),
            ParameterExpression parameter when parameters.TryGetValue(parameter, out var value) => value,
            MemberExpression member => ReadMember(member),
            MethodCallExpression call => Call(call),
            ConditionalExpression choice =>
                Choose(choice.Test, new(() => Number(choice.IfTrue)), new(() => Number(choice.IfFalse))),
            BinaryExpression { NodeType: ExpressionType.ArrayIndex } entry => Entry(entry.Left, [entry.Right]),
            BinaryExpression when IsArithmetic(node) => Arithmetic(node),
            NewArrayExpression { NodeType: ExpressionType.NewArrayInit } array => array.Expressions.Select(Evaluate).ToArray(),
            UnaryExpression { NodeType: ExpressionType.ArrayLength } length => Lift(Captured<Array>(length.Operand).Length),
            UnaryExpression { NodeType: ExpressionType.Negate or ExpressionType.NegateChecked } negation =>
                -Number(negation.Operand),
            UnaryExpression { NodeType: ExpressionType.UnaryPlus } plus => Number(plus.Operand),
            UnaryExpression { NodeType: ExpressionType.Convert or ExpressionType.ConvertChecked } cast => Cast(cast),
            InvocationExpression => throw Unsupported("A call of a delegate"),
            { NodeType: ExpressionType.ExclusiveOr } => throw Unsupported("The operator ^, which is not a power in C#,"),
            _ => throw Unsupported($"The operation {node.NodeType}"),
        };
    }

    // A long sum leans to the left, so that side is walked in a loop.
    private Expression Arithmetic(Node node)
    {
        var spine = new Stack<BinaryExpression>();
        for (; IsArithmetic(node); node = spine.Peek().Left)
        {
            spine.Push((BinaryExpression)node);
        }

        var result = Number(node);
        while (spine.TryPop(out var step))
        {
            result = Combine(step, result, Number(step.Right));
        }

        return result;
    }

    private object? Cast(UnaryExpression cast)
    {
        var value = Evaluate(cast.Operand);
        if (value is not Expression number)
        {
            return cast.Method is null ? value : throw Unsupported($"The conversion from {cast.Operand.Type.Name}");
        }

        return cast.Type == typeof(double) || (cast.Type == typeof(decimal) && IsIntegral(cast.Operand.Type)) ? number
            : cast.Type == typeof(long) && cast.Operand.Type == typeof(int) ? number
            : cast.Type == typeof(int) && number is { Exact: not null, Value.Magnitude: <= int.MaxValue } ? Truncate(number)
            : throw Unsupported($"The conversion from {cast.Operand.Type.Name} to {cast.Type.Name}");
    }

    private T Captured<T>(Node node) => Evaluate(node) switch
    {
        null => throw new ArgumentException($"{(node as MemberExpression)?.Member.Name ?? "A value"} in the lambda is null."),
        T value and not Expression => value,
        _ => throw Unsupported($"A member of {node.Type.Name}"),
    };

    private object? ReadMember(MemberExpression member)
    {
        var owner = member.Expression is null ? null : Captured<object>(member.Expression);
        return Lift(member.Member is FieldInfo field ? field.GetValue(owner) : ((PropertyInfo)member.Member).GetValue(owner));
    }

    // The branches are expanded only if they can be taken, since the other may hold an index out of range.
    // && and || become nested choices, so their right side need be defined only where C# would evaluate it.
    private Expression Choose(Node test, Lazy<Expression> whenTrue, Lazy<Expression> whenFalse)
    {
        Spend(1);
        switch (test)
        {
            case UnaryExpression { NodeType: ExpressionType.Not } not:
                return Choose(not.Operand, whenFalse, whenTrue);
            case BinaryExpression { NodeType: ExpressionType.AndAlso } both:
                return Choose(both.Left, new(() => Choose(both.Right, whenTrue, whenFalse)), whenFalse);
            case BinaryExpression { NodeType: ExpressionType.OrElse } either:
                return Choose(either.Left, whenTrue, new(() => Choose(either.Right, whenTrue, whenFalse)));
            case BinaryExpression { NodeType: not ExpressionType.ArrayIndex } comparison:
                var condition = Compare(comparison);
                var (holds, fails) = test.NodeType == ExpressionType.NotEqual ? (whenFalse, whenTrue) : (whenTrue, whenFalse);
                return condition.Comparison.Exact is { } decided
                    ? (decided.Sign != 0 ? holds : fails).Value
                    : Expression.If(condition, holds.Value, fails.Value);
            default:
                return (Captured<bool>(test) ? whenTrue : whenFalse).Value;
        }
    }

    private Condition Compare(BinaryExpression comparison) => comparison.NodeType switch
    {
        ExpressionType.LessThan => Number(comparison.Left) < Number(comparison.Right),
        ExpressionType.LessThanOrEqual => Number(comparison.Left) <= Number(comparison.Right),
        ExpressionType.GreaterThan => Number(comparison.Left) > Number(comparison.Right),
        ExpressionType.GreaterThanOrEqual => Number(comparison.Left) >= Number(comparison.Right),
        ExpressionType.Equal or ExpressionType.NotEqual => Expression.Equal(Number(comparison.Left), Number(comparison.Right)),
        _ => throw Unsupported($"The operation {comparison.NodeType}"),
    };
}
