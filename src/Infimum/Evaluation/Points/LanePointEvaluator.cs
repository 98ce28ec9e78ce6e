using System.Runtime.CompilerServices;
using Infimum.Evaluation.Lanes;
using Infimum.Evaluation.Lanes.Elementary;
using Infimum.Expressions;

namespace Infimum.Evaluation.Points;

/// <summary>The batch evaluator for one width of register. Rare operations and arguments are computed lane by lane.</summary>
internal sealed unsafe class LanePointEvaluator<T>(Tape tape, int capacity) : PointBatchEvaluator(tape, capacity)
    where T : unmanaged, ILanes<T>
{
    /// <summary>Below this the exponential rounds to 0.</summary>
    private const double Vanishing = -746;

    private readonly PointStep[] steps = PointStep.Of(tape);

    /// <summary>An operation on one register. It marks the lanes it cannot compute in <c>rare</c>.</summary>
    private interface IKernel
    {
        static abstract T Apply(T x, T y, int exponent, ref T rare);
    }

    protected override void Evaluate(double* rows, int count)
    {
        foreach (ref readonly var step in steps.AsSpan())
        {
            delegate*<in PointStep, double*, int, int, void> map = step.Operation switch
            {
                Operation.Negate => &Map<Negate>,
                Operation.Add => &Map<Add>,
                Operation.Subtract => &Map<Subtract>,
                Operation.Multiply => &Map<Multiply>,
                Operation.Divide => &Map<Divide>,
                Operation.IntegerPower when step.Exponent != 0 => &Map<IntegerPower>,
                Operation.Power => &Map<Power>,
                Operation.Sqrt => &Map<Sqrt>,
                Operation.Exp => &Map<Exp>,
                Operation.Log => &Map<Log>,
                Operation.Sin => &Map<Sin>,
                Operation.Cos => &Map<Cos>,
                Operation.Abs => &Map<Abs>,
                _ => &MapEach,
            };
            map(step, rows, Capacity, count);
        }
    }

    /// <summary>Bits that are all set are a NaN, so a mask of the undefined lanes need only be merged in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Quotient(T x, T y) => (x / y) | T.Equal(y, T.Zero);

    /// <summary>Kept within [-1, 1], where arcsines and roots of 1 - x^2 are defined.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Wave(T x, double phase, ref T rare)
    {
        rare = T.Less(T.Broadcast(PointKernels.GreatestAngle), T.Abs(x));
        T value = PointKernels.Sine(x, phase), one = T.Broadcast(1);
        return T.Select(T.Less(one, T.Abs(value)), one | (value & T.Broadcast(-0.0)), value);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Map<TKernel>(in PointStep step, double* rows, int capacity, int count)
        where TKernel : struct, IKernel
    {
        double* x = rows + (step.First * capacity), y = rows + (step.Second * capacity), result = rows + (step.Result * capacity);
        for (var lane = 0; lane < count; lane += T.Count)
        {
            var rare = T.Zero;
            T.Store(TKernel.Apply(T.Load(x + lane), T.Load(y + lane), step.Exponent, ref rare), result + lane);
            if (T.MaskBits(rare) != 0)
            {
                MapEach(step, rows + lane, capacity, Math.Min(T.Count, count - lane));
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void MapEach(in PointStep step, double* rows, int capacity, int count)
    {
        for (var column = rows; column < rows + count; column++)
        {
            column[step.Result * capacity] = PointOperations.Apply(
                step, column[step.First * capacity], column[step.Second * capacity], column[step.Third * capacity]);
        }
    }

    private readonly struct Negate : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(T x, T y, int exponent, ref T rare) => -x;
    }

    private readonly struct Add : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(T x, T y, int exponent, ref T rare) => x + y;
    }

    private readonly struct Subtract : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(T x, T y, int exponent, ref T rare) => x - y;
    }

    private readonly struct Multiply : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(T x, T y, int exponent, ref T rare) => x * y;
    }

    private readonly struct Divide : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(T x, T y, int exponent, ref T rare) => Quotient(x, y);
    }

    private readonly struct Sqrt : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(T x, T y, int exponent, ref T rare) => T.Sqrt(x);
    }

    private readonly struct Abs : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(T x, T y, int exponent, ref T rare) => T.Abs(x);
    }

    private readonly struct Sin : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(T x, T y, int exponent, ref T rare) => Wave(x, 0, ref rare);
    }

    private readonly struct Cos : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(T x, T y, int exponent, ref T rare) => Wave(x, 0.5, ref rare);
    }

    private readonly struct IntegerPower : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(T x, T y, int exponent, ref T rare)
        {
            var size = (uint)Math.Abs((long)exponent);
            var power = x;
            for (var bit = (int)uint.Log2(size) - 1; bit >= 0; bit--)
            {
                power = ((size >> bit) & 1) == 0 ? power * power : power * power * x;
            }

            return exponent > 0 ? power : (T.Broadcast(1) / power) | T.Equal(x, T.Zero);
        }
    }

    private readonly struct Exp : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(T x, T y, int exponent, ref T rare)
        {
            var normal = T.LessOrEqual(T.Abs(x), T.Broadcast(-PointKernels.LeastExponent));
            rare = ~(normal | T.Less(x, T.Broadcast(Vanishing)));
            return PointKernels.Exp(x) & normal;
        }
    }

    private readonly struct Log : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(T x, T y, int exponent, ref T rare)
        {
            rare = T.Less(T.Broadcast(double.MaxValue), x);
            return PointKernels.Log(x) | ~T.Less(T.Zero, x);
        }
    }

    private readonly struct Power : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(T x, T y, int exponent, ref T rare)
        {
            // The logarithm is NaN for a base that is not positive, and NaN is a rare argument of the exponential.
            var logarithm = Log.Apply(x, x, 0, ref rare);
            return Exp.Apply((y * logarithm) | rare, x, 0, ref rare);
        }
    }
}
