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

    /// <summary>Returns the counts up to a frame, and forgets them.</summary>
    public DeadlineEntry[] Drain(int lastFrame = int.MaxValue)
    {
        var drained = Array.FindAll(Entries, entry => entry.Key.Frame <= lastFrame);
        foreach (var entry in drained)
            counts.Remove(entry.Key);
        return drained;
    }

    private static (int, int, bool) OrderOf(DeadlineEntry entry) =>
        (entry.Key.Frame, entry.Key.Group, entry.Key.IsMeasured);
}
