using Infimum.Tests.Support;

namespace Infimum.Tests.Native;

/// <summary>Which build the launcher chooses, and when. A script stands in for the SDK, and a file for the processor's features.</summary>
public sealed class LauncherTests : IDisposable
{
    private const string Second = "fpu sse4_2 popcnt";
    private const string Third = Second + " avx avx2 fma bmi1 bmi2 movbe f16c";
    private const string Fourth = Third + " avx512f avx512bw avx512cd avx512dq avx512vl";

    // What it publishes prints the last setting that it was built with.
    private const string Sdk = """
        #!/bin/sh
        [ "$1" = publish ] || [ "$1" = restore ] || exec /bin/sh "$@"
        [ "$1" = publish ] || exit 0
        for argument; do
          [ "${last:-}" != --output ] || output=$argument
          case $argument in
            -p:NativeFor=*) [ -z "${BROKEN:-}" ] || exit 1; name=infimum says=${argument#*=} ;;
            -p:Precompile*) name=Infimum.Cli says=precompiled ;;
            -p:UseAppHost*) name=Infimum.Cli.dll says=plain ;;
          esac
          last=$argument
        done
        printf '#!/bin/sh\necho %s\n' "$says" >"$output/$name"
        chmod +x "$output/$name"
        """;

    private readonly Scratch scratch;

    public LauncherTests()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs Linux.");
        scratch = new();
        var launcher = File.ReadAllText(Path.Combine(Requirements.RepositoryRoot, "infimum"));
        scratch.Write("infimum", launcher.Replace("/proc/cpuinfo", "cpuinfo"));
        foreach (var name in "src/a.cs docs/a.md examples/a.ifm README.md Directory.Build.props global.json".Split(' '))
        {
            scratch.Write(name, "");
        }

        // A file written here may be held open by the child of another test, and then cannot be started. So sh makes a copy.
        scratch.Write("sdk", Sdk);
        scratch.Run("/bin/sh", "-c", """
            mkdir bin && cp sdk bin/dotnet && chmod +x bin/dotnet && ln -s dotnet bin/gcc
            for tool in chmod find ln mkdir mv readlink rm sleep uname; do ln -s "$(command -v $tool)" bin; done
            """);
        scratch.Variables["PATH"] = scratch["bin"];
        MoveTo(Third);
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void EachKindOfProcessorHasABuildOfItsOwn()
    {
        (string Flags, string Level, bool Builds)[] visits =
        [
            (Fourth, "x86-64-v4", true), (Third, "x86-64-v3", true), (Third + " avx512f avx512cd", "x86-64-v3", false),
            (Second + " avx", "x86-64-v2", true), (Fourth, "x86-64-v4", false), ("", "native", true),
        ];
        foreach (var (flags, level, builds) in visits)
        {
            MoveTo(flags);
            Assert.Equal((level, builds), Launch());
        }
    }

    [Fact]
    public void WithoutALinkerOrOnRequestItBuildsAnotherWay()
    {
        Assert.Equal(("x86-64-v3", true), Launch());
        scratch.Variables["INFIMUM_NATIVE"] = "0";
        Assert.Equal(("precompiled", true), Launch());
        scratch.Variables.Remove("INFIMUM_NATIVE");
        File.Delete(scratch["bin/gcc"]);
        Assert.Equal(("precompiled", false), Launch());
        scratch.Variables["INFIMUM_PRECOMPILE"] = "0";
        Assert.Equal(("plain", true), Launch());
    }

    [Fact]
    public void AFailedNativeBuildIsReportedOnceAndReplaced()
    {
        scratch.Variables["BROKEN"] = "yes";
        var (exit, output, error) = scratch.Run("/bin/sh", "infimum");
        Assert.Equal((0, "precompiled\n"), (exit, output));
        Assert.Contains("native.log says why", error);
        Assert.Equal(("precompiled", false), Launch());
    }

    [Theory]
    [InlineData("src/a.cs", true)]
    [InlineData("docs/a.md", false)]
    [InlineData("examples/a.ifm", false)]
    [InlineData("README.md", false)]
    public void OnlyTheWorkbenchIsRebuiltForWhatOnlyItHolds(string file, bool isSource)
    {
        Assert.Equal([true, true, false], [Launch().Built, Launch("serve").Built, Launch("serve").Built]);
        File.SetLastWriteTimeUtc(scratch[file], DateTime.UtcNow.AddHours(1));
        Assert.Equal([("x86-64-v3", isSource), ("plain", true)], [Launch(), Launch("serve")]);
    }

    [Fact]
    public void ItNamesItsProgram() =>
        Assert.Equal((scratch["artifacts/launcher-x86-64-v3/app/infimum"], true), Launch("--which"));

    private void MoveTo(string flags) => scratch.Write("cpuinfo", $"processor\t: 0\nflags\t\t: {flags}\nbugs\t\t: avx2\n");

    private (string Program, bool Built) Launch(params string[] arguments)
    {
        var (exit, output, error) = scratch.Run("/bin/sh", ["infimum", .. arguments]);
        Assert.True(exit == 0, error);
        return (output.TrimEnd(), error.Contains("building", StringComparison.Ordinal));
    }
}
