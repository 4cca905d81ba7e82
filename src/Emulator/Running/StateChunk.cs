using MecActors.Emulator.Hosting;
using MecActors.Messages;
using MecActors.Settings;
using MemoryPack;

namespace MecActors.Emulator.Running;

internal enum ActorKind : byte
{
    Server,
    Ue,
}

/// <summary>
/// The states of some servers or some UEs: the piece in which a run is saved, loaded and sent, so that it is never held
/// twice.
/// </summary>
[MemoryPackable]
internal sealed partial record StateChunk(ActorKind Kind, SavedState[] States)
{
    public static IEnumerable<StateChunk> AtStart(Scenario scenario) =>
        Fresh(ActorKind.Server, scenario.Servers.Length).Concat(Fresh(ActorKind.Ue, scenario.Ues.Length));

    public static async IAsyncEnumerable<StateChunk> SaveAsync(Host host)
    {
        await foreach (var states in host.SaveServersAsync())
            yield return new StateChunk(ActorKind.Server, states);
        await foreach (var states in host.SaveUesAsync())
            yield return new StateChunk(ActorKind.Ue, states);
    }

    public Task AddToAsync(Host host) => Kind == ActorKind.Ue ? host.AddUesAsync(States) : host.AddServersAsync(States);

    private static IEnumerable<StateChunk> Fresh(ActorKind kind, int count) =>
        Enumerable.Range(0, count)
            .Select(id => new SavedState(id, null))
            .Chunk(Host.Chunk)
            .Select(states => new StateChunk(kind, states));
}
