using MecActors.Messages;
using MecActors.Policies;

namespace MecActors.Ues;

/// <summary>Makes a run's UEs, new or from their saved state. Any thread may use it.</summary>
internal sealed class UeFactory(SystemModel model, PolicyMaker<IOffloadingPolicy> policies)
{
    private readonly UeKind[] kinds =
        [.. model.Scenario.Profiles.Select(profile => new UeKind(model, profile, policies))];

    public Ue Make(SavedState saved)
    {
        var state = saved.Bytes is null ? new UeState() : StoredUe.Decode(saved.Bytes);
        return new Ue(saved.Id, kinds[model.Scenario.Ues[saved.Id].Profile], state);
    }
}
