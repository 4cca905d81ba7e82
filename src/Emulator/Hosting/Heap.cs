namespace MecActors.Emulator.Hosting;

/// <summary>How much a process can still allocate.</summary>
internal interface IHeap
{
    long LimitBytes { get; }

    /// <summary>Whether someone has set the limit for this process. Otherwise it is the machine's memory.</summary>
    bool HasOwnLimit { get; }

    /// <param name="processes">Those that may all take as much of the machine's free memory at once.</param>
    /// <param name="collects">Whether to collect the garbage first. Otherwise it counts as used.</param>
    long FreeBytes(int processes, bool collects);
}

/// <summary>This process's heap, within its own limit and within what the machine or the container has left.</summary>
internal sealed class ManagedHeap : IHeap
{
    /// <summary>With the tenth that is left unused: room for the youngest generation, and for gaps.</summary>
    private const long CollectorBytes = 48_000_000;

    public long LimitBytes => MemoryEstimate.AvailableBytes;

    public bool HasOwnLimit => GC.GetConfigurationVariables().GetValueOrDefault("GCHeapHardLimit") is long and > 0;

    public long FreeBytes(int processes, bool collects)
    {
        if (collects)
            GC.Collect();
        var usedBytes = GC.GetTotalMemory(forceFullCollection: false);

        // The machine's load is that at the last collection, and includes all that the heap had committed then.
        var last = GC.GetGCMemoryInfo();
        var onMachine = (last.HighMemoryLoadThresholdBytes - last.MemoryLoadBytes) / processes;
        return Math.Min((LimitBytes / 10 * 9) - CollectorBytes, last.TotalCommittedBytes + onMachine) - usedBytes;
    }
}
