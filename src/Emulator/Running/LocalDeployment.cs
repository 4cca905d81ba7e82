using Akka.Actor;
using MecActors.Coordination;
using MecActors.Emulator.Hosting;
using MecActors.Emulator.Policies;
using MecActors.Messages;
using MecActors.Settings;
using MecActors.Statistics;

namespace MecActors.Emulator.Running;

/// <summary>All UEs and servers in this one process.</summary>
internal sealed class LocalDeployment : IDeployment, IAsyncDisposable
{
    private readonly Scenario scenario;
    private readonly Host host;

    public LocalDeployment(Scenario scenario, ChosenPolicies policies, RunOptions options)
    {
        this.scenario = scenario;
        System = ActorSystems.StartLocal(options.Threads, options.Log);
        var model = new SystemModel(scenario, options.Recording, policies.Needs);
        var limits = new QueueLimits(
            SavesStates: options.Checkpoints is not null, options.Threads, Ues: scenario.Ues.Length);
        host = new Host(System, model, policies, options.IsRealTime, options.Memory, limits);
    }

    public ActorSystem System { get; }

    public DeploymentUsage Usage => new(Nodes: 1, WireBytes: 0, PeakMemoryBytes: 0);

    public long ActorSlotsDone => host.ActorSlotsDone;

    public bool WaitsForRebalancing => false;

    public bool GainsByRebalancing => false;

    // It loses no node and never rebalances, so it is started only once.
    public async Task StartAsync(FramePlan first, IEnumerable<StateChunk> states, CancellationToken cancellation)
    {
        foreach (var chunk in states)
        {
            cancellation.ThrowIfCancellationRequested();
            await chunk.AddToAsync(host);
        }
    }

    public async Task<FrameOutcome> RunFrameAsync(FramePlan plan, TimeSpan untilStart)
    {
        var firstSlot = scenario.FirstSlotOf(plan.Frame);
        host.Clock?.StartFrame(firstSlot, scenario.FirstSlotOf(plan.Frame + 1) - firstSlot, untilStart);
        var reports = await host.RunFrameAsync(plan.Cells);
        return new FrameOutcome(reports, host.Recorders.DrainFrameLog(), host.Clock?.LagSeconds() ?? []);
    }

    public Task<Distributions> DrainDistributionsAsync() => Task.FromResult(host.Recorders.DrainDistributions());

    public async Task SaveAsync(Action<StateChunk> write)
    {
        await foreach (var chunk in StateChunk.SaveAsync(host))
            write(chunk);
    }

    public async Task<(UeResult[] Ues, ServerResult[] Servers)> FinishAsync()
    {
        var ues = new UeResult[scenario.Ues.Length];
        var servers = new ServerResult[scenario.Servers.Length];
        await foreach (var chunk in host.FinishUesAsync())
            Array.ForEach(chunk, result => ues[result.Ue] = result);
        await foreach (var chunk in host.FinishServersAsync())
            Array.ForEach(chunk, result => servers[result.Server] = result);
        return (ues, servers);
    }

    public async ValueTask DisposeAsync()
    {
        host.Dispose();
        await System.Terminate();
    }
}
