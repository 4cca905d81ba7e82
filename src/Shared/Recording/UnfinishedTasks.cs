using MecActors.Queues;
using MecActors.Statistics;

namespace MecActors.Recording;

/// <summary>
/// Takes the tasks that are still queued at the end of a run: the least delay that each can still have, if it arrived
/// after the warm-up, and its row, if its UE's tasks are listed.
/// </summary>
internal sealed class UnfinishedTasks(SystemModel model, Histogram delaySlots)
{
    /// <summary>
    /// Stands in the histogram for a task that is dropped if it is late. It may never have a delay, so it has no least.
    /// </summary>
    public const int NoLeastDelay = 0;

    private List<TaskRow>? rows;

    /// <summary>Null if there are none.</summary>
    public TaskRow[]? Rows => rows?.ToArray();

    public void Add(int ue, TaskQueue queue, in TaskPlace place)
    {
        for (var index = 0; index < queue.Batches; index++)
            Add(ue, queue[index].EndingWithin(queue[index].Bits), place);
    }

    public void Add(int ue, in EqualTasks tasks, in TaskPlace place)
    {
        if (tasks.Count == 0)
            return;

        var leastSlots = model.Scenario.Slots - tasks.ArrivedSlot + 1;
        var parameters = model.ParametersOf(ue);
        var deadline = parameters.DeadlineOf(tasks) ?? 0;
        if (tasks.ArrivedSlot >= model.WarmupSlots)
            delaySlots.Add(parameters.DropsLateTasks && deadline > 0 ? NoLeastDelay : leastSlots, tasks.Count);
        if (model.ListsTasks && model.Recording.Tasks.Contains(ue))
        {
            (rows ??= []).Add(
                new(ue, tasks.ArrivedSlot, tasks.Bits, place, -1, TaskEnding.Unfinished, tasks.Count, deadline));
        }
    }
}
