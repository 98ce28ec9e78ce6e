using System.Collections.Concurrent;
using Infimum.Checker;
using Infimum.Runs;

namespace Infimum.Certificates;

/// <summary>What the threads share while they try to empty one state.</summary>
/// <param name="create">Makes the state.</param>
/// <param name="clock">Stops the attempt.</param>
/// <param name="options">The threads and the memory.</param>
internal sealed class Campaign(Func<State> create, RunClock clock, SolverOptions options)
{
    private readonly ConcurrentBag<Refuter> resting = [];
    private Exception? error;
    private int idle = (options.Threads ?? Environment.ProcessorCount) - 1;
    private long bytesLeft = Math.Min((options.MemoryLimitMegabytes ?? 4096) << 18, 1 << 30);

    public RunClock Clock => clock;

    public SolverOptions Options => options;

    public Budget Budget { get; } = new(TimeSpan.MaxValue, CancellationToken.None);

    /// <summary>The value of each node at the best point, if there is one.</summary>
    public Segment[]? Best { get; init; }

    public RootRegion[] Regions { get; init; } = [];

    /// <summary>Why the attempt was given up; null while it goes on.</summary>
    public string? Failure { get; private set; }

    public bool ShouldStop => Failure is not null || clock.ShouldStop;

    /// <summary>The steps that empty the state, without their end; null if none were found.</summary>
    public Script? Run()
    {
        Script? script = null;
        Start(refuter => script = refuter.RefuteAll() ? refuter.Pen.Script : null).Join();
        return error is null ? script : throw new AggregateException(error);
    }

    public bool Fail(string cause)
    {
        Failure ??= clock.ShouldStop ? null : cause;
        return false;
    }

    public void Count(long bytes) => _ = Interlocked.Add(ref bytesLeft, -bytes) < 0 && Fail("its steps outgrew the memory limit");

    /// <summary>Runs a job on a thread of its own if a core is idle; else null.</summary>
    public Thread? Offer(Action<Refuter> job)
    {
        if (Volatile.Read(ref idle) <= 0)
        {
            return null;
        }

        Interlocked.Decrement(ref idle);
        return Start(refuter =>
        {
            job(refuter);
            Interlocked.Increment(ref idle);
        });
    }

    /// <summary>Lends the caller's core while it waits.</summary>
    public void Await(Thread thread)
    {
        Interlocked.Increment(ref idle);
        thread.Join();
        Interlocked.Decrement(ref idle);
    }

    private Thread Start(Action<Refuter> job)
    {
        var thread = new Thread(Work, ProofChecker.StackBytes) { IsBackground = true };
        thread.Start();
        return thread;

        void Work()
        {
            try
            {
                var refuter = resting.TryTake(out var own) ? own : new(this, create());
                refuter.Pen.Script = new();
                job(refuter);
                resting.Add(refuter);
            }
            catch (Exception thrown)
            {
                (error, Failure) = (error ?? thrown, thrown.Message);
            }
        }
    }
}
