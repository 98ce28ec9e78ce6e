using System.Globalization;
using System.Runtime.ExceptionServices;

namespace Infimum.Tests.Fuzzing;

/// <summary>
/// Feeds mutated inputs to a reader. <c>INFIMUM_FUZZ=FACTOR,SEED</c> multiplies their number and changes the seed, and
/// <c>INFIMUM_FUZZ_SEEDS</c> names a folder with further files to mutate.
/// </summary>
/// <param name="count">The inputs of an ordinary run.</param>
/// <param name="mostBytes">What reading one may allocate.</param>
internal sealed class Campaign(int count, long mostBytes)
{
    private const int MostFaultsShown = 12;

    /// <summary>Far more than any input needs on a busy machine: it tells a hang from an answer, and measures nothing.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private static readonly int[] Settings = Array.ConvertAll(
        (Environment.GetEnvironmentVariable("INFIMUM_FUZZ") ?? "1").Split(','), each => int.Parse(each, CultureInfo.InvariantCulture));

    /// <summary>The one exception that the reader may throw.</summary>
    public Type Refusal { get; init; } = typeof(ModelException);

    /// <summary>One in so many of the inputs that are accepted goes on to be used.</summary>
    public int UseEvery { get; init; } = 1;

    /// <summary>Runs an action that must end, and gives the bytes that it allocated.</summary>
    public static long Watch(Action action)
    {
        var allocated = 0L;
        Watch(() => allocated = Allocation(action), () => 0, () => "The reader hangs.");
        return allocated;
    }

    /// <param name="mutate">Makes an input: a string or bytes.</param>
    /// <param name="read">The reader.</param>
    /// <param name="use">Puts a result to work, which may be refused too.</param>
    public void Run<TInput, TResult>(Func<Mutator, TInput> mutate, Func<TInput, TResult> read, Action<TResult>? use = null)
        where TInput : class
    {
        var mutator = new Mutator(new(Settings.ElementAtOrDefault(1)));
        var (tried, accepted, used, input) = (0, 0, 0, default(TInput));
        Dictionary<string, string> faults = [];
        Watch(Feed, () => tried, () => $"Input {tried} hangs: {Keep(input!)}");
        TestContext.Current.TestOutputHelper?.WriteLine($"{tried} inputs, {accepted} accepted, {used} used");
        Assert.True(faults.Count == 0, string.Join("\n\n", faults.Values.Take(MostFaultsShown)));

        // A campaign in which nearly all inputs fare alike tests little.
        Assert.InRange(accepted, tried / 50, tried - (tried / 50));

        void Feed()
        {
            for (; tried < count * Settings[0]; tried++)
            {
                input = mutate(mutator);
                var (result, isRead) = (default(TResult), false);
                if (Allocation(() => isRead = Attempt(() => result = read(input))) is var allocated && allocated > mostBytes)
                {
                    Report("allocation", $"It allocates {allocated >> 20} MB.");
                }

                if (isRead && accepted++ % UseEvery == 0 && use is not null)
                {
                    used++;
                    Attempt(() => use(result!));
                }
            }
        }

        bool Attempt(Action action)
        {
            var error = Record.Exception(action);
            if (error is not null && error.GetType() != Refusal)
            {
                Report($"{error.GetType()} {error.TargetSite}", error.ToString());
            }
            else if (error?.Message is { } message
                && (message.Length is 0 or > 12_000 || message.Any(each => char.IsControl(each) && each != '\n')))
            {
                Report("message", $"The refusal is unfit to show: {Uri.EscapeDataString(message[..Math.Min(300, message.Length)])}");
            }

            return error is null;
        }

        void Report(string kind, string fault)
        {
            if (!faults.ContainsKey(kind))
            {
                faults[kind] = $"Input {tried}, kept in {Keep(input!)}: {fault}";
            }
        }
    }

    private static long Allocation(Action action)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    // The stack is large enough for every input within the limits, so that a reader stays on the thread whose bytes are counted.
    private static void Watch(Action work, Func<int> progress, Func<string> complain)
    {
        Exception? error = null;
        var thread = new Thread(() => error = Record.Exception(work), 32 << 20) { IsBackground = true };
        thread.Start();
        for (var seen = progress(); !thread.Join(Patience); seen = progress())
        {
            if (progress() == seen)
            {
                Assert.Fail(complain());
            }
        }

        if (error is not null)
        {
            ExceptionDispatchInfo.Throw(error);
        }
    }

    private static string Keep(object input)
    {
        var path = Path.Combine(Directory.CreateTempSubdirectory("infimum-fuzz-").FullName, "input");
        File.WriteAllBytes(path, input as byte[] ?? System.Text.Encoding.UTF8.GetBytes((string)input));
        return path;
    }
}
