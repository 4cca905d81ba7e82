using System.Collections.Concurrent;
using Akka.Actor;
using Akka.Cluster;

namespace MecActors.Emulator.Cluster.Coordinating;

/// <summary>The <see cref="CoordinatorEndpoint"/>'s side of a <see cref="WorkerGroup"/>: the calls under way.</summary>
internal sealed class Epoch(int number, WorkerInfo[] nodes)
{
    private readonly Dictionary<UniqueAddress, IActorRef> callers = [];
    private Status.Failure? failure;

    public int Number => number;

    public TaskCompletionSource Outdated { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public ConcurrentDictionary<UniqueAddress, long> ActorSlotsDone { get; } = new();

    public bool Includes(UniqueAddress node) => Array.Exists(nodes, worker => worker.Address == node);

    /// <summary>Returns false if the epoch has failed, which the caller is then told.</summary>
    public bool TryCall(UniqueAddress node, IActorRef caller)
    {
        if (failure is null)
            callers.Add(node, caller);
        else
            caller.Tell(failure);
        return failure is null;
    }

    public void Answer(UniqueAddress node, object answer)
    {
        if (callers.Remove(node, out var caller))
            caller.Tell(answer);
    }

    public void Fail(Exception cause)
    {
        failure ??= new Status.Failure(cause);
        foreach (var node in callers.Keys.ToArray())
            Answer(node, failure);
    }
}
