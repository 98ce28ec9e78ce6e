using Infimum.Expressions;

namespace Infimum.Formats;

/// <summary>The functions of one argument, by their standard names.</summary>
internal static class ElementaryFunctions
{
    /// <summary>The real cube root, which unlike the power 1/3 takes negative numbers.</summary>
    public static Expression CubeRoot(Expression x) =>
        Expression.If(x < 0, -Expression.Pow(-x, Expression.One / 3), Expression.Pow(x, Expression.One / 3));

    public static Operation? Find(string name) => name switch
    {
        "sqrt" => Operation.Sqrt,
        "exp" => Operation.Exp,
        "ln" => Operation.Log,
        "log2" => Operation.Log2,
        "log10" => Operation.Log10,
        "sin" => Operation.Sin,
        "cos" => Operation.Cos,
        "tan" => Operation.Tan,
        "cot" => Operation.Cot,
        "asin" => Operation.Asin,
        "acos" => Operation.Acos,
        "atan" => Operation.Atan,
        "sinh" => Operation.Sinh,
        "cosh" => Operation.Cosh,
        "tanh" => Operation.Tanh,
        "asinh" => Operation.Asinh,
        "acosh" => Operation.Acosh,
        "atanh" => Operation.Atanh,
        "abs" => Operation.Abs,
        "sign" => Operation.Sign,
        "floor" => Operation.Floor,
        "ceil" => Operation.Ceiling,
        _ => null,
    };
}
