using MecActors.Policies;

namespace MecActors.Ues.Policies;

/// <summary>What a UE can tell of its server's speed from the feedback on its backlog there.</summary>
internal struct CoreEstimate()
{
    private int server = -1;
    private double lastRemoteBits;

    /// <summary>
    /// The most that this server has been seen to compute in a slot: as near as the UE knows, what a core can do.
    /// </summary>
    public double BitsPerSlot { get; private set; }

    public void Observe(in UeView ue)
    {
        BitsPerSlot = ue.Server == server ? Math.Max(BitsPerSlot, lastRemoteBits - ue.OffloadBits - ue.ServerBits) : 0;
        server = ue.Server;
    }

    /// <summary>Notes the bits in the offload queue and at the server, with this slot's arrivals.</summary>
    public void Expect(double remoteBits) => lastRemoteBits = remoteBits;

    public readonly void Save(BinaryWriter writer)
    {
        writer.Write(server);
        writer.Write(lastRemoteBits);
        writer.Write(BitsPerSlot);
    }

    public void Load(BinaryReader reader)
    {
        server = reader.ReadInt32();
        lastRemoteBits = reader.ReadDouble();
        BitsPerSlot = reader.ReadDouble();
    }
}
