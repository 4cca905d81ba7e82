using MecActors.Policies;
using MecActors.Settings;

namespace MecActors.Ues;

/// <summary>What the UEs of one profile share.</summary>
internal sealed class UeKind(SystemModel model, UeProfile profile, PolicyMaker<IOffloadingPolicy> policies)
{
    public SystemModel Model { get; } = model;

    public PolicyMaker<IOffloadingPolicy> Policies { get; } = policies;

    public UeParameters Parameters { get; } = new(model.Scenario, profile);

    public Workload Workload { get; } = new(model.Scenario, profile);

    public Fading Fading { get; } = new(model.Scenario.Radio, model.Rng);
}
