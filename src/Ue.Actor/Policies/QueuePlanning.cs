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
    /// How many of the slot's first tasks a steady service ends as planned, with some bits ahead of them.
    /// </summary>
    public static int TasksInTime(in UeView ue, DeadlinePlan plan, double bitsPerSlot, long bitsAhead)
    {
        if (!ue.Parameters.DeadlinesVary)
            return TasksWithin(ue, (bitsPerSlot * plan.SlotsFor(null)) - bitsAhead);

        var tasks = 0;
        while (tasks < ue.ArrivedTasks
            && bitsAhead + ue.BitsOfFirst(tasks + 1) <= bitsPerSlot * plan.SlotsFor(ue.DeadlineOfTask(tasks)))
        {
            tasks++;
        }

        return tasks;
    }

    /// <summary>The first of some new tasks that a plan must look at: with equal deadlines, the last.</summary>
    public static int FirstToPlan(in UeView ue, int firstTask, int endTask) =>
        ue.Parameters.DeadlinesVary ? firstTask : Math.Max(firstTask, endTask - 1);

    /// <summary>
    /// The least steady service, in bits per slot, that ends as planned each task of a queue, and the new ones from
    /// one place in the slot up to another. An older task counts as due now. The search stops at the first pace over
    /// <paramref name="maxBits"/>, so a long backlog costs no time.
    /// </summary>
    public static double Pace(
        in UeView ue, TaskQueueView queue, int firstTask, int endTask, DeadlinePlan plan, double maxBits)
    {
        var bits = 0.0;
        var pace = 0.0;
        foreach (var batch in queue)
        {
            bits += batch.Bits;
            pace = Math.Max(pace, bits / Math.Max(1, plan.SlotsFor(batch.DeadlineSlots) - batch.AgeSlots));
            if (pace > maxBits)
                return pace;
        }

        for (var task = FirstToPlan(ue, firstTask, endTask); task < endTask; task++)
        {
            var newBits = ue.BitsOfFirst(task + 1) - ue.BitsOfFirst(firstTask);
            pace = Math.Max(pace, (bits + newBits) / plan.SlotsFor(ue.DeadlineOfTask(task)));
        }

        return pace;
    }

    /// <summary>
    /// The fewest slots that any task of the offload queue has left of its plan, with the new ones from a place in the
    /// slot. The search stops at a task that has none.
    /// </summary>
    public static int SlotsLeft(in UeView ue, int firstTask, DeadlinePlan plan)
    {
        var slots = int.MaxValue;
        foreach (var batch in ue.OffloadTasks)
        {
            slots = Math.Min(slots, plan.SlotsFor(batch.DeadlineSlots) - batch.AgeSlots);
            if (slots <= 0 || !ue.Parameters.DeadlinesVary)
                return slots;
        }

        for (var task = FirstToPlan(ue, firstTask, ue.ArrivedTasks); task < ue.ArrivedTasks; task++)
            slots = Math.Min(slots, plan.SlotsFor(ue.DeadlineOfTask(task)));
        return slots;
    }
}
