using System.Text;
using Infimum.Commands;
using Infimum.Formats;

namespace Infimum.Workbench.Commands;

/// <summary>What the page asks: a command line, with texts in place of paths. The names of its members are those of the JSON.</summary>
internal sealed record Question : ISource
{
    public string Command { get; init; } = "solve";

    public string Model { get; init; } = "";

    /// <summary>"infimum", "minibex", or "ampl" for the text form of an .nl file.</summary>
    public string Language { get; init; } = "infimum";

    /// <summary>The options as the command line names them, without the two hyphens.</summary>
    public Dictionary<string, string> Options { get; init; } = [];

    /// <summary>The text of the table to fit to.</summary>
    public string Data { get; init; } = "";

    /// <summary>A file in place of <see cref="Data"/>.</summary>
    public Upload? DataFile { get; init; }

    /// <summary>Every order that a colony has been given.</summary>
    public string[] Orders { get; init; } = [];

    /// <summary>The id of the run that the page shows, and will need no longer.</summary>
    public string Replaces { get; init; } = "";

    /// <summary>The serialiser refuses a null property, but not a null within one.</summary>
    internal bool HasNull => Options.Values.Concat(Orders).Any(text => text is null);

    Example? ISource.Example => Options.GetValueOrDefault(SharedOptions.ExampleName.Key) is not { Length: > 0 } name ? null
        : Model.Length == 0 ? Example.Find(name)
        : throw new ModelException("Give a model or an example, not both.");

    bool ISource.HasModel => !string.IsNullOrWhiteSpace(Model);

    public Model ReadModel(ModelForm form) => Language switch
    {
        "infimum" => BareFormula.Read(Model, form),
        "minibex" => Infimum.Model.ParseMinibex(Model),
        "ampl" => AmplReader.FromText("model", Model).Read(),
        _ => throw new ModelException($"There is no language '{Language}'. The languages are infimum, minibex, ampl."),
    };

    SourceText[] ISource.ReadEquation() => [new("model", Model)];

    Measurements ISource.ReadTable() => (DataFile, string.IsNullOrWhiteSpace(Data)) switch
    {
        ({ } file, true) => Measurements.FromBytes(file.Name, file.Bytes),
        (null, false) => Measurements.FromBytes("the table", Encoding.UTF8.GetBytes(Data)),
        (null, true) => throw new ModelException("Paste or open a table that has a row of names and rows of numbers."),
        _ => throw new ModelException("Give the table as data or as dataFile, not both."),
    };

    SynthesisProblem ISource.ReadSynthesis() => SynthesisProblem.Parse(Model);
}

/// <summary>A file that was chosen in the browser.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Bytes">Its content, which is base64 in JSON.</param>
internal sealed record Upload(string Name, byte[] Bytes);
