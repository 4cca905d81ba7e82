using MecActors.Messages;
using MecActors.Policies;

namespace MecActors.Servers;

/// <summary>
/// Makes a run's servers, new or from their saved state, and holds what they share. Any thread may use it.
/// </summary>
internal sealed class ServerFactory(SystemModel model, PolicyMaker<ISchedulingPolicy> policies)
{
    public SystemModel Model => model;

    public PolicyMaker<ISchedulingPolicy> Policies => policies;

    public Server Make(SavedState saved)
    {
        var state = saved.Bytes is null ? new ServerState() : StoredServer.Decode(saved.Bytes, model.Scenario);
        foreach (var link in state.Links)
            link.Parameters = model.ParametersOf(link.Ue);
        return new Server(saved.Id, this, state);
    }
}
