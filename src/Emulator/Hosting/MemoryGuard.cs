using MecActors.Emulator.Running;
using static System.FormattableString;

namespace MecActors.Emulator.Hosting;

/// <summary>
/// Stops a run before its queues fill the memory. It hears only of long queues, and only when they are resized. All
/// runs of a process share one, so that it is the run with the longest queues that stops. Any thread may call.
/// </summary>
internal sealed class MemoryGuard(IHeap heap)
{
    /// <summary>The heap is measured whenever the queues' need has grown by this part of it.</summary>
    private const int StepsPerHeap = 128;

    /// <summary>Queues that need under a sixteenth of the heap, and under this, are not why memory is short.</summary>
    private const long HarmlessBytes = 256_000_000;

    private readonly Lock gate = new();
    private readonly List<QueueAccount> accounts = [];
    private readonly long limitBytes = heap.LimitBytes;
    private readonly bool hasOwnLimit = heap.HasOwnLimit;
    private long measuredAtBytes;

    public static MemoryGuard OfProcess { get; } = new(new ManagedHeap());

    public long LimitBytes => limitBytes;

    public void Add(QueueAccount account)
    {
        lock (gate)
            accounts.Add(account);
    }

    public void Remove(QueueAccount account)
    {
        lock (gate)
        {
            accounts.Remove(account);
            measuredAtBytes = 0;
        }
    }

    public long EntriesOf(QueueAccount account, ActorKind kind, int id)
    {
        lock (gate)
            return account.EntriesOf(kind, id);
    }

    public void Resize(QueueAccount account, ActorKind kind, int id, long entries)
    {
        lock (gate)
        {
            account.Set(kind, id, entries);
            if (entries > account.Limits.MaxActorEntries)
            {
                account.Stop(account.Limits.MaxActorEntries < QueueLimits.MaxStoredEntries
                    ? "the coordinator's memory, which every checkpoint passes through"
                    : "what one UE or server can hold");
            }
            else if (!hasOwnLimit && account.HeldBytes > account.AllowedBytes)
            {
                account.Stop(Invariant(
                    $"the {account.AllowedBytes / 1e9:G3} GB that they may take unless DOTNET_GCHeapHardLimit is set"));
            }

            var neededBytes = 0L;
            foreach (var each in accounts)
                neededBytes += each.IsStopped ? 0 : each.NeededBytes;
            if (neededBytes >= Math.Min(limitBytes / 16, HarmlessBytes)
                && neededBytes >= measuredAtBytes + (limitBytes / StepsPerHeap))
            {
                measuredAtBytes = neededBytes;
                StopLargestIfFull();
            }
        }
    }

    private void StopLargestIfFull()
    {
        var running = accounts.FindAll(account => !account.IsStopped);
        var largest = running.MaxBy(account => account.NeededBytes)!;

        // The queues of a stopped run are about to be freed.
        var wantedBytes = accounts.Sum(account => account.IsStopped ? -account.HeldBytes : account.ReserveBytes);
        if (heap.FreeBytes(largest.Limits.Processes, collects: false) >= wantedBytes
            || heap.FreeBytes(largest.Limits.Processes, collects: true) >= wantedBytes)
        {
            return;
        }

        measuredAtBytes = 0;
        var sharing = running.Count > 1 ? Invariant($", shared by {running.Count} runs at once") : "";
        largest.Stop(Invariant($"the free memory (of {limitBytes / 1e9:G3} GB{sharing})"));
    }
}
