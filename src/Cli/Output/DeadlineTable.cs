using MecActors.Reports.Runs;
using MecActors.Results.Deadlines;
using MecActors.Results.Estimates;
using MecActors.Results.Folders;
using MecActors.Settings;
using static MecActors.Cli.Output.Units;

namespace MecActors.Cli.Output;

/// <summary>Whether the tasks met their deadlines: all of them, and those of each group.</summary>
internal static class DeadlineTable
{
    private const int MaxGroups = 10;

    public static void Write(TextWriter output, MissAnalysis misses, Scenario scenario)
    {
        var slotSeconds = scenario.SlotSeconds;
        var all = misses.All;
        var answer = new TextTable().Row("Deadlines", Answer(all, slotSeconds));
        if (all.Count.Tasks > 0)
            answer.Row("", Confidence(all, scenario));
        if (DeadlineAnswer.Untimed(scenario) is { } untimed)
            answer.Row("", $"without a deadline, and not counted: {untimed}");
        answer.Row().WriteTo(output);
        if (misses.Named is not [_, ..] groups)
            return;

        var table = new TextTable().Row("Group", "Deadline", "Tasks", "Missed", "Dropped", "Share", "At most");
        var shown = groups.Count > MaxGroups ? groups.OrderByDescending(group => group.Share).Take(MaxGroups) : groups;
        foreach (var group in shown)
        {
            table.Row(
                GroupTable.NameOf(group.Group),
                Deadline(group, slotSeconds),
                Count(group.Count.Tasks),
                Count(group.Count.Missed),
                Count(group.Count.Dropped),
                Share(group.Share),
                Share(group.Bound is null ? null : group.UpperShare));
        }

        if (groups.Count > MaxGroups)
            table.Row($"These miss the most of {Count(groups.Count, "group")}. {ResultFiles.Summary} has all.");
        table.Row().WriteTo(output);
    }

    private static string Answer(Misses all, double slotSeconds)
    {
        var deadline = $"deadline of {Deadline(all, slotSeconds)}";
        var tasks = Count(all.Count.Tasks, "task");
        return all.Count switch
        {
            { Tasks: 0 } => $"nothing was measured: no task had its {deadline} within the measured slots",
            { Missed: 0 } => $"none of {tasks} missed its {deadline}",
            var count => $"{Share(all.Share)} of the tasks missed their {deadline}: {Count(count.Missed)} of "
                + $"{Count(count.Tasks)}{(count.Dropped > 0 ? $", {Count(count.Dropped)} of them dropped" : "")}",
        };
    }

    private static string Confidence(Misses all, Scenario scenario) => all.Bound is null
        ? $"a confidence bound needs deadlines in {Count(BatchMeans.MinBatches, "frame")} or more after the warm-up"
        : $"at most {Share(all.UpperShare)}, with {Percent(BatchMeans.Confidence)} confidence"
            + DeadlineAnswer.Conditions(all, scenario);

    private static string Deadline(Misses misses, double slotSeconds) => misses.MinSlots == misses.MaxSlots
        ? $"{Seconds(misses.MaxSlots * slotSeconds)} ({Count(misses.MaxSlots, "slot")})"
        : $"{Seconds(misses.MinSlots * slotSeconds)} to {Seconds(misses.MaxSlots * slotSeconds)}";
}
