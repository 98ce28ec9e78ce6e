using System.Text.Json.Serialization;

namespace Infimum.Workbench.Commands;

/// <summary>A tab of the page: its form, and its work. A new one needs only a place in <see cref="Catalog"/>.</summary>
/// <param name="Name">As on the command line.</param>
/// <param name="Summary">One sentence of help.</param>
/// <param name="Fields">Its options, beside the parameters of its method.</param>
/// <param name="Run">Its work, which throws <see cref="ModelException"/> to refuse.</param>
internal sealed record Command(string Name, string Summary, Field[] Fields, [property: JsonIgnore] Func<Work, Outcome> Run)
{
    public bool TakesModel { get; init; } = true;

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

    /// <summary>The method whose parameters it takes, where <see cref="Field.Method"/> does not choose one.</summary>
    public string? Method { get; init; }

    /// <summary>When it takes those parameters; null for always.</summary>
    public Proviso? MethodProviso { get; init; }

    /// <summary>Reads the model of a question, and gives it as it was understood, in MathML.</summary>
    [JsonIgnore]
    public Func<Question, string> Typeset { get; init; } = question => Reports.MathMarkup.Of(question.ReadModel());
}
