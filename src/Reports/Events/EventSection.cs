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
        string[] ofGroups = history.Groups.Count > 0 ? ["Tasks of"] : [];
        var rows = history.ByEpisode().SelectMany(recoveries => recoveries, (recoveries, own) =>
            Row(own.Group, own.Recovery, whole: recoveries[0].Recovery.Episode));
        var allRows = history.Series.Sum(series => series.Recoveries.Count);
        return new PageTable(
            ["No.", "Event", .. ofGroups, "Before", "Limit", "Worst frame", "Recovery"],
            [.. rows.Take(MaxRows)],
            "The miss share in the undisturbed frames before the event, the most that their scatter allows a frame, "
            + "and the highest of a frame since. "
            + (allRows > MaxRows ? $"These are the first {Count(MaxRows)} of {Count(allRows)} rows. " : "")
            + $"{ResultFiles.Recovery} has the numbers.");

        TableCell[] Row(string? group, Recovery recovery, Episode whole)
        {
            var episode = recovery.Episode;
            TableCell[] what = group is null || episode.Events.Length < whole.Events.Length
                ? [EventText.NumbersOf(episode), EventText.Of(episode, events, scenario.SlotSeconds)]
                : ["", ""];
            return
            [
                .. what,
                .. ofGroups.Select(_ => group is null ? "all UEs" : GroupTable.NameOf(group)),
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
