using Infimum.Fitting;
using Infimum.Reports;
using static Infimum.Commands.SharedOptions;

namespace Infimum.Commands;

internal sealed class FitCommand()
    : Computation("fit", "(EQUATION STATEMENT... | FILE) --data FILE", "fit a model to a table, and prove that no better fit exists")
{
    public static readonly Option Data = new("--data", "FILE", "the table: CSV or other text, .xlsx, or - for standard input");

    private const string Columns = "columns";

    public override string[] Examples =>
    [
        "\"y = a*exp(-d*t)*cos(w*t)\" --data examples/ringing.csv \"a, w in [0, 20]\" \"d in [0, 2]\"",
        "examples/ringing.ifm --data examples/ringing.csv --start \"a=1,d=1,w=2\" --report fit.html",
    ];

    public override Option[] Options =>
    [
        Data, .. TableOptions, Start, AllMinimizers.OffPage(), PointTolerance.OffPage(),
        AbsoluteTolerance with { Default = "1e-30", Otherwise = null }, RelativeTolerance, .. Widenings, TimeLimit, MemoryLimit, Threads,
        Seed, .. FitQuestions.Options, .. Outputs, .. Saving, CertificateFile,
    ];

    private static Option<Measurements>[] TableOptions =>
    [
        new("--column", "\"V=Volts (V)\"", "name a column by header or number; repeatable",
            (data, value) => data with { Names = Measurements.ParseNames(value.Text) })
        {
            Label = "Names of columns", Part = Columns, Hint = "such as V=Voltage (V)", IsList = true,
        },
        new("--sheet", "NAME", "the sheet of a workbook", (data, value) => data with { Sheet = value.Text })
        {
            Label = "Sheet", Part = Columns, Hint = "of an .xlsx workbook", Otherwise = "the one with the columns",
        },
        new("--where", "CONDITION", "fit only the rows where this holds", (data, value) => data with { Where = value.Text })
        {
            Label = "Rows to fit", Part = Columns, Hint = "such as x > 3",
        },
        new("--sigma", "FORMULA", "divide each residual by this column or formula", (data, value) => data with { Sigma = value.Text })
        {
            Label = "Column of sigmas", Part = Columns, Hint = "standard deviations",
        },
        new("--weight", "FORMULA", "multiply each squared residual by this, as 1/y^2", (data, value) => data with { Weight = value.Text })
        {
            Label = "Column of weights", Part = Columns, Hint = "or a formula, such as 1/y^2",
        },
        new("--loss", "NAME", "what is summed over the rows",
            (data, value) => data with { Loss = Enum.Parse<FitLoss>(value.Text, ignoreCase: true) })
        {
            Label = "Loss", Part = Columns, Hint = "outliers sway squares the most", Default = "squares",
            Choices = ["squares", "huber", "cauchy", "absolute"],
        },
        new("--loss-scale", "S", "the residual beyond which huber and cauchy relent",
            (data, value) => data with { LossScale = value.Number })
        {
            Label = "Scale of the loss", Part = Columns, Hint = "about the size of the noise", Otherwise = "1",
                Range = NumberRange.Positive,
        },
        new("--decimal", "MARK", "the decimal mark, where 1,234 is ambiguous",
            (data, value) => data with { HasDecimalComma = value.Text is "comma" or "," })
        {
            Label = "Decimal mark", Part = Columns, Hint = "needed only where 1,234 is ambiguous", Choices = ["point", "comma"],
            Synonyms = [".", ","],
        },
        new("--dates", "ORDER", "the order, where 03/04/2024 is ambiguous", (data, value) => data with
        {
            Dates = value.Text switch { "dmy" => DateOrder.DayFirst, "mdy" => DateOrder.MonthFirst, _ => DateOrder.YearFirst },
        })
        {
            Label = "Order of dates", Part = Columns, Hint = "needed only where 03/04/2024 is ambiguous", Choices = ["dmy", "mdy", "ymd"],
        },
        new("--times", "KIND", "what 1:30 is, where it is ambiguous",
            (data, value) => data with { Times = Enum.Parse<TimeKind>(value.Text, ignoreCase: true) })
        {
            Label = "Kind of times", Part = Columns, Hint = "needed only where 1:30 is ambiguous", Choices = ["clock", "hours", "minutes"],
        },
    ];

    public override Outcome Run(Request request)
    {
        var problem = request.Await(() => Read(request.Settings, request.Source));
        var questions = new FitQuestions(request, problem);
        var (watch, options) = (request.Begin(Gauge.Gap), request.Options);
        var fit = problem?.Solve(watch.Options, watch.Progress, request.Stop) ?? new(Watchdog.Unread(request.Stop));
        Certifier? certifier = problem is null ? null : (own, stop) => Certified.OfFit(fit, own, stop);
        var certified = request.CertifyNow(certifier);
        var answer = certified is null
            ? questions.Answer(fit, watch.Options)
            : questions.Answer(fit.Problem!.Summarize(request.Timed(certified.Result), fit.Options), options);
        string Text() => TextAnswer.Fit(answer, options);
        return new(
            answer.Fit.Result.Status, 0, _ => problem is null ? View.OfText(Text(), Status.Stopped) : View.OfFit(problem, options, answer),
            Text, () => JsonAnswer.Format(answer))
        {
            Csv = answer.Csv,
            Certified = certified,
            Certify = request.CertifyLater(certifier),
        };
    }

    public override string Typeset(Settings settings, ISource source) => MathMarkup.Of(Read(settings, source));

    public override View Preview(Settings settings, ISource source) => Sketch.Of(Read(settings, source));

    private static FitProblem Read(Settings settings, ISource source) =>
        FitReader.Read(source.ReadEquation(), settings.Apply(source.ReadTable()));
}
