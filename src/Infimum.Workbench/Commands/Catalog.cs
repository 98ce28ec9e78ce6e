using Infimum.Commands;
using Infimum.Formats;
using Infimum.Methods;

namespace Infimum.Workbench.Commands;

/// <summary>Everything that the page offers to choose.</summary>
internal static class Catalog
{
    /// <summary>Every command, in the order of the tabs.</summary>
    public static readonly Tab[] Commands =
    [
        new(OptimumCommand.Solve) { Summary = "Prove the optimum of a model, or find its roots." },
        new(new RangeCommand()) { Sample = "# A formula, then its variables.\nx^3 - 2x*sin(3x)\nx in [-1, 2]" },
        new(new RootsCommand()) { Sample = "# Where a wave meets a circle.\nx^2 + y^2 = 2\ny = 1.5 sin(3x)\nx, y in [-2, 2]" },
        new(new InvertCommand()) { Sample = "# The part of a ring above a wave.\n1 <= x^2 + y^2 <= 2\ny >= sin(3x)\nx, y in [-2, 2]" },
        new(new FitCommand())
        {
            TakesLanguage = false,
            Sample = "# t and y are columns of the table.\ny = a*exp(-d*t)*cos(w*t)\na, w in [0, 20]\nd in [0, 2]",
            SampleData = Gallery.Read("ringing.csv"),
        },
        new(new SynthesizeCommand())
        {
            TakesLanguage = false,
            Sample = "# Two gears give four ratios.\na, b in 12..60\nlet functions = [a/b, b/a, 1 + a/b,\n                 1 + b/a]\n"
                + "let targets = [0.4, 1.45, 3.3]",
        },
        new(new CompareCommand()), new(new TuneCommand()), new(new PaperStudyCommand()), new(new ColonyCommand()),
    ];

    /// <exception cref="ModelException">There is no such command.</exception>
    public static Tab Find(string name) => Array.Find(Commands, command => command.Name == name) ?? throw new ModelException(
        $"There is no command '{name}'. The commands are {string.Join(", ", Commands.Select(command => command.Name))}.");

    public static object Describe(int largestRequest) => new
    {
        Commands,
        Methods = MethodCatalog.Entries.Select(entry => new
        {
            entry.Name,
            entry.Summary,
            entry.IsProving,
            Parameters = MethodOptions.Of(entry).Select(Field.Of),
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
        Gallery = Gallery.All,
        Functions = BuiltIns.FunctionList.Split(", "),
    };
}
