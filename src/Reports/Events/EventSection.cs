using MecActors.Reports.Runs;
using MecActors.Results.Folders;
using MecActors.Settings;
using static MecActors.Reports.NumberText;

namespace MecActors.Reports.Events;

/// <summary>The events of a run, and how the miss share recovered from each.</summary>
internal static class EventSection
{
    private const int MaxRows = 200;

    /// <summary>Without a history, which needs a deadline, it only lists them.</summary>
    public static Section Describe(Scenario scenario, MissHistory? history)
    {
        const string Marks = "Every figure over time marks the events by these numbers. ";
        var events = EventText.InOrder(scenario);
        if (history is null)
        {
            return new Section(
                "Events",
                Marks + "Recovery is measured on the miss share, and so needs ues.deadline.",
                [List(events, scenario)]);
        }

        var table = Recoveries(events, scenario, history);
        var hasJoined = history.All.Recoveries.Count < events.Length;
        return new Section(
            "Events",
            Marks + "The miss share has recovered at the end of the last frame that an event raised, so times are "
            + $"exact to a frame ({Time(scenario.FrameSlots * scenario.SlotSeconds)}). A miss counts at its task's "
            + "deadline, and so after its cause. Queues and power may take longer to recover."
            + (hasJoined ? " Events that overlap are judged as one, from the first start to the last end." : ""),
            hasJoined ? [table, List(events, scenario)] : [table]);
    }

    private static PageTable Recoveries(NetworkEvent[] events, Scenario scenario, MissHistory history)
    {
        var episodes = history.All.Recoveries.Count;
        var shown = Math.Min(episodes, MaxRows / history.Series.Count());
        string[] ofGroups = history.Groups.Count > 0 ? ["Tasks of"] : [];
        return new PageTable(
            ["No.", "Event", .. ofGroups, "Before", "Limit", "Worst frame", "Recovery"],
            [.. Enumerable.Range(0, shown).SelectMany(index => history.Series.Select(series => Row(series, index)))],
            "The miss share in the undisturbed frames before the event, the most that their scatter allows a frame, "
            + "and the highest of a frame since. "
            + (shown < episodes ? $"These are the first {Count(shown)} of {Count(episodes)}. " : "")
            + $"{ResultFiles.Recovery} has the numbers.");

        TableCell[] Row(MissSeries series, int index)
        {
            var recovery = series.Recoveries[index];
            var episode = recovery.Episode;
            TableCell[] what = series.Group is null
                ? [EventText.NumbersOf(episode), EventText.Of(episode, events, scenario.SlotSeconds)]
                : ["", ""];
            return
            [
                .. what,
                .. ofGroups.Select(_ => series.Group is null ? "all UEs" : GroupTable.NameOf(series.Group)),
                Share(recovery.Before),
                Share(recovery.Limit),
                Share(recovery.Worst),
                RecoveryText.Of(recovery, scenario.SlotSeconds),
            ];
        }
    }

    private static PageTable List(NetworkEvent[] events, Scenario scenario) => new(
        ["No.", "Event", "Begins", "Ends"],
        [
            .. events.Take(MaxRows).Select((change, index) => new TableCell[]
            {
                EventText.Id(index + 1),
                EventText.Of(change),
                Time(change.FirstSlot * scenario.SlotSeconds),
                change.EndSlot is { } end ? Time(end * scenario.SlotSeconds) : Missing,
            }),
        ],
        events.Length > MaxRows ? $"The first {Count(MaxRows)} of {Count(events.Length)} events." : "");
}
