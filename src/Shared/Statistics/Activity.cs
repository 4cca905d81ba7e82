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
    public DelayTotals Completed;
    public double CpuWattSum;
    public double TransmitWattSum;
    public double LocalBitSum;
    public double OffloadBitSum;
    public double ServerBitSum;

    public readonly long ArrivedBits => ArrivedLocalBits + ArrivedOffloadBits;

    public void Add(in Activity other)
    {
        UeSlots += other.UeSlots;
        ArrivedTasks += other.ArrivedTasks;
        ArrivedLocalBits += other.ArrivedLocalBits;
        ArrivedOffloadBits += other.ArrivedOffloadBits;
        ComputedLocalBits += other.ComputedLocalBits;
        DeliveredBits += other.DeliveredBits;
        ComputedServerBits += other.ComputedServerBits;
        Completed.Add(other.Completed);
        CpuWattSum += other.CpuWattSum;
        TransmitWattSum += other.TransmitWattSum;
        LocalBitSum += other.LocalBitSum;
        OffloadBitSum += other.OffloadBitSum;
        ServerBitSum += other.ServerBitSum;
    }
}
