using System.Diagnostics;
using Akka.Actor;
using MecActors.Coordination;
using MecActors.Emulator.Cluster.Membership;
using MecActors.Emulator.Hosting;
using MecActors.Emulator.Results;
using MecActors.Emulator.Running;
using MecActors.Emulator.Wire;
using MecActors.Messages;
using MecActors.Recording;
using MecActors.Settings;
using MecActors.Statistics;

namespace MecActors.Emulator.Cluster.Coordinating;

/// <summary>All UEs and servers on worker nodes, as the coordinator's process sees them.</summary>
internal sealed class ClusterDeployment : IDeployment
{
    private readonly Scenario scenario;
    private readonly RunOptions options;
    private (WorkerGroup Group, Layout Layout)? epoch;

    public ClusterDeployment(Scenario scenario, RunOptions options, ClusterOptions cluster, IClusterNode node)
    {
        this.scenario = scenario;
        this.options = options;
        System = node.System;
        ActorSystems.AddCellDispatcher(System, threads: 1);
        var props = CoordinatorEndpoint.Props(node, cluster, options.Catalog.Fingerprint, options.Log);
        Quorum = new(System.ActorOf(props, PeerEndpoint.Name), cluster, MemoryEstimate.Of(scenario), options.Log);
    }

    public ActorSystem System { get; }

    public NodeQuorum Quorum { get; }

    public DeploymentUsage Usage { get; private set; }

    public bool WaitsForRebalancing => Group.Outdated.IsCompleted;

    public bool GainsByRebalancing => Layout.IsUnbalanced;

    private WorkerGroup Group => epoch!.Value.Group;

    private Layout Layout => epoch!.Value.Layout;

    /// <summary>Drives the run, and tells the nodes how it has ended.</summary>
    public async Task<RunResult> RunAsync(CancellationToken cancellation)
    {
        try
        {
            var result = await RunDriver.RunAsync(scenario, options, this, cancellation);
            await Quorum.ShutDownAsync(new Shutdown(ShutdownCause.Finished, "The run has finished."));
            return result;
        }
        catch (Exception cause)
        {
            await Quorum.ShutDownAsync(cause is OperationCanceledException
                ? new Shutdown(ShutdownCause.Interrupted, "The run was interrupted.")
                : new Shutdown(ShutdownCause.Failed, $"The run has failed. {cause.Message}"));
            throw;
        }
    }

    public async Task StartAsync(FramePlan first, IEnumerable<StateChunk> states, CancellationToken cancellation)
    {
        var group = await Quorum.GatherAsync(cancellation);
        var (_, nodes, placement, _) = group;
        Usage = Usage with { Nodes = nodes.Length };
        epoch = (group, new Layout(scenario, placement, [.. nodes.Select(node => (node.Role, node.Threads))], first));
        const string Running = "Running from slot {Slot} with placement {Placement:l} on {Nodes} node(s).";
        options.Log.Notice(Running, scenario.FirstSlotOf(first.Frame), placement.Name, nodes.Length);
        if (Layout.UeHosts.Length == nodes.Length)
            options.Log.Warning("UEs and servers share nodes until a node of the missing role joins.");

        var peers = placement == Placement.Split ? Array.ConvertAll(nodes, node => Peer.Of(node.Address)) : [];
        var setup = new Setup(scenario, options.Recording, options.IsRealTime, peers, Layout.UeHosts);
        await group.CallAllAsync<Done>(_ => setup);
        await DistributeAsync(states, cancellation);
    }

    public async Task<FrameOutcome> RunFrameAsync(FramePlan plan, TimeSpan untilStart)
    {
        var calledAt = Stopwatch.GetTimestamp();
        await MoveAsync(Layout.Follow(plan));
        var assignments = plan.Cells.ToLookup(cell => Layout.NodeOf(ActorKind.Server, cell.Server));
        var done = await Group.CallAllAsync<CellsDone>(node =>
            new RunCells(plan.Frame, [.. assignments[node]], untilStart - Stopwatch.GetElapsedTime(calledAt)));
        return new FrameOutcome(
            [.. done.SelectMany(node => node.Reports).OrderBy(report => report.Server)],
            await CollectAsync(),
            [.. done[0].LagSeconds.Select((_, slot) => done.Max(node => node.LagSeconds[slot]))]);
    }

    public async Task<Distributions> DrainDistributionsAsync() =>
        (await Group.CallAllAsync<Drained>(_ => new Request(Wanted.Distributions)))
            .Aggregate(Distributions.Empty, (sum, node) => sum.Plus(node.Distributions));

    public Task SaveAsync(Action<StateChunk> write) =>
        Group.FetchAllAsync<States>(Wanted.States, states => write(states.Chunk));

    public async Task<(UeResult[] Ues, ServerResult[] Servers)> FinishAsync()
    {
        var ues = new UeResult[scenario.Ues.Length];
        var servers = new ServerResult[scenario.Servers.Length];
        await Group.FetchAllAsync<Outcomes>(Wanted.Outcomes, outcomes =>
        {
            Array.ForEach(outcomes.Ues, result => ues[result.Ue] = result);
            Array.ForEach(outcomes.Servers, result => servers[result.Server] = result);
        });
        await CollectAsync();
        return (ues, servers);
    }

    // Each node loads one chunk at a time, while the others get theirs.
    private async Task DistributeAsync(IEnumerable<StateChunk> chunks, CancellationToken cancellation)
    {
        var loading = Array.ConvertAll(Group.Nodes, _ => Task.CompletedTask);
        foreach (var chunk in chunks)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var share in chunk.States.GroupBy(state => Layout.NodeOf(chunk.Kind, state.Id)))
            {
                await loading[share.Key];
                loading[share.Key] = Group.CallAsync<Done>(share.Key, new States(chunk with { States = [.. share] }));
            }
        }

        await Task.WhenAll(loading);
    }

    // States pass through the coordinator, so that under placement cell no node depends on a channel to another.
    private async Task MoveAsync(List<(int Ue, int From)> moves)
    {
        foreach (var some in moves.Chunk(Host.Chunk))
        {
            var released = await Task.WhenAll(some.GroupBy(move => move.From, move => move.Ue)
                .Select(ues => Group.CallAsync<States>(ues.Key, new Release([.. ues]))));
            var moved = new StateChunk(ActorKind.Ue, [.. released.SelectMany(states => states.Chunk.States)]);
            await DistributeAsync([moved], CancellationToken.None);
        }
    }

    private async Task<FrameLog> CollectAsync()
    {
        var nodes = await Group.CallAllAsync<Collected>(_ => new Request(Wanted.FrameLog));
        var wireBytes = Usage.WireBytes + nodes.Sum(node => node.ReceivedBytes);
        Usage = new DeploymentUsage(nodes.Length, wireBytes, nodes.Sum(node => node.PeakMemoryBytes));
        return FrameLog.Merge(Array.ConvertAll(nodes, node => node.FrameLog));
    }
}
