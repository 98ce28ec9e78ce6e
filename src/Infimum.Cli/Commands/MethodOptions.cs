using Infimum.Cli.Arguments;
using Infimum.Methods;

namespace Infimum.Cli.Commands;

/// <summary>The options that choose a published method and set its parameters, made from the catalogue.</summary>
internal static class MethodOptions
{
    public static readonly Option Name = new("--method", "NAME", "auto, the main solver (default), or a method of the papers");
    public static readonly Option EvaluationLimit = new("--evaluation-limit", "N", "end a method after N evaluations");

    /// <summary>Made only when a name is not among a command's own options, which keeps it out of an ordinary start.</summary>
    public static Option[] Parameters => field ??=
    [
        .. MethodCatalog.Entries.SelectMany(entry => entry.Parameters).DistinctBy(parameter => parameter.Name)
            .Select(parameter => new Option("--" + parameter.Name, parameter.ValueName, parameter.Description)),
    ];

    /// <summary>The parameters that were given, by name.</summary>
    public static List<KeyValuePair<string, string>> Settings(Invocation invocation) =>
        [.. invocation.ExtraOptions.Select(option => KeyValuePair.Create(option.Name[2..], invocation.Text(option)!))];

    /// <summary>The method that was asked for, or null for the main solver.</summary>
    public static Method? Read(Invocation invocation, Example? example)
    {
        var method = invocation.Has(Name) || invocation.ExtraOptions.Count > 0
            ? MethodCatalog.Create(invocation.Text(Name) ?? MethodCatalog.Automatic, Settings(invocation), example?.Presets)
            : null;
        return method is null && invocation.Has(EvaluationLimit)
            ? throw new UsageException("the method auto does not take --evaluation-limit. Use --time-limit, or choose a --method.")
            : method;
    }

    /// <summary>The help on every method and its parameters.</summary>
    public static string Help() => string.Concat(MethodCatalog.Entries.Select(entry =>
        $"\nMethod {entry.Name}: {entry.Summary}\n" + (entry.Parameters.Count == 0 ? "" : HelpPage.Columns([.. entry.Parameters.Select(
            parameter => ($"--{parameter.Name} {parameter.ValueName}", Describe(parameter, entry.Defaults)))]) + "\n")));

    public static string Describe(MethodParameter parameter, Method defaults) =>
        parameter.Description
        + (parameter.Choices.Count > 0 ? ": " + string.Join(", ", parameter.Choices) : "")
        + (parameter.ValueName is not null && parameter.Get(defaults) is { Length: > 0 } value ? $" (default {value})" : "");
}
