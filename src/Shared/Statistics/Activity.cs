namespace MecActors.Statistics;

/// <summary>
/// What happened in a frame, or in many, warm-up or not. A name that ends in Sum is summed over slots.
/// </summary>
internal struct Activity
{
    /// <summary>Slots times the UEs that were present in them.</summary>
    public long UeSlots;
    public long ArrivedTasks;
    public long ArrivedLocalBits;
    public long ArrivedOffloadBits;
    public long ComputedLocalBits;
    public long DeliveredBits;
    public long ComputedServerBits;
    public long DroppedBits;
    public long DroppedTasks;
    public DelayTotals Completed;
    public double CpuWattSum;
    public double TransmitWattSum;
    public double LocalBitSum;
    public double OffloadBitSum;
    public double ServerBitSum;

    public readonly long ArrivedBits => ArrivedLocalBits + ArrivedOffloadBits;

    /// <summary>What the queues have gained. Over a run from its start, that is what they hold.</summary>
    public readonly long QueuedBits => ArrivedBits - ComputedLocalBits - ComputedServerBits - DroppedBits;

    public void Add(in Activity other)
    {
        UeSlots += other.UeSlots;
        ArrivedTasks += other.ArrivedTasks;
        ArrivedLocalBits += other.ArrivedLocalBits;
        ArrivedOffloadBits += other.ArrivedOffloadBits;
        ComputedLocalBits += other.ComputedLocalBits;
        DeliveredBits += other.DeliveredBits;
        ComputedServerBits += other.ComputedServerBits;
        DroppedBits += other.DroppedBits;
        DroppedTasks += other.DroppedTasks;
        Completed.Add(other.Completed);
        CpuWattSum += other.CpuWattSum;
        TransmitWattSum += other.TransmitWattSum;
        LocalBitSum += other.LocalBitSum;
        OffloadBitSum += other.OffloadBitSum;
        ServerBitSum += other.ServerBitSum;
    }
}
