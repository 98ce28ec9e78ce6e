namespace Infimum.Cli.Commands;

internal sealed class SolveCommand : SearchCommand
{
    public override string Name => "solve";

    public override string Operands => "FILE";

    public override string Summary => "prove the optimum, or find the roots, of a file (.ifm, Minibex, AMPL .nl)";

    public override string[] Examples =>
        ["examples/camel.ifm --all-minimizers", "examples/michalewicz.ifm --time-limit 10 --json", "examples/spring.ifm"];

    protected override Model ReadModel(IReadOnlyList<string> operands) => operands switch
    {
        [] or [""] => throw Misuse("needs a model file"),
        [var path] => Model.Load(path),
        _ => throw Misuse($"takes one file, but '{operands[0]}' is followed by '{operands[1]}'"),
    };
}
