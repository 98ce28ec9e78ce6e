using System.Xml.Linq;
using Infimum.Tests.Support;

namespace Infimum.Tests.Architecture;

/// <summary>Holds the source to the two tables of docs/architecture.md, in which a row may use only the rows above it.</summary>
public sealed class DependencyTests : IDisposable
{
    /// <summary>The row that stands for the files in the root of the library.</summary>
    private const string Root = "Solver*.cs";

    private readonly CompiledSource library = new(typeof(Solver).Assembly.Location, "src/Infimum");
    private readonly List<string> folders = Rows("folder");

    public void Dispose() => library.Dispose();

    [Fact]
    public void ThePageListsEveryFolder()
    {
        Assert.Equal(folders.Order(), library.Files.Keys.Select(Folder).Distinct().Order());
        Assert.All(library.Files.Keys.Where(file => Folder(file) == Root), file => Assert.StartsWith("Solver.", file));
    }

    [Fact]
    public void AFolderUsesOnlyThoseAboveIt()
    {
        var uses = library.Uses().Distinct().ToList();
        AssertNone(uses.Where(use => Rank(use.To) > Rank(use.From)).Select(use => $"{use.From} uses {use.Name} of {use.To}"));

        // The reading sees what no using shows: an enumeration, a public class, and a member in another part of its class.
        Assert.Contains(uses, use => (Folder(use.From), use.Name) == ("Methods", nameof(Status)));
        Assert.Contains(uses, use => (Folder(use.From), Folder(use.To)) == ("Studies", Root));
        Assert.Contains(uses, use => use.To == "Formats/Model.Reading.cs" && Folder(use.From) != "Formats");
    }

    /// <summary>The compiler copies a constant to where it is used, so only the import shows such a use.</summary>
    [Fact]
    public void AFolderImportsOnlyThoseAboveIt() => AssertNone(
        from file in library.Files
        from line in file.Value.Split('\n')
        where line.StartsWith("using ", StringComparison.Ordinal) && line.Split(' ', '.', ';') is var words
            && words.SkipWhile(word => word != "Infimum").ElementAtOrDefault(1) is { } used && folders.IndexOf(used) > Rank(file.Key)
        select $"{file.Key} has {line}");

    [Fact]
    public void OnlyTheModelHasPartsInTwoFolders() => Assert.Equal(
        [nameof(Model)], library.Parts().Where(each => each.Files.DistinctBy(Folder).Count() > 1).Select(each => each.Type));

    [Fact]
    public void AProjectUsesOnlyThoseAboveIt()
    {
        var projects = Rows("project");
        var files = Directory.GetFiles(Path.Combine(Requirements.RepositoryRoot, "src"), "*.csproj", SearchOption.AllDirectories);
        Assert.Equal(projects.Order(), files.Select(Name).Order());
        AssertNone(
            from file in files
            from reference in XDocument.Load(file).Descendants("ProjectReference")
            let used = Name(reference.Attribute("Include")!.Value)
            where !projects.TakeWhile(project => project != Name(file)).Contains(used)
            select $"{Name(file)} uses {used}");

        static string Name(string path) => Path.GetFileNameWithoutExtension(path);
    }

    /// <summary>The first cell of each row of the table with a heading.</summary>
    private static List<string> Rows(string heading) =>
    [
        .. File.ReadLines(Path.Combine(Requirements.RepositoryRoot, "docs", "architecture.md"))
            .SkipWhile(line => !line.StartsWith($"| {heading} |", StringComparison.Ordinal))
            .Skip(2)
            .TakeWhile(line => line.StartsWith('|'))
            .Select(line => line.Split('`')[1]),
    ];

    private static void AssertNone(IEnumerable<string> violations)
    {
        var listing = string.Join('\n', violations);
        Assert.True(listing.Length == 0, listing);
    }

    private static string Folder(string file) => file.Split('/') is [var folder, _, ..] ? folder : Root;

    private int Rank(string file) => folders.IndexOf(Folder(file));
}
