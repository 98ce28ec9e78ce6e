using System.Buffers;
using System.Runtime.CompilerServices;

namespace Infimum.Strategies;

/// <summary>
/// What the bags on one side of a separator add to the sum, at the least, on each region. It has two bounds: one of their terms
/// alone, which is better on wide cells, and one of their terms with the tilt. Both are infinite where that side has no tuples.
/// </summary>
/// <param name="separator">Its regions.</param>
/// <param name="tilting">Their tilts.</param>
/// <param name="sign">That of the tilt: -1 for the side of the child, and 1 for that of the parent.</param>
internal sealed class Message(Separator separator, Tilting tilting, int sign)
{
    private static readonly (double Flat, double Tilted) None = (double.PositiveInfinity, double.PositiveInfinity);

    private (double Flat, double Tilted)[] bounds = [];

    public (double Flat, double Tilted) this[int region] => bounds[region];

    public void Reset()
    {
        bounds = bounds.Length < separator.Count ? new (double, double)[separator.Count + (separator.Count / 2)] : bounds;
        bounds.AsSpan(0, separator.Count).Fill(None);
    }

    /// <summary>Counts a tuple over a region, with the bounds of all the ways through it. Neither is plus infinity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(int region, double flat, double tilted) => Offer(ref bounds[region], region, flat, tilted);

    /// <summary>After the last offer: counts on each region also the tuples over its ancestors and its descendants.</summary>
    public void Spread()
    {
        // Downward first, on a copy: what has risen from one child says nothing of another.
        var (used, inherited) = (tilting.Used, ArrayPool<(double Flat, double Tilted)>.Shared.Rent(separator.Count));
        Array.Copy(bounds, inherited, separator.Count);
        for (var index = 1; index < used.Count; index++)
        {
            var (region, (flat, tilted)) = (used[index], inherited[separator.Parent(used[index])]);
            if (flat < double.PositiveInfinity)
            {
                Offer(ref inherited[region], region, flat, Downward.Add(tilted, tilting.LeastStep(region, sign)));
            }
        }

        for (var index = used.Count - 1; index > 0; index--)
        {
            var (region, (flat, tilted)) = (used[index], bounds[used[index]]);
            if (flat < double.PositiveInfinity)
            {
                Offer(separator.Parent(region), flat, Downward.Add(tilted, tilting.LeastStep(region, -sign)));
            }

            bounds[region] = (double.MinNative(flat, inherited[region].Flat), double.MinNative(tilted, inherited[region].Tilted));
        }

        ArrayPool<(double Flat, double Tilted)>.Shared.Return(inherited);
    }

    // The two bounded functions differ by the tilt, so each bound gives one of the other kind.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(ref (double Flat, double Tilted) least, int region, double flat, double tilted)
    {
        least.Flat = double.MinNative(least.Flat, double.MaxNative(flat, Downward.Add(tilted, tilting.Least(region, -sign))));
        least.Tilted = double.MinNative(least.Tilted, double.MaxNative(tilted, Downward.Add(flat, tilting.Least(region, sign))));
    }
}
