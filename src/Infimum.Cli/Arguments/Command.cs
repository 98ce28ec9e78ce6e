using Infimum.Cli.Output;

namespace Infimum.Cli.Arguments;

/// <summary>A command: what the parser and the help need to know of it, and its work.</summary>
internal abstract class Command
{
    public abstract string Name { get; }

    /// <summary>What follows the name, as the help shows it.</summary>
    public abstract string Operands { get; }

    /// <summary>One line of help.</summary>
    public abstract string Summary { get; }

    /// <summary>Shell text to follow the command's name. The first is shown in the overview and in usage errors too.</summary>
    public abstract string[] Examples { get; }

    /// <summary>The options that it accepts, beside those for help and the version.</summary>
    public abstract Option[] Options { get; }

    /// <summary>Whether its help needs the summary of the model language.</summary>
    public virtual bool ReadsModel => true;

    /// <summary>Whether it also accepts the parameters of the published methods.</summary>
    public virtual bool TakesMethodParameters => false;

    /// <summary>What its help says of those parameters, or null to list them all.</summary>
    public virtual string? MethodHelp => null;

    public abstract ExitCode Run(Invocation invocation, ITerminal terminal, CancellationToken interruption);

    protected UsageException Misuse(string cause) => new($"{Name} {cause}. For example:\n  infimum {Name} {Examples[0]}");
}
