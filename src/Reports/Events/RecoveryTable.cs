using MecActors.Results.Tables;
using MecActors.Settings;

namespace MecActors.Reports.Events;

/// <summary><c>recovery.csv</c>: a row for each episode, over all UEs and for each of a few groups.</summary>
internal static class RecoveryTable
{
    public static void Write(CsvWriter csv, Scenario scenario, MissHistory history)
    {
        csv.Header(
            "first_event", "last_event", "scope", "group", "start_s", "end_s", "outcome", "recovery_s", "before_share",
            "limit_share", "worst_share", "during_share", "after_share", "stray_frames", "earlier_baseline");
        foreach (var (group, recovery) in history.ByEpisode().SelectMany(recoveries => recoveries))
        {
            var episode = recovery.Episode;
            csv.Cell(episode.Events[0]).Cell(episode.Events[^1])
                .Text(group is null ? "all" : "group").Text(group ?? "")
                .Cell(Seconds(episode.FirstSlot)).Cell(Seconds(episode.EndSlot))
                .Text(RecoveryText.KeyOf(recovery.Outcome)).Cell(Seconds(recovery.Slot - episode.FirstSlot))
                .Cell(recovery.Before).Cell(recovery.Limit).Cell(recovery.Worst).Cell(recovery.During)
                .Cell(recovery.After).Cell(recovery.StrayFrames).Cell(recovery.HasEarlierBaseline ? 1 : 0).EndRow();
        }

        double? Seconds(int? slots) => slots * scenario.SlotSeconds;
    }
}
