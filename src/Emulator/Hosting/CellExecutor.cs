using Akka.Configuration;
using Akka.Dispatch;

namespace MecActors.Emulator.Hosting;

/// <summary>
/// Runs the actors of UEs and servers on threads of their own, so that they cannot starve Akka's heartbeats. An actor
/// that one of these threads wakes runs on that same thread, and a thread takes shared work only when it has none of
/// its own. So a cell runs its whole frame on one thread, in that core's cache, and only as many cells are under way as
/// there are threads.
/// </summary>
internal sealed class CellExecutor : ExecutorService
{
    [ThreadStatic]
    private static ThreadQueue? current;

    private readonly Queue<IRunnable> shared = new();
    private int sleepers;
    private bool isStopped;

    public CellExecutor(string id, int threads)
        : base(id)
    {
        for (var index = 0; index < threads; index++)
            new Thread(Work) { IsBackground = true, Name = $"cells-{index}" }.Start();
    }

    /// <summary>Until the scope ends, the actors that this thread wakes go to whichever thread is free first.</summary>
    public static Sharing Share()
    {
        var scope = new Sharing(current);
        current = null;
        return scope;
    }

    public override void Execute(IRunnable run)
    {
        if (current is { } queue && queue.Owner == this)
        {
            queue.Work.Enqueue(new Entry(run));
            return;
        }

        lock (shared)
        {
            shared.Enqueue(run);
            if (sleepers > 0)
                Monitor.Pulse(shared);
        }
    }

    public override void Shutdown()
    {
        lock (shared)
        {
            isStopped = true;
            Monitor.PulseAll(shared);
        }
    }

    private void Work()
    {
        var queue = current = new ThreadQueue(this);
        while (TakeShared() is { } run)
        {
            run.Run();
            while (queue.Work.TryDequeue(out var next))
                next.Runnable.Run();
        }
    }

    private IRunnable? TakeShared()
    {
        lock (shared)
        {
            while (shared.Count == 0 && !isStopped)
            {
                sleepers++;
                Monitor.Wait(shared);
                sleepers--;
            }

            return shared.TryDequeue(out var run) ? run : null;
        }
    }

    /// <summary>A struct spares the array the type check of every store.</summary>
    internal readonly record struct Entry(IRunnable Runnable);

    internal readonly ref struct Sharing(ThreadQueue? suspended)
    {
        public void Dispose() => current = suspended;
    }

    internal sealed class ThreadQueue(CellExecutor owner)
    {
        public CellExecutor Owner { get; } = owner;

        public Queue<Entry> Work { get; } = new();
    }
}

/// <summary>What Akka's configuration names to get a <see cref="CellExecutor"/>.</summary>
internal sealed class CellExecutorConfigurator(Config config, IDispatcherPrerequisites prerequisites)
    : ExecutorServiceConfigurator(config, prerequisites)
{
    public override ExecutorService Produce(string id) => new CellExecutor(id, Config.GetInt("threads"));
}
