using MecActors.Policies;

namespace Stateful;

/// <summary>Offloads two slots out of three, and sends at a power that goes round a cycle.</summary>
[Policy("cycling")]
internal sealed class CyclingPolicy(double stepWatts = 0.01) : IOffloadingPolicy
{
    private int slots;

    public UeDecision Decide(in UeView ue) =>
        new(++slots % 3 == 0 ? 0 : ue.ArrivedTasks, CpuHz: 3e8, TransmitWatts: stepWatts * (slots % 7));

    public void Save(BinaryWriter writer) => writer.Write(slots);

    public void Load(BinaryReader reader) => slots = reader.ReadInt32();
}

/// <summary>Gives the cores to the queues in turn.</summary>
[Policy("round-robin")]
internal sealed class RoundRobinScheduler : ISchedulingPolicy
{
    private long turn;

    public void Schedule(in ServerView server, Span<bool> scheduled)
    {
        for (var core = 0; core < Math.Min(server.Cores, scheduled.Length); core++)
            scheduled[(int)(turn++ % scheduled.Length)] = true;
    }

    public void Save(BinaryWriter writer) => writer.Write(turn);

    public void Load(BinaryReader reader) => turn = reader.ReadInt64();
}

/// <summary>Sends one UE after the other to its second strongest server for a frame.</summary>
[Policy("rotating")]
internal sealed class RotatingAssociation : IAssociationPolicy
{
    private int turn;

    public int Associate(NetworkView network, Span<int> servers)
    {
        var ue = turn++ % network.UeCount;
        if (network.CandidatesOf(ue) is not [_, var second, ..])
            return 0;
        servers[ue] = second.Server;
        return 1;
    }

    public void Save(BinaryWriter writer) => writer.Write(turn);

    public void Load(BinaryReader reader) => turn = reader.ReadInt32();
}
