using MecActors.Policies;
using MecActors.Traces;

namespace MecActors.Ues;

/// <summary>Gives each of a slot's tasks its size and deadline, for the UEs whose tasks differ.</summary>
internal sealed class DifferingTasks(TaskSizes sizes, UeParameters parameters, int? ownDeadlineSlots)
{
    /// <summary>For each number of the tasks from 1, the bits of so many.</summary>
    /// <param name="ue">Whose they are.</param>
    /// <param name="slot">When they arrive.</param>
    /// <param name="tasks">How many they are.</param>
    /// <param name="replayed">Their rows; none if they are drawn.</param>
    public long[] SummedSizes(int ue, int slot, int tasks, ReadOnlySpan<Arrival> replayed)
    {
        if (replayed.IsEmpty)
            return sizes.DrawSummed(ue, slot, tasks);

        var sums = new long[tasks];
        var sum = 0L;
        var task = 0;
        foreach (var arrival in replayed)
        {
            for (var end = task + arrival.Tasks; task < end; task++)
                sums[task] = sum += arrival.TaskBits > 0 ? arrival.TaskBits : sizes.Draw(ue, slot, task);
        }

        return sums;
    }

    /// <summary>Each task's deadline, or <see cref="Arrival.NoDeadline"/>; null if deadlines do not vary.</summary>
    public int[]? Deadlines(int tasks, ReadOnlySpan<Arrival> replayed)
    {
        if (!parameters.DeadlinesVary)
            return null;

        var deadlines = new int[tasks];
        var task = 0;
        foreach (var arrival in replayed)
        {
            var slots = Arrival.DeadlineOf(arrival.DeadlineSlots, ownDeadlineSlots) ?? Arrival.NoDeadline;
            deadlines.AsSpan(task, arrival.Tasks).Fill(slots);
            task += arrival.Tasks;
        }

        return deadlines;
    }
}
