using System.Runtime.InteropServices;
using MecActors.Messages;
using MecActors.Statistics;

namespace MecActors.Coordination;

/// <summary>A task of which parts wait at servers that its UE has left.</summary>
/// <param name="WaitingParts">How many.</param>
/// <param name="IsLastComputed">Whether it waits for nothing else.</param>
internal readonly record struct CutTask(int WaitingParts, bool IsLastComputed);

/// <summary>
/// Joins the parts of the tasks that handovers and absences have cut. Such a task is done when all of them are
/// computed, which no single server can know.
/// </summary>
internal sealed class CutTasks(CoordinatorState state, int warmupSlots)
{
    private readonly Histogram delaySlots = new();

    /// <summary>
    /// Counts the tasks that the frame's reports complete, and returns the delays of those after the warm-up. Call it
    /// before the frame's links are closed.
    /// </summary>
    public Distribution Join(CellReport[] reports, ref DelayTotals frame)
    {
        if (Array.TrueForAll(reports, report => report.Parts is null))
            return Distribution.Empty;

        var tasks = reports
            .SelectMany(report => report.Parts ?? [], (report, part) => (report.Server, Part: part))
            .GroupBy(reported => reported.Part.Task);
        foreach (var parts in tasks)
            Join(parts.Key, parts, ref frame);
        return delaySlots.Drain();
    }

    /// <summary>The totals of a link that its server has closed, with the cut tasks that ended on it.</summary>
    public LinkTotals Close(int server, in LinkReport link)
    {
        var totals = link.Totals;
        if (state.CutDelays.Remove(((int)link.Ue, server), out var delays))
            totals.Delay.Add(delays);
        return totals;
    }

    /// <summary>The least delays of the tasks that wait only for parts that were left behind.</summary>
    public Distribution Unfinished(int slots)
    {
        foreach (var (id, task) in state.CutTasks)
        {
            if (task.IsLastComputed && id.ArrivalSlot >= warmupSlots)
                delaySlots.Add(slots - id.ArrivalSlot + 1);
        }

        return delaySlots.Drain();
    }

    private void Join(TaskId id, IEnumerable<(int Server, PartReport Part)> parts, ref DelayTotals frame)
    {
        state.CutTasks.Remove(id, out var task);
        var (waitingParts, isLastComputed) = task;
        var slot = 0;
        int? lastServer = null;
        foreach (var (server, part) in parts)
        {
            slot = Math.Max(slot, part.Slot);
            if (part.Event == PartEvent.LastComputed)
                lastServer = server;
            else
                waitingParts += part.Event == PartEvent.Left ? 1 : -1;
        }

        if (waitingParts < 0 || (isLastComputed && lastServer is not null))
            throw Invariant.Broken($"a task of UE {id.Ue} from slot {id.ArrivalSlot} has a part too many");

        // With no part waiting, a task whose last part is yet to come needs no entry: that one will end later.
        isLastComputed |= lastServer is not null;
        if (waitingParts > 0)
        {
            state.CutTasks[id] = new CutTask(waitingParts, isLastComputed);
        }
        else if (isLastComputed)
        {
            var delays = new DelayRecorder(slot, warmupSlots, ref frame, ref TotalsFor(id.Ue, lastServer), delaySlots);
            delays.Record(id.ArrivalSlot, tasks: 1);
        }
    }

    // A task counts for the link that computed its last bit, like any other. If that was in an earlier frame, the link
    // may be gone, so it counts with the UE's closed links.
    private ref DelayTotals TotalsFor(int ue, int? lastServer) => ref lastServer is { } server
        ? ref CollectionsMarshal.GetValueRefOrAddDefault(state.CutDelays, (ue, server), out _)
        : ref state.ClosedLinks[ue].Delay;
}
