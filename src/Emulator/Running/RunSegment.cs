using System.Diagnostics;
using Akka.Actor;
using MecActors.Coordination;
using MecActors.Emulator.Checkpoints;
using MecActors.Emulator.Hosting;
using MecActors.Emulator.Results;
using MecActors.Messages;
using MecActors.Settings;

namespace MecActors.Emulator.Running;

/// <summary>
/// Frames that follow each other from the run's start or from a checkpoint: the coordinator plans one, the deployment
/// runs it, the coordinator closes it. It holds all that a rollback must forget.
/// </summary>
internal sealed class RunSegment : IDisposable
{
    private readonly Scenario scenario;
    private readonly RunOptions options;
    private readonly IDeployment deployment;
    private readonly RunMeter meter;
    private readonly Checkpoint? from;
    private readonly IActorRef coordinator;
    private readonly RunTotals totals;
    private readonly FrameWatch watch;
    private readonly Stopwatch sinceStart = new();
    private readonly int firstSlot;
    private FramePlan? firstPlan;
    private int frame;

    public RunSegment(Scenario scenario, RunOptions options, IDeployment deployment, RunMeter meter, Checkpoint? from)
    {
        this.scenario = scenario;
        this.options = options;
        this.deployment = deployment;
        this.meter = meter;
        this.from = from;
        frame = from?.Progress.Frame ?? 0;
        totals = from?.Progress.Totals ?? RunTotals.AtStartOf(scenario);
        firstSlot = Slot;
        SavedSlot = Slot;
        watch = new FrameWatch(scenario, options, () => deployment.ActorSlotsDone);
        var machine = new Coordinator(
            scenario,
            options.Catalog.Choose(scenario.Policy).Association,
            options.Threads,
            from?.ReadCoordinator(),
            options.Recording);
        coordinator = deployment.System.ActorOf(
            CoordinatorActor.Props(machine).WithDispatcher(ActorSystems.CellDispatcher));
    }

    /// <summary>The next slot to run.</summary>
    public int Slot => scenario.FirstSlotOf(frame);

    /// <summary>That of the last checkpoint, or 0.</summary>
    public int SavedSlot { get; private set; }

    public async Task StartAsync(CancellationToken cancellation)
    {
        firstPlan = await PlanAsync();
        await deployment.StartAsync(firstPlan, from?.ReadStates() ?? StateChunk.AtStart(scenario), cancellation);

        // Only now, so that a run whose nodes never come leaves earlier results as they were.
        options.Sink?.Rewind(from?.Progress.Mark);
        if (from is null)
            options.Checkpoints?.Store.Clear();
        options.OnProgress?.Invoke(new FrameProgress(Slot, scenario.Slots));
        sinceStart.Start();
    }

    public async Task RunFrameAsync(CancellationToken cancellation)
    {
        var plan = firstPlan ?? await PlanAsync();
        firstPlan = null;
        var startedAt = Stopwatch.GetTimestamp();
        var outcome = await RunCellsAsync(plan, cancellation);
        var closed = await AskCoordinatorAsync<FrameRecord>(new CloseFrame(outcome.Reports));
        var (record, frameLog) = totals.Add(closed, outcome.FrameLog, outcome.LagSeconds);
        if (RunTotals.IsMilestone(scenario, frame))
            totals.AddMilestone(record, await deployment.DrainDistributionsAsync());
        options.Sink?.Write(record, frameLog);
        frame++;
        options.OnProgress?.Invoke(new FrameProgress(Slot, scenario.Slots));
        meter.AddRunning(Stopwatch.GetElapsedTime(startedAt), record.Activity.UeSlots);
    }

    public async Task SaveAsync(CheckpointStore store)
    {
        totals.Add(await deployment.DrainDistributionsAsync());
        var progress = new RunProgress(frame, totals, options.Sink?.Mark() ?? []);
        await store.SaveAsync(Slot, async writer =>
        {
            writer.Begin(
                RunOrigin.Of(scenario, options),
                progress,
                (await AskCoordinatorAsync<SavedState>(new Save(Leaves: false))).Bytes!);
            await deployment.SaveAsync(writer.Add);
        });
        SavedSlot = Slot;
    }

    public async Task<RunResult> FinishAsync()
    {
        var ending = await AskCoordinatorAsync<CoordinatorResult>(Finish.Instance);
        var (ues, servers) = await deployment.FinishAsync();
        var unfinishedSlots = (await deployment.DrainDistributionsAsync()).DelaySlots;
        return new RunResult(scenario, ending, ues, servers, totals, unfinishedSlots)
        {
            Facts = meter.Read(deployment.Usage, totals),
        };
    }

    public void Dispose() => deployment.System.Stop(coordinator);

    private async Task<FrameOutcome> RunCellsAsync(FramePlan plan, CancellationToken cancellation)
    {
        try
        {
            var untilStart = TimeSpan.FromSeconds((Slot - firstSlot) * scenario.SlotSeconds) - sinceStart.Elapsed;
            var running = deployment.RunFrameAsync(plan, untilStart);
            await watch.FollowAsync(plan, running, SavedSlot, cancellation);
            return await running;
        }
        catch (RunFailedException failure) when (frame == from?.Progress.Frame)
        {
            // States that are each sound may still contradict each other, and that shows only here.
            throw new RunFailedException($"{failure.Message} This was the first frame after {from.Path}.", failure);
        }
    }

    private async Task<FramePlan> PlanAsync()
    {
        var startedAt = Stopwatch.GetTimestamp();
        var plan = await AskCoordinatorAsync<FramePlan>(PlanFrame.Instance);
        meter.AddPlanning(Stopwatch.GetElapsedTime(startedAt));
        return plan;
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
