using MecActors.Statistics;

namespace MecActors.Servers;

/// <summary>All that a server carries from one frame to the next.</summary>
internal sealed class ServerState
{
    /// <summary>The slot under way, or the next one.</summary>
    public int Slot;

    /// <summary>In order of UE id.</summary>
    public Link[] Links = [];

    /// <summary>Oldest first.</summary>
    public List<IdleLink> IdleLinks = [];

    /// <summary>The sum over slots of the members' mean β_ji.</summary>
    public double WeightSum;
    public long ReceivedBits;
    public long ComputedBits;
    public long DroppedBits;
    public ServerTotals Totals;
    public byte[]? Policy;
}
