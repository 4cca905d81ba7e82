using MecActors.Queues;
using MecActors.Traces;

namespace MecActors.Policies;

/// <summary>
/// The tasks in a queue, as its owner knows them. It is valid only during the call that its view is passed to.
/// </summary>
public readonly ref struct TaskQueueView
{
    private readonly TaskQueue queue;
    private readonly long bits;
    private readonly int slot;

    internal TaskQueueView(TaskQueue queue, long bits, int slot, int? deadlineSlots)
    {
        this.queue = queue;
        this.bits = bits;
        this.slot = slot;
        DeadlineSlots = deadlineSlots;
    }

    /// <summary>
    /// The longest delay that is in time; null for tasks without a deadline. Where a log gives each its own, this is
    /// the longest of any of the UE's tasks, and <see cref="QueuedBatch.DeadlineSlots"/> has theirs.
    /// </summary>
    public int? DeadlineSlots { get; }

    /// <summary>The slots since the oldest task arrived at its UE, 0 in that slot; null for an empty queue.</summary>
    public int? OldestAgeSlots => bits > 0 ? slot - queue[0].Slot : null;

    /// <summary>
    /// The slots that the oldest task has left after this one: 0 if it is due now, and negative if it is late. Null for
    /// an empty queue, and without a deadline.
    /// </summary>
    public int? OldestSlackSlots =>
        bits > 0 ? Arrival.DeadlineOf(queue[0].DeadlineSlots, DeadlineSlots) - 1 - OldestAgeSlots : null;

    /// <summary>What this queue holds of the oldest task.</summary>
    public long OldestBits => bits > 0 ? Math.Min(bits, queue[0].FirstTaskBits) : 0;

    /// <summary>What it holds of the tasks that have at least this age. It takes a step for each of them.</summary>
    public long BitsAged(int slots)
    {
        var aged = 0L;
        for (var index = 0; aged < bits && queue[index].Slot <= (long)slot - slots; index++)
            aged += queue[index].Bits;
        return Math.Min(aged, bits);
    }

    /// <summary>Lets <c>foreach</c> go through the queue, from its oldest tasks to its newest.</summary>
    public Enumerator GetEnumerator() => new(queue, bits, slot, DeadlineSlots);

    /// <summary>A place in a queue.</summary>
    public ref struct Enumerator
    {
        private readonly TaskQueue queue;
        private readonly int slot;
        private readonly int? deadlineSlots;
        private long bitsLeft;
        private int index;

        internal Enumerator(TaskQueue queue, long bits, int slot, int? deadlineSlots)
        {
            this.queue = queue;
            this.slot = slot;
            this.deadlineSlots = deadlineSlots;
            bitsLeft = bits;
        }

        /// <summary>The tasks at this place.</summary>
        public QueuedBatch Current { get; private set; }

        /// <summary>Steps to the next batch, if there is one.</summary>
        public bool MoveNext()
        {
            if (bitsLeft == 0)
                return false;

            var batch = queue[index++];
            var held = Math.Min(bitsLeft, batch.Bits);
            Current = new QueuedBatch(
                slot - batch.Slot,
                held,
                Math.Min(held, batch.FirstTaskBits),
                Arrival.DeadlineOf(batch.DeadlineSlots, deadlineSlots));
            bitsLeft -= held;
            return true;
        }
    }
}
