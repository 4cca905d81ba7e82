using MecActors.Emulator.Results;
using static MecActors.Reports.NumberText;

namespace MecActors.Reports.Runs;

/// <summary>How the page and the terminal show delays that lack unfinished or dropped tasks.</summary>
internal static class DelayText
{
    public const string AtLeast = "≥\u00A0";

    public static string Of(DelayBound? delay) =>
        (delay is { IsLowerBound: true } ? AtLeast : "") + NumberText.Of(delay?.Seconds, "s");

    /// <summary>A dash if no task was finished: the others may all be about to be dropped.</summary>
    public static string Of(DelayBound? delay, DelayMetrics among) => Of(among.Totals.Tasks > 0 ? delay : null);

    /// <summary>Those that arrived after the warm-up.</summary>
    public static long DroppedTasks(RunResult result) => result.Deadlines.Sum(count => count.Dropped);

    /// <summary>Null if no task was dropped.</summary>
    public static string? Dropped(RunResult result) => DroppedTasks(result) is > 0 and var tasks
        ? $"Delays leave out the {Count(tasks, "dropped task")} "
            + $"({Share((double)tasks / (tasks + result.Metrics.Delay.LeastSlots.Count))} of all)."
        : null;

    /// <summary>Null if every task was finished, or none.</summary>
    public static string? Unfinished(DelayMetrics delay)
    {
        if (delay is not { UnfinishedTasks: > 0, Totals.Tasks: > 0 })
            return null;

        var tasks = Count(delay.UnfinishedTasks, "unfinished task");
        DelayBound?[] shown =
        [
            delay.Quantile(0.5), delay.Quantile(0.99), delay.Quantile(0.999), delay.FarQuantile(0.9999),
            delay.FarQuantile(0.99999), delay.Max,
        ];
        return Array.Exists(shown, each => each is { IsLowerBound: true })
            ? $"≥ marks a lower bound, which the {tasks} could raise. Means are of finished tasks."
            : $"Means leave out the {tasks}.";
    }
}
