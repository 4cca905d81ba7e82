namespace MecActors.Model.Tests.Algorithms;

/// <summary>
/// Algorithm 1 and its definitions as the paper states them, with every utility worked out from nothing.
/// </summary>
internal sealed class NaiveMatching(MatchingCase network)
{
    private const int OpenSpot = -1;

    /// <summary>Line 1: every UE is at its strongest server.</summary>
    public int[] Start() => [.. network.Candidates.Select(candidates => candidates.Length == 0 ? -1 : candidates[0])];

    /// <summary>Lines 3 to 9, with the pairs taken in the order that docs/model.md gives.</summary>
    public (int[] Servers, int Swaps) Run()
    {
        var matching = Start();
        var swaps = 0;
        for (var before = -1; before < swaps;)
        {
            before = swaps;
            foreach (var (ue, server, partner) in Trials())
            {
                if (Swapped(matching, ue, server, partner) is { } swapped
                    && Blocks(matching, swapped, ue, partner, minGain: 1e-12))
                {
                    matching = swapped;
                    swaps++;
                }
            }
        }
        return (matching, swaps);
    }

    public IEnumerable<(int Ue, int Server, int Partner)> BlockingPairs(int[] matching, double minGain) =>
        Trials().Where(trial =>
            Swapped(matching, trial.Ue, trial.Server, trial.Partner) is { } swapped
            && Blocks(matching, swapped, trial.Ue, trial.Partner, minGain));

    /// <summary>The objective of problem P1-1.</summary>
    public double Welfare(int[] matching) =>
        Enumerable.Range(0, network.ServerWeights.Length).Sum(server => ServerUtility(matching, server));

    private IEnumerable<(int Ue, int Server, int Partner)> Trials()
    {
        for (var ue = 0; ue < network.UeWeights.Length; ue++)
        {
            for (var server = 0; server < network.ServerWeights.Length; server++)
                yield return (ue, server, OpenSpot);
            for (var partner = 0; partner < network.UeWeights.Length; partner++)
                yield return (ue, -1, partner);
        }
    }

    // Definition 2. Null if it is no swap, or takes a UE beyond its candidates.
    private int[]? Swapped(int[] matching, int ue, int server, int partner)
    {
        var home = matching[ue];
        var away = partner == OpenSpot ? server : matching[partner];
        if (home == away || !network.Candidates[ue].Contains(away)
            || (partner != OpenSpot && !network.Candidates[partner].Contains(home)))
        {
            return null;
        }

        int[] swapped = [.. matching];
        swapped[ue] = away;
        if (partner != OpenSpot)
            swapped[partner] = home;
        return swapped;
    }

    // Definition 3.
    private bool Blocks(int[] matching, int[] swapped, int ue, int partner, double minGain)
    {
        Func<int[], double>[] players =
        [
            state => UeUtility(state, ue),
            state => partner == OpenSpot ? 0 : UeUtility(state, partner),
            state => ServerUtility(state, matching[ue]),
            state => ServerUtility(state, swapped[ue]),
        ];
        return players.All(utility => utility(swapped) >= utility(matching))
            && players.Any(utility => utility(swapped) - utility(matching) > minGain * Math.Abs(utility(matching)));
    }

    private double UeUtility(int[] matching, int ue)
    {
        var server = matching[ue];
        var interference = 0.0;
        for (var other = 0; other < matching.Length; other++)
        {
            if (other != ue && matching[other] == server)
                interference += network.Snr[other][server];
        }
        return (network.UeWeights[ue] - network.ServerWeights[server]) * Math.Log2(
            1 + (network.Snr[ue][server] / (1 + interference)));
    }

    private double ServerUtility(int[] matching, int server) =>
        Enumerable.Range(0, matching.Length).Where(ue => matching[ue] == server).Sum(ue => UeUtility(matching, ue));
}
