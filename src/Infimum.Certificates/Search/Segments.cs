using Infimum.Checker;

namespace Infimum.Certificates;

internal static class Segments
{
    public static Interval ToInterval(this Segment range) => range.IsEmpty ? Interval.Empty : Interval.Trusted(range.Lower, range.Upper);
}
