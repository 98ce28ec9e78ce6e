using System.Xml.Linq;
using Infimum.Tests.Support;
using Mono.Cecil;

namespace Infimum.Tests.Architecture;

/// <summary>Whoever trusts a certificate need read only the checker and its tool.</summary>
public class CheckerIndependenceTests
{
    [Theory]
    [InlineData("Infimum.Checker")]
    [InlineData("Infimum.Checker.Tool", "Infimum.Checker")]
    public void TheCheckerRefersOnlyToTheBaseLibrary(string project, params string[] allowed)
    {
        using var module = Read(project);
        var runtime = Path.GetDirectoryName(typeof(object).Assembly.Location)!;
        var others = module.AssemblyReferences.Select(each => each.Name).Where(name => !File.Exists(Path.Combine(runtime, $"{name}.dll")));
        Assert.Equal(allowed, others);

        // Nor does it take in a package, or a source file from elsewhere.
        var file = XDocument.Load(Path.Combine(Requirements.RepositoryRoot, "src", project, $"{project}.csproj"));
        var items = file.Descendants("ItemGroup").Elements().Where(item => item.Name != "InternalsVisibleTo");
        Assert.Equal(allowed, items.Select(item => Path.GetFileNameWithoutExtension(item.Attribute("Include")?.Value)));
    }

    [Theory]
    [InlineData("Infimum.Checker", false)]
    [InlineData("Infimum.Checker.Tool", false)]
    [InlineData("Infimum", true)]
    public void OnlyTheSolverHasUnsafeCodeOrVectors(string project, bool has)
    {
        using var module = Read(project);
        Assert.Equal(has, module.CustomAttributes.Any(each => each.AttributeType.Name == "UnverifiableCodeAttribute"));
        Assert.Equal(has, module.GetTypeReferences().Any(type =>
            type.Namespace.StartsWith("System.Runtime.Intrinsics", StringComparison.Ordinal)
            || type.FullName.StartsWith("System.Numerics.Vector", StringComparison.Ordinal)));

        // The compiler's own helpers for collection expressions use Unsafe, so only written types are searched.
        Assert.Equal(has, module.Types.Where(type => !type.Name.StartsWith('<')).SelectMany(Methods).Any(method => method.IsPInvokeImpl
            || method.Body?.Instructions.Any(step => step.Operand is MethodReference { DeclaringType.Name: "Unsafe" }) == true));

        static IEnumerable<MethodDefinition> Methods(TypeDefinition type) => type.Methods.Concat(type.NestedTypes.SelectMany(Methods));
    }

    [Fact]
    public void TheSolverDoesNotReferToTheChecker()
    {
        using var module = Read("Infimum");
        Assert.DoesNotContain(module.AssemblyReferences, each => each.Name.StartsWith("Infimum", StringComparison.Ordinal));
    }

    private static ModuleDefinition Read(string project) =>
        ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, $"{project}.dll"));
}
