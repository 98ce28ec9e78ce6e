using static Infimum.Expression;

namespace Infimum.Expressions.Rewriting;

/// <summary>
/// Gathers products of a sine or cosine of u with one of v into waves of u + v and u - v. Enclosed as written,
/// A sin u cos v + B cos u sin v reaches |A| + |B|; as ((A + B) sin(u + v) + (A - B) sin(u - v)) / 2 it reaches only the larger
/// of the two. Neither form is always the tighter. The identities hold for all reals, so the function and its domain stay.
/// </summary>
internal static class AngleSums
{
    /// <summary>The sum of the terms in that form; null unless two of them are such products of the same angles.</summary>
    public static Expression? Of(IReadOnlyList<Expression> terms)
    {
        var (rest, pairs) = (new List<Expression>(), new OrderedDictionary<(Expression U, Expression V), List<Waves>>());
        foreach (var term in terms)
        {
            var product = Monomial.Of(term);
            var waves = product.Factors.Where(factor => factor is { Key.Operation: Operation.Sin or Operation.Cos, Value: 1 }).ToList();
            if (waves is not [{ Key: var first }, { Key: var second }])
            {
                rest.Add(term);
                continue;
            }

            (first, second) = pairs.ContainsKey((second.First!, first.First!)) ? (second, first) : (first, second);
            product.Factors.Remove(first);
            product.Factors.Remove(second);
            pairs.TryAdd((first.First!, second.First!), []);
            pairs[(first.First!, second.First!)].Add(
                new(term, product.ToExpression(), first.Operation == Operation.Sin, second.Operation == Operation.Sin));
        }

        return pairs.Values.Any(group => group.Count > 1)
            ? Sum(rest.Concat(
                pairs.SelectMany(pair => pair.Value is [var only] ? [only.Term] : Gather(pair.Key.U, pair.Key.V, pair.Value))))
            : null;
    }

    // 2 sin u cos v = sin(u + v) + sin(u - v)      2 cos u cos v = cos(u + v) + cos(u - v)
    // 2 cos u sin v = sin(u + v) - sin(u - v)      2 sin u sin v = -cos(u + v) + cos(u - v)
    private static IEnumerable<Expression> Gather(Expression u, Expression v, List<Waves> products)
    {
        foreach (var kind in products.GroupBy(each => each.IsSineOfU != each.IsSineOfV))
        {
            var ofSum = Half(kind.Select(each => each.IsSineOfU && each.IsSineOfV ? -each.Amplitude : each.Amplitude));
            var ofDifference = Half(kind.Select(each => !each.IsSineOfU && each.IsSineOfV ? -each.Amplitude : each.Amplitude));
            yield return ofSum * (kind.Key ? Sin(u + v) : Cos(u + v));
            yield return ofDifference * (kind.Key ? Sin(u - v) : Cos(u - v));
        }

        static Expression Half(IEnumerable<Expression> amplitudes) => LinearCombination.Expand(Sum(amplitudes)).ToExpression() / 2;
    }

    private readonly record struct Waves(Expression Term, Expression Amplitude, bool IsSineOfU, bool IsSineOfV);
}
