using MecActors.Policies;

namespace GoodChannel;

/// <summary>Offloads every task, and sends only while the channel is better than it has been of late.</summary>
[Policy("good-channel")]
internal sealed class GoodChannelPolicy : IOffloadingPolicy
{
    private readonly double threshold;
    private double usualSnrPerWatt;

    /// <param name="threshold">The share of its usual strength that the channel must reach.</param>
    public GoodChannelPolicy(double threshold = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(threshold);
        this.threshold = threshold;
    }

    public UeDecision Decide(in UeView ue)
    {
        usualSnrPerWatt += 0.02 * (ue.SnrPerWatt - usualSnrPerWatt);
        var hasWork = ue.OffloadBits > 0 || ue.ArrivedTasks > 0;
        var sends = hasWork && ue.SnrPerWatt >= threshold * usualSnrPerWatt;
        return new UeDecision(
            OffloadedTasks: ue.ArrivedTasks, CpuHz: 0, TransmitWatts: sends ? 0.1 * ue.Parameters.MaxWatts : 0);
    }

    public void Save(BinaryWriter writer) => writer.Write(usualSnrPerWatt);

    public void Load(BinaryReader reader) => usualSnrPerWatt = reader.ReadDouble();
}
