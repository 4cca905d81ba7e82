using MecActors.Emulator.Results;
using MecActors.Results.Estimates;
using MecActors.Statistics;

namespace MecActors.Results.Deadlines;

/// <summary>How the tasks of a group, or of all UEs, met their deadlines after the warm-up.</summary>
/// <param name="Group">Empty for all UEs, and for those in no group.</param>
/// <param name="Count">The tasks.</param>
/// <param name="MinSlots">The shortest deadline among the tasks of these UEs.</param>
/// <param name="MaxSlots">The longest.</param>
/// <param name="Bound">Null if the run has too few batches to tell how misses cluster.</param>
internal sealed record Misses(string Group, DeadlineCount Count, int MinSlots, int MaxSlots, ShareBound? Bound)
{
    /// <summary>
    /// The tasks that were in time at UEs whose queues keep growing. In a longer run nearly none would be, so the
    /// bound counts them as missed.
    /// </summary>
    public long InTimeUnderOverload { get; init; }

    /// <summary>Null without a task.</summary>
    public double? Share => Metrics.Ratio(Count.Missed, Count.Tasks);

    /// <summary>Null without a task, and 1 without a <see cref="Bound"/>.</summary>
    public double? UpperShare =>
        Count.Tasks > 0 ? Bound?.UpperOfAny(Count.Missed + InTimeUnderOverload, Count.Tasks) ?? 1 : null;
}
