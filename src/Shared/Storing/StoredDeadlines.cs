using MecActors.Statistics;

namespace MecActors.Storing;

/// <summary>The counts of tasks with deadlines, to and from <c>statistics.proto</c>.</summary>
internal static class StoredDeadlines
{
    public static IEnumerable<Schema.DeadlineCount> ToStored(this DeadlineCount[] live) => live.Select(ToStored);

    public static DeadlineCount[] ToLive(this IEnumerable<Schema.DeadlineCount> stored) => [.. stored.Select(ToLive)];

    public static IEnumerable<Schema.DeadlineEntry> ToStored(this DeadlineTally live) =>
        live.Entries.Select(entry => new Schema.DeadlineEntry
        {
            Frame = entry.Key.Frame,
            Group = entry.Key.Group,
            IsMeasured = entry.Key.IsMeasured,
            Count = ToStored(entry.Count),
        });

    public static DeadlineTally ToLive(this IEnumerable<Schema.DeadlineEntry> stored)
    {
        var live = new DeadlineTally();
        foreach (var entry in stored)
            live.Add(new DeadlineKey(entry.Frame, entry.Group, entry.IsMeasured), ToLive(entry.Count ?? new()));
        return live;
    }

    private static Schema.DeadlineCount ToStored(DeadlineCount live) => new()
    {
        Tasks = live.Tasks,
        InTime = live.InTime,
        Dropped = live.Dropped,
        StepSum = live.StepSum,
        SquaredStepSum = live.SquaredStepSum,
    };

    private static DeadlineCount ToLive(Schema.DeadlineCount stored) => new(stored.Tasks, stored.InTime, stored.Dropped)
    {
        StepSum = stored.StepSum,
        SquaredStepSum = stored.SquaredStepSum,
    };
}
