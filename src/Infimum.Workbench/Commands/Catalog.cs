using Infimum.Methods;

namespace Infimum.Workbench.Commands;

/// <summary>Everything that the page offers to choose.</summary>
internal static class Catalog
{
    /// <summary>Every command, in the order of the tabs.</summary>
    public static readonly Command[] Commands =
    [
        SearchCommands.Solve, RangeCommand.Range, SearchCommands.Roots, SearchCommands.Invert, FitCommand.Fit,
        SynthesizeCommand.Synthesize, StudyCommands.Compare, StudyCommands.Tune, StudyCommands.Papers, ColonyCommand.Game,
    ];

    /// <exception cref="ModelException">There is no such command.</exception>
    public static Command Find(string name) => Array.Find(Commands, command => command.Name == name) ?? throw new ModelException(
        $"There is no command '{name}'. The commands are {string.Join(", ", Commands.Select(command => command.Name))}.");

    public static object Describe(int largestRequest) => new
    {
        Commands,
        Methods = MethodCatalog.Entries.Select(entry => new
        {
            entry.Name,
            entry.Summary,
            entry.IsProving,
            Parameters = entry.Parameters.Select(parameter => Describe(parameter, entry.Defaults)),
        }),
        Examples = Example.All.Select(example => new
        {
            example.Name,
            example.Source,
            example.Text,
            Presets = example.Presets.ToDictionary(method => method.Name, method =>
                MethodCatalog.Find(method.Name).Parameters.ToDictionary(each => each.Name, each => each.Get(method))),
        }),
        Strategies = Colonies.Entry.Parameters.SelectMany(parameter => parameter.Choices),
        LargestRequest = largestRequest,
    };

    private static Field Describe(MethodParameter parameter, Method defaults) =>
        new(parameter.Name, parameter.Name, parameter.Get(defaults), parameter.Description)
        {
            Choices = parameter.Choices,
            IsSwitch = parameter.ValueName is null,
            Part = "parameters",
        };
}
