namespace MecActors.Statistics;

/// <summary>Sums over finished tasks.</summary>
internal struct DelayTotals
{
    public long Tasks;
    public double SlotSum;
    public long MaxSlots;

    /// <summary>The part of <see cref="SlotSum"/> after the slots in which servers received the last bits.</summary>
    public double ServerSlotSum;

    /// <summary>Those that met a deadline which falls within the run.</summary>
    public long InTimeTasks;

    public void Record(long slots, long tasks)
    {
        Tasks += tasks;
        SlotSum += (double)slots * tasks;
        MaxSlots = Math.Max(MaxSlots, slots);
    }

    public void Add(in DelayTotals other)
    {
        Tasks += other.Tasks;
        SlotSum += other.SlotSum;
        MaxSlots = Math.Max(MaxSlots, other.MaxSlots);
        ServerSlotSum += other.ServerSlotSum;
        InTimeTasks += other.InTimeTasks;
    }
}
