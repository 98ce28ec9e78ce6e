namespace Infimum.Formats;

/// <summary>Splits Minibex into tokens. The keywords of its blocks come out in lower case.</summary>
internal static class MinibexLexer
{
    public static List<Token> Read(SourceText source)
    {
        var text = source.Text;
        var tokens = new TokenList();
        for (var start = 0; start < text.Length;)
        {
            var character = text[start];
            var end = start + 1;
            if (DecimalLiteral.StartsAt(text, start))
            {
                end = DecimalLiteral.End(text, start);
                tokens.Add(TokenKind.Number, text[start..end], new(source, start, end - start));
            }
            else if (char.IsLetter(character) || character is '_' or '#')
            {
                while (end < text.Length && (char.IsLetterOrDigit(text[end]) || text[end] == '_'))
                {
                    end++;
                }

                var word = text[start..end];
                var keyword = Keyword(word);
                var kind = character == '#' ? TokenKind.Number : keyword is null ? TokenKind.Name : TokenKind.Symbol;
                tokens.Add(kind, keyword ?? word, new(source, start, end - start));
            }
            else if (text.AsSpan(start) is ['/', '/', ..])
            {
                end = text.IndexOf('\n', start) is >= 0 and var lineEnd ? lineEnd : text.Length;
            }
            else if (text.AsSpan(start) is ['/', '*', ..])
            {
                end = text.IndexOf("*/", start + 2, StringComparison.Ordinal) is >= 0 and var closing
                    ? closing + 2
                    : throw new Location(source, start, 2).Error("This comment is never closed.", "End it with '*/'.");
            }
            else if (!Letters.IsSpace(character))
            {
                var symbol = Symbol(text.AsSpan(start)) ?? throw Lexer.Unexpected(source, start, null);
                end = start + (char.IsAscii(character) ? symbol.Length : 1);
                tokens.Add(TokenKind.Symbol, symbol, new(source, start, end - start));
            }

            start = end;
        }

        tokens.Add(TokenKind.End, "", new(source, text.Length, 0));
        return tokens;
    }

    private static string? Symbol(ReadOnlySpan<char> text) => text switch
    {
        ['<', '=', ..] or ['≤', ..] => "<=",
        ['>', '=', ..] or ['≥', ..] => ">=",
        ['-' or '−' or '–', ..] => "-",
        ['\'', ..] => "'",
        _ => Token.Plain(text[0]),
    };

    private static string? Keyword(string word) => word switch
    {
        "constants" or "Constants" or "CONSTANTS" => "constants",
        "variables" or "Variables" or "VARIABLES" => "variables",
        "function" or "Function" or "FUNCTION" => "function",
        "minimize" or "Minimize" or "MINIMIZE" => "minimize",
        "constraints" or "Constraints" or "CONSTRAINTS" => "constraints",
        "return" or "Return" or "RETURN" => "return",
        "end" or "End" or "END" => "end",
        "for" or "For" or "FOR" => "for",
        "in" or "integer" => word,
        _ => null,
    };
}
