using MecActors.Messages;
using MecActors.Statistics;

namespace MecActors.Coordination;

/// <summary>All that the coordinator carries from one frame to the next.</summary>
internal sealed class CoordinatorState
{
    /// <summary>The frame under way, or the next one.</summary>
    public int Frame;

    /// <summary>Each UE's server in the latest frame; −1 while it is absent.</summary>
    public int[] Servers = [];
    public double[] UeWeights = [];
    public double[] ServerWeights = [];

    /// <summary>By UE, the totals of its links that servers have closed.</summary>
    public LinkTotals[] ClosedLinks = [];

    /// <summary>Each has a part in a server's queue, so they grow only as the queues do.</summary>
    public Dictionary<TaskId, CutTask> CutTasks = [];

    /// <summary>Of the cut tasks that count for a link that is still open.</summary>
    public Dictionary<(int Ue, int Server), DelayTotals> CutDelays = [];

    /// <summary>Oldest first.</summary>
    public List<Departure> Departures = [];

    /// <summary>Over the whole run, as is <see cref="ActorMessages"/>.</summary>
    public Activity Activity;
    public long ActorMessages;

    /// <summary>The frames that reach beyond the warm-up. The three metrics below are over those.</summary>
    public int MeasuredFrames;
    public long Swaps;
    public int[] Handovers = [];
    public SnrDistribution Snr = new();
    /// <summary>False in a run that began in a build which did not count the parts of a delay.</summary>
    public bool CountsDelayParts;

    public byte[]? Policy;

    public static CoordinatorState Initial(int ues, int servers) => new()
    {
        Servers = [.. Enumerable.Repeat(-1, ues)],
        UeWeights = new double[ues],
        ServerWeights = new double[servers],
        ClosedLinks = new LinkTotals[ues],
        Handovers = new int[ues],
        CountsDelayParts = true,
    };
}
