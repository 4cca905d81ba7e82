namespace MecActors.Statistics;

/// <summary>
/// A UE's own sums over the slots after the warm-up in which it was present; <c>Local.Samples</c> counts those.
/// </summary>
internal struct UeTotals
{
    public long ArrivedLocalBits;
    public long ArrivedOffloadBits;

    /// <summary>The tasks that arrived and whose deadline falls within the run.</summary>
    public long DeadlineTasks;

    /// <summary>The tasks that arrived, if their sizes vary. Otherwise the bits tell.</summary>
    public long SizedTasks;

    public double CpuWattSum;
    public double TransmitWattSum;
    public QueueTotals Local;
    public QueueTotals Offload;

    /// <summary>Of the tasks that it computed itself.</summary>
    public DelayTotals Delay;
}

/// <summary>A UE's sums at one server, or at all.</summary>
internal struct LinkTotals
{
    /// <summary>Over the whole run, warm-up included.</summary>
    public long ComputedBits;

    /// <summary>
    /// Over the slots after the warm-up in which the UE was associated, or had bits left at the server.
    /// </summary>
    public QueueTotals Queue;
    public DelayTotals Delay;

    public void Add(in LinkTotals other)
    {
        ComputedBits += other.ComputedBits;
        Queue.Add(other.Queue);
        Delay.Add(other.Delay);
    }
}

/// <summary>A server's sums over the slots after the warm-up.</summary>
internal struct ServerTotals
{
    public long Slots;
    public long MemberSum;

    /// <summary>Cores given to a UE, whether or not it had bits to compute.</summary>
    public long ScheduledCoreSum;
    public double Cycles;

    /// <summary>The cycles of each slot, over those that one core had in it.</summary>
    public double BusyCoreSum;

    public double BitSum;
}
