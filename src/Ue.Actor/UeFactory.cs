using MecActors.Messages;
using MecActors.Policies;

namespace MecActors.Ues;

/// <summary>Makes a run's UEs, new or from their saved state. Any thread may use it.</summary>
internal sealed class UeFactory(SystemModel model, PolicyMaker<IOffloadingPolicy> policies)
{
    private readonly UeKind[] kinds =
    [
        .. model.Scenario.Profiles.Zip(
            model.Parameters, (profile, parameters) => new UeKind(model, profile, parameters, policies)),
    ];

    public Ue Make(SavedState saved)
    {
        var kind = kinds[model.Scenario.Ues[saved.Id].Profile];
        var state = saved.Bytes is null ? new UeState() : StoredUe.Decode(saved.Bytes, kind.Parameters.TaskBits);
        return new Ue(saved.Id, kind, state);
    }
}
