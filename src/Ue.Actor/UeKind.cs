using MecActors.Policies;
using MecActors.Settings;

namespace MecActors.Ues;

/// <summary>What the UEs of one profile share.</summary>
internal sealed class UeKind(
    SystemModel model, UeProfile profile, UeParameters parameters, PolicyMaker<IOffloadingPolicy> policies)
{
    public SystemModel Model { get; } = model;

    public PolicyMaker<IOffloadingPolicy> Policies { get; } = policies;

    public UeParameters Parameters { get; } = parameters;

    public Workload Workload { get; } = new(model.Scenario, profile, model.Events);

    /// <summary>Null if all tasks have one size and one deadline.</summary>
    public DifferingTasks? Tasks { get; } = parameters.TasksDiffer
        ? new(new TaskSizes(profile, model.Rng), parameters, profile.OwnDeadlineSlots(parameters.SlotSeconds))
        : null;

    /// <summary>Whether a replayed log gives sizes or deadlines.</summary>
    public bool IsLogged { get; } = profile.IsLogged;

    /// <summary>Whether a server must know where its tasks end and how old they are.</summary>
    public bool SendsTaskHeaders { get; } = parameters.DropsLateTasks || model.Needs != default;

    public Fading Fading { get; } = new(model.Scenario.Radio, model.Rng);
}
