using MecActors.Traces;
using MemoryPack;

namespace MecActors.Settings;

/// <summary>Everything that decides a run's result, validated and in base units (s, m, Hz, W, bit).</summary>
[MemoryPackable]
internal sealed partial record Scenario
{
    public required string Name { get; init; }

    public required long Seed { get; init; }

    public required int Slots { get; init; }

    /// <summary>The first slots, which the statistics leave out.</summary>
    public required int WarmupSlots { get; init; }

    /// <summary>τ.</summary>
    public required double SlotSeconds { get; init; }

    /// <summary>T₀.</summary>
    public required int FrameSlots { get; init; }

    public required Area Area { get; init; }

    public required RadioSettings Radio { get; init; }

    public required ConstraintSettings Constraints { get; init; }

    public required PolicySettings Policy { get; init; }

    public required SignallingSettings Signalling { get; init; }

    /// <summary>The servers, by id.</summary>
    public required ServerSite[] Servers { get; init; }

    public ServerPower ServerPower { get; init; }

    /// <summary>In the order in which the user wrote them. None contradicts another.</summary>
    public NetworkEvent[] Events { get; init; } = [];

    /// <summary>The UEs, by id.</summary>
    public required UeSite[] Ues { get; init; }

    /// <summary>The distinct parameter sets that <see cref="Ues"/> point into.</summary>
    public required UeProfile[] Profiles { get; init; }

    /// <summary>
    /// A hash of the content of <see cref="Movement"/> and <see cref="Arrivals"/>; empty without them.
    /// </summary>
    public required string TraceFingerprint { get; init; }

    /// <summary>
    /// Moves the UEs whose mobility is <see cref="MobilityModel.Trace"/>. Only the coordinator has it.
    /// </summary>
    [MemoryPackIgnore]
    public IMovementTrace? Movement { get; set; }

    /// <summary>
    /// Feeds the UEs whose workload is <see cref="WorkloadModel.Replay"/>. Only the coordinator has it.
    /// </summary>
    [MemoryPackIgnore]
    public IArrivalTrace? Arrivals { get; set; }

    /// <summary>
    /// Each UE's id as an input file has it, or empty; null if no file has ids. Only the coordinator has them.
    /// </summary>
    [MemoryPackIgnore]
    public string[]? UeIds { get; set; }

    [MemoryPackIgnore]
    public int Frames => (int)(((long)Slots + FrameSlots - 1) / FrameSlots);

    /// <summary>Whether any task has a deadline, by its UE's settings or by a replayed log.</summary>
    [MemoryPackIgnore]
    public bool HasDeadlines => Array.Exists(Profiles, profile => profile.HasDeadline);

    [MemoryPackIgnore]
    public bool LogGivesSizes => Array.Exists(Profiles, profile => profile.LoggedSizes.AreGiven);

    [MemoryPackIgnore]
    public bool LogGivesDeadlines => Array.Exists(Profiles, profile => profile.LoggedDeadlines.AreGiven);

    public UeProfile ProfileOf(int ue) => Profiles[Ues[ue].Profile];

    /// <summary>The first slot of a frame; for the frame after the last, the number of slots.</summary>
    public int FirstSlotOf(int frame) => (int)Math.Min((long)frame * FrameSlots, Slots);
}
