using System.Diagnostics;
using Akka.Actor;
using MecActors.Coordination;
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
    private readonly Reception reception;
    private (Crew Crew, Layout Layout)? epoch;

    public ClusterDeployment(Scenario scenario, RunOptions options, ClusterOptions cluster, ITransport transport)
    {
        (this.scenario, this.options) = (scenario, options);
        reception = new Reception(transport, cluster, options.Catalog.Fingerprint, options.Log);
        Muster = new Muster(reception, cluster, MemoryEstimate.Of(scenario), options.Log);
        transport.Listen(reception);
        System = ActorSystems.StartLocal(threads: 1);
    }

    public ActorSystem System { get; }

    public Muster Muster { get; }

    public DeploymentUsage Usage { get; private set; }

    public bool WaitsForRebalancing => reception.HasNews;

    public bool GainsByRebalancing => Layout.IsLopsided;

    private Crew Crew => epoch!.Value.Crew;

    private Layout Layout => epoch!.Value.Layout;

    /// <summary>Leads the run, and tells the nodes how it has ended.</summary>
    public async Task<RunResult> RunAsync(CancellationToken cancellation)
    {
        try
        {
            var result = await RunDriver.RunAsync(scenario, options, this, cancellation);
            await reception.CloseAsync(new Farewell(Parting.Finished, "The run has finished."));
            return result;
        }
        catch (Exception cause)
        {
            await reception.CloseAsync(cause is OperationCanceledException
                ? new Farewell(Parting.Interrupted, "The run was interrupted.")
                : new Farewell(Parting.Failed, $"The run has failed. {cause.Message}"));
            throw;
        }
    }

    public async Task StartAsync(FramePlan first, IEnumerable<StateChunk> states, CancellationToken cancellation)
    {
        var crew = await Muster.GatherAsync(cancellation);
        Usage = Usage with { Nodes = crew.Nodes.Length };
        var placement = reception.Placement!.Value;
        epoch = (crew, new Layout(scenario, placement, [.. crew.Nodes.Select(node => (node.Role, node.Threads))], first));
        options.Log.Notice("Playing from slot {Slot} with placement {Placement:l} on {Nodes} node(s).", scenario.FirstSlotOf(first.Frame), $"{placement}".ToLowerInvariant(), crew.Nodes.Length);
        if (placement == Placement.Split && Layout.UeHosts.Length == crew.Nodes.Length)
            options.Log.Warning("UEs and servers share nodes until a node of the missing role joins.");

        Peer[] peers = placement == Placement.Split ? Array.ConvertAll(crew.Nodes, node => node.Peer) : [];
        var setup = new Setup(scenario, options.Recording, options.IsRealTime, peers, Array.ConvertAll(Layout.UeHosts, node => peers[node].Id));
        await crew.CallAllAsync<Done>(_ => setup);
        await DistributeAsync(states, cancellation);
    }

    public async Task<FrameOutcome> RunFrameAsync(FramePlan plan, TimeSpan untilStart)
    {
        var calledAt = Stopwatch.GetTimestamp();
        await MoveAsync(Layout.Follow(plan));
        var assignments = plan.Cells.ToLookup(cell => Layout.NodeOf(ActorKind.Server, cell.Server));
        var played = await Crew.CallAllAsync<CellsDone>(node => new RunCells(plan.Frame, [.. assignments[node]], untilStart - Stopwatch.GetElapsedTime(calledAt)));
        return new FrameOutcome(
            [.. played.SelectMany(node => node.Reports).OrderBy(report => report.Server)],
            await CollectAsync(),
            [.. played[0].LagSeconds.Select((_, slot) => played.Max(node => node.LagSeconds[slot]))]);
    }

    public async Task<Distributions> DrainDistributionsAsync() =>
        (await Crew.CallAllAsync<Drained>(_ => new Request(Wanted.Distributions))).Aggregate(Distributions.Empty, (sum, node) => sum.Plus(node.Distributions));

    public Task SaveAsync(Action<StateChunk> write) => Crew.FetchAllAsync<States>(Wanted.States, states => write(states.Chunk));

    public async Task<(UeResult[] Ues, ServerResult[] Servers)> FinishAsync()
    {
        var (ues, servers) = (new UeResult[scenario.Ues.Length], new ServerResult[scenario.Servers.Length]);
        await Crew.FetchAllAsync<Outcomes>(Wanted.Outcomes, outcomes =>
        {
            Array.ForEach(outcomes.Ues, result => ues[result.Ue] = result);
            Array.ForEach(outcomes.Servers, result => servers[result.Server] = result);
        });
        await CollectAsync();
        return (ues, servers);
    }

    public async ValueTask DisposeAsync() => await System.Terminate();

    // Each node loads one chunk at a time, while the others get theirs.
    private async Task DistributeAsync(IEnumerable<StateChunk> chunks, CancellationToken cancellation)
    {
        var loading = Array.ConvertAll(Crew.Nodes, _ => Task.CompletedTask);
        foreach (var chunk in chunks)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var share in chunk.States.GroupBy(state => Layout.NodeOf(chunk.Kind, state.Id)))
            {
                await loading[share.Key];
                loading[share.Key] = Crew.CallAsync<Done>(share.Key, new States(chunk with { States = [.. share] }));
            }
        }

        await Task.WhenAll(loading);
    }

    // States pass through the coordinator, so that under placement cell no node depends on a line to another.
    private async Task MoveAsync(List<(int Ue, int From)> moves)
    {
        foreach (var some in moves.Chunk(Host.Chunk))
        {
            var released = await Task.WhenAll(some.GroupBy(move => move.From, move => move.Ue).Select(ues => Crew.CallAsync<States>(ues.Key, new Release([.. ues]))));
            await DistributeAsync([new StateChunk(ActorKind.Ue, [.. released.SelectMany(states => states.Chunk.States)])], CancellationToken.None);
        }
    }

    private async Task<FrameLog> CollectAsync()
    {
        var nodes = await Crew.CallAllAsync<Collected>(_ => new Request(Wanted.FrameLog));
        var wireBytes = Usage.WireBytes + reception.TakeReceivedBytes() + nodes.Sum(node => node.ReceivedBytes);
        Usage = new DeploymentUsage(nodes.Length, wireBytes, nodes.Sum(node => node.PeakMemoryBytes));
        return FrameLog.Merge(Array.ConvertAll(nodes, node => node.FrameLog));
    }
}
