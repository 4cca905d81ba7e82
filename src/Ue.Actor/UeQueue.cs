using MecActors.Messages;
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

    public void Add(int slot, long bits)
    {
        ArrivedBits += bits;
        Tasks.Add(slot, bits);
    }

    /// <summary>Ends the last of the UE's <paramref name="slots"/> so far, once the queue has been served.</summary>
    public void EndSlot(QueueConstraints constraints, int slots)
    {
        BoundBits = constraints.BoundFactor * ArrivedBits / slots;
        constraints.Update(ref Virtual, Tasks.Bits, BoundBits);
    }

    public FinalQueue Finish() => new(ArrivedBits, Tasks.Bits, Virtual);
}
