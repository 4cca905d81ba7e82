using System.Diagnostics;
using Akka.Actor;
using MecActors.Coordination;
using MecActors.Emulator.Hosting;
using MecActors.Emulator.Results;
using MecActors.Messages;
using MecActors.Settings;

namespace MecActors.Emulator.Running;

/// <summary>Leads a run from its first frame to its result: the coordinator plans a frame, the fleet plays it, the coordinator closes it.</summary>
internal sealed class Conductor
{
    private readonly Scenario scenario;
    private readonly RunOptions options;
    private readonly IFleet fleet;
    private readonly IActorRef coordinator;
    private readonly RunTotals totals = new();
    private readonly Stopwatch playing = new();
    private readonly Stopwatch planning = new();

    private Conductor(Scenario scenario, RunOptions options, IFleet fleet, Coordinator coordinator)
    {
        (this.scenario, this.options, this.fleet) = (scenario, options, fleet);
        this.coordinator = fleet.System.ActorOf(CoordinatorActor.Props(coordinator).WithDispatcher(ActorSystems.CellDispatcher));
    }

    /// <summary>Cancellation takes effect at the end of a frame.</summary>
    public static async Task<RunResult> RunAsync(Scenario scenario, RunOptions options, CancellationToken cancellation = default)
    {
        var startedAt = Stopwatch.GetTimestamp();
        var policies = options.Catalog.Choose(scenario.Policy);
        await using var fleet = new LocalFleet(scenario, policies, options);
        var conductor = new Conductor(scenario, options, fleet, new Coordinator(scenario, policies.Association, options.Threads));
        await conductor.PlayAsync(cancellation);
        return await conductor.FinishAsync(startedAt);
    }

    private async Task PlayAsync(CancellationToken cancellation)
    {
        options.Log.Information("Starting {Ues} UEs and {Servers} servers for {Slots} slots", scenario.Ues.Length, scenario.Servers.Length, scenario.Slots);
        options.Sink?.Rewind(null);
        var plan = await PlanAsync();
        await fleet.StartAsync(plan);
        options.OnProgress?.Invoke(new FrameProgress(0, scenario.Slots));

        var firstSlotAt = Stopwatch.GetTimestamp();
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            await PlayFrameAsync(plan, TimeSpan.FromSeconds(scenario.FirstSlotOf(plan.Frame) * scenario.SlotSeconds) - Stopwatch.GetElapsedTime(firstSlotAt));
            if (plan.Frame + 1 == scenario.Frames)
                return;
            plan = await PlanAsync();
        }
    }

    private async Task<FramePlan> PlanAsync()
    {
        planning.Start();
        var plan = await AskCoordinatorAsync<FramePlan>(PlanFrame.Instance);
        planning.Stop();
        return plan;
    }

    private async Task PlayFrameAsync(FramePlan plan, TimeSpan untilStart)
    {
        playing.Start();
        var outcome = await fleet.PlayAsync(plan, untilStart);
        var record = await AskCoordinatorAsync<FrameRecord>(new CloseFrame(outcome.Reports));
        totals.Add(outcome.Journal.Ledger, outcome.LagSeconds);
        if (RunTotals.IsMilestone(scenario, plan.Frame))
            totals.AddMilestone(record, await fleet.DrainDistributionsAsync());
        options.Sink?.Write(record, outcome.Journal);
        options.OnProgress?.Invoke(new FrameProgress(record.FirstSlot + record.Slots, scenario.Slots));
        playing.Stop();
    }

    private async Task<RunResult> FinishAsync(long startedAt)
    {
        var ending = await AskCoordinatorAsync<CoordinatorResult>(Finish.Instance);
        var (ues, servers) = await fleet.FinishAsync();
        var result = new RunResult(scenario, ending, ues, servers, totals);
        using var process = Process.GetCurrentProcess();
        result.Facts = new RunFacts
        {
            WallSeconds = Stopwatch.GetElapsedTime(startedAt).TotalSeconds,
            UeSlotsPerSecond = result.Activity.UeSlots / (playing.Elapsed + planning.Elapsed).TotalSeconds,
            PlanningShare = planning.Elapsed / (playing.Elapsed + planning.Elapsed),
            PeakMemoryBytes = process.PeakWorkingSet64,
            Nodes = fleet.Nodes,
            WireBytes = fleet.WireBytes,
            LateSlots = totals.LateSlots,
            WorstLagSeconds = totals.WorstLagSeconds,
        };
        options.Log.Information("Finished with digest {Digest} in {Seconds:F1} s", result.Digest, result.Facts.WallSeconds);
        return result;
    }

    private async Task<TAnswer> AskCoordinatorAsync<TAnswer>(object question)
    {
        try
        {
            return await coordinator.Ask<TAnswer>(question, Timeout.InfiniteTimeSpan);
        }
        catch (Exception cause) when (cause is not (RunFailedException or InputException))
        {
            throw ActorFailure.Explain(cause);
        }
    }
}
