using MecActors.Coordination;
using MecActors.Messages;
using MecActors.Recording;
using MecActors.Settings;
using MecActors.Signalling;
using MecActors.Statistics;

namespace MecActors.Emulator.Results;

/// <summary>All that a finished run has measured. Sums over UEs and servers are taken in id order.</summary>
internal sealed class RunResult
{
    /// <summary>
    /// <paramref name="unfinishedSlots"/> are the delays that the UEs and servers recorded as they finished.
    /// </summary>
    public RunResult(
        Scenario scenario,
        CoordinatorResult ending,
        UeResult[] ues,
        ServerResult[] servers,
        RunTotals totals,
        Distribution unfinishedSlots)
    {
        Scenario = scenario;
        Servers = Array.ConvertAll(servers, server => WithCutDelays(server, ending.State));
        Coordinator = ending.State;
        Ledger = totals.Ledger;
        Deadlines = totals.Deadlines;
        Distributions = totals.Distributions;

        // The checkpoints of earlier builds have milestones within the warm-up too.
        Milestones = totals.Milestones.FindAll(milestone => milestone.Slot > scenario.WarmupSlots);
        var unfinished = unfinishedSlots.Plus(ending.UnfinishedSlots);
        UnfinishedSlots =
            new(Array.FindAll(unfinished.Bins, bin => bin.Index != Recording.UnfinishedTasks.NoLeastDelay));
        Ues = Join(ending, ues, Servers);
        Metrics = new Metrics(scenario, Ues, ending.State, totals.Distributions, UnfinishedSlots, Milestones);
        Digest = Digests.Of(Ues, Servers);

        QueuedBits = Ues.Sum(ue => ue.QueuedBits);
        TaskRow[][] rows =
        [
            .. ues.Select(ue => ue.Unfinished).Concat(servers.Select(server => server.Unfinished))
                .Append(ending.Unfinished).OfType<TaskRow[]>(),
        ];
        UnfinishedTasks = rows.Length > 0 ? TaskRow.Sorted(rows.SelectMany(own => own)) : [];
        CheckCounts(unfinished.Count);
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

    /// <summary>
    /// For each task that arrived after the warm-up and is not done, the least delay that it can still have. Those
    /// that would be dropped at their deadline are left out.
    /// </summary>
    public Distribution UnfinishedSlots { get; }

    /// <summary>
    /// By the number in <see cref="Groups"/>, of the tasks that arrived after the warm-up and whose deadline falls
    /// within the run. Empty in a run without deadlines.
    /// </summary>
    public IReadOnlyList<DeadlineCount> Deadlines { get; }

    /// <summary>The tasks of the UEs in <see cref="RecordingOptions.Tasks"/> that no frame ended.</summary>
    public TaskRow[] UnfinishedTasks { get; }

    public IReadOnlyList<Milestone> Milestones { get; }

    public Metrics Metrics { get; }

    public string Digest { get; }

    /// <summary>All that arrived after the warm-up: finished, dropped or unfinished.</summary>
    public long MeasuredTasks => Ues.Sum(ue => ArrivedTasksOf(ue.Own));

    public RunFacts Facts { get; set; } = new();

    private void CheckCounts(long unfinishedTasks)
    {
        if (QueuedBits != Activity.QueuedBits)
        {
            throw Invariant.Broken(
                $"of {Activity.ArrivedBits} bits, the run has computed, dropped or queued another number");
        }

        var deadlines = DeadlineCount.Sum(Deadlines);
        var arrivedTasks = MeasuredTasks;
        var doneTasks = Ues.Sum(ue => ue.Delay.Tasks);
        if (arrivedTasks != doneTasks + deadlines.Dropped + unfinishedTasks
            || doneTasks != Distributions.DelaySlots.Count)
        {
            throw Invariant.Broken(
                $"of {arrivedTasks} tasks after the warm-up, {doneTasks} are done, {Distributions.DelaySlots.Count}",
                $"have a delay, {deadlines.Dropped} are dropped and {unfinishedTasks} are unfinished");
        }

        if (deadlines.Tasks != Ues.Sum(ue => ue.Own.Totals.DeadlineTasks)
            || deadlines.InTime != Ues.Sum(ue => ue.Delay.InTimeTasks))
        {
            throw Invariant.Broken($"the deadlines of the frames and of the UEs do not add up to the same");
        }
    }

    private long ArrivedTasksOf(UeResult ue) => Scenario.ProfileOf(ue.Ue) is { TasksDiffer: false } profile
        ? (ue.Totals.ArrivedLocalBits + ue.Totals.ArrivedOffloadBits) / profile.MeanTaskBits
        : ue.Totals.SizedTasks;

    private static ServerResult WithCutDelays(ServerResult server, CoordinatorState state)
    {
        return state.CutDelays.Count == 0 ? server : server with { Links = Array.ConvertAll(server.Links, WithOwn) };

        LinkReport WithOwn(LinkReport link)
        {
            var totals = link.Totals;
            totals.Delay.Add(state.CutDelays.GetValueOrDefault(((int)link.Ue, server.Server)));
            return link with { Totals = totals };
        }
    }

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
