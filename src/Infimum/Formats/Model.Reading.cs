using System.Linq.Expressions;
using Infimum.Formats;

namespace Infimum;

// The ways from text and lambdas to a model.
public sealed partial class Model
{
    private const string TextSourceName = "model";

    /// <summary>Reads a model in the model language, one statement a line.</summary>
    /// <exception cref="ModelException">The text is not a valid model.</exception>
    public static Model Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return ModelReader.Read([new SourceText(TextSourceName, text)]);
    }

    /// <summary>Reads a model in Minibex, the language of IBEX.</summary>
    /// <exception cref="ModelException">The text is not a valid model.</exception>
    public static Model ParseMinibex(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return MinibexReader.Read(new SourceText(TextSourceName, text));
    }

    /// <summary>Reads a file by its name: Minibex (.bch, .mbx), AMPL (.nl), MPS (.mps), CPLEX LP (.lp), else the model language.</summary>
    /// <exception cref="ModelException">The file cannot be read or is not a valid model.</exception>
    public static Model Load(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".BCH" or ".MBX" => MinibexReader.Read(SourceText.Load(path)),
            ".NL" => AmplReader.Open(path).ReadWithNames(),
            ".MPS" => LinearFile.Read(SourceText.Load(path), isMps: true),
            ".LP" => LinearFile.Read(SourceText.Load(path), isMps: false),
            _ => ModelReader.Read([SourceText.Load(path)]),
        };
    }

    /// <summary>Reads an objective from a lambda, such as <c>(int k, double y) => k * y</c>. It is never run.</summary>
    /// <param name="goal">Which optimum is wanted.</param>
    /// <param name="objective">Takes doubles for real variables and ints or longs for integers, or one array of them.</param>
    /// <param name="bounds">One for each parameter, or for each entry of the array.</param>
    /// <exception cref="ArgumentException">The lambda uses something that cannot be enclosed, or the bounds do not fit it.</exception>
    public static Model FromLambda(Goal goal, LambdaExpression objective, IReadOnlyList<Interval> bounds)
    {
        var (variables, body) = LambdaReader.Read(objective, bounds);
        return new(variables, body, Enum.IsDefined(goal) ? goal : throw new ArgumentOutOfRangeException(nameof(goal)), []);
    }

    /// <summary>
    /// Reads a system with no objective from a lambda, such as <c>(double x, double y) => x * y == 1 &amp;&amp; x == y</c>.
    /// </summary>
    /// <param name="system">Takes its variables as an objective does, and returns a bool.</param>
    /// <param name="bounds">One for each parameter, or for each entry of the array.</param>
    /// <exception cref="ArgumentException">The lambda uses something that cannot be enclosed, or the bounds do not fit it.</exception>
    public static Model FromLambda(LambdaExpression system, IReadOnlyList<Interval> bounds)
    {
        var (variables, conditions) = LambdaReader.ReadSystem(system, bounds);
        return new(variables, null, Goal.Minimize, conditions);
    }

    /// <summary>A copy with further constraints: that a lambda such as <c>(int k, double y) => 3 * k + 2 * y == 20</c> is true.</summary>
    /// <param name="constraint">Its parameters are matched to variables by name. An array x stands for x[0], x[1] and so on.</param>
    /// <exception cref="ArgumentException">The lambda uses something that cannot be enclosed, or a parameter fits no variable.</exception>
    public Model SubjectTo(LambdaExpression constraint)
    {
        var added = LambdaReader.ReadConstraints(constraint, this);
        return new(Variables, Objective, Goal, [.. Constraints, .. added])
        {
            ConstraintNames = [.. ConstraintNames, .. new string?[added.Count]],
            InitialValues = InitialValues,
            Notes = Notes,
            AssumedBounds = AssumedBounds,
        };
    }

    /// <summary>Reads an objective and statements as a command line gives them. Errors call the formula "argument 1".</summary>
    /// <exception cref="ModelException">The texts are not a valid model.</exception>
    internal static Model FromStatements(Goal goal, string formula, IEnumerable<string> statements)
    {
        ArgumentNullException.ThrowIfNull(formula);
        ArgumentNullException.ThrowIfNull(statements);
        return ModelReader.Read(Arguments(statements.Prepend(formula)), goal);
    }

    /// <summary>Reads statements as a command line gives them. Errors call the first "argument 1".</summary>
    /// <exception cref="ModelException">The texts are not a valid model.</exception>
    internal static Model FromStatements(IEnumerable<string> statements)
    {
        ArgumentNullException.ThrowIfNull(statements);
        return ModelReader.Read(Arguments(statements));
    }

    /// <summary>Reads values of variables by name, such as <c>x=1, y=2</c> or <c>x[1]=0,5; x[2]=pi/2</c>.</summary>
    /// <exception cref="ModelException">The text is not a list of names with constant values.</exception>
    internal static IReadOnlyDictionary<string, double> ParsePoint(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return ModelReader.ReadPoint(text);
    }

    internal static SourceText[] Arguments(IEnumerable<string> texts) =>
        [.. texts.Select((text, index) => new SourceText($"argument {index + 1}", text))];
}
