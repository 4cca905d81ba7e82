using MecActors.Messages;
using MecActors.Queues;

namespace MecActors.Storing;

/// <summary>The queues that UEs and servers both have, to and from <c>state.proto</c>.</summary>
internal static class StoredQueues
{
    public static Schema.TaskBatch[] ToStored(this TaskQueue live) => Array.ConvertAll(live.ToArray(), ToStored);

    /// <param name="stored">Oldest first.</param>
    /// <param name="usualTaskBits">The size of the tasks in a batch that names none.</param>
    public static TaskQueue ToLive(this IEnumerable<Schema.TaskBatch> stored, int usualTaskBits) =>
        new(stored.SelectMany(batch => ToLive(batch, batch.HasTaskBits ? batch.TaskBits : usualTaskBits)));

    public static Schema.TaskId ToStored(this TaskId live)
    {
        var stored = new Schema.TaskId { Ue = live.Ue, ArrivalSlot = live.ArrivalSlot, TasksBehind = live.TasksBehind };
        if (live.DeadlineSlots != 0)
            stored.DeadlineSlots = live.DeadlineSlots;
        return stored;
    }

    public static TaskId ToLive(this Schema.TaskId? stored)
    {
        stored ??= new();
        return new(stored.Ue, stored.ArrivalSlot, stored.TasksBehind, stored.DeadlineSlots);
    }

    public static Schema.VirtualQueues ToStored(this in VirtualQueues live) =>
        new() { Violation = live.Violation, Excess = live.Excess, SquaredExcess = live.SquaredExcess };

    public static VirtualQueues ToLive(this Schema.VirtualQueues? stored)
    {
        stored ??= new();
        return new(stored.Violation, stored.Excess, stored.SquaredExcess);
    }

    public static Schema.QueueState ToStored(this in QueueState live) => new()
    {
        BacklogBits = live.BacklogBits,
        BoundBits = live.BoundBits,
        Violation = live.Violation,
        Tail = live.Tail,
    };

    public static QueueState ToLive(this Schema.QueueState? stored)
    {
        stored ??= new();
        return new(stored.BacklogBits, stored.BoundBits, stored.Violation, stored.Tail);
    }

    public static Schema.ServerQueue ToStored(this in ServerQueue live) =>
        new() { Bits = live.Bits, RateSum = live.RateSum, Virtual = live.Virtual.ToStored() };

    public static ServerQueue ToLive(this Schema.ServerQueue? stored)
    {
        stored ??= new();
        return new() { Bits = stored.Bits, RateSum = stored.RateSum, Virtual = stored.Virtual.ToLive() };
    }

    // A member that is set takes room even at its default.
    private static Schema.TaskBatch ToStored(TaskBatch live)
    {
        var stored = new Schema.TaskBatch { Slot = live.Slot, Bits = live.Bits, TaskBits = live.TaskBits };
        if (live.DeadlineSlots != 0)
            stored.DeadlineSlots = live.DeadlineSlots;
        return stored;
    }

    private static TaskBatch[] ToLive(Schema.TaskBatch stored, int taskBits)
    {
        Schema.Decoding.Require(
            stored.Bits >= 0 && (stored.DeadlineSlots == 0 || stored.Bits <= int.MaxValue), "a task has no size");
        if (stored.CutBits == 0)
            return [new(stored.Slot, taskBits, stored.Bits, stored.DeadlineSlots)];

        Schema.Decoding.Require(stored.CutBits > 0 && stored.CutBits < taskBits, "a task has no size");
        var part = new TaskBatch(stored.Slot, taskBits: 0, Math.Min(stored.Bits, taskBits - stored.CutBits));
        return part.Bits == stored.Bits ? [part] : [new(stored.Slot, taskBits, stored.Bits - part.Bits), part];
    }
}
