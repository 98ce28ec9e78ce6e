using Infimum.Expressions;

namespace Infimum;

/// <summary>An unknown, with a name and bounds. Immutable, and equal only to itself.</summary>
public sealed class Variable : Expression
{
    /// <summary>Starts the name of a variable that a reader added after the file's own. A name survives a checkpoint.</summary>
    internal const string HiddenPrefix = "# set choice ";

    /// <summary>A real variable between two bounds, which may be infinite.</summary>
    /// <exception cref="ArgumentException">The name is blank, or the bounds hold no number.</exception>
    public Variable(string name, double lower, double upper)
        : this(name, (lower, upper), isInteger: false)
    {
    }

    /// <summary>A variable between two doubles, which may be infinite.</summary>
    internal Variable(string name, (double Lower, double Upper) bounds, bool isInteger)
        : this(name, Finite(bounds.Lower, double.NegativeInfinity), Finite(bounds.Upper, double.PositiveInfinity), isInteger)
    {
    }

    /// <summary>A variable with exact bounds: constants, or null for none.</summary>
    internal Variable(string name, Expression? lower, Expression? upper, bool isInteger)
        : base(Operation.Variable)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        if (lower is { IsConstant: false } || upper is { IsConstant: false })
        {
            throw new ArgumentException($"The bounds of {name} must be constants that are defined.");
        }

        // No double is known to lie in such a range, so a search could not hold a point of it.
        if (lower is { Value.Upper: double.PositiveInfinity } || upper is { Value.Lower: double.NegativeInfinity })
        {
            throw new ArgumentException(
                $"A bound of {name}, or a step in computing it, is too large for a double (about 1.8e308). Rescale the variable.");
        }

        Name = name;
        IsIntegerValued = isInteger;
        LowerBound = isInteger && lower is not null ? Ceiling(lower) : lower;
        UpperBound = isInteger && upper is not null ? Floor(upper) : upper;
        if (LowerBound is not null && UpperBound is not null)
        {
            RequireOrder(LowerBound, UpperBound);
        }

        Domain = new Interval(
            LowerBound?.Value.Lower ?? double.NegativeInfinity, UpperBound?.Value.Upper ?? double.PositiveInfinity);
    }

    /// <summary>The name under which the variable is reported.</summary>
    public string Name { get; }

    /// <summary>The bounds, rounded outward to doubles.</summary>
    public Interval Domain { get; }

    /// <summary>Whether it takes integer values only.</summary>
    public bool IsInteger => IsIntegerValued;

    internal Expression? LowerBound { get; }

    internal Expression? UpperBound { get; }

    /// <summary>A double that the exact lower bound does not exceed.</summary>
    internal double InnerLower => LowerBound?.Value.Upper ?? double.NegativeInfinity;

    /// <summary>A double that the exact upper bound is not below. It is less than <see cref="InnerLower"/> in [0.1, 0.1].</summary>
    internal double InnerUpper => UpperBound?.Value.Lower ?? double.PositiveInfinity;

    /// <summary>Whether the two bounds are provably the same number.</summary>
    internal bool IsFixed { get; private set; }

    /// <summary>Whether it was made as an entry of an array.</summary>
    internal bool IsEntry { get; private set; }

    /// <summary>A real variable between two exact constants, such as one tenth or pi.</summary>
    /// <exception cref="ArgumentException">The name is blank, a bound is not constant, or the bounds hold no number.</exception>
    public static Variable Between(string name, Expression lower, Expression upper)
    {
        ArgumentNullException.ThrowIfNull(lower);
        ArgumentNullException.ThrowIfNull(upper);
        return new(name, lower, upper, isInteger: false);
    }

    /// <summary>A variable that takes the integers from one bound to the other.</summary>
    /// <exception cref="ArgumentException">The name is blank, or the bounds are reversed.</exception>
    public static Variable IntegerBetween(string name, long lower, long upper) =>
        new(name, Integer(lower), Integer(upper), isInteger: true);

    /// <summary>A variable that is 0 or 1.</summary>
    /// <exception cref="ArgumentException">The name is blank.</exception>
    public static Variable Binary(string name) => IntegerBetween(name, 0, 1);

    /// <summary>Real variables named <c>name[0]</c>, <c>name[1]</c> and so on, between two bounds that may be infinite.</summary>
    /// <exception cref="ArgumentException">The name is blank, the count is negative, or the bounds hold no number.</exception>
    public static Variable[] RealArray(string name, int count, double lower, double upper) =>
        Entries(name, count, entry => new(entry, lower, upper));

    /// <summary>Integer variables named <c>name[0]</c>, <c>name[1]</c> and so on.</summary>
    /// <exception cref="ArgumentException">The name is blank, the count is negative, or the bounds are reversed.</exception>
    public static Variable[] IntegerArray(string name, int count, long lower, long upper) =>
        Entries(name, count, entry => IntegerBetween(entry, lower, upper));

    /// <summary>Variables that are 0 or 1, named <c>name[0]</c>, <c>name[1]</c> and so on.</summary>
    /// <exception cref="ArgumentException">The name is blank, or the count is negative.</exception>
    public static Variable[] BinaryArray(string name, int count) => Entries(name, count, Binary);

    internal static string EntryName(string array, int index) => FormattableString.Invariant($"{array}[{index}]");

    /// <summary>Whether answers leave out the variable of this name.</summary>
    internal static bool IsHidden(string name) => name.StartsWith(HiddenPrefix, StringComparison.Ordinal);

    private static Variable[] Entries(string name, int count, Func<string, Variable> create)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        var entries = new Variable[count];
        for (var index = 0; index < count; index++)
        {
            entries[index] = create(EntryName(name, index));
            entries[index].IsEntry = true;
        }

        return entries;
    }

    private static Expression? Finite(double bound, double absent) => bound == absent ? null : FromDouble(bound);

    // Every proof of an upper bound assumes that the domain holds a point, so an order that cannot be proved is refused.
    private void RequireOrder(Expression lower, Expression upper)
    {
        var order = lower.Exact is { } least && upper.Exact is { } most ? least.CompareTo(most)
            : lower.Value.Upper <= upper.Value.Lower ? -1
            : lower.Value.Lower > upper.Value.Upper ? 1
            : Graph.AreSame(lower, upper) ? 0
            : throw new ArgumentException(
                $"The lower and upper bounds of {Name} are too close to tell their order. To fix it, write the same formula twice.");
        if (order > 0)
        {
            throw new ArgumentException(IsInteger
                ? $"The range of {Name} is empty: no integer lies from its lower bound up to its upper bound."
                : $"The lower bound of {Name}, {lower}, is above its upper bound, {upper}. Are they reversed?");
        }

        IsFixed = order == 0;
    }
}
