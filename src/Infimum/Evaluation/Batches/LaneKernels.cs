using System.Runtime.CompilerServices;
using Infimum.Evaluation.Lanes;
using Infimum.Evaluation.Lanes.Elementary;
using Infimum.Expressions;

namespace Infimum.Evaluation.Batches;

/// <summary>A function's forms for a whole register. They only add speed: where one is missing, <see cref="BoxByBox{T}"/> serves.</summary>
/// <param name="value">Its enclosure.</param>
/// <param name="slope">Its derivative, from the operand.</param>
/// <param name="inverse">The operand, from the result alone.</param>
/// <param name="pieces">An inverse of many pieces, from the result and the operand, which chooses among them.</param>
/// <param name="slopeOfResult">The derivative is computed from the result instead.</param>
internal readonly unsafe struct LaneKernels<T>(
    delegate*<LaneInterval<T>, LaneInterval<T>> value,
    delegate*<LaneInterval<T>, LaneInterval<T>> slope = null,
    delegate*<LaneInterval<T>, LaneInterval<T>> inverse = null,
    delegate*<LaneInterval<T>, LaneInterval<T>, LaneInterval<T>> pieces = null,
    bool slopeOfResult = false)
    where T : unmanaged, ILanes<T>
{
    public readonly delegate*<LaneInterval<T>, LaneInterval<T>> Value = value, Slope = slope, Inverse = inverse;
    public readonly delegate*<LaneInterval<T>, LaneInterval<T>, LaneInterval<T>> Pieces = pieces;
    public readonly bool SlopeOfResult = slopeOfResult;

    /// <summary>Sine and cosine are built into the sweeps, and so are the slopes of exp and ln.</summary>
    public static LaneKernels<T> Of(Operation operation) => operation switch
    {
        Operation.Sqrt => new(&LaneInterval<T>.Sqrt, &LaneSlopes<T>.Sqrt, &LaneInterval<T>.Square, slopeOfResult: true),
        Operation.Exp => new(&LaneFunctions<T>.Exp, inverse: &LaneFunctions<T>.Log),
        Operation.Log => new(&LaneFunctions<T>.Log, inverse: &LaneFunctions<T>.Exp),
        Operation.Log2 => new(&LaneFunctions<T>.Log2, &LaneSlopes<T>.Log2, &LaneInverses<T>.Log2),
        Operation.Log10 => new(&LaneFunctions<T>.Log10, &LaneSlopes<T>.Log10, &LaneInverses<T>.Log10),
        Operation.Tan => new(&LaneFunctions<T>.Tan, &LaneSlopes<T>.Tan, pieces: &LaneFunctions<T>.TanReverse, slopeOfResult: true),
        Operation.Cot => new(&LaneFunctions<T>.Cot, &LaneSlopes<T>.Cot, pieces: &LaneInverses<T>.Cot, slopeOfResult: true),
        Operation.Asin => new(&LaneFunctions<T>.Asin, &LaneSlopes<T>.Asin, &LaneFunctions<T>.Sin),
        Operation.Acos => new(&LaneFunctions<T>.Acos, &LaneSlopes<T>.Acos, &LaneFunctions<T>.Cos),
        Operation.Atan => new(&LaneFunctions<T>.Atan, &LaneSlopes<T>.Atan, &LaneInverses<T>.Atan),
        Operation.Sinh => new(&LaneFunctions<T>.Sinh, &LaneFunctions<T>.Cosh, &LaneFunctions<T>.Asinh),
        Operation.Cosh => new(&LaneFunctions<T>.Cosh, &LaneFunctions<T>.Sinh, pieces: &LaneInverses<T>.Cosh),
        Operation.Tanh => new(&LaneFunctions<T>.Tanh, &LaneSlopes<T>.Tanh, &LaneFunctions<T>.Atanh, slopeOfResult: true),
        Operation.Asinh => new(&LaneFunctions<T>.Asinh, &LaneSlopes<T>.Asinh, &LaneFunctions<T>.Sinh),
        Operation.Acosh => new(&LaneFunctions<T>.Acosh, &LaneSlopes<T>.Acosh, &LaneFunctions<T>.Cosh),
        Operation.Atanh => new(&LaneFunctions<T>.Atanh, &LaneSlopes<T>.Atanh, &LaneFunctions<T>.Tanh),
        Operation.Abs => new(&LaneInterval<T>.Abs, &LaneSlopes<T>.Abs, pieces: &LaneInverses<T>.Abs),
        Operation.Sign => new(&LaneSteps<T>.Sign, inverse: &LaneInverses<T>.Sign),
        Operation.Floor => new(&LaneSteps<T>.Floor, inverse: &LaneInverses<T>.Floor),
        Operation.Ceiling => new(&LaneSteps<T>.Ceiling, inverse: &LaneInverses<T>.Ceiling),
        _ => default,
    };
}

/// <summary>A scalar rule of a function, applied in each lane in turn to the operand x and the result z.</summary>
internal readonly unsafe struct BoxByBox<T>(UnaryFunction function, Func<UnaryFunction, Interval, Interval, Interval> rule, Row x, Row z)
    : ILaneSource<T>
    where T : unmanaged, ILanes<T>
{
    public static BoxByBox<T> Value(UnaryFunction function, Row x) => new(function, (f, x, _) => Valid(f.Enclose(x)), x, x);

    // A kink on a face of the box has a slope beyond the box too, which the scalar rule need not hold.
    public static BoxByBox<T> Slope(UnaryFunction function, Row x, Row z) =>
        new(function, (f, x, z) => f.Breaks == Breaks.KinkAtZero && x.Contains(0) ? Interval.Entire : Valid(f.Slope(x, z)), x, z);

    /// <summary>The empty set is crossed, as narrowing expects.</summary>
    public static BoxByBox<T> Inverse(UnaryFunction function, Row x, Row z) => new(function, (f, x, z) => f.Invert(x, z), x, z);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public LaneInterval<T> At(nint lane)
    {
        T lower = default, upper = default;
        for (var index = 0; index < T.Count; index++, lane++)
        {
            var result = rule(function, Interval.Trusted(x.Lower[lane], x.Upper[lane]), Interval.Trusted(z.Lower[lane], z.Upper[lane]));
            (((double*)&lower)[index], ((double*)&upper)[index]) = (result.Lower, result.Upper);
        }

        return new(lower, upper);
    }

    private static Interval Valid(Interval value) => value.IsEmpty ? Interval.Entire : value;
}
