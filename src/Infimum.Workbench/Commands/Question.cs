using Infimum.Formats;

namespace Infimum.Workbench.Commands;

/// <summary>What the page asks: a command line, with texts in place of paths. The names of its members are those of the JSON.</summary>
internal sealed record Question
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

    /// <exception cref="ModelException">There is no such example.</exception>
    internal Example? Example => Given(Field.Example.Name) is { } name ? Infimum.Example.Find(name) : null;

    /// <summary>The value of an option, or null if it is left out or empty.</summary>
    public string? Given(string name) => Options.GetValueOrDefault(name) is { Length: > 0 } text ? text : null;

    /// <exception cref="ModelException">The text is not a valid model.</exception>
    public Model ReadModel() => Example is { } example
        ? Model.Length == 0 ? example.Model : throw new ModelException("Give a model or an example, not both.")
        : Language switch
        {
            "infimum" => Infimum.Model.Parse(Model),
            "minibex" => Infimum.Model.ParseMinibex(Model),
            "ampl" => AmplReader.FromText("model", Model).Read(),
            _ => throw new ModelException($"There is no language '{Language}'. The languages are infimum, minibex, ampl."),
        };
}

/// <summary>A file that was chosen in the browser.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Bytes">Its content, which is base64 in JSON.</param>
internal sealed record Upload(string Name, byte[] Bytes);
