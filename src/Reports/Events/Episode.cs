using MecActors.Settings;

namespace MecActors.Reports.Events;

/// <summary>An event, or several whose effects fall in the same frames and so cannot be told apart.</summary>
/// <param name="Events">Their numbers, which go from 1 in the order of their starts.</param>
/// <param name="ChangeSlots">The slots in which one of them begins or ends, in ascending order.</param>
/// <param name="IsLasting">Whether one of them holds to the end of the run.</param>
internal sealed record Episode(int[] Events, int[] ChangeSlots, bool IsLasting)
{
    public int FirstSlot => ChangeSlots[0];

    /// <summary>The first slot after it; null if it lasts.</summary>
    public int? EndSlot => IsLasting ? null : ChangeSlots[^1];

    /// <summary>Of events in the order of their starts. A lasting one joins only those around its start.</summary>
    public static List<Episode> Of(IReadOnlyList<NetworkEvent> events, RunTiming timing)
    {
        List<List<int>> episodes = [];
        var lastFrame = -1L;
        for (var index = 0; index < events.Count; index++)
        {
            if (events[index].FirstSlot / timing.FrameSlots > lastFrame)
                episodes.Add([]);
            episodes[^1].Add(index);
            var lastDeadline = (long)ChangesOf(index)[^1] + timing.DeadlineSlots - 1;
            lastFrame = Math.Max(lastFrame, lastDeadline / timing.FrameSlots);
        }

        return episodes.ConvertAll(members => new Episode(
            [.. members.Select(index => index + 1)],
            [.. members.SelectMany(ChangesOf).Distinct().Order()],
            members.Exists(index => ChangesOf(index).Length == 1)));

        int[] ChangesOf(int index) => events[index] is { EndSlot: { } end } && end < timing.Slots
            ? [events[index].FirstSlot, end]
            : [events[index].FirstSlot];
    }

    /// <summary>Whether an event begins or ends from one slot up to another.</summary>
    public bool ChangesBetween(long firstSlot, int endSlot)
    {
        var found = Array.BinarySearch(ChangeSlots, (int)Math.Max(0, firstSlot));
        var next = found >= 0 ? found : ~found;
        return next < ChangeSlots.Length && ChangeSlots[next] < endSlot;
    }
}

/// <summary>The lengths of a run, its warm-up, a frame and the longest deadline of the tasks in question.</summary>
internal sealed record RunTiming(int Slots, int WarmupSlots, int FrameSlots, int DeadlineSlots)
{
    /// <summary>
    /// How long after a change its first misses may come: UEs are associated anew with the next frame, and a task
    /// misses only at its deadline.
    /// </summary>
    public long LagSlots => (long)FrameSlots + DeadlineSlots;
}
