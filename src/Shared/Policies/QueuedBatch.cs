namespace MecActors.Policies;

/// <summary>
/// Tasks of one age, size and deadline that follow each other in a queue. A slot may bring several batches.
/// </summary>
public readonly struct QueuedBatch
{
    internal QueuedBatch(int ageSlots, long bits, long firstTaskBits, int? deadlineSlots)
    {
        AgeSlots = ageSlots;
        Bits = bits;
        FirstTaskBits = firstTaskBits;
        DeadlineSlots = deadlineSlots;
    }

    /// <summary>The slots since they arrived at their UE, 0 in that slot.</summary>
    public int AgeSlots { get; }

    /// <summary>What the queue holds of them.</summary>
    public long Bits { get; }

    /// <summary>What it holds of the first one.</summary>
    public long FirstTaskBits { get; }

    /// <summary>The longest delay that is in time for them; null if they have no deadline.</summary>
    public int? DeadlineSlots { get; }
}
