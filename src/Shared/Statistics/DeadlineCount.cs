namespace MecActors.Statistics;

/// <summary>Of tasks whose deadline falls within the run.</summary>
/// <param name="Tasks">All of them, finished or not.</param>
/// <param name="InTime">Those that were finished by their deadline.</param>
/// <param name="Dropped">Those that were dropped at it.</param>
internal readonly record struct DeadlineCount(long Tasks, long InTime, long Dropped)
{
    /// <summary>A deadline is cut into so many steps, to say how near to it a task came. A miss uses all.</summary>
    public const int Steps = 16;

    /// <summary>The steps that had passed before the last slot of each task that was in time.</summary>
    public long StepSum { get; init; }

    public long SquaredStepSum { get; init; }

    public long Missed => Tasks - InTime;

    public static DeadlineCount OfFinished(long tasks, int delaySlots, int deadlineSlots)
    {
        var steps = Steps * (delaySlots - 1L) / deadlineSlots;
        return new(Tasks: 0, tasks, Dropped: 0) { StepSum = tasks * steps, SquaredStepSum = tasks * steps * steps };
    }

    public static DeadlineCount Sum(IEnumerable<DeadlineCount> counts) =>
        counts.Aggregate(default(DeadlineCount), (sum, count) => sum.Plus(count));

    public DeadlineCount Plus(DeadlineCount other) =>
        new(Tasks + other.Tasks, InTime + other.InTime, Dropped + other.Dropped)
        {
            StepSum = StepSum + other.StepSum,
            SquaredStepSum = SquaredStepSum + other.SquaredStepSum,
        };
}

/// <summary>Which tasks a <see cref="DeadlineCount"/> is of.</summary>
/// <param name="Frame">The frame that holds the last slot in which they are in time.</param>
/// <param name="Group">Their UEs' number in <see cref="Settings.Groups"/>.</param>
/// <param name="IsMeasured">Whether they arrived after the warm-up.</param>
internal readonly record struct DeadlineKey(int Frame, int Group, bool IsMeasured);

internal readonly record struct DeadlineEntry(DeadlineKey Key, DeadlineCount Count);
