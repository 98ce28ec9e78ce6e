using Infimum.Evaluation.Forms;
using Infimum.Methods;
using Infimum.Runs;
using Infimum.Studies;

namespace Infimum;

// The experiments of Panov's "Range evaluation through interval analysis".
public sealed partial class Study
{
    /// <summary>Compares the enclosure forms: by the width of a box, over finer grids, and on random polynomials.</summary>
    /// <param name="options">The seed, threads and time limit.</param>
    /// <param name="progress">Told the share that is done.</param>
    /// <param name="cancellation">Stops the study.</param>
    public static Study Forms(
        SolverOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        options ??= new();
        var clock = new RunClock(options.TimeLimit, cancellation);
        string[] names = ["camel", "rastrigin-10", "griewank-2", "rosenbrock-4", "price-5"];
        var done = Repeats.Run(
            names.Length, index => new FormExperiment(FormSubject.Of(Example.Find(names[index]), new(options.Seed)), clock),
            options, clock, progress);
        List<StudyTable> tables =
        [
            new("examples", "The paper's worked examples", ["function", "box", "form", "lower", "upper"], WorkedEnclosures()),
            .. WidthTables(done, "from side 1/128 to 1/1024", "[-10, 10]^2"),
        ];
        if (done.Length == names.Length)
        {
            tables.Add(new(
                "horner", "Horner against natural on random polynomials",
                ["intervals", "polynomials", "hornerNarrower", "equal", "naturalNarrower", "medianRatio"],
                HornerExperiment.Rows(options.Seed)));
        }

        return new(
            [.. tables, EstimateTable(done, "the origin")],
            [
                "Widths are means over four squares: three about random points of [-2, 2]^2, and one that holds a minimiser.",
                "The main solver proves the true range, to about twelve digits. A form that is exact there has no order.",
                "Polynomials have degree 2 to 8 and whole coefficients in [-10, 10]. The ratio is Horner's width to natural.",
            ],
            ReasonIf(done.Length < names.Length, clock));
    }

    /// <summary>Compares the enclosure forms on the objective of a model, over boxes within its own.</summary>
    /// <param name="model">The function, with finite bounds and no constraints or integers.</param>
    /// <param name="options">The seed and time limit.</param>
    /// <param name="progress">Told the share that is done.</param>
    /// <param name="cancellation">Stops the study.</param>
    /// <exception cref="ModelException">The forms cannot take the model.</exception>
    public static Study FormsOf(
        Model model, SolverOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        const int MostAnchorBoxes = 100_000;
        Solver.RequireSolvable(model);
        var whole = Box.Of(model, "The study of forms");
        if (Box.WidestSide(whole) < 0 || !double.IsFinite(Box.Width(whole)))
        {
            throw new ModelException("The study of forms needs a variable that can vary, and sides narrower than 1e308.");
        }

        options ??= new();
        var clock = new RunClock(options.TimeLimit, cancellation);
        var best = Solver.Solve(model, new() { Threads = 1, TimeLimit = clock.Remaining, BoxLimit = MostAnchorBoxes }, null, cancellation);
        var subject = new StudySubject(model, best.Point?.Values.ToArray());
        var done = Repeats.Run(
            1, _ => new FormExperiment(FormSubject.Of(subject, whole, new(options.Seed)), clock), options, clock, progress);
        return new(
            [EstimateTable(done, "the middle"), .. WidthTables(done, "over the last three halvings", "the model's box")],
            [
                "Widths are means over four boxes of the shape of the model's: three about random points, and one about the best point.",
                "A side is the longest of its box. The main solver proves the true range, which is left out where that takes too long.",
                .. model.Notes,
            ],
            ReasonIf(done.Length == 0, clock))
        {
            Subject = subject,
        };
    }

    private static string[] FormColumns => ["natural", "horner", "meanValue", "slope", "bicentered", "best"];

    private static StudyTable EstimateTable(FormExperiment[] done, string centre) => new(
        "estimates", $"Lower and upper estimates, by the side of a box about {centre}",
            ["function", "side", "end", "range", .. FormColumns],
        done.SelectMany(each => each.Estimates));

    private static StudyTable[] WidthTables(FormExperiment[] done, string lastSides, string whole) =>
    [
        new("width", "Mean width of the enclosure, by the side of the box", ["function", "side", "range", .. FormColumns],
            done.SelectMany(each => each.Widths)),
        new("excess", "Mean excess over the width of the true range", ["function", "side", .. FormColumns],
            done.SelectMany(each => each.Excesses)),
        new("order", $"Observed order of the excess, {lastSides}", ["function", .. FormColumns], done.Select(each => each.Orders)),
        new("gridSum", $"Sum of the widths when {whole} is cut into equal boxes", ["function", "boxes", .. FormColumns],
            done.SelectMany(each => each.GridSums)),
        new("gridMean", "Mean of those widths", ["function", "boxes", .. FormColumns], done.SelectMany(each => each.GridMeans)),
    ];

    private static IEnumerable<object?[]> WorkedEnclosures()
    {
        const string Quartic = "4x^4 - 3x^3 + 2x^2 - x";
        (string Formula, string[] Box)[] cases =
        [
            ("x - x", ["x in [-1, 1]"]),
            (Quartic, ["x in [-1, 1]"]),
            ("16x^3 - 9x^2 + 4x - 1", ["x in [-1, 1]"]),
            (Quartic, ["x in [35, 40]"]),
            ("(2x^3*y - y^3)^2 + (6x - y^2 + y)^2", ["x in [-5, 5]", "y in [-2, 6]"]),
        ];
        return
            from each in cases
            let model = Model.FromStatements(Goal.Minimize, each.Formula, each.Box)
            from form in Enum.GetValues<EnclosureForm>()
            let value = Solver.Enclose(model, form)
            select new object?[] { each.Formula, string.Join(", ", each.Box), form.Name(), value.Lower, value.Upper };
    }
}
