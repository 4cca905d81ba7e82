using MecActors.Emulator.Results;
using MecActors.Reports.Events;
using MecActors.Results.Deadlines;
using MecActors.Results.Estimates;
using MecActors.Settings;
using static MecActors.Reports.NumberText;

namespace MecActors.Reports.Runs;

/// <summary>The first lines of a run's page: whether its tasks met their deadlines.</summary>
internal static class DeadlineAnswer
{
    /// <summary>Null without a deadline and without a task.</summary>
    public static Answer? Of(RunResult result, MissAnalysis? misses, MissHistory? history)
    {
        var answer = misses is null
            ? WithoutDeadline(result.Metrics.Delay)
            : WithDeadline(result.Scenario, misses, history!);
        return answer is null || result.Metrics.GrowingUes == 0
            ? answer
            : new Answer(
                $"The network is overloaded. {answer.Headline}",
                [
                    $"The queues of {Count(result.Metrics.GrowingUes, "UE")} keep growing, so a longer run may do "
                    + "far worse.",
                    .. answer.Details,
                ],
                Tone.Bad);
    }

    /// <summary>Not those to which a log with deadlines gives no task.</summary>
    public static int UesWithoutDeadline(Scenario scenario) => scenario.Ues.Count(ue =>
        scenario.Profiles[ue.Profile] is
        { HasDeadline: false, LoggedDeadlines: { AreGiven: false } or { AreLacking: true } });

    /// <summary>Whose tasks have no deadline, such as "3 UEs"; null if all have one.</summary>
    public static string? Untimed(Scenario scenario)
    {
        var wholly = UesWithoutDeadline(scenario);
        var partly = scenario.Ues.Count(ue =>
            scenario.Profiles[ue.Profile] is { HasDeadline: true, LoggedDeadlines.AreLacking: true });
        string?[] parts =
            [wholly > 0 ? Count(wholly, "UE") : null, partly > 0 ? $"some tasks of {Count(partly, "UE")}" : null];
        return wholly + partly > 0 ? string.Join(", and ", parts.OfType<string>()) : null;
    }

    /// <summary>What the upper bound presumes, to follow it in a sentence; empty if nothing.</summary>
    public static string Conditions(Misses all, Scenario scenario)
    {
        string?[] conditions =
        [
            all.InTimeUnderOverload > 0 ? "every task of the overloaded UEs counts as missed" : null,
            scenario.Events.Length > 0 ? "events recur as in this run" : null,
        ];
        return string.Join(" and ", conditions.OfType<string>()) is [_, ..] text ? $", if {text}" : "";
    }

    private static Answer WithDeadline(Scenario scenario, MissAnalysis misses, MissHistory history)
    {
        var all = misses.All;
        var deadline = all.MinSlots < all.MaxSlots && misses.Named.Count is > 1 and <= MissHistory.MaxGroups
            ? "deadline"
            : $"deadline of {DeadlineSection.DeadlineOf(all, scenario.SlotSeconds)}";
        if (all.Count.Tasks == 0)
            return new Answer($"No task had its {deadline} within the measured slots.", []);

        return new Answer(
            all.Count.Missed == 0
                ? $"Every task met its {deadline}."
                : $"{Share(1 - all.Share)} of the tasks met their {deadline}, and {Share(all.Share)} missed it.",
            [
                $"{Counts(all)}. {Confidence(all, scenario)}"
                + (Untimed(scenario) is { } untimed ? $" Without a deadline, and not counted: {untimed}." : ""),
                .. ByGroup(misses.Named, scenario.SlotSeconds),
                .. RecoveryLine.Of(scenario, history).Select(line => line.ToString()),
            ],
            all.Count.Missed == 0 ? Tone.Good : Tone.Bad);
    }

    private static string Counts(Misses misses) =>
        $"{(misses.Count.Missed == 0 ? "None" : Count(misses.Count.Missed))} of "
        + $"{Count(misses.Count.Tasks, "task")} missed"
        + (misses.Count.Dropped == 0 ? ""
            : misses.Count.Dropped == misses.Count.Missed ? " and were dropped"
            : $", of which {Count(misses.Count.Dropped)} were dropped");

    private static string Confidence(Misses all, Scenario scenario) => all.Bound is null
        ? $"A confidence bound needs deadlines in {Count(BatchMeans.MinBatches)} frames or more after the warm-up."
        : $"With 95\u00A0% confidence, the miss share is at most {Share(all.UpperShare)}{Conditions(all, scenario)}.";

    private static IEnumerable<string> ByGroup(IReadOnlyList<Misses> groups, double slotSeconds)
    {
        return groups.Count > MissHistory.MaxGroups && groups.MaxBy(group => group.Share) is { } worst
            ? [Line($"The worst of {Count(groups.Count)} groups is {GroupTable.NameOf(worst.Group)}", worst)]
            : groups.Count > 1 ? groups.Select(group => Line(GroupTable.TitleOf(group.Group), group))
            : [];

        string Line(string title, Misses group) =>
            $"{title}, with a deadline of {DeadlineSection.DeadlineOf(group, slotSeconds)}: "
            + (group.Count.Tasks == 0 ? "no task was due."
                : $"{Share(group.Share)} of {Count(group.Count.Tasks, "task")} missed"
                    + (group.Bound is null ? "." : $", at most {Share(group.UpperShare)}."));
    }

    // A round time below the median stands in for a deadline.
    private static Answer? WithoutDeadline(DelayMetrics delay)
    {
        if (delay.Quantile(0.5) is not { Seconds: var median })
            return null;

        var below = 0.999 * median;
        var decade = Math.Pow(10, Math.Floor(Math.Log10(below)));
        var seconds = Math.Max(delay.SlotSeconds, decade * (below / decade) switch { >= 5 => 5, >= 2 => 2, _ => 1 });
        var slots = seconds / delay.SlotSeconds * (1 + 1e-9);
        var longer = delay.LeastSlots.Bins.Sum(bin => bin.Mean > slots ? bin.Count : 0);
        var couldRise = delay.UnfinishedSlots.Bins.Any(bin => bin.Mean <= slots);
        return new Answer(
            $"{(couldRise ? "At least " : "")}{Share((double)longer / delay.LeastSlots.Count)} of the tasks took "
            + $"longer than {Time(seconds)}.",
            ["No deadline is set. With ues.deadline, the page counts the tasks that miss it."]);
    }
}
