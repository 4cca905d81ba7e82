using MecActors.Settings;

namespace MecActors.Policies;

/// <summary>Decides, at the coordinator and before every frame, which server each UE uses.</summary>
public interface IAssociationPolicy : IPolicy
{
    /// <summary>
    /// Changes <paramref name="servers"/>, which is indexed by UE id and comes in holding each UE's strongest server.
    /// A UE must end at one of its candidates; an absent UE has none, and keeps −1.
    /// </summary>
    /// <returns>The number of swaps made, for the statistics.</returns>
    int Associate(NetworkView network, Span<int> servers);
}

/// <summary>A server that a UE may use, and the UE's signal-to-noise ratio there at full power and mean gain.</summary>
/// <param name="Server">The server's id.</param>
/// <param name="Snr">A plain ratio, not in dB.</param>
public readonly record struct Candidate(int Server, double Snr);

/// <summary>What the coordinator knows before a frame. It is valid only during the call that it is passed to.</summary>
public sealed class NetworkView
{
    internal NetworkView()
    {
    }

    /// <summary>The frame's number, from 0.</summary>
    public int Frame { get; internal init; }

    /// <summary>The number of UEs, absent ones included.</summary>
    public int UeCount => UeWeights.Length;

    /// <summary>The number of servers.</summary>
    public int ServerCount => Sites.Length;

    internal ServerSite[] Sites { get; init; } = [];

    internal double[] UeWeights { get; init; } = [];

    internal double[] ServerWeights { get; init; } = [];

    internal int[] LastServers { get; init; } = [];

    internal bool[] Present { get; init; } = [];

    internal Candidate[] Candidates { get; init; } = [];

    internal int CandidatesPerUe { get; init; }

    /// <summary>
    /// A UE's strongest servers, strongest first, without those that are known to be down; none while it is absent.
    /// </summary>
    public ReadOnlySpan<Candidate> CandidatesOf(int ue) =>
        Present[ue] ? Candidates.AsSpan(ue * CandidatesPerUe, CandidatesPerUe) : [];

    /// <summary>The UE's server in the last frame, or −1.</summary>
    public int LastServerOf(int ue) => LastServers[ue];

    /// <summary>β̃^O: the mean weight of the UE's offload queue so far.</summary>
    public double WeightOfUe(int ue) => UeWeights[ue];

    /// <summary>β̃_j: the mean weight of a UE's queue at this server so far.</summary>
    public double WeightOfServer(int server) => ServerWeights[server];

    /// <summary>N_j at the start of the frame.</summary>
    public int CoresOf(int server) => Sites[server].Cores;

    /// <summary>The SNR of a UE at a server, or NaN if that is none of its candidates.</summary>
    internal double SnrAt(int ue, int server)
    {
        foreach (var candidate in CandidatesOf(ue))
        {
            if (candidate.Server == server)
                return candidate.Snr;
        }

        return double.NaN;
    }
}
