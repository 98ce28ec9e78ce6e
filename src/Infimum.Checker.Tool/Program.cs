using System.Globalization;

namespace Infimum.Checker.Tool;

/// <summary>The command <c>infimum check</c> as a program of its own, with none of the solver beside it.</summary>
internal static class Program
{
    private const int Verified = 0, Refused = 2, Stopped = 3;

    // A century. Longer times mean the same, and would overflow a TimeSpan.
    private const double LongestSeconds = 3.2e9;

    private const string Help = """
        infimum-check FILE [--json] [--time-limit SECONDS]

        Verifies a certificate of Infimum. It prints the problem, and then what is verified of it.

          --json                one JSON object instead of text
          --time-limit SECONDS  give up, with nothing verified (default 600)

        The exit code is 0 for a whole proof, 3 for less, and 2 if the file is refused.

        """;

    public static int Run(string[] arguments, TextWriter output, TextWriter error)
    {
        if (arguments.Contains("--help") || arguments.Contains("-h"))
        {
            output.Write(Help);
            return Verified;
        }

        var path = "";
        try
        {
            (path, var isJson, var timeLimit) = Parse(arguments);
            using var file = Directory.Exists(path) ? throw new IOException("It is a folder.") : File.OpenRead(path);
            var verdict = ProofChecker.Check(file, timeLimit);
            output.Write(isJson ? verdict.ToJson() : verdict.ToString());
            return verdict.Status == "stopped" ? Stopped : Verified;
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException or UnauthorizedAccessException or FormatException)
        {
            error.WriteLine($"infimum-check: {(path == "" ? "" : $"{path}: ")}{fault.Message}");
            return Refused;
        }
    }

    private static int Main(string[] arguments) => Run(arguments, Console.Out, Console.Error);

    private static (string Path, bool IsJson, TimeSpan? TimeLimit) Parse(string[] arguments)
    {
        var (paths, isJson, timeLimit) = (new List<string>(), false, default(TimeSpan?));
        for (var words = new Queue<string>(arguments); words.TryDequeue(out var word);)
        {
            switch (word.Split('=', 2))
            {
                case ["--json"]:
                    isJson = true;
                    break;
                case ["--time-limit", .. var joined]:
                    timeLimit = Seconds(joined is [var value] ? value : words.TryDequeue(out var next) ? next : "");
                    break;
                default:
                    paths.Add(word is ['-', '-', ..] ? throw new FormatException($"unknown option {word}. See --help.") : word);
                    break;
            }
        }

        return paths is [{ Length: > 0 } path] ? (path, isJson, timeLimit) : throw new FormatException("needs one file. See --help.");
    }

    private static TimeSpan Seconds(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds) && seconds >= 0
            ? TimeSpan.FromSeconds(Math.Min(seconds, LongestSeconds))
            : throw new FormatException($"--time-limit needs a number of seconds, at least 0, not '{text}'.");
}
