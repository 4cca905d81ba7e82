using MecActors.Messages;
using MecActors.Policies;
using MecActors.Queues;
using MecActors.Signalling;
using MecActors.Statistics;

namespace MecActors.Servers;

/// <summary>What a server keeps for a UE that is in its cell, or has left work or weight behind.</summary>
internal sealed class Link
{
    /// <summary>A part of a cut task takes the memory of so many queue entries, here and at the coordinator.</summary>
    private const int EntriesPerPart = 4;
    private const int MaxShortParts = 8;

    public int Ue;
    public bool IsMember;
    public ServerQueue Queue;

    /// <summary>
    /// The tasks in <see cref="Queue"/>, and behind them a copy of a member's offload queue. The copy tells the
    /// emulation how much the UE has to send and when those tasks arrived; no policy sees it.
    /// </summary>
    public TaskQueue Tasks = new();

    /// <summary>The parts of cut tasks in <see cref="Tasks"/>, oldest first; null while there are none.</summary>
    public List<TaskPart>? Parts;

    /// <summary>Without the delays of cut tasks, which the coordinator counts.</summary>
    public LinkTotals Totals;
    public Payload SentQueueState = Payload.Unsent;
    public Payload SentObservation = Payload.Unsent;

    /// <summary>Under centralized allocation, the member's latest report.</summary>
    public Payload? WeightReport;

    public UeParameters Parameters = null!;

    public long WaitingBits => Tasks.Bits - Queue.Bits;

    /// <summary>That of <see cref="Tasks"/>, with the <see cref="Parts"/> once they are many.</summary>
    public long LongCapacity =>
        Tasks.LongCapacity + (Parts is { Capacity: > MaxShortParts } ? EntriesPerPart * (long)Parts.Capacity : 0);

    /// <summary>Whether slots would change nothing here any more.</summary>
    public bool IsIdle => !IsMember && Queue is { Bits: 0, Virtual.Violation: 0 };

    public void Join()
    {
        IsMember = true;
        SentQueueState = Payload.Unsent;
        SentObservation = Payload.Unsent;
        WeightReport = null;
    }

    /// <summary>Copies the offload queue of a UE that has joined. It may begin with the rest of a cut task.</summary>
    public void CopyWaiting(TaskBatch[] waiting)
    {
        if (waiting is [var first, ..] && first.Bits % Parameters.TaskBits is > 0 and var restBits)
        {
            var endBits = Totals.ComputedBits + Tasks.Bits + restBits;
            (Parts ??= []).Add(new TaskPart(CutTaskOf(first), endBits, IsLast: true));
        }

        foreach (var batch in waiting)
            Tasks.Add(batch.Slot, batch.Bits);
    }

    public void Leave(int slot, List<PartReport> reports)
    {
        IsMember = false;
        var endBits = Totals.ComputedBits + Queue.Bits;
        if (Parts is not null && Parts[^1].EndBits > endBits)
            RemovePart(Parts.Count - 1);
        if (Tasks.CutTail(WaitingBits, Parameters.TaskBits) is { } taken && taken.Bits % Parameters.TaskBits > 0)
        {
            (Parts ??= []).Add(new TaskPart(CutTaskOf(taken), endBits, IsLast: false));
            reports.Add(new PartReport(Parts[^1].Task, PartEvent.Left, slot));
        }
    }

    /// <summary>Records the whole tasks that end within these bits, and reports the parts that do.</summary>
    public void Compute(int slot, long bits, in DelayRecorder delays, List<PartReport> reports)
    {
        var endBits = Totals.ComputedBits + bits;
        while (Parts is [var part, ..] && part.EndBits <= endBits)
        {
            // The queue would count the task at its last bit.
            Tasks.Compute(part.EndBits - Totals.ComputedBits - 1, Parameters.TaskBits, delays);
            Tasks.HandOn(1);
            Totals.ComputedBits = part.EndBits;
            reports.Add(new PartReport(part.Task, part.IsLast ? PartEvent.LastComputed : PartEvent.Computed, slot));
            RemovePart(0);
        }

        Tasks.Compute(endBits - Totals.ComputedBits, Parameters.TaskBits, delays);
        Totals.ComputedBits = endBits;
    }

    public LinkReport Report() => new(Ue, Queue.Bits, Totals);

    // Both servers see the same batch at the head of the UE's offload queue, one as it leaves and one as it joins.
    private TaskId CutTaskOf(in TaskBatch unsent) => new(Ue, unsent.Slot, (int)(unsent.Bits / Parameters.TaskBits));

    private void RemovePart(int index)
    {
        Parts!.RemoveAt(index);
        if (Parts.Count == 0)
            Parts = null;
    }
}

/// <summary>What is kept of an idle link, in case its UE comes back.</summary>
internal readonly record struct IdleLink(long Ue, ServerQueue Queue);
