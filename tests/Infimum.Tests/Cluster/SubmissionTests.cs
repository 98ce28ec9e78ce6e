using System.Diagnostics;
using Infimum.Cli.Cluster;
using Infimum.Tests.Cli;

namespace Infimum.Tests.Cluster;

public sealed class SubmissionTests : IDisposable
{
    private readonly DirectoryInfo directory = Directory.CreateTempSubdirectory();

    public void Dispose() => directory.Delete(recursive: true);

    [Theory]
    [InlineData("two  words")]
    [InlineData("it's \"quoted\"")]
    [InlineData("$(touch mark) `touch mark` $HOME")]
    [InlineData("a; touch mark & b | c > mark")]
    [InlineData("line\n#SBATCH --wait\ntouch mark")]
    [InlineData("* ? [a] ~ %a пример")]
    public void PathsReachTheProgramAsTheyAre(string name)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs a POSIX shell.");
        var array = new JobArray("job", directory.CreateSubdirectory(name).FullName, 8, TimeSpan.FromSeconds(90.5));
        var program = Path.Combine(array.Folder, name);
        File.WriteAllText(program, "printf '%s\\0' \"$@\"");
        File.WriteAllText(array.ScriptPath, JobArray.Script);
        var arguments = new Slurm([], ["sh", program]).SubmissionArguments(array).SkipWhile(argument => argument != array.ScriptPath);
        using var task = Process.Start(new ProcessStartInfo("sh", arguments)
        {
            WorkingDirectory = directory.FullName,
            RedirectStandardOutput = true,
            Environment = { ["SLURM_ARRAY_TASK_ID"] = "7", ["SLURM_CPUS_PER_TASK"] = "3" },
        })!;
        Assert.Equal(
            ["resume", $"{array.Folder}/part-7.ckpt", "--time-limit", "90.5", "--checkpoint-interval", "22.625", "--threads", "3", ""],
            task.StandardOutput.ReadToEnd().Split('\0'));
        Assert.Empty(directory.GetFiles());
    }

    [Theory]
    [InlineData("/bin/echo", "/no such launcher")]
    [InlineData("/bin/false", "/bin/echo")]
    public void ANodeThatCannotRunTheNativeFileUsesTheLauncher(string file, string launcher)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs Linux.");
        var program = JobArray.Executable(file, launcher);
        using var task = Process.Start(new ProcessStartInfo(program[0], [.. program[1..], "resume", "a  $b"])
        {
            RedirectStandardOutput = true,
        })!;
        Assert.Equal("resume a  $b\n", task.StandardOutput.ReadToEnd());
    }

    [Fact]
    public void TheUsersOptionsOverrideDefaultsButNotTheArray()
    {
        var arguments = new Slurm(["--nodes=2"], ["infimum"]).SubmissionArguments(new("job", "/100%a", 8, TimeSpan.FromMinutes(1)));
        string[] ordered = [$"--output={Path.Combine("/100%%a", "task-%a.log")}", "--nodes=2", "--job-name=job", "--array=1-8"];
        Assert.Equal(ordered, arguments.Where(ordered.Contains));
    }

    [Theory]
    [InlineData("MaxArraySize            = 1001\nSchedulerParameters     = (null)\n", 1000)]
    [InlineData("MaxArraySize            = 1001\nSchedulerParameters     = defer,max_array_tasks=50,bf_continue\n", 50)]
    [InlineData("MaxArraySize            = 0\n", 0)]
    public void TheLimitOnArraysIsRead(string configuration, int most) => Assert.Equal(most, SlurmOutput.MostTasks(configuration));

    [Theory]
    [InlineData(null, 30L)]
    [InlineData("long", 2970L)]
    [InlineData("open", null)]
    [InlineData("open,long,usual", 30L)]
    public void TheLimitOfAPartitionIsRead(string? names, long? minutes) => Assert.Equal(minutes, SlurmOutput.MostMinutes(
        "PartitionName=long Default=NO MaxTime=2-01:30:00\nPartitionName=usual Default=YES DefaultTime=NONE MaxTime=00:30:00\n"
        + "PartitionName=open Default=NO MaxTime=UNLIMITED\n",
        names));

    [Theory]
    [InlineData(1, 30, 1)]
    [InlineData(10, 436, 10)]
    [InlineData(60, 600, 13)]
    public void ARoundAndItsMarginFitThePartition(long most, double seconds, int asked)
    {
        var slurm = new Slurm([], ["infimum"]) { MostMinutes = most };
        var round = slurm.Fit(TimeSpan.FromMinutes(10));
        Assert.Equal(seconds, round.TotalSeconds);
        Assert.Contains($"--time={asked}", slurm.SubmissionArguments(new("job", "/", 1, round)));
    }

    [Theory]
    [InlineData("m.ifm --dir d", "needs --jobs")]
    [InlineData("m.ifm --jobs 2", "needs --dir")]
    [InlineData("--jobs 2 --dir d", "needs a model")]
    [InlineData("m.ifm n.ifm --jobs 2 --dir d", "followed by 'n.ifm'")]
    [InlineData("m.ifm --jobs 2 --dir d --round-time 0", "--round-time needs")]
    [InlineData("m.ifm --jobs 2 --dir d -- -a1-3", "cannot pass -a")]
    [InlineData("m.ifm --jobs 2 --dir d -- -p long --job-name=mine", "cannot pass --job-name")]
    [InlineData("m.ifm --jobs 2 --dir d -- --clust=other", "cannot pass --clust")]
    [InlineData("m.ckpt --jobs 2 --dir d", "does not exist")]
    public void BadInputIsRefusedWithItsCause(string line, string cause)
    {
        var run = CommandRun.Of(["cluster", .. line.Split(' ')]);
        Assert.Equal((2, ""), (run.Exit, run.Output));
        Assert.Contains(cause, run.Error);
    }
}
