using MecActors.Statistics;
using MemoryPack;

namespace MecActors.Ues;

/// <summary>
/// All that a UE carries from one frame to the next. Checkpoints store it, field by field in this order.
/// </summary>
[MemoryPackable]
internal sealed partial class UeState
{
    public UeQueue Local = new();
    public UeQueue Offload = new();
    public ServerKnowledge Knowledge = new();

    /// <summary>The slots that it was present in.</summary>
    public int Slots;
    public double OffloadWeightSum;
    public long ServedBits;
    public OnOff Burst;
    public UeTotals Totals;

    /// <summary>
    /// Null while the channel is ideal and allocation is not centralized, which spares most runs its memory.
    /// </summary>
    public ControlState? Control;
    public byte[]? Policy;
}
