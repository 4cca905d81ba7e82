using MecActors.Emulator.Results;
using MecActors.Reports.Charts;
using MecActors.Results.Deadlines;
using static MecActors.Reports.NumberText;

namespace MecActors.Reports.Runs;

/// <summary>Which tasks missed their deadline: of which group, when and where.</summary>
internal static class DeadlineSection
{
    public static Section Describe(RunResult result, MissAnalysis misses, Chart overTime)
    {
        var slotSeconds = result.Scenario.SlotSeconds;
        var table = new PageTable(
            ["Tasks of", "Deadline", "Miss share", "At most", "Tasks", "Missed", "Of them dropped"],
            [
                .. misses.Named.Count == 1 ? [] : new[] { Row("all UEs", misses.All) },
                .. misses.Named.Take(GroupTable.MaxRows).Select(own => Row(GroupTable.NameOf(own.Group), own)),
            ],
            ("Deadlines are rounded down to whole slots. “At most” is a 95\u00A0% upper confidence bound that "
                + $"allows for misses that come in bursts. {GroupTable.Omitted(misses.Named.Count)}").TrimEnd());
        return new Section(
            "Deadlines",
            "Of the tasks that arrived after the warm-up and whose deadline falls within the run. "
            + "A task has missed if it was late, was dropped, or is still waiting.",
            [table],
            [
                overTime, MissCharts.ByUe(result, misses), DelaySection.Survival(result, misses),
                NetworkMap.Misses(result),
            ]);

        TableCell[] Row(string name, Misses own) =>
        [
            name,
            DeadlineOf(own, slotSeconds),
            Share(own.Share),
            Share(own.Bound is null ? null : own.UpperShare),
            Count(own.Count.Tasks),
            Count(own.Count.Missed),
            Count(own.Count.Dropped),
        ];
    }

    /// <summary>"5 ms", or "5 ms to 100 ms" where tasks differ.</summary>
    public static string DeadlineOf(Misses misses, double slotSeconds) => misses.MinSlots == misses.MaxSlots
        ? Time(misses.MinSlots * slotSeconds)
        : $"{Time(misses.MinSlots * slotSeconds)} to {Time(misses.MaxSlots * slotSeconds)}";
}
