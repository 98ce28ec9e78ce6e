namespace Infimum.Commands;

/// <summary>What the parser, the help and the page need to know of a command.</summary>
internal abstract class Command(string name, string operands, string summary)
{
    public string Name => name;

    /// <summary>What follows the name, as the help shows it.</summary>
    public string Operands => operands;

    /// <summary>One line of help.</summary>
    public string Summary => summary;

    /// <summary>Shell text to follow the command's name. The first is shown in the overview and in usage errors too.</summary>
    public abstract string[] Examples { get; }

    /// <summary>The options that it accepts, beside those for help and the version.</summary>
    public abstract Option[] Options { get; }

    /// <summary>One more option, whose value is the one operand on the command line.</summary>
    public virtual Option? Subject => null;

    public virtual bool ReadsModel => true;

    /// <summary>When it reads that model; null for always.</summary>
    public virtual Proviso? ModelProviso => null;

    /// <summary>Whether it also accepts the parameters of the published methods.</summary>
    public virtual bool TakesMethodParameters => Method is not null;

    /// <summary>The one method whose parameters it takes, if there is no choice of one.</summary>
    public virtual string? Method => null;

    public UsageException Misuse(string cause) => new($"{Name} {cause}. For example:\n  infimum {Name} {Examples[0]}");
}
