using MecActors.Policies;

namespace MecActors.Servers.Policies;

/// <summary>
/// Earliest deadline first, for work that takes a core for whole slots: the cores go to the queues that can wait least
/// without losing a task. Queues with no task to save get the cores that are left, in the order of
/// <see cref="EagerScheduler"/>.
/// </summary>
[Policy("edf", UsesTaskAges = true)]
internal sealed class EdfScheduler : ISchedulingPolicy
{
    public void Schedule(in ServerView server, Span<bool> scheduled)
    {
        var queues = server.Queues;
        var waiting = 0;
        for (var index = 0; index < queues.Length; index++)
        {
            scheduled[index] = queues[index].QueuedBits + queues[index].ReceivedBits > 0;
            waiting += scheduled[index] ? 1 : 0;
        }

        if (waiting <= server.Cores)
            return;

        Span<Rank> ranks = waiting <= TopScores.MaxOnStack ? stackalloc Rank[waiting] : new Rank[waiting];
        for (int index = 0, next = 0; index < queues.Length; index++)
        {
            if (scheduled[index])
                ranks[next++] = RankOf(server, index);
        }

        ranks.Sort();
        foreach (var rank in ranks[server.Cores..])
            scheduled[rank.Queue] = false;
    }

    private static Rank RankOf(in ServerView server, int index)
    {
        ref readonly var queue = ref server.Queues[index];
        var coreBits = Math.Floor(server.SlotSeconds * server.CoreHz / queue.CyclesPerBit);
        var (spareSlots, slotsToSave) = Urgency(server.TasksOf(index), coreBits);
        var score = EagerScheduler.Score(queue, server.WeightUnitBits);

        // The rest of a core's slot is lost, so a queue that can wait is better served once it would fill one.
        var unfilled = Math.Max(1, coreBits / (queue.QueuedBits + queue.ReceivedBits));
        return new Rank(spareSlots * unfilled, spareSlots == 0 ? slotsToSave : 0, score, index);
    }

    /// <summary>
    /// The slots that a queue can go without a core before it loses a task, and those that its first task that can be
    /// in time needs. Both are infinite if it has no such task. Late tasks, and those without a deadline, count as the
    /// work ahead of the others.
    /// </summary>
    private static (double SpareSlots, double SlotsToSave) Urgency(TaskQueueView tasks, double coreBits)
    {
        var spareSlots = double.PositiveInfinity;
        var slotsToSave = double.PositiveInfinity;
        var longestSlots = tasks.DeadlineSlots ?? 0;
        var bitsAhead = 0L;
        foreach (var batch in tasks)
        {
            if (bitsAhead >= coreBits * longestSlots)
                break;

            var slotsLeft = (batch.DeadlineSlots ?? 0) - batch.AgeSlots;
            var slotsForFirst = Math.Ceiling((bitsAhead + batch.FirstTaskBits) / coreBits);
            bitsAhead += batch.Bits;
            if (slotsForFirst > slotsLeft)
                continue;

            spareSlots = Math.Min(spareSlots, Math.Max(0, slotsLeft - Math.Ceiling(bitsAhead / coreBits)));
            slotsToSave = Math.Min(slotsToSave, slotsForFirst);
        }

        return (spareSlots, slotsToSave);
    }

    /// <summary>A queue's place in the order of service: the lowest goes first, but the highest score.</summary>
    private readonly record struct Rank(double SpareSlots, double SlotsToSave, double Score, int Queue)
        : IComparable<Rank>
    {
        public int CompareTo(Rank other) =>
            SpareSlots != other.SpareSlots ? SpareSlots.CompareTo(other.SpareSlots)
            : SlotsToSave != other.SlotsToSave ? SlotsToSave.CompareTo(other.SlotsToSave)
            : Score != other.Score ? other.Score.CompareTo(Score)
            : Queue.CompareTo(other.Queue);
    }
}
