namespace Infimum.Formats;

/// <summary>The tokens of a text, with the limits that the lexers of all the languages share.</summary>
internal sealed class TokenList : List<Token>
{
    /// <exception cref="ModelException">There are too many, or it is too long a name.</exception>
    public void Add(TokenKind kind, string text, Location location)
    {
        if (Count == ReadingLimits.Tokens && kind != TokenKind.End)
        {
            throw location.Error(
                $"The text is too long: the limit is {ReadingLimits.Tokens} numbers, names and signs.", SourceText.ModelAdvice);
        }

        if (kind == TokenKind.Name && text.Length > ReadingLimits.NameLength)
        {
            throw location.Error($"The name is too long: the limit is {ReadingLimits.NameLength} characters.");
        }

        Add(new(kind, text, location));
    }
}
