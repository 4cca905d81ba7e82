namespace MecActors.Queues;

/// <summary>
/// What is left in a queue of tasks that have one size and arrived in one slot. Only the first may lack bits.
/// </summary>
/// <param name="Slot">When they arrived.</param>
/// <param name="TaskBits">
/// The size of each; 0 for the first bits of a task whose UE has taken the rest elsewhere, so that none ends here.
/// </param>
/// <param name="Bits">The bits still to serve.</param>
internal record struct TaskBatch(int Slot, int TaskBits, long Bits)
{
    /// <summary>The tasks that still have all their bits here.</summary>
    public readonly long WholeTasks => TaskBits > 0 ? Bits / TaskBits : 0;

    /// <summary>Whether the first task has bits elsewhere, or had them.</summary>
    public readonly bool StartsWithinTask => TaskBits == 0 || Bits % TaskBits > 0;

    /// <summary>What is here of the first task.</summary>
    public readonly long FirstTaskBits => TaskBits > 0 ? ((Bits - 1) % TaskBits) + 1 : Bits;

    /// <summary>The tasks whose last bit is among the first of the batch's bits.</summary>
    public readonly EqualTasks EndingWithin(long firstBits) =>
        new(Slot, TaskBits, TaskBits > 0 ? EndsIn(Bits) - EndsIn(Bits - firstBits) : 0);

    /// <summary>The tasks whose first bit is among them.</summary>
    public readonly EqualTasks StartingWithin(long firstBits) =>
        new(Slot, TaskBits, WholeTasks - (this with { Bits = Bits - firstBits }).WholeTasks);

    private readonly long EndsIn(long lastBits) =>
        lastBits <= TaskBits ? Math.Sign(lastBits) : ((lastBits - 1) / TaskBits) + 1;
}

/// <summary>A number of tasks of one size that arrived in one slot.</summary>
internal readonly record struct EqualTasks(int ArrivedSlot, int Bits, long Count);
