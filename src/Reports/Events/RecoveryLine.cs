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
        foreach (var (index, recovery) in recoveries.Take(MaxLines).Index())
        {
            var episode = recovery.Episode;
            var groups = history.Groups.Where(group => FaresWorse(group.Recoveries[index], recovery)).Select(group =>
                $" Group {GroupTable.NameOf(group.Group!)}: "
                + $"{RecoveryText.Of(group.Recoveries[index], scenario.SlotSeconds)}.");
            yield return new(
                $"{(episode.Events.Length == 1 ? "Event" : "Events")} {EventText.NumbersOf(episode)}",
                $"{EventText.Of(episode, events, scenario.SlotSeconds)}: "
                + $"{RecoveryText.Line(recovery, scenario.SlotSeconds)}.{string.Concat(groups)}");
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

    public override string ToString() => $"{Label} – {Text}";

    // A small group's trouble drowns in the share of all.
    private static bool FaresWorse(Recovery group, Recovery all) =>
        group.Outcome >= RecoveryOutcome.SlightRise && (group.Outcome > all.Outcome || group.Slot > all.Slot);
}
