using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using Infimum.Cli.Arguments;
using Infimum.Cli.Output;
using Infimum.Commands;

namespace Infimum.Cli.Commands;

/// <summary>Starts the workbench. It is a process of its own, so that no other command needs or loads ASP.NET Core.</summary>
internal sealed class ServeCommand() : ConsoleCommand("serve", "", "start the workbench, a page for the browser on this machine")
{
    private static readonly Option Port = new("--port", "N", "the port on 127.0.0.1; 0 for any")
    {
        Otherwise = "8642, or any if that is taken",
        Range = NumberRange.Whole(0, ushort.MaxValue),
    };

    public override string[] Examples => ["--port 8080"];

    public override Option[] Options => [Port];

    public override ExitCode Run(Invocation invocation, ITerminal terminal, CancellationToken interruption)
    {
        if (invocation.Operands is [var operand, ..])
        {
            throw Misuse($"takes no '{operand}': files are opened from the page");
        }

        using var server = Start(invocation.Given(Port)?.Whole);

        // The end of its input tells the server to finish.
        using var ending = interruption.Register(server.StandardInput.Close);
        while (server.StandardOutput.ReadLine() is { } line)
        {
            terminal.Write(line + "\n");
        }

        server.WaitForExit();
        return server.ExitCode == 0 || interruption.IsCancellationRequested ? ExitCode.Done : ExitCode.Failed;
    }

    private static Process Start(int? port)
    {
        var program = Path.Combine(AppContext.BaseDirectory, "Infimum.Workbench.dll");
        if (!File.Exists(program))
        {
            throw new IOException(
                "this build has no workbench, which needs .NET. Use ./infimum serve in the repository, or the installed .NET tool.");
        }

        // The installation that runs this process need not be on the PATH.
        var name = OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet";
        var host = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..", name));
        string[] arguments = port is { } number ? [program, number.ToString(CultureInfo.InvariantCulture)] : [program];
        try
        {
            return Process.Start(new ProcessStartInfo(File.Exists(host) ? host : name, arguments)
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
            })!;
        }
        catch (Win32Exception error)
        {
            throw new IOException($"cannot start dotnet for the workbench. {error.Message}", error);
        }
    }
}
