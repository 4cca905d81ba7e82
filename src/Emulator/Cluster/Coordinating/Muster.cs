using MecActors.Emulator.Hosting;
using MecActors.Emulator.Running;
using MecActors.Emulator.Wire;
using Serilog;
using static System.FormattableString;

namespace MecActors.Emulator.Cluster.Coordinating;

/// <summary>Waits until there are nodes enough for an epoch: those asked for at the start, and later any that can hold the run.</summary>
internal sealed class Muster(Reception reception, ClusterOptions options, MemoryEstimate memory, ILogger log)
{
    private readonly TaskCompletionSource<string> hopeless = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile bool hasStarted;

    public bool HasStarted => hasStarted;

    /// <summary>Ends the waiting, now or later, for one who knows that no further node will come.</summary>
    public void GiveUp(string reason) => hopeless.TrySetResult(reason);

    public async Task<Crew> GatherAsync(CancellationToken cancellation)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(options.Wait);
        for (var isFirstTry = true; ; isFirstTry = false)
        {
            string? lack = null;
            var (crew, changed) = reception.TryMuster((nodes, placement) => (lack = Lack(nodes, placement)) is null);
            if (crew is not null)
            {
                hasStarted = true;
                return crew;
            }

            cancellation.ThrowIfCancellationRequested();
            if (hopeless.Task.IsCompleted)
                throw new RunFailedException(await hopeless.Task);
            if (limit.IsCancellationRequested)
                throw new RunFailedException(Invariant($"Gave up waiting for nodes after {options.Wait.TotalSeconds:G} s (--wait): {lack}."));
            if (isFirstTry)
                log.Notice("Waiting up to {Seconds} s for nodes: {Lack:l}.", options.Wait.TotalSeconds, lack);
            await ((Task)Task.WhenAny(changed, hopeless.Task)).WaitAsync(limit.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private string? Lack(Recruit[] nodes, Placement placement)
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

    private string? LackOfMemory(Recruit[] nodes)
    {
        var meanBytes = (long)nodes.Average(node => node.MemoryBytes);
        var needed = memory.NodesNeeded(meanBytes);
        return needed <= nodes.Length
            ? null
            : Invariant($"the actors need about {memory.ActorBytes / 1e9:G3} GB, which takes {needed} nodes of {meanBytes / 1e9:G3} GB, and there are {nodes.Length}");
    }
}
