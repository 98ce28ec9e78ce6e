using Infimum.Methods;
using Infimum.Methods.Settlement;
using Infimum.Runs;

namespace Infimum;

/// <summary>
/// Panovsky's method of colonies: a world is cut into lands, scouts and scientists enclose the objective on them, kings mark
/// those that may hold a minimiser, and the best of these becomes the next world. It needs finite bounds.
/// </summary>
public sealed record Colonies : Method
{
    private const int Most = 10_000;

    /// <inheritdoc/>
    public override string Name => "colonies";

    /// <summary>The number r of scouts, who enclose the objective over their ground at once. The default is 5.</summary>
    public int Scouts { get; init => field = Require.That(value, value is >= 0 and <= Most, "from 0 to 10000"); } = 5;

    /// <summary>The number s of scientists, who enclose it over a grid on their ground. The default is 2.</summary>
    public int Scientists { get; init => field = Require.That(value, value is >= 0 and <= Most, "from 0 to 10000"); } = 2;

    /// <summary>The number δ of lands in a world. The default is 100.</summary>
    public int Lands { get; init => field = Require.That(value, value is >= 2 and <= Most, "from 2 to 10000"); } = 100;

    /// <summary>How people are sent to the lands. The default is to spread them all.</summary>
    public SettlementStrategy Strategy { get; init => field = Require.That(value, Enum.IsDefined(value), "one of the six"); }

    /// <summary>
    /// The depth of a scientist's grid of 2^(n depth) boxes. The default, null, is 1, or 0 beyond eight variables.
    /// </summary>
    public int? GridDepth { get; init => field = Require.That(value, value is null or >= 0, "at least 0"); }

    /// <summary>The width ε of the lands that make up the answer. The default, null, is 0.001.</summary>
    public double? BoxWidth { get; init => field = value is { } width ? Require.Positive(width) : null; }

    /// <summary>
    /// Whether to keep, as the paper does, only the first suitable land of a world. That gives only an estimate.
    /// </summary>
    public bool AsPublished { get; init; }

    internal static MethodEntry Entry => new(new Colonies(), "kings, scouts and scientists explore lands (Panovsky)", true,
    [
        MethodParameter.WholeNumber<Colonies>("scouts", "the number of scouts, r",
            method => method.Scouts, (method, value) => method with { Scouts = value }),
        MethodParameter.WholeNumber<Colonies>("scientists", "the number of scientists, s",
            method => method.Scientists, (method, value) => method with { Scientists = value }),
        MethodParameter.WholeNumber<Colonies>("lands", "the number of lands in a world, delta",
            method => method.Lands, (method, value) => method with { Lands = value }),
        MethodParameter.Choice<Colonies, SettlementStrategy>("strategy", "how people are sent to the lands",
            method => method.Strategy, (method, value) => method with { Strategy = value }),
        MethodParameter.WholeNumber<Colonies>("grid-depth", "rounds of cutting a scientist's ground into 2^n (default 1)",
            method => method.GridDepth, (method, value) => method with { GridDepth = value }),
        MethodParameter.Number<Colonies>("box-width", "the width of the lands that make up the answer, epsilon (default 0.001)",
            method => method.BoxWidth, (method, value) => method with { BoxWidth = value }),
        MethodParameter.Switch<Colonies>("as-published", "follow the paper to the letter, which proves nothing",
            method => method.AsPublished, (method, value) => method with { AsPublished = value }),
    ]);

    internal override string Advice => AsPublished ? "For a quicker end, raise --box-width or lower --lands." : MethodAdvice.Coarser;

    // The paper's steps are the stages of Colony, which a person can also take one at a time.
    internal override Result Run(Model model, RunContext context)
    {
        var colony = new Colony(model, this, context);
        colony.StepWhile(() => true);
        return colony.Conclude();
    }
}
