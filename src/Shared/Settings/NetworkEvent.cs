using MemoryPack;

namespace MecActors.Settings;

/// <summary>
/// A change to the emulated network, from one slot up to another. What it leaves alone is null. Where several set the
/// same thing, the one that began last holds.
/// </summary>
[MemoryPackable]
internal sealed partial record NetworkEvent
{
    public required int FirstSlot { get; init; }

    /// <summary>The first slot after it; null if it lasts.</summary>
    public int? EndSlot { get; init; }

    /// <summary>Those that <see cref="Down"/>, <see cref="Cores"/> and <see cref="CoreHz"/> are about.</summary>
    public int[] Servers { get; init; } = [];

    public bool? Down { get; init; }

    public int? Cores { get; init; }

    public double? CoreHz { get; init; }

    /// <summary>The group that <see cref="ArrivalBitsPerSecond"/> is about; null for all UEs.</summary>
    public string? Group { get; init; }

    public double? ArrivalBitsPerSecond { get; init; }

    /// <summary>The chance that a message of a slot is lost, in place of the scenario's losses.</summary>
    public double? SignallingLoss { get; init; }
}
