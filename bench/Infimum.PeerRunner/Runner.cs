using System.CommandLine;
using System.ComponentModel;

namespace Infimum.PeerRunner;

/// <summary>The command: times each model of a folder with Infimum, and right after it with a peer.</summary>
internal sealed class Runner(TextWriter output, TextWriter error)
{
    private readonly Argument<DirectoryInfo> folder = new("folder") { Description = "the models, also in folders within it" };
    private readonly Option<FileInfo> ibex = new("--ibexopt") { Description = "for .bch and .mbx; systems go to the ibexsolve beside it" };
    private readonly Option<FileInfo> scip = new("--scip") { Description = "for .nl, .mps and .lp" };
    private readonly Option<string> program = new("--infimum") { Description = "our program", DefaultValueFactory = _ => "./infimum" };
    private readonly Option<string> match = new("--match") { Description = "a pattern for file names", DefaultValueFactory = _ => "*" };
    private readonly Option<double> limit = new("--time-limit") { Description = "seconds for each run", DefaultValueFactory = _ => 10 };
    private readonly Option<int?> threads = new("--threads") { Description = "our threads (the peer has one) [default: all cores]" };
    private readonly Option<double?> tolerance = new("--tolerance")
    {
        Description = "absolute and relative [default: 1e-6, but a relative 1e-4 beside SCIP]",
    };

    public static int Run(string[] arguments, TextWriter output, TextWriter error) => new Runner(output, error).Run(arguments);

    private int Run(string[] arguments)
    {
        var command = new RootCommand("Times a folder of models with Infimum and with IBEX or SCIP, each as a whole process.")
        {
            folder.AcceptExistingOnly(), ibex.AcceptExistingOnly(), scip.AcceptExistingOnly(), program, match, limit, tolerance, threads,
        };
        command.SetAction(given =>
        {
            try
            {
                return Compare(given);
            }
            catch (Exception fault) when (fault is Win32Exception or IOException or UnauthorizedAccessException)
            {
                return Refuse(fault.Message);
            }
        });
        return command.Parse(arguments).Invoke(new() { Output = output, Error = error });
    }

    private int Compare(ParseResult given)
    {
        IPeer? peer = (given.GetValue(ibex), given.GetValue(scip)) switch
        {
            ({ } file, null) => new Ibex(file),
            (null, { } file) => new Scip(file),
            _ => null,
        };
        if (peer is null)
        {
            return Refuse("Name one peer, with --ibexopt or with --scip.");
        }

        var terms = new Terms(given.GetValue(limit), given.GetValue(tolerance) ?? 1e-6, given.GetValue(tolerance) ?? peer.UsualGap);
        if (terms is not { Limit: > 0 and <= 1e6, Relative: >= 0 and < 1 } || given.GetValue(threads) < 1)
        {
            return Refuse("--time-limit must be in (0, 1e6], --tolerance in [0, 1), and --threads at least 1.");
        }

        var root = given.GetRequiredValue(folder).FullName;
        var names = Directory.GetFiles(root, given.GetRequiredValue(match), SearchOption.AllDirectories)
            .Where(path => peer.Extensions.Contains(Path.GetExtension(path)))
            .Select(path => Path.GetRelativePath(root, path))
            .Order(StringComparer.Ordinal)
            .ToList();
        if (names.Count == 0)
        {
            return Refuse($"No {string.Join(" or ", peer.Extensions)} file matches in {root}.");
        }

        // The solvers run in another folder; a bare name is left for the PATH.
        var named = given.GetRequiredValue(program);
        var ours = new OurProgram(Path.GetFileName(named) == named ? named : Path.GetFullPath(named), given.GetValue(threads));
        ours.Prepare();
        var table = new Table(output, peer.Name, terms, names.Max(name => name.Length));
        table.WriteHeading();
        foreach (var name in names)
        {
            var model = Path.Combine(root, name);
            table.WriteRow(name, ours.Solve(model, terms, peer.EqualityTolerance(model)), peer.Solve(model, terms));
        }

        table.WriteSummary();
        return 0;
    }

    private int Refuse(string cause)
    {
        error.WriteLine(cause);
        return 2;
    }
}
