using Infimum.Expressions;
using Infimum.Expressions.Rewriting;

namespace Infimum.Verification;

/// <summary>
/// Multiplies out products, so that terms which cancel are seen to. Only a product that is defined everywhere is opened, and a
/// <see cref="LinearCombination"/> keeps every term that limits the domain. So the function and its domain stay the same.
/// </summary>
internal sealed class Polynomials
{
    private const int MostTerms = 400, MostDepth = 6, MostExponent = 4;

    private readonly ExpressionPool pool = new();
    private readonly Dictionary<Expression, LinearCombination?> opened = [];
    private readonly Dictionary<Expression, Expression[]> factors = [];
    private readonly Dictionary<Expression, int> ranks = [];

    /// <summary>How many products of two terms were formed.</summary>
    public long Products { get; private set; }

    /// <summary>A product that would be too long stays one term.</summary>
    public LinearCombination Expand(Expression function) => Expand(pool.Share(function), 0);

    /// <summary>The partial derivatives of a function that are linear and not constant.</summary>
    public IEnumerable<LinearCombination> LinearSlopes(Expression function)
    {
        var (slopes, curved) = (new OrderedDictionary<Expression, LinearCombination>(), new HashSet<Expression>());
        foreach (var (coefficient, term) in Expand(function).Terms)
        {
            switch (FactorsOf(term))
            {
                case [Variable only]:
                    Slope(only).Add(coefficient, Expression.One);
                    break;
                case [Variable first, Variable second]:
                    Slope(first).Add(coefficient, second);
                    Slope(second).Add(coefficient, first);
                    break;
                default:
                    curved.UnionWith(Graph.Variables(term));
                    break;
            }
        }

        return slopes.Where(each => !curved.Contains(each.Key) && each.Value.Terms.Any()).Select(each => each.Value);

        LinearCombination Slope(Variable variable) => slopes.TryGetValue(variable, out var known) ? known : slopes[variable] = new();
    }

    private static List<(Expression Coefficient, Expression Term)> Parts(LinearCombination sum) =>
        sum.Constant.Exact is { Sign: 0 } ? [.. sum.Terms] : [.. sum.Terms, (sum.Constant, Expression.One)];

    private LinearCombination Expand(Expression function, int depth)
    {
        var result = new LinearCombination();
        foreach (var (coefficient, term) in Parts(LinearCombination.Expand(function)))
        {
            foreach (var (weight, part) in Open(term, depth) is { } inner ? Parts(inner) : [(Expression.One, term)])
            {
                result.Add(LinearCombination.Times(coefficient, weight), part);
            }
        }

        return result;
    }

    private LinearCombination? Open(Expression term, int depth)
    {
        if (term.IsConstant || !term.IsTotal || depth == MostDepth
            || term is not ({ Operation: Operation.Multiply } or { Operation: Operation.IntegerPower, Exponent: >= 2 and <= MostExponent }))
        {
            return null;
        }

        if (!opened.TryGetValue(term, out var product))
        {
            var first = Expand(term.First!, depth + 1);
            var others = term.Second is { } second ? [Expand(second, depth + 1)] : Enumerable.Repeat(first, term.Exponent - 1);
            opened[term] = product = others.Aggregate((LinearCombination?)first, Multiply);
        }

        return product;
    }

    private LinearCombination? Multiply(LinearCombination? left, LinearCombination right)
    {
        var (ones, others) = (left is null ? null : Parts(left), Parts(right));
        if (ones is null || (long)ones.Count * others.Count > MostTerms)
        {
            return null;
        }

        var product = new LinearCombination();
        foreach (var (one, other) in ones.SelectMany(_ => others, (one, other) => (one, other)))
        {
            product.Add(LinearCombination.Times(one.Coefficient, other.Coefficient), Join(one.Term, other.Term));
            Products++;
        }

        return product;
    }

    /// <summary>The factors are put in one order, so that equal products are one node.</summary>
    private Expression Join(Expression one, Expression other)
    {
        if (one.IsConstant || other.IsConstant)
        {
            return LinearCombination.Times(one, other);
        }

        Expression[] all = [.. FactorsOf(one).Concat(FactorsOf(other)).OrderBy(Rank)];
        var product = pool.Share(all.Aggregate((left, right) => left * right));
        factors[product] = all;
        return product;

        int Rank(Expression factor) => ranks.TryAdd(factor, ranks.Count) ? ranks.Count - 1 : ranks[factor];
    }

    private Expression[] FactorsOf(Expression term) => factors.GetValueOrDefault(term) ?? [term];
}
