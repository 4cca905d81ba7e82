using MecActors.Emulator.Results;
using MecActors.Studies.Results;

namespace MecActors.Studies.Sweeps;

internal static class RunMetrics
{
    public const string GrowingUes = "queues.growingUes";
    public const string Settled = "settling.settled";
    public const string AdvisedWarmup = "settling.advisedWarmupSlots";

    public const string DroppedTasks = "tasks.dropped";
    public const string ByGroup = "deadline.byGroup.";

    /// <summary>A column of a position file may give every UE a group of its own.</summary>
    private const int MaxGroups = 100;

    private const string Tail = ".tail.";
    private const string OverBound = $"{Tail}overBound";

    /// <summary>
    /// The metrics of the run's summary. Of those about the machine only the speed is kept, since runs share one
    /// process.
    /// </summary>
    public static RunRecord Measure(RunResult result)
    {
        var summary = Summary.From(result);
        if (summary.Deadline is { ByGroup.Count: > MaxGroups } deadline)
            summary = summary with { Deadline = deadline with { ByGroup = new Dictionary<string, MissSummary>() } };

        OrderedDictionary<string, double?> metrics = new(summary.Flatten()
            .Where(metric => !IsOfMachine(metric.Key) || metric.Key is "run.wallS" or "run.ueSlotsPerS"));

        // A summary leaves out the kinds that only some policies ask for, and a sweep may compare such policies.
        foreach (var name in RunColumns.OptionalTraffic)
            metrics.TryAdd(name, 0);
        return new RunRecord(result.Digest, metrics);
    }

    public static bool IsOfMachine(string metric) => metric.StartsWith("run.", StringComparison.Ordinal);

    /// <summary>For a percentile of the delay, the flag that makes it a lower bound; null for any other.</summary>
    public static string? LowerBoundOf(string metric) =>
        metric is "delay.p50S" or "delay.p99S" or "delay.p999S" or "delay.p9999S" or "delay.p99999S" or "delay.maxS"
            ? $"delay.lowerBound.{metric["delay.".Length..^1]}"
            : null;

    /// <summary>
    /// For a metric of a tail, the one that says which threshold it was measured over; null for any other.
    /// </summary>
    public static string? ThresholdOf(string metric) =>
        metric.IndexOf(Tail, StringComparison.Ordinal) is >= 0 and var end
            && !metric.EndsWith(OverBound, StringComparison.Ordinal)
            ? metric[..end] + OverBound
            : null;
}
