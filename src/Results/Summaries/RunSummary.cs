using System.Text.Json.Serialization;
using MecActors.Emulator.Results;

namespace MecActors.Studies.Results;

/// <summary>How the emulator itself fared. Nothing here is a result of the model.</summary>
public sealed record RunSummary
{
    [JsonConstructor]
    internal RunSummary()
    {
    }

    /// <summary>Seconds on the wall clock, with the start of the actors.</summary>
    public required double WallS { get; init; }

    /// <summary>The speed over all frames, with matching and without start-up.</summary>
    public required double UeSlotsPerS { get; init; }

    /// <summary>The peak working set.</summary>
    public required long PeakMemoryBytes { get; init; }

    /// <summary>The processes that ran UEs and servers.</summary>
    public required int Nodes { get; init; }

    /// <summary>The messages that the servers' actors sent and received.</summary>
    public required long ActorMessages { get; init; }

    /// <summary>What the processes sent each other.</summary>
    public required long WireBytes { get; init; }

    /// <summary>How often the run went back to a checkpoint after losing a node.</summary>
    public required int Recoveries { get; init; }

    /// <summary>Where a resumed run took up again; otherwise 0.</summary>
    public required int ResumedFromSlot { get; init; }

    /// <summary>In real time, the slots that missed their deadline.</summary>
    public required long LateSlots { get; init; }

    /// <summary>In real time, the most seconds by which a slot was late.</summary>
    public required double WorstLagS { get; init; }

    internal static RunSummary From(RunResult result) => new()
    {
        WallS = result.Facts.WallSeconds,
        UeSlotsPerS = double.IsFinite(result.Facts.UeSlotsPerSecond) ? result.Facts.UeSlotsPerSecond : 0,
        PeakMemoryBytes = result.Facts.PeakMemoryBytes,
        Nodes = result.Facts.Nodes,
        ActorMessages = result.Coordinator.ActorMessages,
        WireBytes = result.Facts.WireBytes,
        Recoveries = result.Facts.Recoveries,
        ResumedFromSlot = result.Facts.ResumedFromSlot,
        LateSlots = result.Facts.LateSlots,
        WorstLagS = result.Facts.WorstLagSeconds,
    };
}
