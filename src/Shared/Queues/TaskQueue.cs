using MecActors.Settings;
using MecActors.Statistics;

namespace MecActors.Queues;

/// <summary>What is left in a queue of the tasks that arrived in one slot.</summary>
/// <param name="Slot">When they arrived.</param>
/// <param name="CutBits">
/// How many bits of the last of them are missing, because their UE took those to another server.
/// </param>
/// <param name="Bits">The bits still to serve.</param>
internal record struct TaskBatch(int Slot, int CutBits, long Bits);

/// <summary>A first-in, first-out queue of bits that knows where each task ends and when it arrived.</summary>
internal sealed class TaskQueue
{
    private const int SmallRing = 4;
    private const int LargestIdleRing = 16;
    private const int LargestShortRing = 32;

    // The length is zero or a power of two.
    private TaskBatch[] ring = [];
    private int head;

    public TaskQueue()
    {
    }

    /// <param name="batches">Oldest first.</param>
    public TaskQueue(IEnumerable<TaskBatch> batches)
    {
        foreach (var batch in batches)
            Append(batch);
    }

    public int Batches { get; private set; }

    public long Bits { get; private set; }

    /// <summary>The batches that it has room for, or 0 while they are too few to matter for the memory.</summary>
    public int LongCapacity => ring.Length > LargestShortRing ? ring.Length : 0;

    public void Add(int slot, long bits)
    {
        if (bits != 0)
            Append(new TaskBatch(slot, 0, bits));
    }

    /// <summary>Computes bits from the head, and records every task whose last bit is among them.</summary>
    public void Compute(long bits, int taskBits, in DelayRecorder delays)
    {
        Bits -= bits;
        while (bits > 0)
        {
            ref var batch = ref ring[head];
            var served = Math.Min(bits, batch.Bits);
            var finished = TasksEndingIn(batch, served, taskBits);
            if (finished > 0)
                delays.Record(batch.Slot, finished);
            bits -= TakeFromHead(served);
        }
    }

    /// <summary>
    /// Adds the least delay that each task can still have at the end of a run, for the tasks after the warm-up whose
    /// last bit is among the first <paramref name="bits"/>.
    /// </summary>
    public void RecordUnfinished(long bits, int taskBits, Scenario scenario, Histogram delaySlots)
    {
        for (var index = 0; bits > 0; index++)
        {
            var batch = At(index);
            if (batch.Slot >= scenario.WarmupSlots)
            {
                delaySlots.Add(
                    scenario.Slots - batch.Slot + 1, TasksEndingIn(batch, Math.Min(bits, batch.Bits), taskBits));
            }

            bits -= batch.Bits;
        }
    }

    /// <summary>Removes bits from the head, and leaves it to others to count their tasks.</summary>
    public void HandOn(long bits)
    {
        Bits -= bits;
        while (bits > 0)
            bits -= TakeFromHead(Math.Min(bits, ring[head].Bits));
    }

    /// <summary>Removes bits from the tail. This queue will not count a task that loses its last bit.</summary>
    /// <returns>What was removed of the batch that is now the last, if anything.</returns>
    public TaskBatch? CutTail(long bits, int taskBits)
    {
        Bits -= bits;
        for (; bits > 0 && bits >= At(Batches - 1).Bits; Batches--)
            bits -= At(Batches - 1).Bits;
        if (bits == 0)
            return null;

        ref var batch = ref At(Batches - 1);
        batch.Bits -= bits;
        batch.CutBits = (int)((batch.CutBits + bits) % taskBits);
        return new TaskBatch(batch.Slot, 0, bits);
    }

    /// <summary>Gives back the memory of a burst that is over.</summary>
    public void Trim()
    {
        if (ring.Length > LargestIdleRing && Batches <= SmallRing)
            Resize(SmallRing);
    }

    public TaskBatch[] ToArray()
    {
        var batches = new TaskBatch[Batches];
        CopyTo(batches);
        return batches;
    }

    private static long TasksEndingIn(in TaskBatch batch, long firstBits, int taskBits) =>
        TasksIn(batch.Bits + batch.CutBits, taskBits) - TasksIn(batch.Bits - firstBits + batch.CutBits, taskBits);

    private static long TasksIn(long bits, int taskBits) =>
        bits <= taskBits ? Math.Sign(bits) : ((bits - 1) / taskBits) + 1;

    private void Append(TaskBatch batch)
    {
        if (Batches == ring.Length)
            Resize(Math.Max(SmallRing, 2 * ring.Length));
        At(Batches++) = batch;
        Bits += batch.Bits;
    }

    private long TakeFromHead(long bits)
    {
        if ((ring[head].Bits -= bits) == 0)
        {
            head = (head + 1) & (ring.Length - 1);
            Batches--;
        }

        return bits;
    }

    private ref TaskBatch At(int index) => ref ring[(head + index) & (ring.Length - 1)];

    private void CopyTo(TaskBatch[] target)
    {
        for (var index = 0; index < Batches; index++)
            target[index] = At(index);
    }

    private void Resize(int length)
    {
        var resized = new TaskBatch[length];
        CopyTo(resized);
        ring = resized;
        head = 0;
    }
}
