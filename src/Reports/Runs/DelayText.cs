using MecActors.Emulator.Results;
using static MecActors.Reports.NumberText;

namespace MecActors.Reports.Runs;

/// <summary>How the page and the terminal show delays that lack unfinished or dropped tasks.</summary>
internal static class DelayText
{
    public const string AtLeast = "≥\u00A0";

    public static string Of(DelayBound? delay) =>
        (delay is { IsLowerBound: true } ? AtLeast : "") + NumberText.Of(delay?.Seconds, "s");

    /// <summary>A dash if no task was finished, as the cautions then say that there are no delays.</summary>
    public static string Of(DelayBound? delay, DelayMetrics among) => Of(among.Totals.Tasks > 0 ? delay : null);

    /// <summary>Those that arrived after the warm-up.</summary>
    public static long DroppedTasks(RunResult result) => result.Deadlines.Sum(count => count.Dropped);

    /// <summary>Null if no task was dropped, or still may be.</summary>
    public static string? Dropped(RunResult result)
    {
        var dropped = DroppedTasks(result);
        var text = dropped > 0
            ? $"Delays leave out the {Count(dropped, "dropped task")} "
                + $"({Share((double)dropped / result.MeasuredTasks)} of all). {MayBeDropped(result)}"
            : MayBeDropped(result);
        return text?.TrimEnd();
    }

    /// <summary>Null if no unfinished task would be dropped at its deadline.</summary>
    public static string? MayBeDropped(RunResult result) =>
        result.MeasuredTasks - DroppedTasks(result) - result.Metrics.Delay.LeastSlots.Count is > 0 and var tasks
            ? $"No delay counts the {Count(tasks, "unfinished task")} that may still be dropped."
            : null;

    /// <summary>Null if no delay is shown as a lower bound.</summary>
    public static string? Unfinished(DelayMetrics delay) => delay is { UnfinishedTasks: > 0, Totals.Tasks: > 0 }
        ? $"≥ marks a lower bound, which the {Count(delay.UnfinishedTasks, "unfinished task")} could raise. "
            + "Means are of finished tasks."
        : null;
}
