namespace Infimum.Reports;

/// <summary>How a layer looks. Colours are from Okabe and Ito's palette, and series also differ in symbol.</summary>
/// <param name="Color">As #rrggbb.</param>
/// <param name="Size">The width of a line or the diameter of a symbol, in pixels.</param>
/// <param name="Symbol">Its name in plotly.js.</param>
/// <param name="Opacity">That of a box's filling or a symbol.</param>
/// <param name="IsDashed">Whether a line is dashed.</param>
internal sealed record Ink(string Color, double Size = 2, string Symbol = "circle", double Opacity = 1, bool IsDashed = false)
{
    private const string Blue = "#0072b2", Orange = "#e69f00", Black = "#1c2430", Purple = "#a8508a", Grey = "#7a8491";

    public static Ink Curve => new(Blue);

    public static Ink Guide => new(Purple, 1.5, IsDashed: true);

    public static Ink Undefined => new("#d9d2c5", 0);

    public static Ink Infeasible => new("#4b4640", 0, Opacity: 0.3);

    public static Ink Band => new(Blue, 0, Opacity: 0.25);

    public static Ink Edge => new("#4a3620", 1.4);

    public static Ink Equality => new(Purple, 2.2);

    public static Ink IntegerPoint => new(Blue, 5);

    public static Ink IntegerLine => new(Blue, 2);

    public static Ink UniqueRoot => new(Black, 11);

    public static Ink PossibleRoot => new("#d55e00", 14, "diamond");

    public static Ink Discarded => new(Grey, 0.6, Opacity: 0.13);

    public static Ink Forbidden => new(Grey, 0.6, Opacity: 0.5);

    public static Ink Remaining => new(Orange, 1, Opacity: 0.45);

    public static Ink Inner => new(Blue, 0.6, Opacity: 0.5);

    public static Ink Boundary => new(Purple, 1, Opacity: 0.6);

    public static Ink Unexplored => new(Orange, 0.6, Opacity: 0.18);

    public static Ink Suitable => new("#009e73", 0.6, Opacity: 0.5);

    public static Ink Trial => new(Grey, 3, Opacity: 0.5);

    public static Ink Move => new(Orange, 4, Opacity: 0.6);

    public static Ink Path => new("#b34700", 1.5);

    public static Ink Start => new("#b34700", 8, "square");

    public static Ink Minimizer => new(Orange, 15, "diamond");

    public static Ink Best => new(Black, 9);

    public static Ink Label => new(Black, 11);

    /// <summary>The zero curve of one of the first four equations. They differ in width as well as in colour.</summary>
    public static Ink Equation(int index) => new(new[] { Blue, Orange, Purple, Grey }[index], index % 2 == 0 ? 1.8 : 3);

    /// <summary>The path of an entry of a comparison. The first colours are those that stand out from a blue map.</summary>
    public static Ink Entry(int index)
    {
        string[] colors = ["#d55e00", "#7b2d8e", "#009e73", Orange, "#cc79a7", Black, Blue, Grey];
        return new(colors[index % colors.Length], IsDashed: index >= colors.Length);
    }

    public static Ink Series(int index)
    {
        string[] colors = [Blue, Orange, Black, Purple, "#56b4e9", "#d55e00", Grey];
        string[] symbols = ["circle", "square", "diamond", "triangle-up", "x", "cross"];
        return new(colors[index % colors.Length], 2, symbols[index % symbols.Length], IsDashed: index >= 4);
    }
}
