using MecActors.Emulator.Results;

namespace MecActors.Reports.Events;

/// <summary>The tasks whose deadline fell in some frames, and those of them that missed it.</summary>
internal readonly record struct DueTasks(long Tasks, long Missed)
{
    public double? Share => Metrics.Ratio(Missed, Tasks);

    public static DueTasks operator +(DueTasks left, DueTasks right) =>
        new(left.Tasks + right.Tasks, left.Missed + right.Missed);

    public static DueTasks operator -(DueTasks left, DueTasks right) =>
        new(left.Tasks - right.Tasks, left.Missed - right.Missed);

    public static DueTasks Sum(IEnumerable<DueTasks> parts) =>
        parts.Aggregate(default(DueTasks), (sum, part) => sum + part);
}

/// <summary>The misses of one frame, which runs from one slot up to another.</summary>
internal readonly record struct DueFrame(int FirstSlot, int EndSlot, DueTasks Due);
