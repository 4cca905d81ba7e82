using MecActors.Policies;
using MecActors.Queues;

namespace MecActors.Ues;

/// <summary>
/// What a UE has learnt of servers: its queue at the present one, and the interference at the latest few.
/// </summary>
internal sealed class ServerKnowledge(InterferenceEstimate[] estimates)
{
    /// <summary>
    /// The last queue state that arrived. A UE takes its queue at a new server to be empty until it hears otherwise.
    /// </summary>
    public QueueState Reported;

    /// <summary>Under implicit feedback, the UE's own copy of its queue at the server.</summary>
    public ServerQueue Tracked;

    // The present server's estimate comes first, then the others by how lately they were used.
    private InterferenceEstimate[] estimates = estimates;

    public InterferenceEstimate Interference => estimates[0];

    public IReadOnlyList<InterferenceEstimate> Estimates => estimates;

    public void Join(int server, in ServerQueue queue, int rememberedServers)
    {
        Reported = default;
        Tracked = queue;
        var index = Array.FindIndex(estimates, estimate => estimate.Server == server);
        var joined = index >= 0 ? estimates[index] : new InterferenceEstimate(server);
        if (index < 0)
        {
            Array.Resize(ref estimates, Math.Min(estimates.Length + 1, rememberedServers));
            index = estimates.Length - 1;
        }

        Array.Copy(estimates, 0, estimates, 1, index);
        estimates[0] = joined;
    }

    /// <summary>
    /// Adds a sample of interference over noise. A late one may be about a server that the UE has left.
    /// </summary>
    public void Observe(int server, double interference, float binsPerOctave)
    {
        foreach (var estimate in estimates)
        {
            if (estimate.Server == server)
            {
                estimate.Add(1 + interference, binsPerOctave);
                return;
            }
        }
    }
}
