using MecActors.Coordination;
using MecActors.Messages;
using MecActors.Settings;
using MecActors.Signalling;
using MecActors.Statistics;

namespace MecActors.Emulator.Results;

/// <summary>All that a finished run has measured. Sums over UEs and servers are taken in id order.</summary>
internal sealed class RunResult
{
    public RunResult(
        Scenario scenario, CoordinatorResult ending, UeResult[] ues, ServerResult[] servers, RunTotals totals)
    {
        Scenario = scenario;
        Servers = servers;
        Coordinator = ending.State;
        Ledger = totals.Ledger;
        Distributions = totals.Distributions;
        Milestones = totals.Milestones;
        Ues = Join(ending, ues, servers);
        Metrics = new Metrics(scenario, Ues, ending.State, totals.Distributions);
        Digest = Digests.Of(Ues, servers);

        var queuedBits = Ues.Sum(ue => ue.QueuedBits);
        if (Activity.ArrivedBits != Activity.ComputedLocalBits + Activity.ComputedServerBits + queuedBits)
            throw Invariant.Broken($"of {Activity.ArrivedBits} bits, the run has computed or queued another number");
        QueuedBits = queuedBits;
    }

    public Scenario Scenario { get; }

    public UeOutcome[] Ues { get; }

    public ServerResult[] Servers { get; }

    public CoordinatorState Coordinator { get; }

    /// <summary>Over the whole run, warm-up included, as is the <see cref="Ledger"/>.</summary>
    public Activity Activity => Coordinator.Activity;

    public Ledger Ledger { get; }

    /// <summary>The bits in all queues at the end, counted from the queues themselves.</summary>
    public long QueuedBits { get; }

    public Distributions Distributions { get; }

    public IReadOnlyList<Milestone> Milestones { get; }

    public Metrics Metrics { get; }

    public string Digest { get; }

    public RunFacts Facts { get; set; } = new();

    private static UeOutcome[] Join(CoordinatorResult ending, UeResult[] ues, ServerResult[] servers)
    {
        var state = ending.State;
        var joined = new UeOutcome[ues.Length];
        for (var ue = 0; ue < ues.Length; ue++)
        {
            joined[ue] = new UeOutcome(
                ues[ue], state.ClosedLinks[ue], 0, ending.Positions[ue], state.Servers[ue], state.Handovers[ue]);
        }

        foreach (var link in servers.SelectMany(server => server.Links))
        {
            ref var ue = ref joined[link.Ue];
            var totals = ue.AtServers;
            totals.Add(link.Totals);
            ue = ue with { AtServers = totals, ServerBits = ue.ServerBits + link.QueuedBits };
        }

        return joined;
    }
}
