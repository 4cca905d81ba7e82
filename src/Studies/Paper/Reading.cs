using MecActors.Studies.Sweeps;

namespace MecActors.Studies.Paper;

/// <summary>
/// A way to compare the schemes. The paper says neither how it computes delay nor how its baselines choose their power.
/// </summary>
internal sealed record Reading(Metric Delay, bool HasFullPowerBaselines)
{
    /// <summary>Delay per task, and baselines that allocate by Lemma 1.</summary>
    public static Reading First { get; } = new(Metric.MeanDelay, HasFullPowerBaselines: false);

    public static Reading Second { get; } = new(Metric.LittleDelay, HasFullPowerBaselines: true);

    /// <summary>Partial offloading is the same in both readings, which therefore share its runs.</summary>
    public Setting Of(Setting network, string scheme) =>
        network with { Offloading = scheme, HasFullPower = HasFullPowerBaselines && scheme != Setting.Partial };
}
