using Infimum.Methods;

namespace Infimum.Commands;

/// <summary>The options that choose a published method and set its parameters, made from the catalogue.</summary>
internal static class MethodOptions
{
    public static readonly Option Name = new("--method", "NAME", "auto, the main solver, or a method of the papers")
    {
        Label = "Method",
        Part = null,
        Default = MethodCatalog.Automatic,
    };

    /// <summary>Made only when a name is not among a command's own options, which keeps it out of an ordinary start.</summary>
    public static Option[] Parameters => field ??= [.. MethodCatalog.Entries.SelectMany(Of).DistinctBy(option => option.Name)];

    public static IEnumerable<Option> Of(MethodEntry entry) => entry.Parameters.Select(parameter =>
        new Option("--" + parameter.Name, parameter.ValueName, parameter.Description)
        {
            Label = char.ToUpperInvariant(parameter.Name[0]) + parameter.Name[1..].Replace('-', ' '),
            Part = "parameters",
            Hint = parameter.Description,
            Default = parameter.Get(entry.Defaults),
            Choices = parameter.Choices,
        });
}
