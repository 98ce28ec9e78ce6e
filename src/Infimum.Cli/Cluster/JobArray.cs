using System.Globalization;

namespace Infimum.Cli.Cluster;

/// <summary>The tasks of one round: each resumes one part in <paramref name="Folder"/> for <paramref name="Time"/>.</summary>
/// <param name="Name">Unique to this array.</param>
/// <param name="Folder">A full path that every node can reach.</param>
/// <param name="Tasks">The number of parts, counted from 1.</param>
/// <param name="Time">The time limit of each search.</param>
internal sealed record JobArray(string Name, string Folder, int Tasks, TimeSpan Time)
{
    /// <summary>
    /// The same text for every job, so no path or name can become code. With exec the search is the batch process itself, and
    /// saves on the SIGTERM that precedes a cancellation, a pre-emption or Slurm's time limit.
    /// </summary>
    public const string Script = """
        #!/bin/sh
        # Arguments: the round's folder, the seconds to search, the seconds between saves, the program.
        folder=$1 seconds=$2 interval=$3
        shift 3
        exec "$@" resume "$folder/part-$SLURM_ARRAY_TASK_ID.ckpt" --time-limit "$seconds" --checkpoint-interval "$interval" \
          --threads "${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}"

        """;

    /// <summary>A native file runs only on its own kind of processor. On a node of a lesser kind the launcher builds another.</summary>
    private const string FileOrLauncher = """
        program=$1 launcher=$2
        shift 2
        (ulimit -c 0; "$program" --version) >/dev/null 2>&1 || program=$launcher
        exec "$program" "$@"
        """;

    public string ScriptPath => Path.Combine(Folder, "task.sh");

    /// <summary>How to start this program again: its own executable, or the dotnet host and the assembly.</summary>
    public static string[] ThisProgram()
    {
        var process = Environment.ProcessPath ?? throw new IOException("cannot tell where this program is, so the tasks cannot start it.");
        return Path.GetFileNameWithoutExtension(process) == "dotnet"
            ? [process, Path.Combine(AppContext.BaseDirectory, "Infimum.Cli.dll")]
            : Executable(process, Environment.GetEnvironmentVariable("INFIMUM_LAUNCHER"));
    }

    /// <summary>How to start an executable, with the launcher that built it to fall back on, if any.</summary>
    public static string[] Executable(string path, string? launcher) =>
        string.IsNullOrEmpty(launcher) ? [path] : ["/bin/sh", "-c", FileOrLauncher, "sh", path, launcher];

    /// <summary>A task that dies without warning loses at most a quarter of a long round.</summary>
    public string[] ScriptArguments(IEnumerable<string> program) =>
        [Folder, Text(Time.TotalSeconds), Text(Math.Clamp(Time.TotalSeconds / 4, 5, 300)), .. program];

    private static string Text(double seconds) => seconds.ToString(CultureInfo.InvariantCulture);
}
