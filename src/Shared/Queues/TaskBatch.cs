using MecActors.Traces;

namespace MecActors.Queues;

/// <summary>
/// What is left in a queue of tasks that have one size and one deadline, and arrived in one slot. Only the first may
/// lack bits.
/// </summary>
internal record struct TaskBatch
{
    // A task with a deadline of its own is a batch by itself, so its bits fit the lower half. The upper half then has
    // the deadline under a sign bit, and all other batches are spared the room.
    private long bitsAndDeadline;

    public TaskBatch(int slot, int taskBits, long bits, int deadlineSlots = 0)
    {
        Slot = slot;
        TaskBits = taskBits;
        bitsAndDeadline =
            deadlineSlots == 0 ? bits : long.MinValue | ((long)Math.Max(0, deadlineSlots) << 32) | checked((uint)bits);
    }

    /// <summary>When they arrived.</summary>
    public int Slot { get; }

    /// <summary>
    /// The size of each; 0 for the first bits of a task whose UE has taken the rest elsewhere, so that none ends here.
    /// </summary>
    public int TaskBits { get; }

    /// <summary>The bits still to serve.</summary>
    public readonly long Bits => bitsAndDeadline >= 0 ? bitsAndDeadline : (uint)bitsAndDeadline;

    /// <summary>As in an <see cref="Arrival"/>; 0 unless the deadlines of the UE's tasks vary.</summary>
    public readonly int DeadlineSlots => bitsAndDeadline >= 0 ? 0
        : ((int)(bitsAndDeadline >> 32) & int.MaxValue) is > 0 and var slots ? slots
        : Arrival.NoDeadline;

    /// <summary>The tasks that still have all their bits here.</summary>
    public readonly long WholeTasks => TaskBits > 0 ? Bits / TaskBits : 0;

    /// <summary>Whether the first task has bits elsewhere, or had them.</summary>
    public readonly bool StartsWithinTask => TaskBits == 0 || Bits % TaskBits > 0;

    /// <summary>What is here of the first task.</summary>
    public readonly long FirstTaskBits => TaskBits > 0 ? ((Bits - 1) % TaskBits) + 1 : Bits;

    /// <summary>Takes away its first bits, no more than it has.</summary>
    public void Remove(long bits) => bitsAndDeadline -= bits;

    /// <summary>The tasks whose last bit is among the first of the batch's bits.</summary>
    public readonly EqualTasks EndingWithin(long firstBits) =>
        Tasks(TaskBits > 0 ? EndsIn(Bits) - EndsIn(Bits - firstBits) : 0);

    /// <summary>The tasks whose first bit is among them.</summary>
    public readonly EqualTasks StartingWithin(long firstBits) =>
        Tasks(TaskBits > 0 ? WholeTasks - ((Bits - firstBits) / TaskBits) : 0);

    public readonly EqualTasks Tasks(long count) => new(Slot, TaskBits, (int)count, DeadlineSlots);

    private readonly long EndsIn(long lastBits) =>
        lastBits <= TaskBits ? Math.Sign(lastBits) : ((lastBits - 1) / TaskBits) + 1;
}

/// <summary>A number of tasks of one size that arrived in one slot, with the deadline of their batch.</summary>
internal readonly record struct EqualTasks(int ArrivedSlot, int Bits, int Count, int DeadlineSlots);

/// <summary>A batch that was taken out of a queue, and the bits that were ahead of it there.</summary>
internal readonly record struct RemovedBatch(TaskBatch Batch, long BitsAhead);
