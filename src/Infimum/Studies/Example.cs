using Infimum.Formats;
using Infimum.Methods;
using Infimum.Studies;

namespace Infimum;

/// <summary>A test function of the papers, with its box and its known minimum. Immutable.</summary>
public sealed class Example
{
    internal Example(string name, string source, string[] statements, double optimum, params double[][] minimizers) =>
        (Name, Source, Text, Optimum, Minimizers) = (name, source, string.Join('\n', statements) + "\n", optimum, minimizers);

    /// <summary>Every example, paper by paper.</summary>
    public static IReadOnlyList<Example> All => PaperFunctions.All;

    /// <summary>The name that <see cref="Find"/> and the command line take.</summary>
    public string Name { get; }

    /// <summary>The paper that it comes from.</summary>
    public string Source { get; }

    /// <summary>The problem in the model language.</summary>
    public string Text { get; }

    /// <summary>The problem.</summary>
    public Model Model => field ??= Model.Parse(Text);

    /// <summary>The known minimum, rounded to a double.</summary>
    public double Optimum { get; }

    /// <summary>The known minimisers, rounded; where there is a continuum, one of them.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Minimizers { get; }

    /// <summary>Methods with the parameters that its paper gives for this function.</summary>
    public IReadOnlyList<Method> Presets => VelichkoMethods.Presets(Name);

    /// <summary>How it differs from what its paper prints, as a sentence; null if it does not. The text starts with it.</summary>
    internal string? Repair { get; private init; }

    /// <summary>The example with a name.</summary>
    /// <exception cref="ModelException">There is none.</exception>
    public static Example Find(string name) =>
        All.FirstOrDefault(example => example.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new ModelException($"There is no example '{name}'. "
            + (Spelling.Nearest(name, [.. All.Select(example => example.Name)]) is { } near
                ? $"Did you mean {near}?"
                : "'infimum examples' lists them."));

    internal Example Repaired(string how) =>
        new(Name, Source, [$"# Repaired: {how}", Text.TrimEnd()], Optimum, [.. Minimizers.Select(point => point.ToArray())])
        {
            Repair = how,
        };
}
