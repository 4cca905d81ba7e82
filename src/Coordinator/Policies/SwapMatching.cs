using MecActors.Policies;

namespace MecActors.Coordination.Policies;

/// <summary>Algorithm 1 of the paper: swaps UEs between servers until the matching is two-sided exchange-stable.</summary>
[Policy("matching")]
internal sealed class SwapMatching : IAssociationPolicy
{
    public int Associate(NetworkView network, Span<int> servers)
    {
        var matching = new Matching(network, servers);
        var swaps = matching.Stabilise();
        matching.CopyTo(servers);
        return swaps;
    }
}
