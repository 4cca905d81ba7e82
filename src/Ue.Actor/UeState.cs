using MecActors.Policies;
using MecActors.Statistics;

namespace MecActors.Ues;

/// <summary>All that a UE carries from one frame to the next.</summary>
internal sealed class UeState
{
    public UeQueue Local = new();
    public UeQueue Offload = new();
    public ServerKnowledge Knowledge = new([]);

    /// <summary>The slots that it was present in.</summary>
    public int Slots;
    public double OffloadWeightSum;

    /// <summary>Those that have left its queues: computed, delivered or dropped.</summary>
    public long ServedBits;

    public OnOff Burst;
    public UeTotals Totals;

    /// <summary>
    /// Null while the channel is ideal and allocation is not centralized, which spares most runs its memory.
    /// </summary>
    public ControlState? Control;
    /// <summary>What its policy has yet to be shown; null for one that does not read outcomes.</summary>
    public List<TaskOutcome>? Outcomes;

    public byte[]? Policy;
}
