using Akka.Actor;
using MecActors.Emulator.Hosting;
using MecActors.Emulator.Running;
using MecActors.Emulator.Wire;
using Serilog;
using static System.FormattableString;

namespace MecActors.Emulator.Cluster.Coordinating;

/// <summary>Waits for enough nodes: those asked for at the start, and later any that can hold the run.</summary>
internal sealed class NodeQuorum(IActorRef endpoint, ClusterOptions options, MemoryEstimate memory, ILogger log)
{
    private static readonly TimeSpan AckWait = TimeSpan.FromSeconds(5);

    private readonly TaskCompletionSource<string> givenUp = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile bool hasStarted;

    public bool HasStarted => hasStarted;

    /// <summary>Ends the waiting, now or later, for one who knows that no further node will come.</summary>
    public void GiveUp(string reason) => givenUp.TrySetResult(reason);

    public async Task<WorkerGroup> GatherAsync(CancellationToken cancellation)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(options.Wait);
        var seconds = options.Wait.TotalSeconds;
        for (var isFirstTry = true; ; isFirstTry = false)
        {
            var group = await NextEpochAsync();
            if (Lack(group.Nodes, group.Placement) is not { } lack)
            {
                hasStarted = true;
                return group;
            }

            cancellation.ThrowIfCancellationRequested();
            if (givenUp.Task.IsCompleted)
                throw new RunFailedException(await givenUp.Task);
            if (limit.IsCancellationRequested)
            {
                throw new RunFailedException(
                    Invariant($"Gave up waiting for nodes after {seconds:G} s (--wait): {lack}."));
            }

            if (isFirstTry)
                log.Notice("Waiting up to {Seconds} s for nodes: {Lack:l}.", seconds, lack);
            await Task.WhenAny(group.Outdated.WaitAsync(limit.Token), givenUp.Task);
        }
    }

    /// <summary>Tells all nodes, and any that still come, that the run is over. It waits briefly for acks.</summary>
    public async Task ShutDownAsync(Shutdown shutdown)
    {
        using var limit = new CancellationTokenSource(AckWait);
        endpoint.Tell(shutdown);
        while (!limit.IsCancellationRequested && await NextEpochAsync() is { Nodes.Length: > 0 } group)
            await group.Outdated.WaitAsync(limit.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private Task<WorkerGroup> NextEpochAsync() => endpoint.Ask<WorkerGroup>(new CoordinatorEndpoint.NextEpoch());

    private string? Lack(WorkerInfo[] nodes, Placement placement)
    {
        if (hasStarted)
            return nodes.Length == 0 ? "none is left" : LackOfMemory(nodes);
        if (nodes.Length < options.Nodes)
            return Invariant($"{nodes.Length} of {options.Nodes} have joined");
        if (placement == Placement.Split && nodes.All(node => node.Role == NodeRole.Ue))
            return "placement split needs one with role server";
        if (placement == Placement.Split && nodes.All(node => node.Role == NodeRole.Server))
            return "placement split needs one with role ue";
        return LackOfMemory(nodes) is { } lack ? throw new InputException($"The nodes are too small: {lack}.") : null;
    }

    private string? LackOfMemory(WorkerInfo[] nodes)
    {
        var meanBytes = (long)nodes.Average(node => node.MemoryBytes);
        var needed = memory.NodesNeeded(meanBytes);
        return needed <= nodes.Length
            ? null
            : Invariant($"the actors need about {memory.ActorBytes / 1e9:G3} GB, which takes {needed} nodes ")
                + Invariant($"of {meanBytes / 1e9:G3} GB, and there are {nodes.Length}");
    }
}
