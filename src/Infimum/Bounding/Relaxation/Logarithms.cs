namespace Infimum.Bounding;

/// <summary>
/// Ties each product of powers of positive operands to their logarithms, in which it is linear. The envelopes of nested products
/// lose much at each level, while the tangents of these logarithms show that a geometric program is convex.
/// </summary>
internal sealed class Logarithms
{
    private const int MostColumns = 150, LongestSum = 8;

    private readonly Lifting lifting;
    private readonly List<Identity> found = [];
    private readonly Dictionary<LinearForm, LinearForm> known = [];

    /// <summary>For each column that is positive at every feasible point, how deeply products and powers are nested in it.</summary>
    private readonly Dictionary<Column, int> depths = [];

    private Logarithms(Lifting lifting) => this.lifting = lifting;

    /// <param name="lifting">It gains the logarithms.</param>
    /// <param name="outputs">The forms whose terms are to be tied.</param>
    /// <param name="region">Holds every feasible point.</param>
    public static List<Identity> Find(Lifting lifting, IEnumerable<LinearForm> outputs, Interval[] region)
    {
        var logarithms = new Logarithms(lifting);
        foreach (var column in lifting.Columns.Length <= MostColumns ? lifting.Columns : [])
        {
            if (lifting.IsVariable(column) ? region[column.Index].Lower > 0
                : column is ProductColumn or CurveColumn { Curve.Degree.Mignitude: > 0 }
                    && logarithms.IsPositive(column.First) && logarithms.IsPositive(column.Second))
            {
                logarithms.depths[column] = column.First is null ? 0 : 1 + column.First.Terms.Concat(column.Second?.Terms ?? [])
                    .Max(term => logarithms.depths[term.Column]);
            }
        }

        // McCormick's rows are the hull of a lone product.
        List<Column> terms = [.. outputs.SelectMany(form => form.Terms).Select(term => term.Column).Distinct()
            .Where(column => logarithms.depths.GetValueOrDefault(column) > 0)];
        foreach (var column in terms.Exists(each => each is ProductColumn && logarithms.depths[each] > 1) ? terms : [])
        {
            logarithms.Tie(logarithms.Of(column.Form), lifting.Logarithm(column.Form));
        }

        return logarithms.found.Sum(identity => identity.Form.Terms.Length) <= LongestSum * MostColumns / 4 ? logarithms.found : [];
    }

    private bool IsPositive(LinearForm? form) => form is null || (!form.IsConstant && form.Constant.Lower >= 0
        && Array.TrueForAll(form.Terms, term => term.Coefficient.Lower > 0 && depths.ContainsKey(term.Column)));

    private void Tie(LinearForm left, LinearForm right) => found.Add(new(left.Plus(right.Times(-1)), null, Interval.Zero));

    /// <summary>The logarithm of a positive form, in those of its variables and sums.</summary>
    private LinearForm Of(LinearForm form)
    {
        if (!known.TryGetValue(form, out var logarithm))
        {
            known[form] = logarithm = form.Single switch
            {
                null => OfSum(form),
                var column when column.Form != form => Of(column.Form).Plus(LinearForm.Of(Interval.Log(form.Terms[0].Coefficient))),
                ProductColumn product => Of(product.First!).Plus(Of(product.Second!).Times(product.IsQuotient ? -1 : 1)),
                CurveColumn power => Of(power.First!).Times(power.Curve.Degree),
                _ => lifting.Logarithm(form),
            };
        }

        return logarithm;
    }

    /// <summary>A positive part u of a sum s has the share exp(ln u - ln s), which is at most 1, and the shares add up to 1.</summary>
    private LinearForm OfSum(LinearForm sum)
    {
        var logarithm = lifting.Logarithm(sum);
        if (sum.Terms.Length <= LongestSum && (sum.Constant == Interval.Zero || sum.Constant.Lower > 0))
        {
            var parts = sum.Terms.Select(term => Of(term.Column.Form.Times(term.Coefficient)))
                .Concat(sum.Constant.Lower > 0 ? [LinearForm.Of(Interval.Log(sum.Constant))] : []);
            var shares = parts.Select(part => lifting.Add(new CurveColumn(part.Plus(logarithm.Times(-1)), Curve.Share)));
            Tie(LinearForm.Sum(shares), LinearForm.Of(Interval.One));
        }

        return logarithm;
    }
}
