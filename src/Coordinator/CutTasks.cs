using System.Runtime.InteropServices;
using MecActors.Messages;
using MecActors.Queues;
using MecActors.Recording;
using MecActors.Statistics;

namespace MecActors.Coordination;

/// <summary>A task of which parts wait at servers that its UE has left.</summary>
/// <param name="WaitingParts">How many.</param>
/// <param name="Last">Its last part, once that is computed and the task waits for nothing else.</param>
internal readonly record struct CutTask(int WaitingParts, LastPart? Last);

/// <summary>The size of a cut task, and who received its last bit when.</summary>
internal readonly record struct LastPart(int TaskBits, int Server, int ReceivedSlot)
{
    public TaskPlace Place => TaskPlace.At(Server, ReceivedSlot);

    public EqualTasks TaskOf(TaskId id) => new(id.ArrivalSlot, TaskBits, Count: 1, id.DeadlineSlots);
}

/// <summary>
/// Joins the parts of the tasks that handovers and absences have cut. Such a task is done when all of them are
/// computed, which no single server can know.
/// </summary>
internal sealed class CutTasks(CoordinatorState state, SystemModel model)
{
    private readonly Recorder recorder = new();

    /// <summary>
    /// Counts the tasks that the frame's reports end, and returns what it has recorded of them; null if no report has
    /// a part. Call it before the frame's links are closed.
    /// </summary>
    public CutTaskLog? Join(CellReport[] reports, ref Activity frame)
    {
        if (Array.TrueForAll(reports, report => report.Parts is null))
            return null;

        var tasks = reports
            .SelectMany(report => report.Parts ?? [], (report, part) => (report.Server, Part: part))
            .GroupBy(reported => reported.Part.Task);
        foreach (var parts in tasks)
            Join(parts.Key, parts, ref frame);
        return new CutTaskLog(recorder.DelaySlots.Drain(), recorder.DrainFrameLog());
    }

    /// <summary>The totals of a link that its server has closed, with the cut tasks that ended on it.</summary>
    public LinkTotals Close(int server, in LinkReport link)
    {
        var totals = link.Totals;
        if (state.CutDelays.Remove(((int)link.Ue, server), out var delays))
            totals.Delay.Add(delays);
        return totals;
    }

    /// <summary>The least delays and the rows of the tasks that wait only for parts that were left behind.</summary>
    public (Distribution Slots, TaskRow[]? Rows) Unfinished()
    {
        var unfinished = new UnfinishedTasks(model, recorder.DelaySlots);
        foreach (var (id, task) in state.CutTasks)
        {
            if (task.Last is { } last)
                unfinished.Add(id.Ue, last.TaskOf(id), last.Place);
        }

        return (recorder.DelaySlots.Drain(), unfinished.Rows);
    }

    private void Join(TaskId id, IEnumerable<(int Server, PartReport Part)> parts, ref Activity frame)
    {
        state.CutTasks.Remove(id, out var task);
        var waitingParts = task.WaitingParts;
        var slot = 0;
        var isDropped = false;
        LastPart? newLast = null;
        foreach (var (server, part) in parts)
        {
            slot = Math.Max(slot, part.Slot);
            isDropped |= part.Event == PartEvent.Dropped;
            if (part.Event == PartEvent.LastComputed)
                newLast = new LastPart(part.TaskBits, server, part.ReceivedSlot);
            else
                waitingParts += part.Event == PartEvent.Left ? 1 : -1;
        }

        // All parts are dropped in one slot.
        if (waitingParts < 0 || (task.Last is not null && newLast is not null) || (isDropped && waitingParts > 0))
            throw Invariant.Broken($"a task of UE {id.Ue} from slot {id.ArrivalSlot} has a part too many");

        // With no part waiting, a task whose last part is not computed needs no entry: whoever holds that will end it.
        if (waitingParts > 0)
        {
            state.CutTasks[id] = new CutTask(waitingParts, task.Last ?? newLast);
        }
        else if ((task.Last ?? newLast) is { } last)
        {
            var ended = last.TaskOf(id);
            var tasks = new TaskRecorder(
                id.Ue, model.ParametersOf(id.Ue), model, recorder, ref frame, ref TotalsFor(id.Ue, newLast?.Server));
            if (isDropped)
                tasks.Drop(ended, last.Place);
            else
                tasks.Finish(ended, last.Place, slot);
        }
    }

    // A task counts for the link that computed its last bit, like any other. If that was in an earlier frame, the link
    // may be gone, so it counts with the UE's closed links.
    private ref DelayTotals TotalsFor(int ue, int? lastServer) => ref lastServer is { } server
        ? ref CollectionsMarshal.GetValueRefOrAddDefault(state.CutDelays, (ue, server), out _)
        : ref state.ClosedLinks[ue].Delay;
}
