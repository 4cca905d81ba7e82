using Akka.Actor;
using MecActors.Coordination;
using MecActors.Emulator.Hosting;
using MecActors.Emulator.Policies;
using MecActors.Messages;
using MecActors.Settings;
using MecActors.Statistics;

namespace MecActors.Emulator.Running;

/// <summary>All UEs and servers in this one process.</summary>
internal sealed class LocalFleet : IFleet
{
    private readonly Scenario scenario;
    private readonly Host host;

    public LocalFleet(Scenario scenario, ChosenPolicies policies, RunOptions options)
    {
        this.scenario = scenario;
        System = ActorSystems.StartLocal(options.Threads);
        host = new Host(System, new Rules(scenario, options.Recording), policies, options.IsRealTime);
    }

    public ActorSystem System { get; }

    public int Nodes => 1;

    public long WireBytes => 0;

    public async Task StartAsync(FramePlan first)
    {
        await host.AddServersAsync(first.Cells.Select(cell => new SavedState(cell.Server, null)));
        await host.AddUesAsync(Enumerable.Range(0, scenario.Ues.Length).Select(ue => new SavedState(ue, null)));
    }

    public async Task<FrameOutcome> PlayAsync(FramePlan plan, TimeSpan untilStart)
    {
        var firstSlot = scenario.FirstSlotOf(plan.Frame);
        host.Clock?.StartFrame(firstSlot, scenario.FirstSlotOf(plan.Frame + 1) - firstSlot, untilStart);
        var reports = await host.PlayAsync(plan.Cells);
        return new FrameOutcome(reports, host.Tallies.DrainJournal(), host.Clock?.LagSeconds() ?? []);
    }

    public Task<Distributions> DrainDistributionsAsync() => Task.FromResult(host.Tallies.DrainDistributions());

    public async Task<(UeResult[] Ues, ServerResult[] Servers)> FinishAsync()
    {
        var (ues, servers) = (new UeResult[scenario.Ues.Length], new ServerResult[scenario.Servers.Length]);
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
