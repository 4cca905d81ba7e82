using MecActors.Reports.Runs;
using MecActors.Results.Folders;
using MecActors.Settings;
using static MecActors.Reports.NumberText;

namespace MecActors.Reports.Events;

/// <summary>An episode and its recovery in a sentence, for the top of the page and for the terminal.</summary>
internal sealed record RecoveryLine(string Label, string Text)
{
    private const int MaxLines = 5;

    /// <summary>Those of the first episodes, and one that counts the others.</summary>
    public static IEnumerable<RecoveryLine> Of(Scenario scenario, MissHistory history)
    {
        var events = EventText.InOrder(scenario);
        var recoveries = history.All.Recoveries;
        foreach (var own in history.ByEpisode().Take(MaxLines))
        {
            var recovery = own[0].Recovery;
            var episode = recovery.Episode;
            var groups = OfGroups(
                recovery, own[1..].Select(group => (group.Group!, group.Recovery)), scenario.SlotSeconds);
            yield return new(
                $"{(episode.Events.Length == 1 ? "Event" : "Events")} {EventText.NumbersOf(episode)}",
                $"{EventText.Of(episode, events, scenario.SlotSeconds)}: "
                + $"{RecoveryText.Line(recovery, scenario.SlotSeconds)}.{groups}");
        }

        if (recoveries.Count > MaxLines)
        {
            var later = recoveries.Skip(MaxLines)
                .AggregateBy(recovery => recovery.Outcome, 0, (sum, recovery) => sum + recovery.Episode.Events.Length)
                .OrderByDescending(outcome => outcome.Key)
                .Select(outcome => $"{RecoveryText.KeyOf(outcome.Key)} ({Count(outcome.Value)})");
            yield return new("Later events", $"{string.Join(", ", later)}. {ResultFiles.Recovery} has each.");
        }
    }

    /// <summary>
    /// The share of all hides a small group's trouble. So the group with the worst frame gets a sentence, and so does
    /// each other that the episode hit harder or for longer than all.
    /// </summary>
    public static string OfGroups(Recovery all, IEnumerable<(string Name, Recovery Own)> groups, double slotSeconds)
    {
        var sentences = groups.OrderByDescending(group => group.Own.Worst).Select((group, rank) =>
            rank == 0 && group.Own.Worst > all.Worst
                ? $" The worst group is {GroupTable.NameOf(group.Name)}{Rest(group.Own)}"
            : FaresWorse(group.Own, all) ? $" {GroupTable.TitleOf(group.Name)}{Rest(group.Own)}"
            : null);
        return string.Concat(sentences.OfType<string>().Take(MissHistory.MaxGroups));

        string Rest(Recovery own) => (own.Episode.Events.Length < all.Episode.Events.Length
            ? $", after {(own.Episode.Events.Length == 1 ? "event" : "events")} {EventText.NumbersOf(own.Episode)}"
            : "") + $": {RecoveryText.Line(own, slotSeconds)}.";
    }

    public override string ToString() => $"{Label} – {Text}";

    private static bool FaresWorse(Recovery group, Recovery all) =>
        group.Outcome >= RecoveryOutcome.SlightRise
        && (group.Outcome > all.Outcome || group.Slot > all.Slot || group.Worst > all.Worst);
}
