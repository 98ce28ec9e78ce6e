using System.Text;

namespace Infimum.Reports;

/// <summary>The files that draw a <see cref="View"/>. A page loads the style sheet, then plotly.js, then view.js.</summary>
/// <remarks>The script is all the scripts of the folder Assets joined, with view.js last. So is the style sheet.</remarks>
internal static class Assets
{
    public const string Plotly = "plotly.js";
    public const string Script = "view.js";
    public const string Style = "view.css";

    private const string Folder = "Assets/";

    /// <summary>The UTF-8 bytes of one of the three files.</summary>
    public static Stream Open(string name) => name == Plotly ? Resource(name) : new MemoryStream(Encoding.UTF8.GetBytes(Text(name)));

    public static string Text(string name) => name is Script or Style ? string.Join('\n', Parts(name).Select(Read)) : Read(name);

    private static IEnumerable<string> Parts(string name) => typeof(Assets).Assembly.GetManifestResourceNames()
        .Where(part => part.StartsWith(Folder, StringComparison.Ordinal) && Path.GetExtension(part) == Path.GetExtension(name))
        .OrderBy(part => part == Folder + name).ThenBy(part => part, StringComparer.Ordinal);

    private static Stream Resource(string name) => typeof(Assets).Assembly.GetManifestResourceStream(name)
        ?? throw new ArgumentException($"There is no asset named {name}.", nameof(name));

    private static string Read(string name)
    {
        using var reader = new StreamReader(Resource(name));
        return reader.ReadToEnd();
    }
}
