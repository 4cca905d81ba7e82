using MecActors.Emulator.Results;
using MecActors.Studies.Results;

namespace MecActors.Studies.Sweeps;

internal static class RunMetrics
{
    public const string GrowingUes = "queues.growingUes";
    public const string Settled = "settling.settled";
    public const string AdvisedWarmup = "settling.advisedWarmupSlots";

    private const string Tail = ".tail.";
    private const string OverBound = $"{Tail}overBound";

    /// <summary>
    /// The metrics of the run's summary. Of those about the machine only the speed is kept, since runs share one
    /// process.
    /// </summary>
    public static RunRecord Measure(RunResult result) => new(
        result.Digest,
        new(Summary.From(result)
            .Flatten()
            .Where(metric => !IsOfMachine(metric.Key) || metric.Key is "run.wallS" or "run.ueSlotsPerS")));

    public static bool IsOfMachine(string metric) => metric.StartsWith("run.", StringComparison.Ordinal);

    /// <summary>For a percentile of the delay, the flag that makes it a lower bound; null for any other.</summary>
    public static string? LowerBoundOf(string metric) =>
        metric is "delay.p50S" or "delay.p99S" or "delay.p999S" or "delay.maxS"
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
