using MecActors.Emulator.Results;
using static MecActors.Reports.NumberText;

namespace MecActors.Reports.Runs;

/// <summary>How the page and the terminal show delays that unfinished tasks could raise.</summary>
internal static class DelayText
{
    public const string AtLeast = "≥\u00A0";

    public static string Of(DelayBound? delay) =>
        (delay is { IsLowerBound: true } ? AtLeast : "") + NumberText.Of(delay?.Seconds, "s");

    /// <summary>Null if every task was finished.</summary>
    public static string? Unfinished(DelayMetrics delay) => delay.UnfinishedTasks > 0
        ? $"≥ marks a lower bound, which the {Count(delay.UnfinishedTasks, "unfinished task")} could raise. "
            + "Means are of finished tasks."
        : null;
}
