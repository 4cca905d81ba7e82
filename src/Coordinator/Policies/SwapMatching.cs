using MecActors.Policies;

namespace MecActors.Coordination.Policies;

/// <summary>
/// Algorithm 1 of the paper: swaps UEs between servers until the matching is two-sided exchange-stable.
/// </summary>
[Policy("matching")]
internal sealed class SwapMatching : IAssociationPolicy
{
    public int Associate(NetworkView network, Span<int> servers)
    {
        // Without any history all utilities are zero, and no swap is a gain.
        if (!network.UeWeights.AsSpan().ContainsAnyExcept(0) && !network.ServerWeights.AsSpan().ContainsAnyExcept(0))
            return 0;

        var matching = new Matching(network, servers);
        var swaps = matching.Stabilise();
        matching.CopyTo(servers);
        return swaps;
    }
}
