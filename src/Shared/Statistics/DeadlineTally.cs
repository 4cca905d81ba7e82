using System.Runtime.InteropServices;

namespace MecActors.Statistics;

/// <summary>
/// Counts tasks by the frame of their deadline: once as they arrive, and again if they are in time or dropped. So a
/// frame's misses are known at its end, and no queue has to be searched for them.
/// </summary>
internal sealed class DeadlineTally
{
    private readonly Dictionary<DeadlineKey, DeadlineCount> counts = [];

    /// <summary>Sorted, because a dictionary's order depends on its past.</summary>
    public DeadlineEntry[] Entries => counts.Count == 0
        ? []
        : [.. counts.Select(entry => new DeadlineEntry(entry.Key, entry.Value)).OrderBy(OrderOf)];

    public void Add(DeadlineKey key, DeadlineCount count)
    {
        ref var sum = ref CollectionsMarshal.GetValueRefOrAddDefault(counts, key, out _);
        sum = sum.Plus(count);
    }

    public void Add(IEnumerable<DeadlineEntry> entries)
    {
        foreach (var (key, count) in entries)
            Add(key, count);
    }

    /// <summary>Returns a count, and forgets it.</summary>
    public DeadlineCount Take(DeadlineKey key) => counts.Remove(key, out var count) ? count : default;

    /// <summary>Returns all counts, and forgets them.</summary>
    public DeadlineEntry[] Drain()
    {
        var drained = Entries;
        counts.Clear();
        return drained;
    }

    private static (int, int, bool) OrderOf(DeadlineEntry entry) =>
        (entry.Key.Frame, entry.Key.Group, entry.Key.IsMeasured);
}
