using MecActors.Policies;

namespace MecActors.Ues.Policies;

/// <summary>Sums over a UE's tasks that its policies plan with.</summary>
internal static class QueuePlanning
{
    /// <summary>The bits that the CPU computes in a slot with the whole budget.</summary>
    public static double MaxCpuBits(UeParameters ue) => Math.Floor(ue.SlotSeconds * ue.MaxCpuHz / ue.CyclesPerBit);

    /// <summary>How many of the slot's first tasks have no more than these bits together.</summary>
    public static int TasksWithin(in UeView ue, double bits)
    {
        var fewest = 0;
        var most = ue.ArrivedTasks;
        while (fewest < most)
        {
            var tasks = most - ((most - fewest) / 2);
            if (ue.BitsOfFirst(tasks) <= bits)
                fewest = tasks;
            else
                most = tasks - 1;
        }

        return fewest;
    }

    /// <summary>
    /// The least steady service, in bits per slot, that ends each task of a queue, and the new ones, within
    /// <paramref name="slots"/> of its arrival. An older task counts as due now. The search stops at the first pace
    /// over <paramref name="maxBits"/>, so a long backlog costs no time.
    /// </summary>
    public static double Pace(TaskQueueView queue, long newBits, int slots, double maxBits)
    {
        var bits = 0.0;
        var pace = 0.0;
        foreach (var batch in queue)
        {
            bits += batch.Bits;
            pace = Math.Max(pace, bits / Math.Max(1, slots - batch.AgeSlots));
            if (pace > maxBits)
                return pace;
        }

        return Math.Max(pace, (bits + newBits) / slots);
    }
}
