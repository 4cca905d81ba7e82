using MecActors.Policies;
using MecActors.Settings;

namespace MecActors.Ues;

/// <summary>What the UEs of one profile share.</summary>
internal sealed class UeKind(Rules rules, UeProfile profile, PolicyMaker<IOffloadingPolicy> policies)
{
    public Rules Rules { get; } = rules;

    public PolicyMaker<IOffloadingPolicy> Policies { get; } = policies;

    public UeParameters Parameters { get; } = new(rules.Scenario, profile);

    public Workload Workload { get; } = new(rules.Scenario, profile);

    public Fading Fading { get; } = new(rules.Scenario.Radio, rules.Dice);
}
