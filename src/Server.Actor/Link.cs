using System.Runtime.CompilerServices;
using MecActors.Messages;
using MecActors.Policies;
using MecActors.Queues;
using MecActors.Recording;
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

    /// <summary>When the bits in <see cref="Queue"/> were received. They part a delay into air and server.</summary>
    public Ring<Receipt> Receipts;

    /// <summary>The parts of cut tasks in <see cref="Tasks"/>, oldest first; null while there are none.</summary>
    public List<TaskPart>? Parts;

    /// <summary>Without the delays of cut tasks, which the coordinator counts.</summary>
    public LinkTotals Totals;
    public Payload SentQueueState = Payload.Unsent;
    public Payload SentObservation = Payload.Unsent;

    public UeParameters Parameters = null!;

    // Boxed, since most runs have none and every link would carry its room.
    private StrongBox<Payload>? weightReport;

    /// <summary>Under centralized allocation, the member's latest report.</summary>
    public Payload? WeightReport
    {
        get => weightReport?.Value;
        set
        {
            if (value is { } report)
                (weightReport ??= new()).Value = report;
            else
                weightReport = null;
        }
    }

    public long WaitingBits => Tasks.Bits - Queue.Bits;

    /// <summary>That of <see cref="Tasks"/> and <see cref="Receipts"/>, with the parts once they are many.</summary>
    public long LongCapacity => (long)Tasks.LongCapacity + Receipts.LongCapacity
        + (Parts is { Capacity: > MaxShortParts } ? EntriesPerPart * (long)Parts.Capacity : 0);

    /// <summary>Whether slots would change nothing here any more.</summary>
    public bool IsIdle => !IsMember && Queue is { Bits: 0, Virtual.Violation: 0 };

    public void Join()
    {
        IsMember = true;
        SentQueueState = Payload.Unsent;
        SentObservation = Payload.Unsent;
        WeightReport = null;
    }

    /// <summary>Adds to the copy of the offload queue, which may begin with the rest of a cut task.</summary>
    public void CopyWaiting(TaskBatch[] waiting)
    {
        if (waiting is [{ StartsWithinTask: true } first, ..])
        {
            var endBits = Totals.ComputedBits + Tasks.Bits + first.FirstTaskBits;
            (Parts ??= []).Add(new TaskPart(CutTaskOf(waiting), endBits, IsLast: true));
        }

        foreach (var batch in waiting)
            Tasks.Add(batch);
    }

    public void Leave(int slot, List<PartReport> reports)
    {
        IsMember = false;
        var endBits = Totals.ComputedBits + Queue.Bits;
        if (Parts is not null && Parts[^1].EndBits > endBits)
            RemovePart(Parts.Count - 1);

        if (WaitingBits > 0 && Tasks.CutTail(WaitingBits) is (var unsent, CutsTask: true))
        {
            (Parts ??= []).Add(new TaskPart(CutTaskOf(unsent), endBits, IsLast: false));
            reports.Add(new PartReport(Parts[^1].Task, PartEvent.Left, slot));
        }
    }

    /// <summary>Records the whole tasks that end within these bits, and reports the parts that do.</summary>
    public void Compute(int server, int slot, long bits, in TaskRecorder recorder, List<PartReport> reports)
    {
        while (bits > 0)
        {
            var (receivedSlot, receivedBits) = TakeReceipt(ref bits);
            var place = TaskPlace.At(server, receivedSlot);
            var endBits = Totals.ComputedBits + receivedBits;
            while (Parts is [var part, ..] && part.EndBits <= endBits)
            {
                // The queue would count the task at its last bit.
                ComputeUpTo(part.EndBits - 1, place, slot, recorder);
                reports.Add(new PartReport(part.Task, part.IsLast ? PartEvent.LastComputed : PartEvent.Computed, slot)
                {
                    TaskBits = Tasks[0].TaskBits,
                    ReceivedSlot = receivedSlot,
                });
                Tasks.HandOn(1);
                Totals.ComputedBits = part.EndBits;
                RemovePart(0);
            }

            ComputeUpTo(endBits, place, slot, recorder);
        }
    }

    /// <summary>
    /// Drops the tasks whose deadline is this slot, and returns how many of the <paramref name="heldBits"/> that the
    /// server has were theirs. The UE drops the others from its own queue, and counts the tasks that end there.
    /// </summary>
    public long Drop(int server, int slot, long heldBits, in TaskRecorder recorder, List<PartReport> reports)
    {
        if (Parameters.DeadlinesVary)
            return DropEach(server, slot, heldBits, recorder, reports);

        var dueBits = Parameters.BitsDueBy(slot, Tasks);
        if (dueBits == 0)
            return 0;

        DropParts(bitsAhead: 0, dueBits, slot, reports);
        var droppedBits = Math.Min(dueBits, heldBits);
        for (var bits = droppedBits; bits > 0;)
        {
            var (receivedSlot, receivedBits) = TakeReceipt(ref bits);
            recorder.Drop(Tasks, receivedBits, TaskPlace.At(server, receivedSlot));
        }

        Tasks.HandOn(dueBits - droppedBits);
        return droppedBits;
    }

    /// <summary>Hands in the tasks whose last bit is here. The rest of a member's copy is its own to count.</summary>
    public void AddTo(UnfinishedTasks unfinished, int server)
    {
        var batch = default(TaskBatch);
        for (int receipt = 0, next = 0; receipt < Receipts.Count; receipt++)
        {
            for (var (slot, bits) = Receipts[receipt]; bits > 0;)
            {
                batch = batch.Bits > 0 ? batch : Tasks[next++];
                var taken = Math.Min(bits, batch.Bits);
                unfinished.Add(Ue, batch.EndingWithin(taken), TaskPlace.At(server, slot));
                batch.Remove(taken);
                bits -= taken;
            }
        }
    }

    public LinkReport Report() => new(Ue, Queue.Bits, Totals);

    /// <summary>A task that is due may stand anywhere in the queue, with others ahead of it that have time.</summary>
    private long DropEach(int server, int slot, long heldBits, in TaskRecorder recorder, List<PartReport> reports)
    {
        if (Parameters.RemoveDueBy(slot, Tasks) is not { } removed)
            return 0;

        // From the tail, so that each removal leaves the places of those still to come as they are.
        var droppedBits = 0L;
        var receipt = Receipts.Count;
        var receiptStart = heldBits;
        for (var index = removed.Count - 1; index >= 0; index--)
        {
            var (batch, start) = removed[index];
            DropParts(start, batch.Bits, slot, reports);
            for (var end = Math.Min(start + batch.Bits, heldBits); end > start;)
            {
                while (receiptStart >= end)
                    receiptStart -= Receipts[--receipt].Bits;

                var first = Math.Max(start, receiptStart);
                var rest = batch;
                rest.Remove(first - start);
                recorder.Drop(rest, end - first, TaskPlace.At(server, Receipts[receipt].Slot));
                Receipts[receipt].Bits -= end - first;
                droppedBits += end - first;
                end = first;
            }
        }

        RemoveEmptyReceipts(receipt);
        return droppedBits;
    }

    /// <summary>Removes the parts that end within some bits of the queue, and moves up those behind them.</summary>
    private void DropParts(long bitsAhead, long bits, int slot, List<PartReport> reports)
    {
        var startBits = Totals.ComputedBits + bitsAhead;
        for (var index = (Parts?.Count ?? 0) - 1; index >= 0 && Parts![index].EndBits > startBits; index--)
        {
            var part = Parts[index];
            if (part.EndBits > startBits + bits)
            {
                Parts[index] = part with { EndBits = part.EndBits - bits };
                continue;
            }

            if (!part.IsLast)
                reports.Add(new PartReport(part.Task, PartEvent.Dropped, slot));
            RemovePart(index);
        }
    }

    private void RemoveEmptyReceipts(int first)
    {
        var kept = first;
        for (var index = first; index < Receipts.Count; index++)
        {
            if (Receipts[index].Bits > 0)
                Receipts[kept++] = Receipts[index];
        }

        Receipts.KeepFirst(kept);
    }

    private void ComputeUpTo(long endBits, in TaskPlace place, int slot, in TaskRecorder recorder)
    {
        for (var bits = endBits - Totals.ComputedBits; bits > 0;)
            recorder.Finish(Tasks.Take(ref bits), place, slot);
        Totals.ComputedBits = endBits;
    }

    /// <summary>Takes what the oldest receipt has of some bits, and lowers their number by that.</summary>
    private Receipt TakeReceipt(ref long bits)
    {
        ref var oldest = ref Receipts.First;
        var taken = oldest with { Bits = Math.Min(bits, oldest.Bits) };
        bits -= taken.Bits;
        if ((oldest.Bits -= taken.Bits) == 0)
            Receipts.RemoveFirst();
        return taken;
    }

    // Both servers see the same offload queue of the UE, one as it leaves and one as it joins.
    private TaskId CutTaskOf(TaskBatch[] unsent)
    {
        var cut = unsent[0];
        var alike = unsent.TakeWhile(batch => batch.Slot == cut.Slot)
            .Where(batch => batch.DeadlineSlots == cut.DeadlineSlots);
        return new(Ue, cut.Slot, (int)alike.Sum(batch => batch.WholeTasks), cut.DeadlineSlots);
    }

    private void RemovePart(int index)
    {
        Parts!.RemoveAt(index);
        if (Parts.Count == 0)
            Parts = null;
    }
}

/// <summary>What is kept of an idle link, in case its UE comes back.</summary>
internal readonly record struct IdleLink(long Ue, ServerQueue Queue);
