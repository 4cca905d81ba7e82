using MecActors.Settings;
using static System.FormattableString;

namespace MecActors.Emulator.Hosting;

/// <summary>
/// The memory that a run with stable queues needs. The sizes are rounded up from measurements; docs/performance.md has
/// the method.
/// </summary>
internal sealed record MemoryEstimate(long CoordinatorBytes, long ActorBytes)
{
    /// <summary>The runtime, Akka and the garbage collector's youngest generation.</summary>
    public const long ProcessBytes = 200_000_000;

    private const long BytesPerUeActor = 4_000;
    private const long BytesPerServerActor = 4_000;
    private const long BytesPerRememberedServer = 240;
    private const long CoordinatorBytesPerUe = 800;
    private const long BytesPerCandidate = 16;
    private const long BytesPerMessageInFlight = 100;

    /// <summary>For each task of a slot's mean: its entries in three queues, for the slots that it waits.</summary>
    private const double BytesPerVariedTask = 1_000;

    /// <summary>A log's sizes and deadlines give nearly every UE a profile of its own.</summary>
    private const long BytesPerLoggedProfile = 1_300;

    /// <summary>An interference estimate has 8 bytes a bin, over about 48 dB.</summary>
    private const double BinBytesAtOneDb = 8 * 48;

    /// <summary>What this process may use: the machine's memory, or its container's limit.</summary>
    public static long AvailableBytes => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>With everything in one process.</summary>
    public long TotalBytes => ProcessBytes + CoordinatorBytes + ActorBytes;

    public static MemoryEstimate Of(Scenario scenario)
    {
        var ues = (long)scenario.Ues.Length;
        var servers = (long)scenario.Servers.Length;
        var roams = scenario.Profiles.Any(profile => profile.Mobility.Model != MobilityModel.Static);
        var histories = roams ? Math.Min(servers, SystemModel.RememberedServersOf(scenario)) : 1;
        var inFlight = 2L * Math.Min(scenario.Signalling.DelaySlots, scenario.Slots) / scenario.Signalling.PeriodSlots;

        // Bins that were outgrown stay until they are collected, and matching shows even a static UE other servers.
        var binBytes = (long)(((2 * histories) + 3) * BinBytesAtOneDb / scenario.Policy.InterferenceBinDb);
        var historyBytes = (histories * BytesPerRememberedServer) + binBytes;
        return new MemoryEstimate(
            ues * (CoordinatorBytesPerUe + (BytesPerCandidate * Math.Min(servers, scenario.Policy.Candidates))),
            (ues * (BytesPerUeActor + historyBytes + (inFlight * BytesPerMessageInFlight)))
            + (servers * BytesPerServerActor)
            + (scenario.Profiles.Count(profile => profile.IsLogged) * BytesPerLoggedProfile)
            + (long)(VariedTasksPerSlot(scenario) * BytesPerVariedTask));
    }

    /// <summary>The worker nodes that the actors need, if each has the given memory.</summary>
    public int NodesNeeded(long bytesPerNode) =>
        (int)Math.Ceiling(ActorBytes / (double)Math.Max(ProcessBytes / 4, bytesPerNode - ProcessBytes));

    /// <summary>Refuses what cannot fit in this machine. Without actors, that is a cluster's coordinator.</summary>
    public void RequireRoom(long availableBytes)
    {
        if (TotalBytes <= availableBytes)
            return;

        var lack =
            $"needs about {Gigabytes(TotalBytes)} of memory, and this machine allows {Gigabytes(availableBytes)}.";
        if (ActorBytes == 0)
            throw new InputException($"The coordinator of this scenario {lack}");

        throw new InputException(
            Invariant(
                $"This scenario {lack} Run it on {NodesNeeded(availableBytes)} or more worker nodes of this size ")
            + $"(mec node), with {Gigabytes(ProcessBytes + CoordinatorBytes)} for the coordinator (mec coordinator), "
            + "or lower ues.count.");
    }

    /// <summary>Of all UEs but replayed ones. A slot's tasks of equal size share one entry.</summary>
    private static double VariedTasksPerSlot(Scenario scenario) => scenario.Ues.Sum(ue =>
        scenario.Profiles[ue.Profile] is
        { Sizes.Model: not SizeModel.Fixed, Workload.Model: not WorkloadModel.Replay } profile
            ? profile.ArrivalBitsPerSecond * scenario.SlotSeconds / profile.TaskBits
            : 0);

    private static string Gigabytes(long bytes) => Invariant($"{bytes / 1e9:G3} GB");
}
