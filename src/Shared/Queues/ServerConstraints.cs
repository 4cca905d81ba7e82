using MecActors.Radio;
using MecActors.Settings;

namespace MecActors.Queues;

/// <summary>
/// One UE's queue at one server: its length Z, the sum of the link's rates so far, and its virtual queues.
/// </summary>
internal struct ServerQueue
{
    public long Bits;
    public double RateSum;
    public VirtualQueues Virtual;
}

/// <summary>
/// The dynamics of a <see cref="ServerQueue"/>. The server runs them, and under implicit feedback so does the UE.
/// </summary>
internal sealed class ServerConstraints(Scenario scenario)
{
    private readonly QueueConstraints constraints = new(scenario.Constraints.Server, scenario.Policy.WeightUnitBits);
    private readonly ShannonRate shannon = new(scenario);
    private readonly double minRate = scenario.Constraints.RateFloor * scenario.Radio.BandwidthHz;

    /// <summary>The queue as it stands at the start of a slot.</summary>
    public QueueState StateAt(in ServerQueue queue, int slot) =>
        constraints.StateOf(queue.Virtual, queue.Bits, BoundAt(queue, slot));

    /// <summary>
    /// β_ji, given the SNR that the UE would have at full power in this slot: zero if it cannot send here.
    /// </summary>
    public double Weight(in QueueState state, double fullPowerSnr) => constraints.Weight(
        state,
        mayExceed: (state.BacklogBits > 0 || state.Tail > 0)
            && shannon.CarriesMoreThan(fullPowerSnr, state.BoundBits - state.BacklogBits));

    /// <summary>Ends a slot, and returns the bound that the new length is held against.</summary>
    public double Advance(ref ServerQueue queue, int slot, double rate, long receivedBits, long computedBits)
    {
        queue.Bits += receivedBits - computedBits;
        queue.RateSum += rate;
        var boundBits = BoundAt(queue, slot + 1);
        constraints.Update(ref queue.Virtual, queue.Bits, boundBits);
        return boundBits;
    }

    private double BoundAt(in ServerQueue queue, int slot)
    {
        var meanRate = slot == 0 ? 0 : queue.RateSum / slot;
        return constraints.BoundFactor * (meanRate > minRate ? meanRate : minRate);
    }
}
