using MecActors.Policies;
using MecActors.Queues;
using MecActors.Statistics;

namespace MecActors.Recording;

/// <summary>
/// Counts what becomes of one UE's tasks: all in the frame's activity, and those that arrived after the warm-up in the
/// statistics. A task is counted by whoever holds its last bit, unless it is cut and that bit has been computed.
/// </summary>
internal readonly ref struct TaskRecorder
{
    private readonly int ue;
    private readonly UeParameters parameters;
    private readonly SystemModel model;
    private readonly Recorder recorder;
    private readonly ref Activity frame;
    private readonly ref DelayTotals measured;

    public TaskRecorder(
        int ue,
        UeParameters parameters,
        SystemModel model,
        Recorder recorder,
        ref Activity frame,
        ref DelayTotals measured)
    {
        this.ue = ue;
        this.parameters = parameters;
        this.model = model;
        this.recorder = recorder;
        this.frame = ref frame;
        this.measured = ref measured;
    }

    /// <summary>Takes an entry for each task that ends, if the UE's policy is to learn of them.</summary>
    public List<TaskOutcome>? Outcomes { get; init; }

    /// <summary>Returns how many of them count in the statistics of deadlines.</summary>
    public long Arrive(int slot, long tasks, int? deadlineSlots) =>
        Tally(slot, deadlineSlots, new DeadlineCount(tasks, InTime: 0, Dropped: 0)) && slot >= model.WarmupSlots
            ? tasks
            : 0;

    public void Finish(in EqualTasks tasks, in TaskPlace place, int slot)
    {
        if (tasks.Count == 0)
            return;

        var delaySlots = slot - tasks.ArrivedSlot + 1;
        frame.Completed.Record(delaySlots, tasks.Count);
        var deadline = parameters.DeadlineOf(tasks);
        var isLate = delaySlots > deadline;
        var isInTime = delaySlots <= deadline
            && Tally(tasks.ArrivedSlot, deadline, DeadlineCount.OfFinished(tasks.Count, delaySlots, deadline.Value));
        if (tasks.ArrivedSlot >= model.WarmupSlots)
        {
            measured.Record(delaySlots, tasks.Count);
            recorder.DelaySlots.Add(delaySlots, tasks.Count);
            if (place.IsReceived)
                measured.ServerSlotSum += (double)(slot - place.ReceivedSlot) * tasks.Count;
            if (isInTime)
                measured.InTimeTasks += tasks.Count;
        }

        if (model.ListsTasks || Outcomes is not null)
            End(tasks, place, slot, isLate ? TaskEnding.Late : TaskEnding.Done);
    }

    /// <summary>Drops the tasks of one of the UE's own queues whose deadline is a slot or lies before it.</summary>
    public void DropDueBy(int slot, TaskQueue queue, in TaskPlace place)
    {
        if (!parameters.DeadlinesVary)
        {
            Drop(queue, parameters.BitsDueBy(slot, queue), place);
        }
        else if (parameters.RemoveDueBy(slot, queue) is { } removed)
        {
            foreach (var (batch, _) in removed)
                Drop(batch, batch.Bits, place);
        }
    }

    /// <summary>Drops the first bits of a batch that has left its queue, and the tasks that end there.</summary>
    public void Drop(in TaskBatch batch, long bits, in TaskPlace place)
    {
        frame.DroppedBits += bits;
        Drop(batch.EndingWithin(bits), place);
    }

    /// <summary>Drops bits from a queue's head, and with them the tasks that end there.</summary>
    public void Drop(TaskQueue queue, long bits, in TaskPlace place)
    {
        frame.DroppedBits += bits;
        while (bits > 0)
            Drop(queue.Take(ref bits), place);
    }

    public void Drop(in EqualTasks tasks, in TaskPlace place)
    {
        if (tasks.Count == 0)
            return;

        frame.DroppedTasks += tasks.Count;
        Tally(tasks.ArrivedSlot, parameters.DeadlineOf(tasks), new DeadlineCount(Tasks: 0, InTime: 0, tasks.Count));
        End(tasks, place, finishedSlot: -1, TaskEnding.Dropped);
    }

    // Leaves out the tasks whose deadline falls after the run: only those of them that were quick would be known.
    private bool Tally(int arrivedSlot, int? deadlineSlots, DeadlineCount count)
    {
        var lastSlot = arrivedSlot + (long?)deadlineSlots - 1;
        if (!(lastSlot < model.Scenario.Slots))
            return false;

        var deadlineFrame = (int)lastSlot / model.Scenario.FrameSlots;
        recorder.Deadlines.Add(new(deadlineFrame, parameters.Group, arrivedSlot >= model.WarmupSlots), count);
        return true;
    }

    private void End(in EqualTasks tasks, in TaskPlace place, int finishedSlot, TaskEnding ending)
    {
        var deadline = parameters.DeadlineOf(tasks) ?? 0;
        if (model.ListsTasks && model.Recording.Tasks.Contains(ue))
        {
            recorder.Tasks.Add(
                new(ue, tasks.ArrivedSlot, tasks.Bits, place, finishedSlot, ending, tasks.Count, deadline));
        }

        if (Outcomes is null)
            return;

        var delaySlots = ending == TaskEnding.Dropped ? 0 : finishedSlot - tasks.ArrivedSlot + 1;
        for (var task = 0; task < tasks.Count; task++)
            Outcomes.Add(new TaskOutcome(tasks.ArrivedSlot, tasks.Bits, place.IsOffloaded, delaySlots, deadline));
    }
}
