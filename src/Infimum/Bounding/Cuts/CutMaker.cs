using static Infimum.Intervals.Rounding;

namespace Infimum.Bounding;

/// <summary>Turns sums into cuts, and keeps those that the last solution violates.</summary>
internal sealed class CutMaker(int columns) : LinearRows(columns)
{
    /// <summary>A term that varies by less than this share of the largest goes into the limits.</summary>
    private const double Negligible = 1e-9;

    private readonly List<(int Column, Interval Coefficient)> terms = [];

    /// <summary>The last solution.</summary>
    public double[] Point { get; } = new double[columns];

    /// <summary>The size, a power of 2, that the simplex method sees as 1 in each column.</summary>
    public double[] Units { get; set; } = [.. Enumerable.Repeat(1.0, columns)];

    /// <summary>The columns that are whole numbers at every feasible point.</summary>
    public bool[] IsWhole { get; } = new bool[columns];

    public List<Cut> Made { get; } = [];

    /// <summary>The scaled violation that a cut needs. Without one it is kept as lasting.</summary>
    public double? LeastViolation { get; set; }

    public Strengthener? Strengthener { get; set; }

    /// <summary>The terms seen so far.</summary>
    public long Effort { get; set; }

    public override double Value(int column) => Point[column];

    public override void EndRow(double least, double most, int owner = -1)
    {
        if (double.IsFinite(least) != double.IsFinite(most))
        {
            Strengthener?.Strengthen(double.IsFinite(least) ? 1 : -1, double.IsFinite(least) ? least : most);
        }

        (least, most) = (SubtractDown(least, Sum.Constant.Upper), SubtractUp(most, Sum.Constant.Lower));
        // A row whose coefficients have all cancelled is rounding noise, which must not be scaled up.
        double largest = 0, value = 0;
        foreach (var column in Sum.Columns)
        {
            value += Sum[column].Lower * Point[column];
            largest = Math.Max(largest, Ranges[column].IsPoint ? 0 : Sum[column].Mignitude * Units[column]);
        }

        Effort += 4 + Sum.Columns.Length;
        if (largest is > 1e-100 and < 1e100 && least <= most
            && (LeastViolation is not { } violation || Math.Max(least - value, value - most) > violation * largest))
        {
            Make(least, most, owner, largest);
        }

        Sum.Clear();
    }

    /// <summary>Narrows the range of each whole column to whole ends. Returns false if one has none.</summary>
    public bool RoundRanges()
    {
        for (var column = 0; column < Ranges.Length; column++)
        {
            if (IsWhole[column]
                && (Ranges[column] = Interval.Trusted(Math.Ceiling(Ranges[column].Lower), Math.Floor(Ranges[column].Upper))).IsEmpty)
            {
                return false;
            }
        }

        return true;
    }

    private void Make(double least, double most, int owner, double largest)
    {
        var isWhole = true;
        terms.Clear();
        foreach (var column in Sum.Columns)
        {
            var (coefficient, range) = (Sum[column], Ranges[column]);
            if (coefficient.IsEmpty || !coefficient.IsBounded)
            {
                return;
            }

            if (coefficient == Interval.Zero || coefficient.Magnitude * range.Width <= Negligible * largest)
            {
                var term = coefficient * range;
                (least, most) = (SubtractDown(least, term.Upper), SubtractUp(most, term.Lower));
            }
            else
            {
                terms.Add((column, coefficient));
                isWhole &= IsWhole[column] && coefficient.IsPoint && double.IsInteger(coefficient.Lower);
            }
        }

        // A sum of whole numbers is whole, so its limits may be rounded inward.
        isWhole &= Math.Ceiling(least) <= Math.Floor(most);
        var scale = Math.ScaleB(1, -Math.ILogB(largest));
        var scaled = new (int, double)[terms.Count];
        for (var index = 0; index < scaled.Length; index++)
        {
            var (column, coefficient) = terms[index];
            scaled[index] = (column, 0.5 * (coefficient.Lower + coefficient.Upper) * Units[column] * scale);
        }

        Effort += 4 * terms.Count;
        Made.Add(new([.. terms], scaled)
        {
            Least = isWhole ? Math.Ceiling(least) : least,
            Most = isWhole ? Math.Floor(most) : most,
            Scale = scale,
            Owner = owner,
            IsWhole = isWhole,
            IsLasting = LeastViolation is null,
        });
    }
}
