using MemoryPack;

namespace MecActors.Emulator.Hosting;

/// <summary>What bounds a run's long queues in one process, besides that process's free memory.</summary>
/// <param name="SavesStates">Whether the queues must also fit while they are saved and loaded.</param>
/// <param name="Threads">Those that run the actors.</param>
/// <param name="Processes">Those of the run on this machine.</param>
/// <param name="MaxActorEntries">The most that a checkpoint can take of one UE or server.</param>
/// <param name="Ues">Those of the scenario.</param>
[MemoryPackable]
internal sealed partial record QueueLimits(
    bool SavesStates,
    int Threads,
    int Processes = 1,
    long MaxActorEntries = QueueLimits.MaxStoredEntries,
    int Ues = 0)
{
    /// <summary>The entries that are saved or loaded at once, unless one actor has more.</summary>
    public const long ChunkEntries = 1 << 17;

    /// <summary>An actor's state is one block of a checkpoint, which must stay below 2 GB.</summary>
    public const long MaxStoredEntries = 1 << 26;

    /// <summary>At 16 bytes an entry, 4.3 GB.</summary>
    private const long UsualEntries = 1 << 28;

    /// <summary>A large network gets this allowance instead, which stable queues stay far below.</summary>
    private const long UsualEntriesPerUe = 1024;

    /// <summary>While a queue doubles, or is copied to another server.</summary>
    private const long BytesPerCopiedEntry = 48;

    /// <summary>While it is saved or loaded: an object of the schema, the lists of those, and the buffers.</summary>
    private const long BytesPerStoredEntry = 112;

    /// <summary>While the coordinator receives it, which it does from all nodes at once.</summary>
    private const long BytesPerReceivedEntry = 64;

    /// <summary>The <see cref="MaxActorEntries"/> that a coordinator can receive, and check on a resume.</summary>
    public static long EntriesThrough(long coordinatorBytes, int nodes) => Math.Clamp(
        coordinatorBytes / (BytesPerStoredEntry + (nodes * BytesPerReceivedEntry)), ChunkEntries, MaxStoredEntries);

    /// <summary>The most in a heap without a limit of its own, so that no overload takes a whole machine.</summary>
    public long AllowedEntries() => Math.Max(UsualEntries, UsualEntriesPerUe * Ues);

    /// <summary>What must stay free beside queues of so many entries, in all and in the largest actor.</summary>
    public long ReserveBytes(long entries, long largest) => Math.Max(
        BytesPerCopiedEntry * Math.Min(entries, Threads * largest),
        SavesStates ? BytesPerStoredEntry * Math.Min(entries, Math.Max(largest, ChunkEntries)) : 0);
}
