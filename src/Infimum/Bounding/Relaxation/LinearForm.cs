namespace Infimum.Bounding;

/// <summary>A constant plus multiples of columns. Each interval holds one exact real number.</summary>
internal sealed class LinearForm
{
    public LinearForm((Column Column, Interval Coefficient)[] terms, Interval constant) =>
        (Terms, Constant, Basis) = (terms, constant, this);

    public (Column Column, Interval Coefficient)[] Terms { get; }

    public Interval Constant { get; }

    /// <summary>The form is exactly <see cref="Factor"/> times this one. Equal intervals could not show that.</summary>
    public LinearForm Basis { get; private init; }

    public Interval Factor { get; private init; } = Interval.One;

    /// <summary>A slot of the tape that has the same value, or -1.</summary>
    public int Slot { get; set; } = -1;

    /// <summary>Holds its value at every feasible point.</summary>
    public Interval Allowed { get; set; } = Interval.Entire;

    public bool IsConstant => Terms.Length == 0;

    /// <summary>Equal for forms in the same columns.</summary>
    public int Signature => Terms.Aggregate(0, (hash, term) => hash ^ term.Column.GetHashCode());

    /// <summary>The column of which the form is a multiple, if any.</summary>
    public Column? Single => Terms.Length == 1 && Constant == Interval.Zero ? Terms[0].Column : null;

    public Interval this[Column column] => Array.Find(Terms, term => term.Column == column).Coefficient;

    public static LinearForm Of(Interval constant) => new([], constant);

    /// <summary>Of many forms, in time proportional to their terms.</summary>
    public static LinearForm Sum(IEnumerable<LinearForm> forms)
    {
        var (terms, constant) = (new OrderedDictionary<Column, Interval>(), Interval.Zero);
        foreach (var form in forms)
        {
            constant += form.Constant;
            foreach (var (column, coefficient) in form.Terms)
            {
                terms[column] = terms.TryGetValue(column, out var old) ? old + coefficient : coefficient;
            }
        }

        return new([.. terms.Where(term => term.Value != Interval.Zero).Select(term => (term.Key, term.Value))], constant);
    }

    public LinearForm Times(Interval factor) => factor == Interval.One ? this
        : new(Array.ConvertAll(Terms, term => (term.Column, term.Coefficient * factor)), Constant * factor)
        {
            Basis = Basis,
            Factor = Factor * factor,
        };

    public LinearForm Plus(LinearForm other)
    {
        // Looking for each term in turn is quicker only while they are few.
        if (other.Terms.Length > 16)
        {
            return Sum([this, other]);
        }

        var terms = new List<(Column Column, Interval Coefficient)>(Terms);
        foreach (var (column, coefficient) in other.Terms)
        {
            if (terms.FindIndex(term => term.Column == column) is >= 0 and var index)
            {
                terms[index] = (column, terms[index].Coefficient + coefficient);
            }
            else
            {
                terms.Add((column, coefficient));
            }
        }

        terms.RemoveAll(term => term.Coefficient == Interval.Zero);
        return new([.. terms], Constant + other.Constant);
    }

    /// <summary>The ratio of the coefficients of the other's first column, if both have as many terms and it is bounded.</summary>
    public Interval? RatioTo(LinearForm other) => Terms.Length == other.Terms.Length && other.Terms is [var (column, coefficient), ..]
        && coefficient.Mignitude > 0 && this[column] / coefficient is { IsBounded: true, Mignitude: > 0 } ratio ? ratio : null;

    /// <summary>The k for which the terms are provably k times the other's: each cross product is one and the same double.</summary>
    public Interval? ExactRatioTo(LinearForm other) => RatioTo(other) is { } ratio && other.Terms[0] is var (first, unit)
        && Array.TrueForAll(other.Terms, term => this[term.Column] * unit is { IsPoint: true, Mignitude: > 0 } cross
            && cross == this[first] * term.Coefficient) ? ratio : null;

    public bool IsSameAs(LinearForm other) =>
        this == other || (ExactRatioTo(other) == Interval.One && Constant.IsPoint && Constant == other.Constant);

    public Interval Enclose(Interval[] ranges)
    {
        var sum = Constant;
        foreach (var (column, coefficient) in Terms)
        {
            sum += coefficient == Interval.One ? ranges[column.Index] : coefficient * ranges[column.Index];
        }

        return sum;
    }

    /// <summary>About its value at the program's solution.</summary>
    public double ValueIn(LinearRows program)
    {
        var sum = Constant.Lower;
        foreach (var (column, coefficient) in Terms)
        {
            sum += coefficient.Lower * program.Value(column.Index);
        }

        return sum;
    }

    /// <summary>About its value where the columns have the given ones.</summary>
    public double ValueAt(double[] values)
    {
        var sum = Constant.Lower;
        foreach (var (column, coefficient) in Terms)
        {
            sum += coefficient.Lower * values[column.Index];
        }

        return sum;
    }

    /// <summary>Adds a multiple of the form to the program's next row or objective.</summary>
    public void AddTo(LinearRows program, Interval multiplier)
    {
        foreach (var (column, coefficient) in Terms)
        {
            program.Add(column.Index, coefficient == Interval.One ? multiplier : multiplier * coefficient);
        }

        if (Constant != Interval.Zero)
        {
            program.AddConstant(multiplier * Constant);
        }
    }
}
