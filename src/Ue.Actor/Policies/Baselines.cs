using MecActors.Policies;

namespace MecActors.Ues.Policies;

/// <summary>The paper's baseline without servers.</summary>
/// <param name="fullPower">1 spends the whole budget on the CPU in every slot, and 0 follows Lemma 1.</param>
[Policy("local-only")]
internal sealed class LocalOnlyPolicy(int fullPower = 0) : IOffloadingPolicy
{
    private readonly bool spendsAll = FullPower.IsOn(fullPower);

    public UeDecision Decide(in UeView ue) => spendsAll
        ? new UeDecision(OffloadedTasks: 0, ue.Parameters.MaxCpuHz, TransmitWatts: 0)
        : LyapunovPolicy.Allocate(ue, offloadedTasks: 0);
}

/// <summary>The paper's baseline without local computation.</summary>
/// <param name="fullPower">1 spends the whole budget on the radio in every slot, and 0 follows Lemma 1.</param>
[Policy("offload-only")]
internal sealed class OffloadOnlyPolicy(int fullPower = 0) : IOffloadingPolicy
{
    private readonly bool spendsAll = FullPower.IsOn(fullPower);

    public UeDecision Decide(in UeView ue) => spendsAll
        ? new UeDecision(ue.ArrivedTasks, CpuHz: 0, ue.Parameters.MaxWatts)
        : LyapunovPolicy.Allocate(ue, ue.ArrivedTasks);
}

file static class FullPower
{
    public static bool IsOn(int fullPower) => fullPower is 0 or 1
        ? fullPower == 1
        : throw new ArgumentException("fullPower must be 0 or 1.");
}
