using MecActors.Coordination.Policies;
using MecActors.Policies;
using MecActors.Settings;

namespace MecActors.Model.Tests.Algorithms;

/// <summary>An instance of problem P1-1.</summary>
/// <param name="Snr">By UE and server, at full power and mean gain.</param>
/// <param name="UeWeights">β̃^O.</param>
/// <param name="ServerWeights">β̃_j.</param>
/// <param name="Candidates">By UE, the servers that it considers, strongest first; none if it is absent.</param>
internal sealed record MatchingCase(double[][] Snr, double[] UeWeights, double[] ServerWeights, int[][] Candidates)
{
    public static MatchingCase Of(double[][] snr, double[] ueWeights, double[] serverWeights, int candidates = 8) =>
        new(
            snr,
            ueWeights,
            serverWeights,
            [.. snr.Select(row =>
                Enumerable.Range(0, row.Length).OrderByDescending(server => row[server]).Take(candidates).ToArray())]);

    /// <summary>What the product's Algorithm 1 makes of it.</summary>
    public (int[] Servers, int Swaps) Associate()
    {
        var perUe = Candidates.Max(candidates => candidates.Length);
        var network = new NetworkView
        {
            Sites = [.. ServerWeights.Select(_ => new ServerSite(default, 8, 1e10))],
            UeWeights = UeWeights,
            ServerWeights = ServerWeights,
            LastServers = [.. UeWeights.Select(_ => -1)],
            Present = [.. Candidates.Select(candidates => candidates.Length > 0)],
            Candidates = [.. Candidates.SelectMany((servers, ue) =>
                servers.Length == 0
                    ? new Candidate[perUe]
                    : servers.Select(server => new Candidate(server, Snr[ue][server])))],
            CandidatesPerUe = perUe,
        };
        var matching = new NaiveMatching(this).Start();
        return (matching, new SwapMatching().Associate(network, matching));
    }
}
