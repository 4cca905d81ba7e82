namespace MecActors.Queues;

/// <summary>A first-in, first-out queue of bits that knows where each task ends and when it arrived.</summary>
internal sealed class TaskQueue
{
    private Ring<TaskBatch> batches;

    public TaskQueue()
    {
    }

    /// <param name="batches">Oldest first.</param>
    public TaskQueue(IEnumerable<TaskBatch> batches)
    {
        foreach (var batch in batches)
            Add(batch);
    }

    public int Batches => batches.Count;

    public long Bits { get; private set; }

    /// <summary>The batches that it has room for, or 0 while they are too few to matter for the memory.</summary>
    public int LongCapacity => batches.LongCapacity;

    /// <summary>Oldest first.</summary>
    public TaskBatch this[int index] => batches[index];

    public void Add(int slot, int taskBits, long bits)
    {
        if (bits != 0)
            Add(new TaskBatch(slot, taskBits, bits));
    }

    public void Add(TaskBatch batch)
    {
        batches.Add(batch);
        Bits += batch.Bits;
    }

    /// <summary>
    /// Takes what the oldest batch has of some bits, lowers their number by that, and returns the tasks that end there.
    /// </summary>
    public EqualTasks Take(ref long bits)
    {
        var taken = Math.Min(bits, batches.First.Bits);
        var ended = batches.First.EndingWithin(taken);
        bits -= TakeFromFirst(taken);
        return ended;
    }

    /// <summary>Removes bits from the head, and leaves it to others to count their tasks.</summary>
    public void HandOn(long bits)
    {
        while (bits > 0)
            bits -= TakeFromFirst(Math.Min(bits, batches.First.Bits));
    }

    /// <summary>The bits of the tasks that arrived in a slot or before it.</summary>
    public long BitsArrivedBy(long slot)
    {
        var bits = 0L;
        for (var index = 0; index < batches.Count && batches[index].Slot <= slot; index++)
            bits += batches[index].Bits;
        return bits;
    }

    /// <summary>Removes the tasks whose own deadline is a slot or lies before it, wherever they stand.</summary>
    /// <param name="slot">That slot.</param>
    /// <param name="firstArrivalSlot">Older tasks are not looked at.</param>
    /// <returns>What was removed, oldest first; null if nothing was.</returns>
    public List<RemovedBatch>? RemoveDueBy(int slot, long firstArrivalSlot)
    {
        var kept = batches.Count;
        var bitsAhead = Bits;
        while (kept > 0 && batches[kept - 1].Slot >= firstArrivalSlot)
            bitsAhead -= batches[--kept].Bits;

        List<RemovedBatch>? removed = null;
        for (var index = kept; index < batches.Count; index++)
        {
            var batch = batches[index];
            if (batch.DeadlineSlots > 0 && batch.DeadlineSlots <= slot - batch.Slot + 1)
            {
                (removed ??= []).Add(new RemovedBatch(batch, bitsAhead));
                Bits -= batch.Bits;
            }
            else
            {
                batches[kept++] = batch;
            }

            bitsAhead += batch.Bits;
        }

        batches.KeepFirst(kept);
        return removed;
    }

    /// <summary>Removes bits from the tail. This queue will not count a task that loses its last bit.</summary>
    /// <returns>What was removed, oldest first, and whether its first task has left bits here.</returns>
    public (TaskBatch[] Removed, bool CutsTask) CutTail(long bits)
    {
        Bits -= bits;
        var removed = new Stack<TaskBatch>();
        for (; bits > 0 && bits >= batches[Batches - 1].Bits; bits -= removed.Peek().Bits)
            removed.Push(batches.RemoveLast());
        if (bits == 0)
            return ([.. removed], false);

        var cut = batches.RemoveLast();
        var taskBits = cut.TaskBits;
        removed.Push(new TaskBatch(cut.Slot, taskBits, bits, cut.DeadlineSlots));
        var keptBits = cut.Bits - bits;
        var partBits = taskBits > 0 ? Math.Min(keptBits, (taskBits - (bits % taskBits)) % taskBits) : keptBits;
        Bits -= keptBits;
        if (keptBits > partBits)
            Add(new TaskBatch(cut.Slot, taskBits, keptBits - partBits, cut.DeadlineSlots));
        if (partBits > 0)
            Add(new TaskBatch(cut.Slot, taskBits: 0, partBits, cut.DeadlineSlots));
        return ([.. removed], partBits > 0);
    }

    /// <summary>Gives back the memory of a burst that is over.</summary>
    public void Trim() => batches.Trim();

    public TaskBatch[] ToArray() => batches.ToArray();

    /// <summary>The batches from one up to another.</summary>
    public TaskBatch[] ToArray(int first, int end) => batches.ToArray(first, end);

    private long TakeFromFirst(long bits)
    {
        Bits -= bits;
        ref var first = ref batches.First;
        first.Remove(bits);
        if (first.Bits == 0)
            batches.RemoveFirst();
        return bits;
    }
}
