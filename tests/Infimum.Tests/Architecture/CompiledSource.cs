using Infimum.Tests.Support;
using Mono.Cecil;

namespace Infimum.Tests.Architecture;

/// <summary>Which source file of an assembly uses which, read from its code and its symbols.</summary>
internal sealed class CompiledSource : IDisposable
{
    private readonly ModuleDefinition module;
    private readonly string folder;
    private readonly Dictionary<TypeDefinition, string?> homes = [];

    /// <param name="assembly">The path of the assembly, with its symbols in it or beside it.</param>
    /// <param name="project">The folder of its source, from the root of the repository.</param>
    public CompiledSource(string assembly, string project)
    {
        module = ModuleDefinition.ReadModule(assembly, new() { ReadSymbols = true });
        folder = $"/{project}/";
        var root = Path.Combine(Requirements.RepositoryRoot, project);
        Files = Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
            .ToDictionary(path => Path.GetRelativePath(root, path).Replace('\\', '/'), File.ReadAllText);
    }

    /// <summary>The text of each file, by its path within the project.</summary>
    public Dictionary<string, string> Files { get; }

    /// <summary>Every use of a type or method of the assembly, in a declaration or in a body. Constants leave no trace.</summary>
    public IEnumerable<Use> Uses() =>
        from type in module.GetTypes()
        let home = HomeOf(type)
        where home is not null
        from use in Declared(type).Select(used => (File: home, Used: used))
            .Concat(type.Methods.SelectMany(method => Mentioned(method).Select(used => (File: FileOf(method) ?? home, Used: used))))
        from used in Definitions(use.Used)
        let target = used is MethodDefinition method ? FileOf(method) ?? HomeOf(method.DeclaringType) : HomeOf((TypeDefinition)used)
        where target is not null
        select new Use(use.File, target, used.Name);

    /// <summary>For each type, the files that hold its methods.</summary>
    public IEnumerable<(string Type, string[] Files)> Parts() =>
        module.Types.Select(type => (type.Name, type.Methods.Select(FileOf).OfType<string>().Distinct().ToArray()));

    public void Dispose() => module.Dispose();

    /// <summary>The compiler keeps the delegates of all the parts of a type in nested classes, which belong to no one file.</summary>
    private static bool IsCache(TypeDefinition type) => type.Name is "<>c" or "<>O";

    private static IEnumerable<MemberReference?> Declared(TypeDefinition type) => IsCache(type) ? [] :
    [
        type.BaseType, .. type.Interfaces.Select(each => each.InterfaceType), .. type.Fields.Select(field => field.FieldType),
        .. Constraints(type),
    ];

    private static IEnumerable<MemberReference?> Mentioned(MethodDefinition method) =>
    [
        method.ReturnType, .. method.Parameters.Select(parameter => parameter.ParameterType), .. Constraints(method),
        .. method.Body?.Variables.Select(variable => variable.VariableType) ?? [],
        .. method.Body?.ExceptionHandlers.Select(handler => handler.CatchType) ?? [],
        .. method.Body?.Instructions.Select(instruction => instruction.Operand as MemberReference) ?? [],
    ];

    private static IEnumerable<TypeReference> Constraints(IGenericParameterProvider generic) =>
        generic.GenericParameters.SelectMany(parameter => parameter.Constraints).Select(constraint => constraint.ConstraintType);

    /// <summary>The types and methods of this assembly within a reference, such as the T of an array of List of T.</summary>
    private IEnumerable<IMemberDefinition> Definitions(MemberReference? reference) => reference switch
    {
        GenericInstanceType type => type.GenericArguments.Append(type.ElementType).SelectMany(Definitions),
        TypeSpecification type => Definitions(type.ElementType),
        TypeDefinition type => [type],
        GenericInstanceMethod method => method.GenericArguments.SelectMany(Definitions).Concat(Definitions(method.ElementMethod)),
        MethodDefinition method => [method],
        MethodReference or FieldReference => Definitions(reference.DeclaringType),
        _ => [],
    };

    private string? FileOf(MethodDefinition method)
    {
        var path = method.DebugInformation.SequencePoints.FirstOrDefault()?.Document.Url.Replace('\\', '/');
        var start = path?.LastIndexOf(folder, StringComparison.Ordinal) ?? -1;
        return start < 0 ? null : path![(start + folder.Length)..];
    }

    /// <summary>The file that declares a type: of several, the one that bears its name. Null for the compiler's own.</summary>
    private string? HomeOf(TypeDefinition type)
    {
        if (!homes.TryGetValue(type, out var home))
        {
            var name = type.Name.Split('`')[0];
            var files = type.Methods.Select(FileOf).OfType<string>().Distinct().ToList();
            homes[type] = home = type.IsNested ? (files.Count == 1 && !IsCache(type) ? files[0] : HomeOf(type.DeclaringType))
                : files.Count > 0 ? files.Find(file => Path.GetFileNameWithoutExtension(file) == name) ?? files[0]
                : Files.Keys.FirstOrDefault(file => DeclaresWithoutCode(file, type.Namespace, name));
        }

        return home;
    }

    private bool DeclaresWithoutCode(string file, string space, string name) =>
        Files[file].Contains($"namespace {space};", StringComparison.Ordinal) && Files[file].Split('\n').Any(line =>
            (line.StartsWith("public ", StringComparison.Ordinal) || line.StartsWith("internal ", StringComparison.Ordinal))
            && line.Split('(', '<', ':', ';')[0].TrimEnd().EndsWith($" {name}", StringComparison.Ordinal));

    public sealed record Use(string From, string To, string Name);
}
