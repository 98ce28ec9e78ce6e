using Infimum.Commands;
using Infimum.Reports;

namespace Infimum.Workbench.Commands;

/// <summary>A command as a tab of the page. Its public properties are what the page is told of it.</summary>
internal sealed class Tab(Computation command)
{
    public string Name => command.Name;

    public string Summary { get; init; } = $"{char.ToUpperInvariant(command.Summary[0])}{command.Summary[1..]}.";

    /// <summary>Its options, beside the parameters of its method.</summary>
    public IEnumerable<Field> Fields => Options.Select(Field.Of);

    public bool TakesModel => command is { ReadsModel: true, ModelProviso: null };

    /// <summary>It also takes a model while this holds.</summary>
    public Proviso? ModelProviso => command.ModelProviso;

    /// <summary>Whether its model may be in Minibex or AMPL.</summary>
    public bool TakesLanguage { get; init; } = true;

    /// <summary>The model that the page offers until the user has one.</summary>
    public string Sample { get; init; } = """
        # The six-hump camel
        minimize 4x^2 - 2.1x^4 + x^6/3 +
                 x*y - 4y^2 + 4y^4
        x in [-2, 2]
        y in [-1.2, 1.2]
        """;

    /// <summary>The table that goes with the sample; null if the command takes no table.</summary>
    public string? SampleData { get; init; }

    public string? Method => command.Method;

    public Proviso? MethodProviso => command.MethodProviso;

    internal Computation Command => command;

    internal Option[] Options => [.. command.Options.Prepend(command.Subject).OfType<Option>().Where(option => option.Label is not null)];

    /// <summary>Reads the model of a question, and gives it as it was understood, in MathML.</summary>
    public string Typeset(Question question) => command.Typeset(new FormSettings(this, question), question);

    /// <summary>Reads the model of a question, and draws it without solving it.</summary>
    internal View Preview(Question question) => command.Preview(new FormSettings(this, question), question);
}
