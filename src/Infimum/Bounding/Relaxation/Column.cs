namespace Infimum.Bounding;

/// <summary>
/// An unknown of the linear program. This base is a variable, or a function of which only the range is used. A subclass stands
/// for a function of one or two linear forms, and adds rows that hold wherever it is defined and its operands are in their ranges.
/// </summary>
internal class Column
{
    public Column(LinearForm? first = null, LinearForm? second = null) =>
        (First, Second, Form) = (first, second, new([(this, Interval.One)], Interval.Zero));

    public LinearForm? First { get; }

    public LinearForm? Second { get; }

    /// <summary>The column itself as a form.</summary>
    public LinearForm Form { get; }

    /// <summary>Its place in the program, or -1 if nothing needs it.</summary>
    public int Index { get; set; } = -1;

    /// <summary>The variables on which it depends.</summary>
    public int[] Scope { get; set; } = [];

    /// <summary>The ranges of the operands in the current box.</summary>
    public Interval X { get; set; }

    public Interval Y { get; set; }

    /// <summary>Encloses the function over the ranges of its operands. It precedes the rows of each box.</summary>
    public virtual Interval Enclose() => Interval.Entire;

    /// <summary>Adds the rows that depend on the ranges alone.</summary>
    public virtual void Relax(LinearRows program)
    {
    }

    /// <summary>Adds a row that touches the function at given operands, from below for side 1 or above for -1, if there is one.</summary>
    public virtual void Touch(LinearRows program, double side, double x, double y)
    {
    }

    /// <summary>About the value of the function; NaN if unknown.</summary>
    public virtual double At(double x, double y) => double.NaN;

    /// <summary>Adds the row: side (column - a first - b second) is at least the limit.</summary>
    protected void AddRow(LinearRows program, double side, Interval a, Interval b, double limit)
    {
        const double Steepest = 1e13;
        if (!double.IsFinite(limit) || !(a.Magnitude < Steepest) || !(b.Magnitude < Steepest))
        {
            return;
        }

        program.Add(Index, side);
        First!.AddTo(program, side > 0 ? -a : a);
        Second?.AddTo(program, side > 0 ? -b : b);
        program.EndRow(limit, double.PositiveInfinity, Index);
    }

    protected (Interval X, Interval Y) Corner(int corner) => (corner < 2 ? X.Lower : X.Upper, corner % 2 == 0 ? Y.Lower : Y.Upper);

    /// <summary>Two rows for a function whose multiple by the side is concave on bounded ranges, from its value at each corner.</summary>
    protected void AddCornerPlanes(LinearRows program, double side, Interval[] corners)
    {
        // The slopes along the two edges at a corner. Less any plane, that multiple is still concave, and so least at a corner.
        // The best two are the corners of the higher diagonal.
        var twist = side * (corners[0].Upper + corners[3].Upper - corners[1].Upper - corners[2].Upper);
        foreach (var corner in twist < 0 ? [1, 2] : (ReadOnlySpan<int>)[0, 3])
        {
            var a = X.IsPoint ? 0 : (corners[corner | 2].Upper - corners[corner & 1].Upper) / X.Width;
            var b = Y.IsPoint ? 0 : (corners[corner | 1].Upper - corners[corner & 2].Upper) / Y.Width;
            if (double.IsFinite(a) && double.IsFinite(b))
            {
                var limit = double.PositiveInfinity;
                for (var each = 0; each < 4; each++)
                {
                    var (x, y) = Corner(each);
                    limit = Math.Min(limit, Least(side, corners[each] - (a * x) - (b * y)));
                }

                AddRow(program, side, a, b, limit);
            }
        }
    }

    /// <summary>The least of side times a value; minus infinity if it is empty, so that no row comes of it.</summary>
    protected static double Least(double side, Interval value) =>
        value.IsEmpty ? double.NegativeInfinity : side > 0 ? value.Lower : -value.Upper;
}
