using Infimum.Cli.Arguments;
using Infimum.Cli.Output;
using Infimum.Commands;
using Infimum.Reports;

namespace Infimum.Cli.Commands;

internal sealed class ExamplesCommand() : ConsoleCommand("examples", "[NAME]", "list the papers' test functions, or show one")
{
    public override string[] Examples => ["", "lab-10"];

    public override Option[] Options => [SharedOptions.Json, SharedOptions.Csv];

    public override ExitCode Run(Invocation invocation, ITerminal terminal, CancellationToken interruption)
    {
        terminal.Write(ConsoleRequest.ChooseAnswer(invocation)(StudyCommand.Present(List(invocation))));
        return ExitCode.Done;
    }

    private Study List(Invocation invocation)
    {
        IReadOnlyList<Example> examples = invocation.Operands switch
        {
            [] => Example.All,
            [var name] => [Example.Find(name)],
            _ => throw Misuse("takes one name at most"),
        };
        var hasRoom = invocation.Has(SharedOptions.Json) || invocation.Has(SharedOptions.Csv);
        var rows = examples.Select(example => (object?[])
        [
            example.Name,
            example.Source,
            string.Join(" x ", example.Model.Variables.Select(variable => variable.Domain.ToString(6))),
            example.Optimum,
            string.Join(" ", example.Minimizers.Select(point => $"({string.Join(", ", point.Select(x => Numbers.Rounded(x, 7)))})")),
            .. hasRoom ? [example.Text, example.Repair] : (object?[])[],
        ]);
        string[] columns = ["name", "source", "box", "minimum", "minimizers", .. hasRoom ? ["model", "repair"] : (string[])[]];
        return new(
            [new("examples", "Test functions of the papers", columns, rows)],
            examples is [var only] ? [only.Text.TrimEnd()] :
            [
                "Use one with --example NAME; 'infimum examples NAME' shows its formula.",
                .. examples.Where(example => example.Repair is not null).Select(example => $"{example.Name} is repaired: {example.Repair}"),
            ]);
    }
}
