using MecActors.Emulator.Results;
using MecActors.Results.Estimates;
using MecActors.Results.Tails;
using MecActors.Settings;
using static System.FormattableString;
using static MecActors.Reports.NumberText;

namespace MecActors.Reports.Runs;

/// <summary>What a reader must know before trusting a run's metrics.</summary>
internal sealed record Caution(string Label, string Text)
{
    public override string ToString() => $"{Label}. {Text}";
}

/// <summary>The cautions that a run's page and its closing table begin with.</summary>
internal static class Cautions
{
    public const double NotableUnfinishedShare = 0.05;

    private const string EarlyEvent =
        "The means include the start from empty queues, and the first event comes too early to tell whether that "
        + "distorts them. Set warmup, and put the events after it.";

    /// <summary>The gravest first.</summary>
    public static IEnumerable<Caution> Of(RunResult result, TailAnalysis analysis)
    {
        var delay = result.Metrics.Delay;
        var dropped = DelayText.DroppedTasks(result);
        var tasks = result.MeasuredTasks;
        var unfinished = Metrics.Ratio(tasks - delay.Totals.Tasks - dropped, tasks);
        if (result.Metrics.GrowingUes > 0)
            yield return Overload(result, unfinished);
        else if (unfinished > NotableUnfinishedShare)
            yield return new("Unfinished", $"{Unfinished(unfinished)} The mean delay leaves them out.");
        else if (StuckTasks(delay) is > 0 and var stuck)
            yield return new("Stuck tasks", Stuck(stuck, result.Scenario));

        if (Metrics.Ratio(dropped, tasks) is > NotableUnfinishedShare and var share)
        {
            yield return new(
                "Dropped",
                $"{Share(share)} of the tasks were dropped at their deadline. The delays leave them out, and the "
                + "queues are shorter without them.");
        }

        if (result.Activity.ArrivedTasks == 0)
        {
            yield return new(
                "No tasks",
                "No task arrived, so there is no delay to measure, and the constraints were never put to a test.");
        }
        else if (delay.Totals.Tasks == 0)
        {
            yield return new("No delays", "No task both arrived and was finished in the measured slots.");
        }

        if (analysis.Settling is { Drifts: [_, ..] drifts, AdvisedWarmupSlots: { } warmup } settling)
            yield return new("Not settled", $"{Distortion(drifts, settling)} {Advice(result, settling, warmup)}");
        else if (analysis.Settling.IsSettled is null && new RunBatches(result).Count < Settling.MinBatches)
            yield return new("Short run", TooFewFrames(result));
        else if (analysis.Settling is { IsSettled: null, EventSlot: not null } && result.Scenario.WarmupSlots == 0)
            yield return new("No warm-up", EarlyEvent);
    }

    private static Caution Overload(RunResult result, double? unfinished)
    {
        var queues = QueueKinds.All.Where(queue => queue.GrowingUesIn(result.Metrics) > 0).Select(queue => queue.Key());
        return new Caution(
            "Overloaded",
            $"The queues of {Count(result.Metrics.GrowingUes)} of {Count(result.Ues.Length, "UE")} keep growing "
            + $"({string.Join(", ", queues)}). {(unfinished > 0 ? Unfinished(unfinished) + " " : "")}"
            + "Delays and queue lengths then depend on the run's length."
            + (result.Metrics.Growth.MayComeFromEvent
                ? " It may also be a backlog that an event has left, which a longer run would work off."
                : ""));
    }

    /// <summary>Those that have waited longer than any finished task took, and twice as long as nearly all.</summary>
    private static long StuckTasks(DelayMetrics delay)
    {
        var p999 = delay.Slots.Quantile(0.999);
        return delay.UnfinishedSlots.Bins
            .Where(bin => bin.Mean > delay.Totals.MaxSlots && bin.Mean > 2 * p999)
            .Sum(bin => bin.Count);
    }

    private static string Stuck(long tasks, Scenario scenario) =>
        $"{Count(tasks, "task")} had waited longer at the end than any finished one took. That happens when a UE "
        + "leaves, or when a busy server that it has left gives its remaining bits no core. "
        + (Array.Exists(scenario.Events, change => change.Down is true) ? "A server that is down keeps them too. " : "")
        + "The longest delays then grow with the run's length.";

    private static string Unfinished(double? share) => $"{Share(share)} of the tasks were unfinished at the end.";

    private static string Distortion(IEnumerable<Drift> drifts, Settling settling)
    {
        var pairs = drifts.Select(drift => drift.Metric switch
        {
            SettlingMetric.SplitRatio => Pair("split ratio", drift, Ratio),
            SettlingMetric.Power => Pair("power", drift, watts => NumberText.Of(watts, "W")),
            SettlingMetric.Delay => Pair("mean delay", drift, seconds => NumberText.Of(seconds, "s")),
            _ => Pair("backlog per UE", drift, bits => NumberText.Of(bits, "bit")),
        });
        var comparison = settling.EventSlot is null
            ? "The run's means differ from those of its second half"
            : "The means before the first event differ from those of that time's second half";
        return $"{comparison}: {string.Join(", ", pairs)}.";
    }

    private static string Ratio(double ratio) => double.IsFinite(ratio) ? Number(ratio) : "nothing local";

    private static string Pair(string name, Drift drift, Func<double, string> show) =>
        $"{name} {show(drift.Whole)} against {show(drift.LaterHalf)}";

    private static string Advice(RunResult result, Settling settling, long warmupSlots)
    {
        var scenario = result.Scenario;
        var slots = warmupSlots + scenario.Slots - scenario.WarmupSlots;
        var hasTraces = scenario.TraceFingerprint.Length > 0;
        return (settling.IsStillDrifting ? "They were still drifting. " : "")
            + Invariant($"Leave out the start-up with --set\u00A0warmup={warmupSlots} --set\u00A0slots={slots}")
            + (settling.EventSlot is null
                ? ""
                : $", and begin the events {Time((warmupSlots - scenario.WarmupSlots) * scenario.SlotSeconds)} later")
            + (hasTraces ? ", unless it is the traces that change over time." : ".")
            + LongerRun.Obstacle(slots, hasTraces);
    }

    private static string TooFewFrames(RunResult result)
    {
        var slots = (long)RunBatches.SlotsForEnough(result.Scenario);
        return "It has too few frames to tell whether its start-up distorts the means. That needs "
            + (slots > RunBatches.MaxSlots ? "shorter frames." : $"{Count(slots, "slot")}, or shorter frames.");
    }
}
