using MemoryPack;

namespace MecActors.Statistics;

/// <summary>
/// One kind of queue over all UEs: its lengths at the slots' ends, and by how much they exceeded the bound when they
/// did.
/// </summary>
[MemoryPackable]
internal sealed partial record QueueDistributions(Distribution LengthBits, Distribution ExcessBits)
{
    public static QueueDistributions Empty { get; } = new(Distribution.Empty, Distribution.Empty);

    public QueueDistributions Plus(QueueDistributions other) =>
        new(LengthBits.Plus(other.LengthBits), ExcessBits.Plus(other.ExcessBits));
}

/// <summary>The network-wide distributions, without the warm-up.</summary>
[MemoryPackable]
internal sealed partial record Distributions(
    Distribution DelaySlots,
    QueueDistributions Local,
    QueueDistributions Offload,
    QueueDistributions Server)
{
    public static Distributions Empty { get; } =
        new(Distribution.Empty, QueueDistributions.Empty, QueueDistributions.Empty, QueueDistributions.Empty);

    public Distributions Plus(Distributions other) =>
        new(
            DelaySlots.Plus(other.DelaySlots),
            Local.Plus(other.Local),
            Offload.Plus(other.Offload),
            Server.Plus(other.Server));
}
