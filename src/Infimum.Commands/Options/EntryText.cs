using System.Text.RegularExpressions;
using Infimum.Methods;

namespace Infimum.Commands;

/// <summary>An entry of a comparison as it is typed: <c>LABEL: METHOD NAME=VALUE ...</c>. entries.js reads and writes the same.</summary>
/// <param name="Label">The given one, or else the method and its parameters.</param>
/// <param name="Method">Its name.</param>
/// <param name="Parameters">Its own.</param>
internal sealed partial record EntryText(string Label, string Method, List<KeyValuePair<string, string>> Parameters)
{
    private const string Form = "Write entries as in: Uniform: annealing, Downhill: annealing proposal=antigradient";

    /// <summary>Commas part the entries. A label that holds a comma or a colon is in double quotes.</summary>
    /// <exception cref="UsageException">The text is no list of entries, or two different ones have one label.</exception>
    public static List<EntryText> ParseList(string text)
    {
        if (text.Count('"') % 2 != 0)
        {
            throw new UsageException($"A quotation mark among the methods is not closed. {Form}");
        }

        var entries = Entries().Matches(text).Select(match => match.Value.Trim()).Where(entry => entry != "").Select(Parse)
            .DistinctBy(entry => (entry.Label, Spell(entry.Method, entry.Parameters))).ToList();
        return entries.CountBy(entry => entry.Label).FirstOrDefault(label => label.Value > 1).Key is { } shared
            ? throw new UsageException($"Two entries have the label '{shared}'. Give each its own.")
            : entries;
    }

    private static EntryText Parse(string text)
    {
        var parts = Parts().Match(text);
        var method = parts.Groups["method"].Value;
        if (!parts.Success || char.IsAsciiDigit(method[0]))
        {
            throw new UsageException($"'{text}' is not an entry. Commas part the entries, so a number needs a decimal point. {Form}");
        }

        // A switch has no value.
        List<KeyValuePair<string, string>> parameters =
        [
            .. parts.Groups["name"].Captures.Zip(
                parts.Groups["value"].Captures, (name, value) => KeyValuePair.Create(name.Value, value.Value)),
        ];
        if (parameters.CountBy(parameter => parameter.Key).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
        {
            throw new UsageException($"The entry '{text}' sets {repeated} twice.");
        }

        if (parameters.Find(parameter => MethodCatalog.Entries.Any(entry => entry.Name == parameter.Key)).Key is { } second)
        {
            throw new UsageException($"A comma is missing before {second}. {Form}");
        }

        return new(parts.Groups["label"].Value.Trim() is { Length: > 0 } label ? label : Spell(method, parameters), method, parameters);
    }

    private static string Spell(string method, List<KeyValuePair<string, string>> parameters) =>
        string.Join(' ', parameters.Select(each => each.Value == "" ? each.Key : $"{each.Key}={each.Value}").Prepend(method));

    [GeneratedRegex("""(?:"[^"]*"|[^,"])+""")]
    private static partial Regex Entries();

    // A parameter may also be written as the option that it is on the command line.
    [GeneratedRegex("""
        ^(?: "(?<label>[^"\p{Cc}]*)" \s* : | (?<label>[^":\p{Cc}]*) : )?
        \s* (?<method>[^\s:"=]+)
        (?> \s+ (?: --(?<name>[a-z-]+) \s+ (?<value>(?!--)[^\s:"=]+) (?=\s|$)
                  | (?:--)? (?<name>[a-z-]+) (?: \s*=\s* (?<value>[^\s:"=]+) | (?<value>) ) ) )*$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Parts();
}
