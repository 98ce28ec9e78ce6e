using System.Text;
using Infimum.Fitting;
using Infimum.Formats;
using Infimum.Reports;

namespace Infimum.Workbench.Commands;

/// <summary>The command that fits an equation to a pasted or uploaded table.</summary>
internal static class FitCommand
{
    private const string Part = "columns";

    private static readonly Field Names = new("column", "Names of columns", "", "such as V=Voltage (V)") { Part = Part };
    private static readonly Field Sigma = new("sigma", "Column of sigmas", "", "standard deviations") { Part = Part };
    private static readonly Field Weight = new("weight", "Column of weights", "", "in place of sigmas") { Part = Part };
    private static readonly Field Sheet = new("sheet", "Sheet", "", "of an .xlsx workbook") { Part = Part };
    private static readonly Field DecimalMark =
        new("decimal", "Decimal mark", "", "needed only where 1,234 is ambiguous") { Choices = ["", "point", "comma"], Part = Part };

    public static Command Fit { get; } = new(
        "fit", "Fit an equation to a table, and prove that no better fit exists.",
        [
            Names, Sheet, Sigma, Weight, DecimalMark, Field.AbsoluteTolerance with { Default = "1e-30" }, Field.RelativeTolerance,
            Field.EqualityTolerance, Field.TimeLimit, Field.Start, Field.Threads, Field.Seed,
        ],
        Run)
    {
        TakesLanguage = false,
        Sample = "# t and y are columns of the table.\ny = a*exp(-d*t)*cos(w*t)\na, w in [0, 20]\nd in [0, 2]",
        SampleData = ReadSampleData(),
        Typeset = question => MathMarkup.Of(Read(question)),
    };

    private static string ReadSampleData()
    {
        using var reader = new StreamReader(typeof(FitCommand).Assembly.GetManifestResourceStream("ringing.csv")!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    private static FitProblem Read(Question question)
    {
        var data = (question.DataFile, string.IsNullOrWhiteSpace(question.Data)) switch
        {
            ({ } file, true) => Measurements.FromBytes(file.Name, file.Bytes),
            (null, false) => Measurements.FromBytes("the table", Encoding.UTF8.GetBytes(question.Data)),
            (null, true) => throw new ModelException("Paste or open a table that has a row of names and rows of numbers."),
            _ => throw new ModelException("Give the table as data or as dataFile, not both."),
        };
        return FitReader.Read([new SourceText("model", question.Model)], data with
        {
            Names = question.Given(Names.Name) is { } names ? Measurements.ParseNames(names) : null,
            Weight = question.Given(Weight.Name),
            Sigma = question.Given(Sigma.Name),
            Sheet = question.Given(Sheet.Name),
            HasDecimalComma = question.Given(DecimalMark.Name) is { } mark ? mark == "comma" : null,
        });
    }

    private static Outcome Run(Work work)
    {
        var (problem, options) = (Read(work.Question), work.SolverOptions);
        var fit = problem.Solve(options, work.Progress, work.Stop);
        return new(fit.Result.Status, 0, _ => View.OfFit(problem, options, fit), () => JsonAnswer.Format(fit));
    }
}
