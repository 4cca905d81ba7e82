using MecActors.Messages;
using MecActors.Queues;
using MemoryPack;

namespace MecActors.Ues;

/// <summary>
/// A UE's local or offload queue, with its virtual queues and its bound, a multiple of its mean arrivals.
/// </summary>
[MemoryPackable]
internal sealed partial class UeQueue
{
    [MemoryPackInclude]
    private VirtualQueues virtualQueues;

    [MemoryPackInclude]
    private long arrivedBits;

    public TaskQueue Tasks { get; private set; } = new();

    public double BoundBits { get; private set; }

    /// <summary>β, before a slot's arrivals are split between the two queues.</summary>
    public double Weight(QueueConstraints constraints, long arrivingBits) =>
        constraints.Weight(
            constraints.StateOf(virtualQueues, Tasks.Bits, BoundBits),
            mayExceed: Tasks.Bits + arrivingBits > BoundBits);

    public void Add(int slot, long bits)
    {
        arrivedBits += bits;
        Tasks.Add(slot, bits);
    }

    /// <summary>Ends the last of the UE's <paramref name="slots"/> so far, once the queue has been served.</summary>
    public void EndSlot(QueueConstraints constraints, int slots)
    {
        BoundBits = constraints.BoundFactor * arrivedBits / slots;
        constraints.Update(ref virtualQueues, Tasks.Bits, BoundBits);
    }

    public FinalQueue Finish() => new(arrivedBits, Tasks.Bits, virtualQueues);
}
