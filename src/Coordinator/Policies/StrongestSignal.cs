using MecActors.Policies;

namespace MecActors.Coordination.Policies;

/// <summary>The paper's RSS baseline: every UE stays at its strongest server.</summary>
[Policy("rss")]
internal sealed class StrongestSignal : IAssociationPolicy
{
    public int Associate(NetworkView network, Span<int> servers) => 0;
}
