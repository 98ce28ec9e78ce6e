namespace Infimum.Checker;

/// <summary>What a node computes. The numbers are those of the file.</summary>
internal enum Operator : byte
{
    Variable, Fraction, Between, Pi, E,
    Add, Subtract, Multiply, Divide, RealPower, Atan2, Min, Max, Less, LessOrEqual, Equal,
    If, WholePower,
    Negate, Sqrt, Exp, Ln, Log2, Log10, Sin, Cos, Tan, Cot, Asin, Acos, Atan, Sinh, Cosh, Tanh, Asinh, Acosh, Atanh, Abs, Sign, Floor, Ceil,
}

/// <summary>One step of a formula. Its operands are the numbers of earlier nodes, or -1.</summary>
internal sealed record Node(Operator Operator, int First = -1, int Second = -1, int Third = -1, int Exponent = 0)
{
    public bool IsInteger { get; init; }

    /// <summary>The value of a constant, if that is known as a fraction.</summary>
    public Fraction? Exact { get; init; }

    /// <summary>Holds the value of a constant. It is empty for any other node.</summary>
    public Segment Value { get; init; } = Segment.Empty;

    public bool IsConstant => !Value.IsEmpty;

    /// <summary>If it is a function of one operand only, the others being constants: that function.</summary>
    public Curve? Curve { get; init; }

    /// <summary>The operand of the <see cref="Curve"/>.</summary>
    public int Argument { get; init; }

    /// <summary>It is a sum of its operands times constants.</summary>
    public bool IsLinear { get; init; }

    /// <summary>It is known to be defined for all operands.</summary>
    public bool IsTotal { get; init; }

    public IEnumerable<int> Operands => new[] { First, Second, Third }.Where(operand => operand >= 0);

    public static Node Of(Fraction number) => new(Operator.Fraction) { Exact = number, Value = number.Enclosure };
}
