using Infimum.Cli.Arguments;

namespace Infimum.Cli.Commands;

/// <summary>The ways to name a model on the command line.</summary>
internal static class ModelSource
{
    public static readonly Option ExampleOption = new("--example", "NAME", "take a test function of the papers as the model");

    /// <summary>The example that was asked for, if any.</summary>
    public static Example? Example(Invocation invocation) =>
        invocation.Text(ExampleOption) is not { } name ? null
        : invocation.Operands.Count == 0 ? Infimum.Example.Find(name)
        : throw new UsageException($"--example is the whole model, so '{invocation.Operands[0]}' cannot go with it.");

    /// <summary>An example, a file, or a formula to minimise with its statements; null if none is given.</summary>
    public static Model? Any(Invocation invocation) => Example(invocation)?.Model ?? invocation.Operands switch
    {
        [] => null,
        [var path] => Model.Load(path),
        var operands => Formula(Goal.Minimize, operands),
    };

    /// <summary>An objective, then statements.</summary>
    public static Model Formula(Goal goal, IReadOnlyList<string> operands)
    {
        var texts = Whole(operands);
        return Model.FromStatements(goal, texts[0], texts.Skip(1));
    }

    /// <summary>Statements, or the one file that holds them.</summary>
    public static Model Statements(IReadOnlyList<string> operands) =>
        operands is [var path] && File.Exists(path) ? Model.Load(path) : Model.FromStatements(Whole(operands));

    /// <summary>Refuses a statement that the shell has cut into words. The two words "subject to" need no quotes.</summary>
    private static string[] Whole(IReadOnlyList<string> operands)
    {
        string[] texts = [.. operands];
        for (var index = 0; index < texts.Length; index++)
        {
            if (index > 0 && texts.AsSpan(index) is ["subject", "to", ..])
            {
                (texts[index], texts[index + 1]) = ("subject to", "");
            }
            else if (texts[index] is "in" or "+" or "-" or "/" or "=" or "<=" or ">=" && texts.Length > 2)
            {
                throw new UsageException($"'{texts[index]}' stands alone as an argument, so quotes are missing. "
                    + "Put them around the formula and around each statement, as in \"x in [0, 1]\".");
            }
        }

        return texts;
    }
}
