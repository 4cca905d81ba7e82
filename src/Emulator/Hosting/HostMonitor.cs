using MecActors.Emulator.Running;
using MecActors.Messages;

namespace MecActors.Emulator.Hosting;

/// <summary>What a <see cref="Host"/> knows of its actors while they run: their slots and their long queues.</summary>
internal sealed class HostMonitor : IActorMonitor, IDisposable
{
    private readonly Task failure;
    private readonly MemoryGuard guard;
    private readonly QueueAccount account;
    private readonly int[] reachedSlots;

    public HostMonitor(int servers, MemoryGuard guard, QueueLimits limits, TaskCompletionSource<Exception> failure)
    {
        this.failure = failure.Task;
        this.guard = guard;
        reachedSlots = new int[servers];
        account = new QueueAccount(limits, overload => failure.TrySetResult(overload));
        guard.Add(account);
    }

    public bool IsStopped => failure.IsCompleted;

    /// <summary>A cell's weight in a frame's progress: its members and its server.</summary>
    public static long ActorsOf(CellAssignment cell) => cell.Members.Length + 1L;

    public void UeQueuesResized(int ue, long entries) => guard.Resize(account, ActorKind.Ue, ue, entries);

    public void ServerQueuesResized(int server, long entries) =>
        guard.Resize(account, ActorKind.Server, server, entries);

    public void ServerReached(int server, int slot) => Volatile.Write(ref reachedSlots[server], slot);

    /// <summary>The slots that these cells have run of their frame, each times its actors.</summary>
    public long ActorSlotsOf(CellAssignment[] cells, int firstSlot) => cells.Sum(cell =>
        ActorsOf(cell) * Math.Max(0, Volatile.Read(ref reachedSlots[cell.Server]) - firstSlot));

    /// <summary>Groups actors, in their order, so that the states of a group take little memory.</summary>
    public IEnumerable<int[]> Chunks(ActorKind kind, IEnumerable<int> ids)
    {
        var chunk = new List<int>();
        var chunkEntries = 0L;
        foreach (var id in ids)
        {
            var entries = guard.EntriesOf(account, kind, id);
            if (chunk.Count == Host.Chunk || (chunk.Count > 0 && chunkEntries + entries > QueueLimits.ChunkEntries))
            {
                yield return [.. chunk];
                chunk.Clear();
                chunkEntries = 0;
            }

            chunk.Add(id);
            chunkEntries += entries;
        }

        if (chunk.Count > 0)
            yield return [.. chunk];
    }

    public void Dispose() => guard.Remove(account);
}
