using System.Runtime.CompilerServices;
using MecActors.Emulator.Running;
using MecActors.Queues;

namespace MecActors.Emulator.Hosting;

/// <summary>The long queues of one run in this process. Only its <see cref="MemoryGuard"/> uses the members.</summary>
internal sealed class QueueAccount(QueueLimits limits, Action<OverloadException> stop)
{
    private readonly Dictionary<(ActorKind, int), long> entriesByActor = [];
    private long entries;
    private long largest;

    public QueueLimits Limits => limits;

    public bool IsStopped { get; private set; }

    public long HeldBytes => entries * Unsafe.SizeOf<TaskBatch>();

    public long AllowedBytes => limits.AllowedEntries() * Unsafe.SizeOf<TaskBatch>();

    public long ReserveBytes => limits.ReserveBytes(entries, largest);

    public long NeededBytes => HeldBytes + ReserveBytes;

    public long EntriesOf(ActorKind kind, int id) => entriesByActor.GetValueOrDefault((kind, id));

    public void Set(ActorKind kind, int id, long actorEntries)
    {
        entries += actorEntries - EntriesOf(kind, id);
        largest = Math.Max(largest, actorEntries);
        if (actorEntries == 0)
            entriesByActor.Remove((kind, id));
        else
            entriesByActor[(kind, id)] = actorEntries;
    }

    public void Stop(string limit)
    {
        IsStopped = true;
        stop(new OverloadException(limit));
    }
}
