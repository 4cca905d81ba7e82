using System.Diagnostics;
using MecActors.Emulator.Checkpoints;
using MecActors.Emulator.Results;
using MecActors.Settings;
using static System.FormattableString;

namespace MecActors.Emulator.Running;

/// <summary>
/// Leads a run to its result: in one <see cref="RunSegment"/> if nothing happens, and in another after each change of
/// its nodes.
/// </summary>
internal sealed class RunDriver
{
    /// <summary>
    /// Whatever kills nodes this often at the same place, such as a lack of memory, will go on doing so.
    /// </summary>
    public const int MaxRecoveriesWithoutProgress = 5;

    private readonly Scenario scenario;
    private readonly RunOptions options;
    private readonly IDeployment deployment;
    private readonly RunMeter meter;
    private readonly CancellationToken cancellation;
    private TimeSpan checkpointCost;
    private int furthestSlot;
    private int recoveriesWithoutProgress;
    private int nodesAtLastLoss;

    private RunDriver(
        Scenario scenario, RunOptions options, IDeployment deployment, RunMeter meter, CancellationToken cancellation)
    {
        this.scenario = scenario;
        this.options = options;
        this.deployment = deployment;
        this.meter = meter;
        this.cancellation = cancellation;
    }

    /// <summary>
    /// Runs in this process. If the run keeps checkpoints, cancellation waits for the end of the frame and saves
    /// one.
    /// </summary>
    public static async Task<RunResult> RunAsync(
        Scenario scenario, RunOptions options, CancellationToken cancellation = default)
    {
        var meter = new RunMeter();
        await using var deployment = new LocalDeployment(scenario, options.Catalog.Choose(scenario.Policy), options);
        return await new RunDriver(scenario, options, deployment, meter, cancellation).DriveAsync();
    }

    public static Task<RunResult> RunAsync(
        Scenario scenario, RunOptions options, IDeployment deployment, CancellationToken cancellation) =>
        new RunDriver(scenario, options, deployment, new RunMeter(), cancellation).DriveAsync();

    private async Task<RunResult> DriveAsync()
    {
        var from = Begin();
        while (true)
        {
            using var segment = new RunSegment(scenario, options, deployment, meter, from);
            try
            {
                if (await RunFramesAsync(segment))
                    return await FinishAsync(segment);
                from = options.Checkpoints?.Store.FindOwnLatest(options.Log);
            }
            catch (NodeLostException lost)
            {
                cancellation.ThrowIfCancellationRequested();
                from = Recover(lost);
            }
            catch (OverloadException overload)
            {
                throw OverloadAdvice.For(overload, scenario, segment.Slot, segment.SavedSlot);
            }
        }
    }

    private Checkpoint? Begin()
    {
        options.Log.Information(
            "Starting {Ues} UEs and {Servers} servers for {Slots} slots",
            scenario.Ues.Length,
            scenario.Servers.Length,
            scenario.Slots);
        if (options.Checkpoints?.ResumeFrom is not { } from)
            return null;

        var now = RunOrigin.Of(scenario, options);
        from.Origin.Require(now);
        foreach (var warning in from.Origin.WarningsFor(now))
            options.Log.Warning("{Warning:l}", warning);
        options.Log.Notice("Resuming from slot {Slot} of {Slots}.", from.Slot, scenario.Slots);
        meter.ResumedFromSlot = from.Slot;
        return from;
    }

    /// <summary>
    /// Returns true after the last frame, and false after a checkpoint from which the deployment should start again.
    /// </summary>
    private async Task<bool> RunFramesAsync(RunSegment segment)
    {
        await segment.StartAsync(cancellation);
        var sinceCheckpoint = Stopwatch.StartNew();
        while (true)
        {
            await segment.RunFrameAsync(cancellation);
            if (segment.Slot > furthestSlot)
            {
                furthestSlot = segment.Slot;
                recoveriesWithoutProgress = 0;
            }
            if (segment.Slot == scenario.Slots)
                return true;

            if (options.Checkpoints is not { } checkpoints)
            {
                cancellation.ThrowIfCancellationRequested();
            }
            else if (cancellation.IsCancellationRequested
                || sinceCheckpoint.Elapsed >= checkpoints.IntervalAfter(checkpointCost)
                || deployment.WaitsForRebalancing)
            {
                await SaveAsync(segment, checkpoints.Store);
                if (cancellation.IsCancellationRequested)
                    throw new RunInterruptedException(segment.Slot, cancellation);
                if (deployment.WaitsForRebalancing || deployment.GainsByRebalancing)
                    return false;
                sinceCheckpoint.Restart();
            }
        }
    }

    private async Task SaveAsync(RunSegment segment, CheckpointStore store)
    {
        var startedAt = Stopwatch.GetTimestamp();
        await segment.SaveAsync(store);
        checkpointCost = Stopwatch.GetElapsedTime(startedAt);
        options.Log.Information(
            "Saved a checkpoint at slot {Slot} in {Seconds:F3} s", segment.Slot, checkpointCost.TotalSeconds);
    }

    private Checkpoint? Recover(NodeLostException lost)
    {
        // When many nodes die together, their losses may show one by one. That ends by itself, so it is not held
        // against the run.
        recoveriesWithoutProgress += deployment.Usage.Nodes >= nodesAtLastLoss ? 1 : 0;
        nodesAtLastLoss = deployment.Usage.Nodes;
        if (recoveriesWithoutProgress > MaxRecoveriesWithoutProgress)
        {
            throw new RunFailedException(
                Invariant($"The run has recovered {MaxRecoveriesWithoutProgress} times without getting past slot ")
                + Invariant($"{furthestSlot}, and gives up. The last cause: {lost.Message}"));
        }

        var from = options.Checkpoints?.Store.FindOwnLatest(options.Log);
        meter.Recoveries++;
        options.Log.Warning("{Cause:l} The run goes back to slot {Slot}.", lost.Message, from?.Slot ?? 0);
        return from;
    }

    private async Task<RunResult> FinishAsync(RunSegment segment)
    {
        var result = await segment.FinishAsync();
        options.Log.Information(
            "Finished with digest {Digest} in {Seconds:F1} s", result.Digest, result.Facts.WallSeconds);
        return result;
    }
}
