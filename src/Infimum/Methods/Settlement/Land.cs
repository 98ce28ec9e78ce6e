namespace Infimum.Methods.Settlement;

internal enum LandStatus
{
    Unexplored,

    /// <summary>It may hold a global minimiser, and a king lives on it.</summary>
    Suitable,

    Forbidden,
}

/// <summary>A part of the colony's world. Immutable, so a list of lands is a picture of one moment.</summary>
/// <param name="Number">Its place in the world, from 1.</param>
/// <param name="Box">Its ground.</param>
/// <param name="Image">Holds the minimised function's values on it. Until it is surveyed, this is the world's image.</param>
internal sealed record Land(int Number, Interval[] Box, Interval Image)
{
    public LandStatus Status { get; init; }

    /// <summary>People have enclosed the function on it.</summary>
    public bool IsSurveyed { get; init; }

    public int Scouts { get; init; }

    public int Scientists { get; init; }

    /// <summary>
    /// The first in the order of step 5: by rising image, and the widest image first among those that intersect. The images that lie
    /// wholly above no other share a value, so the first is the widest of them.
    /// </summary>
    public static Land? First(Land[] suitable)
    {
        var ceiling = suitable.Aggregate(double.PositiveInfinity, (least, land) => Math.Min(least, land.Image.Upper));
        return suitable.Where(land => land.Image.Lower <= ceiling).MaxBy(land => land.Image.Width);
    }

    public int Count(Role role) => role == Role.Scout ? Scouts : Scientists;

    /// <summary>The land after people arrive, or leave if the count is negative.</summary>
    public Land Add(Role role, int count) =>
        role == Role.Scout ? this with { Scouts = Scouts + count } : this with { Scientists = Scientists + count };
}

/// <summary>The people who move. Kings do not.</summary>
internal enum Role
{
    Scout,
    Scientist,
}
