using System.Globalization;

namespace Infimum.Formats;

/// <summary>The items of an .nl file in text form. A decimal is the exact number typed.</summary>
internal sealed class AmplTextScanner(SourceText source) : AmplScanner
{
    private readonly string text = source.Text;
    private int position;
    private bool isWithinLine;

    public override bool IsAtEnd => NextLine() == text.Length;

    /// <summary>Whether the line has another item before its comment.</summary>
    public bool HasMore
    {
        get
        {
            while (position < text.Length && text[position] is ' ' or '\t')
            {
                position++;
            }

            return position < text.Length && text[position] is not ('\n' or '#');
        }
    }

    /// <summary>Leaves a line whose remaining items are of no interest.</summary>
    public void SkipLine() =>
        (position, isWithinLine) = (text.IndexOf('\n', position) is >= 0 and var end ? end + 1 : text.Length, false);

    public override char Key()
    {
        (Place, isWithinLine) = (NextLine(), true);
        return position < text.Length ? text[position++] : throw Error("The file ends too early.", CutShort);
    }

    public override int Integer() => int.TryParse(Word(), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var value)
        ? value
        : throw Error("A whole number of at most nine digits is expected here.");

    public override Expression? Real(out int infinity)
    {
        var word = Word();
        var (isNegative, digits) = (word[0] == '-', word[(word[0] is '-' or '+' ? 1 : 0)..].ToString());
        infinity = 0;
        if (digits.Length > 0 && DecimalLiteral.StartsAt(digits, 0) && DecimalLiteral.End(digits, 0) == digits.Length)
        {
            var magnitude = DecimalLiteral.Read(digits, new(source, Place, word.Length));
            return isNegative ? Expression.Number(-magnitude.Exact!) : magnitude;
        }

        infinity = isNegative ? -1 : 1;
        return digits.ToUpperInvariant() is "INF" or "INFINITY" ? null : throw Error("A number is expected here.");
    }

    public override Expression WholeConstant(int bytes) => Finite();

    public override string Name() => Word().ToString();

    public override ModelException Error(int place, string cause, string? fix = null) =>
        new Location(source, place, WordEnd(place) - place).Error(cause, fix);

    /// <summary>The start of the next item, which must be the first of its line.</summary>
    private int NextLine()
    {
        if (isWithinLine && HasMore)
        {
            throw Error(position, "The line should end before this.");
        }

        SkipBlanks();
        return position;
    }

    private void SkipBlanks()
    {
        while (!HasMore && position < text.Length)
        {
            SkipLine();
        }
    }

    private ReadOnlySpan<char> Word()
    {
        SkipBlanks();
        (Place, position, isWithinLine) = (position, WordEnd(position), true);

        // A last number that has lost digits would still be a number, of another problem.
        return position < text.Length
            ? text.AsSpan(Place, position - Place)
            : throw Error("The file ends too early: its last line has no line break, or more is expected.", CutShort);
    }

    private int WordEnd(int start) => text.AsSpan(start).IndexOfAny(" \t\n#") is >= 0 and var length ? start + length : text.Length;
}
