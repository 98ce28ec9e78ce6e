namespace Infimum.Formats;

/// <summary>The commas, semicolons and loops directly inside one pair of brackets, which decide what a comma means there.</summary>
internal sealed class Separators
{
    public bool HasSemicolon { get; private set; }

    /// <summary>Commas between digits, as in <c>0,5</c>, which may be decimal commas.</summary>
    public int Tight { get; private set; }

    /// <summary>Commas that can only separate.</summary>
    public int Loose { get; private set; }

    /// <summary>Some comma has a space after it.</summary>
    public bool HasSpacedComma { get; private set; }

    /// <summary>Three numbers are joined by commas, as in <c>1,2,3</c>, which no decimal comma explains.</summary>
    public bool HasRun { get; private set; }

    public bool HasLoop { get; private set; }

    public int LastTight { get; private set; }

    /// <summary>By the position of the opening bracket. Brackets with none of them are left out.</summary>
    public static Dictionary<int, Separators> Survey(List<Token> tokens)
    {
        var found = new Dictionary<int, Separators>();
        var open = new List<int>();
        for (var index = 0; index < tokens.Count; index++)
        {
            var text = tokens[index].Text;
            if (text is "(" or "[")
            {
                open.Add(index);
            }
            else if (text is ")" or "]" && open.Count > 0)
            {
                open.RemoveAt(open.Count - 1);
            }
            else if (text is "," or ";" or "for" && open.Count > 0)
            {
                if (!found.TryGetValue(open[^1], out var separators))
                {
                    found[open[^1]] = separators = new();
                }

                separators.Count(tokens, index);
            }
        }

        return found;
    }

    public static bool IsTight(Token before, Token comma, Token after) =>
        comma.Text == "," && before.Kind == TokenKind.Number && after.Kind == TokenKind.Number
        && before.Location.End == comma.Location.Start && comma.Location.End == after.Location.Start
        && before.Text.All(char.IsAsciiDigit) && !after.Text.Contains('.');

    private void Count(List<Token> tokens, int index)
    {
        var token = tokens[index];
        if (token.Text == ";")
        {
            HasSemicolon = true;
        }
        else if (token.Text == "for")
        {
            HasLoop = true;
        }
        else if (IsTight(tokens[index - 1], token, tokens[index + 1]))
        {
            HasRun |= Tight > 0 && LastTight == index - 2;
            LastTight = index;
            Tight++;
        }
        else
        {
            var rest = token.Location.Source.Text.AsSpan(token.Location.End);
            HasSpacedComma |= rest is [' ' or '\u00A0', not ('\n' or ' ' or '#'), ..];
            Loose++;
        }
    }
}
