using MecActors.Emulator.Wire;

namespace MecActors.Emulator.Cluster.Coordinating;

/// <summary>A node that the coordinator has admitted.</summary>
internal sealed record Recruit(Line Line, NodeRole Role, int Threads, long MemoryBytes)
{
    public Peer Peer => Line.Peer;
}
