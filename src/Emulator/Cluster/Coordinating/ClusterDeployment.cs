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
    private readonly MemoryEstimate memory;
    private (WorkerGroup Group, Layout Layout)? epoch;

    public ClusterDeployment(Scenario scenario, RunOptions options, ClusterOptions cluster, IClusterNode node)
    {
        this.scenario = scenario;
        this.options = options;
        memory = MemoryEstimate.Of(scenario);
        System = node.System;
        ActorSystems.AddCellDispatcher(System, threads: 1);
        var props = CoordinatorEndpoint.Props(node, cluster, options.Catalog.Fingerprint, options.Log);
        Quorum = new(System.ActorOf(props, PeerEndpoint.Name), cluster, memory, options.Log);
    }

    public ActorSystem System { get; }

    public NodeQuorum Quorum { get; }

    public DeploymentUsage Usage { get; private set; }

    public long ActorSlotsDone => Group.ActorSlotsDone.Values.Sum();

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
        await group.CallAllAsync<Done>(node =>
            new Setup(scenario, options.Recording, options.IsRealTime, peers, Layout.UeHosts, LimitsOf(nodes[node])));
        await DistributeAsync(states, cancellation);
    }

    public async Task<FrameOutcome> RunFrameAsync(FramePlan plan, TimeSpan untilStart)
    {
        var calledAt = Stopwatch.GetTimestamp();
        Group.ActorSlotsDone.Clear();
        await MoveAsync(Layout.Follow(plan));
        var assignments = plan.Cells.ToLookup(cell => Layout.NodeOf(ActorKind.Server, cell.Server));
        var done = await Task.WhenAll(Group.Nodes.Select((_, node) => RunCellsAsync(
            node, new RunCells(plan.Frame, [.. assignments[node]], untilStart - Stopwatch.GetElapsedTime(calledAt)))));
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

    private async Task<CellsDone> RunCellsAsync(int node, RunCells cells)
    {
        var done = await Group.CallAsync<CellsDone>(node, cells);
        var slots = scenario.FirstSlotOf(cells.Frame + 1) - scenario.FirstSlotOf(cells.Frame);
        Group.ActorSlotsDone[Group.Nodes[node].Address] = slots * cells.Assignments.Sum(HostMonitor.ActorsOf);
        return done;
    }

    // The coordinator may be on the node's machine too.
    private QueueLimits LimitsOf(WorkerInfo node)
    {
        var processes = 1 + Group.Nodes.Count(other => other.Address.Address.Host == node.Address.Address.Host);
        var spareBytes = options.Memory.LimitBytes - (MemoryEstimate.ProcessBytes / 2) - memory.CoordinatorBytes;
        var actorEntries = QueueLimits.EntriesThrough(spareBytes, Group.Nodes.Length);
        return new QueueLimits(SavesStates: true, node.Threads, processes, actorEntries, scenario.Ues.Length);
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
        while (moves.Count > 0)
        {
            var released = await Task.WhenAll(moves.Take(Host.Chunk).GroupBy(move => move.From, move => move.Ue)
                .Select(ues => Group.CallAsync<States>(ues.Key, new Release([.. ues]))));
            var moved = new StateChunk(ActorKind.Ue, [.. released.SelectMany(states => states.Chunk.States)]);
            await DistributeAsync([moved], CancellationToken.None);
            var arrived = moved.States.Select(state => state.Id).ToHashSet();
            moves.RemoveAll(move => arrived.Contains(move.Ue));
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
