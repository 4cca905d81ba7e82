using MecActors.Messages;
using MecActors.Policies;
using MecActors.Queues;

namespace MecActors.Ues;

/// <summary>
/// A UE's local or offload queue, with its virtual queues and its bound, a multiple of its mean arrivals.
/// </summary>
internal sealed class UeQueue
{
    public TaskQueue Tasks = new();
    public VirtualQueues Virtual;

    /// <summary>Over the whole run.</summary>
    public long ArrivedBits;
    public double BoundBits;

    /// <summary>β, before a slot's arrivals are split between the two queues.</summary>
    public double Weight(QueueConstraints constraints, long arrivingBits) =>
        constraints.Weight(
            constraints.StateOf(Virtual, Tasks.Bits, BoundBits), mayExceed: Tasks.Bits + arrivingBits > BoundBits);

    /// <summary>Adds the arrived tasks from one place in the slot up to another, and returns their bits.</summary>
    public long Add(in UeView ue, int firstTask, int endTask)
    {
        if (ue.SummedSizes is not null)
            return AddEach(ue, firstTask, endTask);

        var bits = (long)(endTask - firstTask) * ue.Parameters.TaskBits;
        ArrivedBits += bits;
        Tasks.Add(ue.Slot, ue.Parameters.TaskBits, bits);
        return bits;
    }

    /// <summary>Ends the last of the UE's <paramref name="slots"/> so far, once the queue has been served.</summary>
    public void EndSlot(QueueConstraints constraints, int slots)
    {
        BoundBits = constraints.BoundFactor * ArrivedBits / slots;
        constraints.Update(ref Virtual, Tasks.Bits, BoundBits);
    }

    public FinalQueue Finish() => new(ArrivedBits, Tasks.Bits, Virtual);

    private long AddEach(in UeView ue, int firstTask, int endTask)
    {
        for (var task = firstTask; task < endTask; task++)
            Tasks.Add(new TaskBatch(ue.Slot, ue.BitsOfTask(task), ue.BitsOfTask(task), ue.Deadlines?[task] ?? 0));

        var bits = ue.BitsOfFirst(endTask) - ue.BitsOfFirst(firstTask);
        ArrivedBits += bits;
        return bits;
    }
}
