using MecActors.Emulator.Hosting;
using MecActors.Emulator.Results;
using MecActors.Emulator.Running;
using MecActors.Reports;
using MecActors.Results.Folders;
using MecActors.Scenarios;

namespace MecActors.Studies.Sweeps;

/// <summary>How far a sweep is. Runs differ in size, so the work is counted in UE-slots.</summary>
internal readonly record struct SweepProgress(int EndedRuns, int Runs, double DoneUeSlots, double UeSlots);

/// <summary>How a sweep is run. Only <see cref="Measure"/> changes a result.</summary>
internal sealed record SweepOptions
{
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Whether the runs that the folder holds are kept.</summary>
    public bool Resumes { get; init; }

    public Func<RunResult, RunRecord> Measure { get; init; } = RunMetrics.Measure;

    /// <summary>For a point, a metric without which an earlier build's run is done again; null for none.</summary>
    public Func<int, string?> NeededAt { get; init; } = _ => null;

    /// <summary>Is told, before the first run, what resuming has kept or repaired.</summary>
    public Action<string>? OnNotice { get; init; }

    /// <summary>Gets Akka's warnings and errors.</summary>
    public Serilog.ILogger Log { get; init; } = Serilog.Core.Logger.None;

    /// <summary>Called by one thread at a time, first with what an earlier process has done.</summary>
    public Action<SweepProgress>? OnProgress { get; init; }
}

/// <summary>Does the runs of a sweep that its folder does not hold yet, several at once.</summary>
internal sealed class SweepRunner
{
    /// <summary>The part of the machine's memory that runs may take, by their estimates.</summary>
    private const double MemoryShare = 0.6;

    private readonly SweepPlan plan;
    private readonly SweepOptions options;
    private readonly SweepJournal journal;
    private readonly Replays replays;
    private readonly RunOutcome?[] outcomes;
    private readonly Lock gate = new();
    private SweepProgress progress;

    private SweepRunner(SweepPlan plan, SweepOptions options, SweepJournal journal, Replays replays)
    {
        this.plan = plan;
        this.options = options;
        this.journal = journal;
        this.replays = replays;
        outcomes = [.. Enumerable.Range(0, plan.Sweep.Runs).Select(run =>
            journal.Earlier.TryGetValue(run, out var record) && Lack(run, record) is null
                ? Blank(run) with { Record = record }
                : null)];
        RunOutcome[] earlier = [.. outcomes.OfType<RunOutcome>()];
        progress = new SweepProgress(
            earlier.Length, outcomes.Length, earlier.Sum(run => (double)plan.Points[run.Point].UeSlots), plan.UeSlots);
    }

    /// <summary>A run that fails is part of the result, and is tried again when the sweep is resumed.</summary>
    /// <exception cref="InputException">The folder holds another sweep.</exception>
    public static async Task<SweepResult> RunAsync(
        SweepPlan plan, ResultFolder folder, SweepOptions options, CancellationToken cancellation = default)
    {
        using var journal = new SweepJournal(folder, plan, options.Resumes);
        var runner = new SweepRunner(plan, options, journal, Replays.Save(plan, folder, cancellation));
        foreach (var notice in runner.Notices())
            options.OnNotice?.Invoke(notice);
        await runner.RunMissingAsync(cancellation);
        var points = runner.outcomes.Cast<RunOutcome>()
            .Chunk(plan.Sweep.Replications)
            .Select((runs, point) => new PointResult(point, runs));
        return new SweepResult(plan, [.. points], runner.replays);
    }

    /// <summary>
    /// Runs side by side scale better than the cells of one run, so threads go to a run only if they are left over.
    /// </summary>
    public static (int RunsAtOnce, int ThreadsPerRun) Share(int threads, int runs, long runBytes, long machineBytes)
    {
        var runsAtOnce = (int)Math.Clamp(MemoryShare * machineBytes / runBytes, 1, Math.Clamp(runs, 1, threads));
        return (runsAtOnce, threads / runsAtOnce);
    }

    private string? Lack(int run, RunRecord record) =>
        options.NeededAt(run / plan.Sweep.Replications) is { } metric && !record.Metrics.ContainsKey(metric)
            ? metric
            : null;

    private IEnumerable<string> Notices() =>
    [
        .. plan.Notices,
        .. journal.Notices,
        .. journal.Earlier.Select(run => Lack(run.Key, run.Value)).OfType<string>().CountBy(metric => metric)
            .Select(lack => $"An earlier build did not measure {lack.Key}, which this study needs of "
                + $"{NumberText.Count(lack.Value, "run")} that it did. Those are done again."),
    ];

    private async Task RunMissingAsync(CancellationToken cancellation)
    {
        options.OnProgress?.Invoke(progress);

        // Every point gets its first replication before any gets its second, which keeps the time left honest.
        int[] missing = [.. Enumerable.Range(0, outcomes.Length)
            .Where(run => outcomes[run] is null)
            .OrderBy(run => run % plan.Sweep.Replications)];
        var runBytes = plan.Points.Max(point => point.MemoryBytes);
        var (runsAtOnce, threadsPerRun) = Share(
            options.Threads, missing.Length, runBytes, MemoryEstimate.AvailableBytes - MemoryEstimate.ProcessBytes);
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = runsAtOnce, CancellationToken = cancellation };
        await Parallel.ForEachAsync(missing, parallel, (run, stop) => RunOneAsync(run, threadsPerRun, stop));
    }

    private async ValueTask RunOneAsync(int run, int threads, CancellationToken cancellation)
    {
        var outcome = Blank(run);
        var point = plan.Points[outcome.Point];
        var reachedSlot = 0;
        try
        {
            var scenario = ScenarioLoader.Load(replays.RequestOf(outcome.Point, outcome.Seed)).Scenario;

            // A large trace is not copied into the folder, and its owner may write it anew while the sweep runs.
            if (scenario.TraceFingerprint != point.TraceFingerprint)
                throw new RunFailedException("A movement or arrival file has changed since the sweep began.");
            var runOptions = new RunOptions
            {
                Threads = threads,
                OnProgress = frame => Reach(frame.Slot, endedRuns: 0),
                Log = AkkaLog.OnlyTo(options.Log),
            };
            var result = await CheckedRun.Of(scenario, plan.Catalog).RunAsync(runOptions, cancellation);
            outcome = outcome with { Record = options.Measure(result) };
        }
        catch (Exception failure) when (!cancellation.IsCancellationRequested)
        {
            var error = failure is RunFailedException or InputException
                ? failure.Message
                : $"{failure.GetType().Name}: {failure.Message}";
            outcome = outcome with { Error = error };
        }

        lock (gate)
        {
            outcomes[run] = outcome;
            if (outcome.Record is { } record)
                journal.Add(run, record);
        }

        Reach(point.Slots, endedRuns: 1);

        void Reach(int slot, int endedRuns)
        {
            lock (gate)
            {
                var ueSlots = (double)(slot - reachedSlot) * point.Ues;
                progress = progress with
                {
                    EndedRuns = progress.EndedRuns + endedRuns,
                    DoneUeSlots = progress.DoneUeSlots + ueSlots,
                };
                reachedSlot = slot;
                options.OnProgress?.Invoke(progress);
            }
        }
    }

    private RunOutcome Blank(int run)
    {
        var (point, replication) = Math.DivRem(run, plan.Sweep.Replications);
        return new RunOutcome(point, replication, plan.Points[point].Seed + replication, Record: null, Error: null);
    }
}
