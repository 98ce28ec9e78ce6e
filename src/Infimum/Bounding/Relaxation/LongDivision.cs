namespace Infimum.Bounding;

/// <summary>
/// Divides out a numerator that follows its divisor, as in u / (1 + u). What is left is a reciprocal, with one curvature.
/// </summary>
internal static class LongDivision
{
    /// <summary>The share of a coefficient that may be left over, as by rounded data.</summary>
    private const double Noise = 1e-12;

    private const int MostTerms = 32;

    /// <summary>x / y = k + (x - k y) / y, with the k that cancels the first term; null unless the others all but cancel too.</summary>
    public static LinearForm? Divide(LinearForm x, LinearForm y, Lifting lifting)
    {
        if (y.Terms.Length > MostTerms || x.RatioTo(y) is not { } ratio)
        {
            return null;
        }

        var rest = x.Plus(y.Times(-ratio));
        var left = new LinearForm(Array.FindAll(rest.Terms, term => term.Column != y.Terms[0].Column), Interval.Zero);
        if (rest.Constant.Contains(0)
            || !Array.TrueForAll(left.Terms, term => term.Coefficient.Magnitude <= Noise * x[term.Column].Magnitude))
        {
            return null;
        }

        var whole = lifting.IntegerPower(y, -1).Times(rest.Constant).Plus(LinearForm.Of(ratio));
        return left.IsConstant ? whole : whole.Plus(lifting.Add(new ProductColumn(left, y, isQuotient: true)));
    }

    /// <summary>The same function, with the quotients of one divisor joined wherever they can then be divided out.</summary>
    public static LinearForm Join(LinearForm form, Lifting lifting)
    {
        var groups = form.Terms.Where(term => term.Column is ProductColumn { IsQuotient: true })
            .GroupBy(term => Spelling(term.Column.Second!)).Select(group => group.ToList()).Where(group => group.Count > 1);
        foreach (var group in groups)
        {
            var divisor = group[0].Column.Second!;
            var same = group.FindAll(term => term.Column.Second!.IsSameAs(divisor));
            if (Divide(LinearForm.Sum(same.Select(term => term.Column.First!.Times(term.Coefficient))), divisor, lifting) is { } joined)
            {
                form = new LinearForm([.. form.Terms.Except(same)], form.Constant).Plus(joined);
            }
        }

        return form;

        static int Spelling(LinearForm divisor) =>
            divisor.Terms.Aggregate(divisor.Constant.GetHashCode(), (hash, term) => hash ^ term.GetHashCode());
    }
}
