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

/// <summary>
/// Takes the tasks that finish in a slot: all into the frame's totals, and those that arrived after the warm-up into
/// the statistics.
/// </summary>
internal readonly ref struct DelayRecorder
{
    private readonly int slot;
    private readonly int warmupSlots;
    private readonly ref DelayTotals frame;
    private readonly ref DelayTotals measured;
    private readonly Histogram histogram;

    public DelayRecorder(
        int slot, int warmupSlots, ref DelayTotals frame, ref DelayTotals measured, Histogram histogram)
    {
        this.slot = slot;
        this.warmupSlots = warmupSlots;
        this.frame = ref frame;
        this.measured = ref measured;
        this.histogram = histogram;
    }

    public void Record(int arrivalSlot, long tasks)
    {
        var delaySlots = slot - arrivalSlot + 1;
        frame.Record(delaySlots, tasks);
        if (arrivalSlot < warmupSlots)
            return;

        measured.Record(delaySlots, tasks);
        histogram.Add(delaySlots, tasks);
    }
}
