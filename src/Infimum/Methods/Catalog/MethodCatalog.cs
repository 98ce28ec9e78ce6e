using Infimum.Formats;

namespace Infimum.Methods;

/// <summary>Every published method by name.</summary>
internal static class MethodCatalog
{
    /// <summary>The name of the main solver, which is no <see cref="Method"/>.</summary>
    public const string Automatic = "auto";

    public static IReadOnlyList<MethodEntry> Entries { get; } =
    [
        MooreSkelboe.Entry, IntervalAnnealing.Entry,
        ImageDichotomy.Entry, ImaginaryCutoff.Entry, Colonies.Entry,
        GradientDescent.Entry, Annealing.Entry, RandomSearch.Entry,
    ];

    /// <summary>The method of a name with its parameters set from text; null for the main solver.</summary>
    /// <param name="name">A method's name, or "auto".</param>
    /// <param name="settings">Values by the names of the parameters.</param>
    /// <param name="presets">Methods with other defaults, such as an example has from its paper.</param>
    /// <exception cref="ModelException">The name is unknown, or a parameter is not the method's or is outside its range.</exception>
    public static Method? Create(string name, IEnumerable<KeyValuePair<string, string>> settings, IEnumerable<Method>? presets = null)
    {
        var entry = name == Automatic ? null : Find(name);
        var method = presets?.FirstOrDefault(preset => preset.Name == name) ?? entry?.Defaults;
        foreach (var (key, text) in settings)
        {
            var parameter = entry?.Parameters.FirstOrDefault(parameter => parameter.Name == key) ?? throw Foreign(name, key);
            method = parameter.Apply(method!, text);
        }

        return method;
    }

    /// <exception cref="ModelException">The name is unknown.</exception>
    public static MethodEntry Find(string name)
    {
        string[] names = [Automatic, .. Entries.Select(entry => entry.Name)];
        return Entries.FirstOrDefault(entry => entry.Name == name) ?? throw new ModelException(
            $"There is no method '{name}'. "
            + (Spelling.Nearest(name, names) is { } near ? $"Did you mean {near}?" : $"The methods are {string.Join(", ", names)}."));
    }

    /// <summary>The parameters that differ from the defaults, as in <c>proposal=antigradient reach=0.1</c>.</summary>
    public static string Changes(Method method)
    {
        var entry = Find(method.Name);
        return string.Join(' ', entry.Parameters.Where(each => each.Get(method) != each.Get(entry.Defaults))
            .Select(each => $"{each.Name}={each.Get(method)}"));
    }

    public static string Describe(Method method) => $"{method.Name} {Changes(method)}".TrimEnd();

    private static ModelException Foreign(string method, string parameter)
    {
        var owners = Entries.Where(entry => entry.Parameters.Any(each => each.Name == parameter)).Select(entry => entry.Name).ToList();
        return new($"The method {method} does not take --{parameter}."
            + (owners.Count > 0 ? $" It belongs to {string.Join(", ", owners)}." : ""));
    }
}
