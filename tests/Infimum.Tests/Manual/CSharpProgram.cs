using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Infimum.Tests.Manual;

/// <summary>Runs a block of C# as the whole program of a new console project, which sees only what the library makes public.</summary>
internal static partial class CSharpProgram
{
    // This Console hides the system's, and notes which line of the block printed what.
    private static readonly SyntaxTree Surroundings = CSharpSyntaxTree.ParseText("""
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        global using Infimum;

        static class Console
        {
            public static readonly System.Collections.Concurrent.ConcurrentQueue<(int, string)> Printed = new();

            public static void WriteLine(object? value, [System.Runtime.CompilerServices.CallerLineNumber] int line = 0) =>
                Printed.Enqueue((line, $"{value}"));
        }
        """);

    private static readonly MetadataReference[] References =
    [
        .. Directory.GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location)!, "System*.dll")
            .Where(path => !path.Contains("Native", StringComparison.Ordinal))
            .Concat(new[] { typeof(Solver), typeof(Certificate), typeof(Checker.ProofChecker) }.Select(type => type.Assembly.Location))
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    /// <summary>Runs it. A comment after a <c>Console.WriteLine</c> is what that prints, with <c>;</c> between repeated calls.</summary>
    public static void Run(string source)
    {
        var program = Compile(source);
        var culture = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            program.EntryPoint!.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [Array.Empty<string>()], null);
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }

        var printed = ((IEnumerable<(int Line, string Text)>)program.GetType("Console")!.GetField("Printed")!.GetValue(null)!)
            .ToLookup(entry => entry.Line, entry => entry.Text);
        foreach (var (index, line) in source.Split('\n').Index())
        {
            if (StatedValue().Match(line) is { Success: true } stated)
            {
                Assert.Equal(stated.Groups[1].Value, string.Join("; ", printed[index + 1]));
            }
        }
    }

    private static Assembly Compile(string source)
    {
        var options = new CSharpCompilationOptions(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable);
        var compilation = CSharpCompilation.Create("Reader", [Surroundings, CSharpSyntaxTree.ParseText(source)], References, options);
        using var image = new MemoryStream();
        var faults = compilation.Emit(image).Diagnostics.Where(fault => fault.Severity >= DiagnosticSeverity.Warning).ToList();
        Assert.True(faults.Count == 0, string.Join('\n', faults));
        return Assembly.Load(image.ToArray());
    }

    [GeneratedRegex(@"Console\.WriteLine\(.*\);\s+// (.*)")]
    private static partial Regex StatedValue();
}
