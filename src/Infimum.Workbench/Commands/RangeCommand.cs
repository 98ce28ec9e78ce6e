using Infimum.Evaluation.Forms;
using Infimum.Formats;
using Infimum.Reports;

namespace Infimum.Workbench.Commands;

/// <summary>The command that encloses the values of a formula.</summary>
internal static class RangeCommand
{
    private static readonly Field Form = new("form", "Form", "", "a form gives one enclosure, with no splitting")
    {
        Choices = ["", .. FormNames.All],
    };

    private static readonly Field[] Splitting =
        [Field.AbsoluteTolerance, Field.RelativeTolerance, Field.EqualityTolerance, Field.TimeLimit, Field.Threads];

    public static Command Range { get; } = new(
        "range", "Enclose every value that a formula takes.",
        [Field.Example, Form, .. Splitting.Select(field => field with { Proviso = Form.IsNot(FormNames.All) })], Run)
    {
        Sample = "# A formula, then its variables.\nx^3 - 2x*sin(3x)\nx in [-1, 2]",
        Typeset = question => MathMarkup.Of(Read(question), "range of"),
    };

    /// <summary>Reads a model that, as on the command line, may start with a bare formula.</summary>
    private static Model Read(Question question) =>
        question is { Language: "infimum", Example: null } && StartsWithFormula(question.Model)
            ? Model.FromStatements(Goal.Minimize, question.Model, [])
            : question.ReadModel();

    private static bool StartsWithFormula(string text)
    {
        try
        {
            // The constructor reads the syntax alone, so an unknown name does not count against the formula.
            return Nesting.WithEnoughStack(() => new ModelReader([new("model", text)], Goal.Minimize)) is not null;
        }
        catch (ModelException)
        {
            return false;
        }
    }

    private static Outcome Run(Work work)
    {
        var (model, options, form) = (Read(work.Question), work.SolverOptions, FormNames.Find(work.Text(Form)));
        var result = form is { } chosen ? EnclosureAnswer.Of(model, chosen) : Solver.Range(model, options, work.Progress, work.Stop);
        return new(
            result.Status, model.Variables.Count, axes => View.OfRange(model, options, result, form, axes),
            () => JsonAnswer.Format(result));
    }
}
