using System.Runtime.CompilerServices;
using Infimum.Evaluation.Lanes;

namespace Infimum.Strategies;

/// <summary>Lower bounds of sums and products without a branch, for the inner loops. None is plus infinity.</summary>
internal static class Downward
{
    /// <summary>For operands that are not infinite in opposite directions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Add(double left, double right) => Down(left + right);

    /// <summary>
    /// A lower bound of a slope times the step from a cell's centre to any of its points. An infinite slope times a step of 0 is 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Change(double leastSlope, double mostSlope, in Cell cell)
    {
        double forward = leastSlope * cell.Above, backward = mostSlope * cell.Below;
        return Down(double.MinNative(forward < 0 ? forward : 0, backward < 0 ? backward : 0)) - LaneRounding.SmallestNormal;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Down(double rounded) =>
        Math.FusedMultiplyAdd(Math.Abs(rounded = double.MinNative(rounded, double.MaxValue)), -LaneRounding.Epsilon, rounded);
}
