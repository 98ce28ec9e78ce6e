using System.Globalization;

namespace Infimum.Formats;

/// <summary>
/// An LP file declares no variables, and nearly any character may be in a name. So a piece of a formula that was typed by hand, as in
/// 2(x+y) or 2,5x, would pass for a new variable.
/// </summary>
internal static class LpNames
{
    /// <summary>Refuses a name that no program would write, and notes one that may be a quotient.</summary>
    public static void Examine(Word name, LinearDraft draft)
    {
        var (depth, isFormula, hasSlash) = (0, name.Text is [',' or ';' or '/' or '(', ..] or [.., ',' or ';'], false);
        foreach (var each in name.Text)
        {
            // An index may be any text.
            depth += each is '(' or '[' ? 1 : each is ')' or ']' ? -1 : 0;
            isFormula |= depth < 0 || (depth == 0 && IsPastedSign(each));
            hasSlash |= depth == 0 && each == '/';
        }

        if (isFormula || depth != 0)
        {
            throw name.Error(
                "This would be read as the name of one variable, but looks like a piece of a formula.",
                "Write each term as a number with a decimal point and a name, and join the terms with a plain + or -.");
        }

        if (hasSlash)
        {
            draft.Note("A / was taken as part of a name, not as a division", name.Text);
        }
    }

    /// <summary>Such as a typeset minus, a raised digit, a dot of multiplication, or a character that does not show.</summary>
    private static bool IsPastedSign(char character) => !char.IsAsciiLetterOrDigit(character) && char.GetUnicodeCategory(character) switch
    {
        UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.OtherNumber => !char.IsBetween(character, '₀', '₉'),
        UnicodeCategory.MathSymbol or UnicodeCategory.DashPunctuation or UnicodeCategory.OtherPunctuation => !char.IsAscii(character),
        _ => false,
    };
}
