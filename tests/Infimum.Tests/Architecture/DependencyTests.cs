using System.Xml.Linq;
using Infimum.Tests.Support;

namespace Infimum.Tests.Architecture;

/// <summary>Holds the source to docs/architecture.md, where a project or a floor may use only those above it.</summary>
public sealed class DependencyTests : IDisposable
{
    /// <summary>The row that stands for the files in the root of the library.</summary>
    private const string Root = "Solver*.cs";

    private readonly CompiledSource library = new(typeof(Solver).Assembly.Location, "src/Infimum");
    private readonly List<string> folders = [.. Floors().Select(floor => floor.Folder)];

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

    /// <summary>Neither the files of two folders use each other, nor two whole folders side by side, directly or through others.</summary>
    [Theory]
    [InlineData("Infimum")]
    [InlineData("Infimum.Checker")]
    [InlineData("Infimum.Certificates")]
    [InlineData("Infimum.Reports")]
    [InlineData("Infimum.Commands")]
    [InlineData("Infimum.Workbench")]
    [InlineData("Infimum.Cli")]
    public void FoldersAtEveryDepthGoOneWay(string project)
    {
        var own = new DirectoryInfo(AppContext.BaseDirectory);
        using var source =
            new CompiledSource(Path.Combine(own.Parent!.Parent!.FullName, project, own.Name, $"{project}.dll"), $"src/{project}");
        var uses = source.Uses().Distinct().ToList();
        var deepest = source.Files.Keys.Max(file => file.Count(letter => letter == '/'));
        Assert.NotEmpty(uses);
        AssertNone(Enumerable.Range(1, deepest).SelectMany(depth => Circular(uses, depth)).Distinct());
    }

    [Fact]
    public void CodeThatOnlyProposesCanProveNothing()
    {
        var proposers = Floors().Where(floor => floor.Role == "proposes").Select(floor => floor.Folder).ToList();
        Assert.Equal(["Numerics", "Heuristics"], proposers);

        // Boxes and their bounds are out of their reach.
        Assert.All(proposers, folder => Assert.True(folders.IndexOf(folder) < folders.IndexOf("Bounding")));

        // They may read the best points and offer others to a verifier, but make neither a proved point nor an answer.
        var makers = library.Uses().Distinct().Where(use => use.To == "Runs/Result.cs"
            || (use.To is "Verification/FoundPoint.cs" or "Verification/BestPoints.cs" or "Verification/Incumbent.cs"
                && use.Name is ".ctor" or "<Clone>$" or "Of" or "Improve")).ToList();
        AssertNone(makers.Where(use => proposers.Contains(Folder(use.From))).Select(use => $"{use.From} uses {use.Name} of {use.To}"));
        Assert.Contains(makers, use => (use.From, use.Name) == ("Verification/PointVerifier.cs", "Improve"));
    }

    [Fact]
    public void TheProofPageNamesTheTrustedFolders()
    {
        var section = Page("proof.md").SkipWhile(line => line != "## What to read").Skip(1).TakeWhile(line => !line.StartsWith('#'));
        var named = section.Where(line => line.StartsWith('|')).SelectMany(line => line.Split('`')).Intersect(folders);
        Assert.Equal(Floors().Where(floor => floor.Role == "trusted").Select(floor => floor.Folder).Order(), named.Order());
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

    private static IEnumerable<string> Page(string name) => File.ReadLines(Path.Combine(Requirements.RepositoryRoot, "docs", name));

    /// <summary>The floors of the picture, from the top.</summary>
    private static IEnumerable<(string Folder, string Role)> Floors() => Page("architecture.md")
        .Where(line => line.StartsWith('│'))
        .Select(line => line.Split('│', StringSplitOptions.TrimEntries))
        .Select(cells => (cells[1], cells[2]));

    /// <summary>For each step of a circle among the folders, cut off at a depth, some uses that make it.</summary>
    private static IEnumerable<string> Circular(List<CompiledSource.Use> uses, int depth)
    {
        var steps = uses.Where(use => Cut(use.From) != Cut(use.To)).ToLookup(use => (From: Cut(use.From), To: Cut(use.To)));
        return steps.Where(step => Reaches(step.Key.To, step.Key.From, [])).Select(step =>
            $"{step.Key}, {step.Count()} times: {string.Join("; ", step.Take(3).Select(use => $"{use.From} uses {use.Name}"))}");

        string Cut(string file) => string.Join('/', file.Split('/').SkipLast(1).Take(depth));

        bool Reaches(string from, string to, HashSet<string> seen) =>
            from == to || (seen.Add(from) && steps.Any(step => step.Key.From == from && Reaches(step.Key.To, to, seen)));
    }

    /// <summary>The first cell of each row of the table with a heading.</summary>
    private static List<string> Rows(string heading) =>
    [
        .. Page("architecture.md")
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
