namespace Infimum.Formats;

/// <summary>What the parser must know of names beforehand, since a formula may come before its definitions.</summary>
internal sealed class Vocabulary
{
    private readonly Dictionary<string, int> functions = [];
    private readonly HashSet<string> values = [];
    private readonly Dictionary<string, int> uses = [];

    public void Learn(List<Token> tokens)
    {
        for (var index = 0; index < tokens.Count - 1; index++)
        {
            var (token, next) = (tokens[index], tokens[index + 1]);
            if (token.Kind != TokenKind.Name)
            {
                continue;
            }

            uses[token.Text] = uses.GetValueOrDefault(token.Text) + 1;
            if (next.Text == "(" && index > 0 && tokens[index - 1].Text == "let")
            {
                var parameters = 0;
                for (var ahead = index + 2; tokens[ahead] is { Kind: TokenKind.Name } or { Text: "," or ";" }; ahead++)
                {
                    parameters += tokens[ahead].Kind == TokenKind.Name ? 1 : 0;
                }

                functions[token.Text] = parameters;
            }
            else if (next.Text is "in" or "," or "=" or "<=" or ">=" or "[" or ")")
            {
                values.Add(token.Text);
            }
        }
    }

    /// <summary>How many arguments a function takes, or null if the name is no function.</summary>
    public int? Arity(string name) => functions.TryGetValue(name, out var count) ? count
        : BuiltIns.Function(name) is { } function ? BuiltIns.Arity(function)
        : null;

    /// <summary>The name stands only once and means nothing by itself, so it can only be what the user calls a formula.</summary>
    public bool IsLabel(string name) => uses.GetValueOrDefault(name) == 1 && Arity(name) is null && BuiltIns.Constant(name) is null;

    public bool IsDefinedFunction(string name) => functions.ContainsKey(name);

    /// <summary>The name stands somewhere as only a value can, like an angle called <c>th</c> in <c>th in [0, 1]</c>.</summary>
    public bool IsUsedAsValue(string name) => values.Contains(name);
}
