using System.Globalization;
using Infimum.Methods;

namespace Infimum.Workbench.Commands;

/// <summary>What a command is given. Numbers are checked as they are read, and a bad one is refused by its label.</summary>
/// <param name="Question">What the page asks.</param>
/// <param name="LongestTime">The server's limit, which a question can only shorten.</param>
/// <param name="Megabytes">The memory that a search may hold.</param>
/// <param name="Progress">Tells the page how far the run is.</param>
/// <param name="Stop">Asks for the answer so far.</param>
internal sealed record Work(
    Question Question, TimeSpan LongestTime, long Megabytes, LiveProgress Progress, CancellationToken Stop)
{
    private const int MostThreads = 1024;

    public SolverOptions SolverOptions => new()
    {
        AbsoluteTolerance = Number(Field.AbsoluteTolerance, value => value >= 0, "a number, at least 0"),
        RelativeTolerance = Number(Field.RelativeTolerance, value => value is >= 0 and < 1, "a number from 0 to below 1")!.Value,
        EqualityTolerance = Number(Field.EqualityTolerance, value => value >= 0, "a number, at least 0") ?? 0,
        PointTolerance = Number(Field.PointTolerance, value => value > 0, "a number above 0"),
        AllMinimizers = Text(Field.AllMinimizers) == "true",
        TimeLimit = Number(Field.TimeLimit, value => value >= 0, "a number of seconds, at least 0") is { } seconds
            && seconds < LongestTime.TotalSeconds ? TimeSpan.FromSeconds(seconds) : LongestTime,
        EvaluationLimit = WholeNumber(Field.EvaluationLimit, 1),
        MemoryLimitMegabytes = Megabytes,

        // More than the cores are not refused, since a bookmark may come from a larger machine.
        Threads = WholeNumber(Field.Threads, 1, MostThreads) is { } threads ? Math.Min(threads, Environment.ProcessorCount) : null,
        Seed = WholeNumber(Field.Seed, int.MinValue)!.Value,
        Start = Text(Field.Start) is { Length: > 0 } start ? ReadStart(start) : null,
        Method = MethodName is { } name ? MethodCatalog.Create(name, Parameters, Question.Example?.Presets) : null,
    };

    private Command Command => Catalog.Find(Question.Command);

    private IEnumerable<Field> Fields => Command.Fields.Where(each => each.Proviso?.HoldsIn(Question) != false);

    /// <summary>The method whose parameters are taken; null if there is none, or it is the main solver.</summary>
    private string? MethodName => Command.Fields.Contains(Field.Method)
        ? Text(Field.Method) is var name and not MethodCatalog.Automatic ? name : null
        : Command.MethodProviso?.HoldsIn(Question) != false ? Command.Method : null;

    /// <summary>The options that are not the command's own.</summary>
    private IEnumerable<KeyValuePair<string, string>> Parameters =>
        Question.Options.Where(option => option.Value.Length > 0 && !Fields.Any(each => each.Name == option.Key));

    /// <exception cref="ModelException">The question is refused.</exception>
    public Outcome Do()
    {
        foreach (var field in Fields)
        {
            var choices = field.IsSwitch ? ["true", "false"] : field.Choices;
            if (choices.Count > 0 && !choices.Contains(Text(field)))
            {
                throw Refuse(field, $"one of {string.Join(", ", choices.Where(choice => choice.Length > 0))}");
            }
        }

        var parameters = MethodName is { } name ? MethodCatalog.Find(name).Parameters : [];
        if (Parameters.FirstOrDefault(option => !parameters.Any(each => each.Name == option.Key)).Key is { } foreign)
        {
            var proviso = Array.Find(Command.Fields, field => field.Name == foreign)?.Proviso;
            throw new ModelException($"{Command.Name} does not take {foreign}{(proviso is null ? "" : $" with this {proviso.Option}")}.");
        }

        return Command.Run(this);
    }

    public string Text(Field field) => Question.Given(field.Name) ?? Own(field).Default;

    /// <summary>A finite number for which <paramref name="isValid"/> holds, or null if the field is empty.</summary>
    public double? Number(Field field, Func<double, bool> isValid, string expected) =>
        Text(field) is not { Length: > 0 } text ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && double.IsFinite(value) && isValid(value)
            ? value
            : throw Refuse(field, text.Contains(',') ? $"{expected}, with a decimal point and no comma" : expected);

    public int? WholeNumber(Field field, int least, int most = int.MaxValue) => (int?)Number(
        field, value => double.IsInteger(value) && value >= least && value <= most,
        FormattableString.Invariant($"a whole number from {least} to {most}"));

    // An error's line would be taken for a line of the model.
    private static IReadOnlyDictionary<string, double> ReadStart(string text)
    {
        try
        {
            return Model.ParsePoint(text);
        }
        catch (ModelException error)
        {
            throw new ModelException($"{Field.Start.Label}: {error.Cause} {error.Fix}");
        }
    }

    /// <summary>A shared option as this command has it, perhaps with another label or default.</summary>
    private Field Own(Field field) => Fields.FirstOrDefault(each => each.Name == field.Name) ?? field;

    private ModelException Refuse(Field field, string expected) => new($"{Own(field).Label} must be {expected}, not '{Text(field)}'.");
}
