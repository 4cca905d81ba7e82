using System.Text.Json.Serialization;
using MecActors.Emulator.Results;
using MecActors.Statistics;

namespace MecActors.Studies.Results;

/// <summary>The bits of the whole run. Those that arrived are the sum of all the others.</summary>
public sealed record BitSummary
{
    [JsonConstructor]
    internal BitSummary()
    {
    }

    /// <summary>At all UEs.</summary>
    public required long Arrived { get; init; }

    /// <summary>By the UEs' own CPUs.</summary>
    public required long ComputedLocally { get; init; }

    /// <summary>By the servers' cores.</summary>
    public required long ComputedAtServers { get; init; }

    /// <summary>Still waiting at the end, at a UE or a server.</summary>
    public required long Queued { get; init; }

    /// <summary>What was left of tasks when they were dropped. Their other bits count as computed.</summary>
    public long? Dropped { get; init; }

    internal static BitSummary From(RunResult result) => new()
    {
        Arrived = result.Activity.ArrivedBits,
        ComputedLocally = result.Activity.ComputedLocalBits,
        ComputedAtServers = result.Activity.ComputedServerBits,
        Queued = result.QueuedBits,
        Dropped = result.Activity.DroppedBits,
    };
}

/// <summary>The tasks of the whole run. Those that arrived are the sum of all the others.</summary>
public sealed record TaskSummary
{
    [JsonConstructor]
    internal TaskSummary()
    {
    }

    /// <summary>At all UEs.</summary>
    public required long Arrived { get; init; }

    /// <summary>Those of which every bit was computed.</summary>
    public required long Completed { get; init; }

    /// <summary>Those of which some bit still waits at the end.</summary>
    public long? Unfinished { get; init; }

    /// <summary>Those that were dropped at their deadline.</summary>
    public long? Dropped { get; init; }

    internal static TaskSummary From(Activity activity) => new()
    {
        Arrived = activity.ArrivedTasks,
        Completed = activity.Completed.Tasks,
        Unfinished = activity.ArrivedTasks - activity.Completed.Tasks - activity.DroppedTasks,
        Dropped = activity.DroppedTasks,
    };
}

/// <summary>Mean power in watts after the warm-up. A UE's is over the slots in which it was present.</summary>
public sealed record PowerSummary
{
    [JsonConstructor]
    internal PowerSummary()
    {
    }

    /// <summary>A UE's, for computing and offloading together.</summary>
    public required double? TotalW { get; init; }

    /// <summary>For local computing.</summary>
    public required double? CpuW { get; init; }

    /// <summary>For offloading.</summary>
    public required double? TransmitW { get; init; }

    /// <summary>Of all servers together. It is no part of <see cref="TotalW"/>.</summary>
    public double? ServersW { get; init; }

    internal static PowerSummary From(RunResult result) => new()
    {
        TotalW = result.Metrics.TotalWatts,
        CpuW = result.Metrics.CpuWatts,
        TransmitW = result.Metrics.TransmitWatts,
        ServersW = ServerUse.OfAll(result).Sum(server => server.Watts),
    };
}

/// <summary>
/// Over the frames that reach beyond the warm-up. The SNR is a UE's at its server, at full power and mean gain.
/// </summary>
public sealed record AssociationSummary
{
    [JsonConstructor]
    internal AssociationSummary()
    {
    }

    /// <summary>The 1st percentile over UEs and frames.</summary>
    public required double? SnrP1Db { get; init; }

    /// <summary>The 30th percentile over UEs and frames.</summary>
    public required double? SnrP30Db { get; init; }

    /// <summary>The mean number of swaps that matching took.</summary>
    public required double? SwapsPerFrame { get; init; }

    /// <summary>How often a UE had another server than in the frame before.</summary>
    public required long Handovers { get; init; }

    internal static AssociationSummary From(Metrics metrics) => new()
    {
        SnrP1Db = metrics.Snr.QuantileDb(0.01),
        SnrP30Db = metrics.Snr.QuantileDb(0.3),
        SwapsPerFrame = metrics.SwapsPerFrame,
        Handovers = metrics.Handovers,
    };
}
