using MecActors.Policies;

namespace MecActors.Ues.Policies;

/// <summary>The paper's baseline without servers.</summary>
[Policy("local-only")]
internal sealed class LocalOnlyPolicy : IOffloadingPolicy
{
    public UeDecision Decide(in UeView ue) => LyapunovPolicy.Allocate(ue, offloadedTasks: 0);
}

/// <summary>The paper's baseline without local computation.</summary>
[Policy("offload-only")]
internal sealed class OffloadOnlyPolicy : IOffloadingPolicy
{
    public UeDecision Decide(in UeView ue) => LyapunovPolicy.Allocate(ue, ue.ArrivedTasks);
}
