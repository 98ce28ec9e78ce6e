namespace Infimum.Workbench.Commands;

/// <summary>An example as the gallery offers it: a question, with words that say what it is for.</summary>
internal sealed record Exhibit(string Use, string Title, string About, string Command, string? Model)
{
    public string? Data { get; init; }

    public Dictionary<string, string> Options { get; init; } = [];
}

/// <summary>The examples by their use.</summary>
internal static class Gallery
{
    private const string Design = "Design", Fitting = "Fitting", Equations = "Equations", Integers = "Integers", Papers = "The papers";

    private static readonly Dictionary<string, string> Titles = new()
    {
        ["quartic"] = "A quartic",
        ["price-5"] = "Price's function",
        ["rastrigin-10"] = "Rastrigin's fine ripples",
        ["griewank-2"] = "Griewank's function",
        ["rosenbrock-4"] = "Rosenbrock's crossed ravines",
        ["mccormick"] = "McCormick's function",
        ["easom"] = "Easom's well",
        ["camel"] = "The six-hump camel",
        ["sphere"] = "A round bowl",
        ["skew"] = "A skew bowl",
        ["schwefel"] = "Schwefel's function",
        ["rosenbrock"] = "Rosenbrock's valley",
        ["rastrigin"] = "Rastrigin's function",
        ["lab-1"] = "A dimpled bowl",
        ["lab-2"] = "A stretched dimpled bowl",
        ["lab-3"] = "A field of pits",
        ["lab-4"] = "A curved trench",
        ["lab-5"] = "Rings",
        ["lab-6"] = "Waves, close up",
        ["lab-7"] = "Waves, from afar",
        ["lab-8"] = "A well among ridges",
        ["lab-9"] = "A rippled valley",
        ["lab-10"] = "Nine wells",
    };

    public static IEnumerable<Exhibit> All =>
    [
        new(Design, "The cheapest can", "The least metal that holds a litre.", "solve", """
            # Radius and height in centimetres.
            minimize 2pi*r^2 + 2pi*r*h
            pi*r^2*h >= 1000
            r in [2, 10]
            h in [2, 25]
            """),
        new(Design, "A coil spring", "The lightest that meets four limits.", "solve", Read("spring.ifm")),
        new(Design, "A place for a mast", "As far as can be from six villages.", "solve", Read("mast.ifm")),
        new(Design, "A tolerance study", "Every gain that parts within 5% can give.", "range", """
            # A voltage divider, in kilohms.
            lower / (upper + lower)
            upper in [9.5, 10.5]
            lower in [4.465, 4.935]
            """),
        new(Fitting, "A damped oscillation", "Many wrong frequencies fit locally.", "fit", Catalog.Find("fit").Sample)
        {
            Data = Read("ringing.csv"),
        },
        new(Fitting, "Dose and response", "A logistic curve, with no starting guess.", "fit", """
            # x and y are columns of the table.
            y = low + (top - low)/(1 + (x/half)^n)
            low, top in [0, 120]
            half in [1, 500]
            n in [0.2, 5]
            """) { Data = Read("dose.csv") },
        new(Fitting, "A cooling cup", "Newton's law, on made-up readings.", "fit", """
            # t and T are columns of the table.
            T = room + rise*exp(-t/tau)
            room, rise in [0, 100]
            tau in [1, 100]
            """) { Data = "t (min),T (C)\n0,88.2\n5,72.9\n10,61.5\n15,52.4\n20,45.8\n30,35.7\n45,28.2\n60,24.2\n" },
        new(Equations, "A wave and a circle", "Every crossing, each proved unique.", "roots", Catalog.Find("roots").Sample),
        new(Equations, "The modes of a beam", "All the roots of its frequency equation.", "roots", """
            # A cantilever, clamped at one end.
            cos(k) + 1/cosh(k) = 0
            k in [0, 15]
            """),
        new(Equations, "A robot's arm", "Both ways to reach one point.", "roots", """
            # The angles of two links, in radians.
            2cos(a) + 1.5cos(a + b) = 1.8
            2sin(a) + 1.5sin(a + b) = 1.6
            a, b in [-pi, pi]
            """),
        new(Equations, "A region and its area", "Where three inequalities hold.", "invert", Catalog.Find("invert").Sample),
        new(Integers, "A workshop's week", "Whole tables and chairs, for most profit.", "solve", """
            maximize 70 tables + 45 chairs
            4 tables + 3 chairs <= 50  # hours
            5 tables + 2 chairs <= 47  # boards
            tables in 0..12
            chairs in 0..18
            """),
        new(Integers, "A gear train", "Four tooth counts for a ratio of 6.931.", "solve", """
            minimize |6.931 - (a*b)/(c*d)|
            a, b, c, d in 12..60
            """),
        new(Integers, "A six-speed gearbox", "Teeth and gears for the ratios wanted.", "synthesize", Read("gearbox.ifm")),
        .. Example.All.Select(example => new Exhibit(
            Papers, Titles.GetValueOrDefault(example.Name, example.Name), About(example), "solve", null)
        {
            Options = { ["example"] = example.Name },
        }),
    ];

    /// <summary>The text of a file of the folder <c>examples</c>.</summary>
    public static string Read(string name)
    {
        using var reader = new StreamReader(typeof(Gallery).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    private static string About(Example example) => $"{example.Source}: {example.Name}{(example.Repair is null ? "" : ", repaired")}";
}
