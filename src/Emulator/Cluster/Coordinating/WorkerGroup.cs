using System.Collections.Concurrent;
using Akka.Actor;
using Akka.Cluster;
using MecActors.Emulator.Wire;

namespace MecActors.Emulator.Cluster.Coordinating;

/// <summary>What the coordinator knows of a member that it has admitted.</summary>
internal sealed record WorkerInfo(UniqueAddress Address, NodeRole Role, int Threads, long MemoryBytes);

/// <summary>
/// The nodes of one epoch, and calls to them. The first failure fails every call, then and later.
/// <paramref name="Outdated"/> completes when a node waits for work, or to hand its work back.
/// </summary>
internal sealed record WorkerGroup(IActorRef Endpoint, WorkerInfo[] Nodes, Placement Placement, Task Outdated)
{
    /// <summary>How far each node has said that it is in the frame under way.</summary>
    public ConcurrentDictionary<UniqueAddress, long> ActorSlotsDone { get; init; } = new();

    public async Task<TAnswer> CallAsync<TAnswer>(int node, INodeMessage request) =>
        Expect<TAnswer>(await Endpoint.Ask<INodeMessage>(new CoordinatorEndpoint.Call(Nodes[node].Address, request)));

    public Task<TAnswer[]> CallAllAsync<TAnswer>(Func<int, INodeMessage> request) =>
        Task.WhenAll(Nodes.Select((_, node) => CallAsync<TAnswer>(node, request(node))));

    /// <summary>Asks each node again and again until it is done, and hands over one answer at a time.</summary>
    public Task FetchAllAsync<TAnswer>(Wanted wanted, Action<TAnswer> take)
    {
        var taking = new Lock();
        return Task.WhenAll(Nodes.Select(async (_, node) =>
        {
            while (await CallAsync<INodeMessage>(node, new Request(wanted)) is not Done and var answer)
            {
                lock (taking)
                    take(Expect<TAnswer>(answer));
            }
        }));
    }

    private static TAnswer Expect<TAnswer>(INodeMessage answer) => answer is TAnswer expected
        ? expected
        : throw Invariant.Broken($"a node answered with {answer.GetType().Name} instead of {typeof(TAnswer).Name}");
}
