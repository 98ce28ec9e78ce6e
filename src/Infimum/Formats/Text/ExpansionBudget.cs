using Infimum.Expressions;

namespace Infimum.Formats;

/// <summary>Bounds the work of expanding a model, and foresees from a loop's first rounds that it will pass the bound.</summary>
internal sealed class ExpansionBudget
{
    /// <summary>An operation on fractions of so many bits takes about as much time and memory again as one on short ones.</summary>
    private const int BitsPerTerm = 256;

    private readonly Nesting nesting = new(
        ReadingLimits.ExpansionDepth, "A function that calls itself needs an if(...) on constants that ends the recursion.");

    private long spent;

    /// <summary>The part of the work that loops do not repeat: definitions that are expanded at their first use.</summary>
    private long spentOnce;

    /// <summary>How often the current term is expanded, if each enclosing loop always has its present length.</summary>
    private double repeats = 1;

    private int openCalls;
    private int nestedCalls;
    private long variables;

    public void Enter(Location location)
    {
        Spend(1, location);
        nesting.Enter(location);
    }

    public void Leave() => nesting.Leave();

    public void Spend(long terms, Location location)
    {
        spent += terms;
        if (spent > ReadingLimits.ExpandedTerms)
        {
            throw TooLarge(location);
        }
    }

    /// <summary>Counts the arithmetic on long fractions that it took to make a new node.</summary>
    public Expression Folded(Expression node, Location location)
    {
        if (node.IsConstant)
        {
            Spend(((node.Exact?.Size ?? 0) + (node.First?.Exact?.Size ?? 0) + (node.Second?.Exact?.Size ?? 0)) / BitsPerTerm, location);
        }

        return node;
    }

    /// <summary>Combines terms from left to right. There is at least one.</summary>
    public Expression Reduce(IEnumerable<Expression> terms, Func<Expression, Expression, Expression> combine, Location location) =>
        terms.Aggregate((result, term) => Folded(combine(result, term), location));

    /// <summary>Every node of a constant down to its fractions, counted as if it were written out.</summary>
    public List<Expression> Inspect(Expression constant, Location location)
    {
        var nodes = Graph.Nodes([constant], node => node.Exact is not null);
        Spend(4L * nodes.Count, location);
        return nodes;
    }

    public void AddVariables(long count, Location location)
    {
        variables += count;
        if (variables > ReadingLimits.Variables || count * repeats > ReadingLimits.Variables)
        {
            throw location.Error($"There are too many variables: the limit is {ReadingLimits.Variables}.");
        }
    }

    public void EnterCall(Location location)
    {
        nestedCalls = openCalls++ == 0 ? 0 : nestedCalls + 1;
        if (nestedCalls > ReadingLimits.NestedCalls)
        {
            throw location.Error(
                $"One call of a function leads to too many others: the limit is {ReadingLimits.NestedCalls}.",
                "Give a name to a value that is used twice, instead of calling the function twice.");
        }
    }

    public void LeaveCall() => openCalls--;

    public void Repeat(long first, long last, Location location, Action<long> round)
    {
        var (outer, start) = (repeats, spent - spentOnce);
        repeats *= Math.Max(0, last - first + 1);
        for (var index = first; index <= last; index++)
        {
            var perRound = index == first ? 1 : (double)(spent - spentOnce - start) / (index - first);
            if (perRound * repeats > ReadingLimits.ExpandedTerms)
            {
                throw TooLarge(location);
            }

            Spend(1, location);
            round(index);
        }

        repeats = outer;
    }

    public T Once<T>(Func<T> expand)
    {
        var (outer, repeated) = (repeats, spent - spentOnce);
        repeats = 1;
        var result = expand();
        (repeats, spentOnce) = (outer, spent - repeated);
        return result;
    }

    private static ModelException TooLarge(Location location) => location.Error(
        $"The model expands to too many terms: the limit is {ReadingLimits.ExpandedTerms} numbers, names and operations.",
        "Shorten the ranges, or give a name to a part that is repeated.");
}
