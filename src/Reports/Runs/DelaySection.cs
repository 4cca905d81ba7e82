using MecActors.Emulator.Results;
using MecActors.Reports.Charts;
using MecActors.Reports.Events;
using MecActors.Results.Deadlines;
using MecActors.Statistics;
using static MecActors.Reports.NumberText;

namespace MecActors.Reports.Runs;

/// <summary>How long tasks took, and where they spent that time.</summary>
internal static class DelaySection
{
    private const int MaxDeadlineLines = 3;

    /// <summary>With deadlines, the distribution of the delays stands in their section.</summary>
    public static Section Describe(RunResult result, MissAnalysis? misses)
    {
        var delay = result.Metrics.Delay;
        Chart?[] charts =
        [
            misses is null ? Survival(result, misses: null) : PartsByGroup(result), SpreadCharts.Delay(result),
        ];
        return new Section(
            "Delay",
            $"{DelayText.Dropped(result)} {DelayText.Unfinished(delay)}".Trim(),
            delay.Parts is null ? [Percentiles(delay)] : [Percentiles(delay), Parts(result)],
            [.. charts.OfType<Chart>()]);
    }

    public static Chart Survival(RunResult result, MissAnalysis? misses)
    {
        var delay = result.Metrics.Delay;
        var kept = delay.LeastSlots.Count;
        var dropped = DelayText.DroppedTasks(result);
        var steps = DistributionCurves.Survival(delay.LeastSlots, delay.SlotSeconds);
        return new Chart(
            "delay-ccdf",
            "Task delay",
            $"The CCDF of {Count(kept + dropped, "task")}, from arrival to the last computed bit, in whole slots."
            + (dropped > 0 ? " A dropped task never finishes, so the curve of all tasks ends at their share." : "")
            + (delay.UnfinishedTasks > 0
                ? " An unfinished task has the least delay that it still can, so the curve is a lower bound."
                : "")
            + (misses?.All is { } all && all.MinSlots < all.MaxSlots
                ? " It pools tasks with different deadlines, so no miss share can be read from it."
                : ""),
            new Axis("Delay", "s", IsLog: true),
            TailCharts.Fraction("Fraction of tasks that took longer"),
            dropped == 0
                ? [new("All tasks", Mark.Steps, steps)]
                : [new("All tasks", Mark.Steps, WithDropped()), new("Those not dropped", Mark.Steps, steps)],
            misses is not null ? DeadlineLines(misses, delay.SlotSeconds)
            : delay.Totals.Tasks > 0 && delay.Quantile(0.99) is { } p99
                ? [new($"99th percentile: {DelayText.Of(p99)}", p99.Seconds, IsVertical: true)]
                : null);

        // The level stretch at the end goes on beyond the longest deadline.
        List<Datum> WithDropped()
        {
            var longest = Math.Max(steps.LastOrDefault()?.X ?? 0, misses!.All.MaxSlots * delay.SlotSeconds);
            List<Datum> ofKept = steps.Count > 0 ? [.. steps] : [new(0.8 * delay.SlotSeconds, 0)];
            ofKept.Add(new Datum(1.5 * longest, 0));
            return ofKept.ConvertAll(step => step with { Y = ((step.Y * kept) + dropped) / (kept + dropped) });
        }
    }

    private static ReferenceLine[] DeadlineLines(MissAnalysis misses, double slotSeconds)
    {
        int[] slots = [.. misses.ByGroup.SelectMany(group => new[] { group.MinSlots, group.MaxSlots }).Distinct()];
        return slots.Length <= MaxDeadlineLines && misses.ByGroup.All(group => group.MinSlots == group.MaxSlots)
            ? Array.ConvertAll(slots, own => Line("Deadline", own))
            : [Line("Shortest deadline", misses.All.MinSlots), Line("Longest deadline", misses.All.MaxSlots)];

        ReferenceLine Line(string label, int own) =>
            new($"{label}: {Time(own * slotSeconds)}", own * slotSeconds, IsVertical: true);
    }

    private static PageTable Percentiles(DelayMetrics delay)
    {
        DelayBound?[] far = [delay.FarQuantile(0.9999), delay.FarQuantile(0.99999)];
        DelayBound?[] delays = [delay.Quantile(0.5), delay.Quantile(0.99), delay.Quantile(0.999), .. far, delay.Max];
        return new PageTable(
            ["Percentile", "50", "99", "99.9", "99.99", "99.999", "Longest"],
            [["Delay", .. delays.Select(each => DelayText.Of(each, delay))]],
            far.Contains(null) ? "The 99.99th percentile needs 100,000 tasks, and the 99.999th a million." : "");
    }

    private static PageTable Parts(RunResult result)
    {
        var (local, offloaded) = Sum(result.Ues);
        return new PageTable(
            ["Finished tasks", "Count", "Mean delay", "At the UE's CPU", "On the air", "At the server"],
            [Row("All", local, offloaded), Row("Local", local, default), Row("Offloaded", default, offloaded)],
            "The three parts add up to the mean. Each includes the wait in its queue, and the air part ends with the "
            + "slot in which a server received the task's last bit.");

        TableCell[] Row(string name, DelayTotals atUes, DelayTotals atServers)
        {
            var parts = DelayParts.Of(atUes, atServers, result.Scenario.SlotSeconds);
            double?[] seconds = [parts?.LocalSeconds, parts?.AirSeconds, parts?.ServerSeconds];
            return
            [
                name, Count(atUes.Tasks + atServers.Tasks), Of(parts is null ? null : seconds.Sum(), "s"),
                .. seconds.Select(part => Of(part, "s")),
            ];
        }
    }

    private static Chart? PartsByGroup(RunResult result)
    {
        var groups = result.Ues.Index().GroupBy(ue => result.Scenario.ProfileOf(ue.Index).Group, ue => ue.Item)
            .ToList();
        if (groups.Count > MissHistory.MaxGroups || result.Metrics.Delay.Parts is null)
            return null;

        var parts = groups.Select(Sum)
            .Select(sums => DelayParts.Of(sums.Local, sums.Offloaded, result.Scenario.SlotSeconds))
            .ToList();
        var means = parts.ConvertAll(own => own?.LocalSeconds + own?.AirSeconds + own?.ServerSeconds);
        var names = groups.Select(ues => groups is [{ Key: "" }] ? "all UEs" : GroupTable.NameOf(ues.Key));
        return new Chart(
            "delay-parts",
            "Delay by part",
            "Of each group's finished tasks, with their mean delay.",
            new Axis("Part of the mean delay", "%"),
            new Axis("Tasks of", Categories: [.. names.Zip(means, (name, mean) => $"{name}: {Of(mean, "s")}")]),
            [
                Bars("At the UE's CPU", own => own.LocalSeconds),
                Bars("On the air", own => own.AirSeconds),
                Bars("At the server", own => own.ServerSeconds),
            ]);

        Series Bars(string label, Func<DelayParts, double> part) => new(
            label,
            Mark.Bars,
            [.. parts.Select((own, row) => new Datum(own is { } all ? 100 * part(all) / means[row]!.Value : 0, row))]);
    }

    private static (DelayTotals Local, DelayTotals Offloaded) Sum(IEnumerable<UeOutcome> ues)
    {
        var sums = default((DelayTotals Local, DelayTotals Offloaded));
        foreach (var ue in ues)
        {
            sums.Local.Add(ue.Own.Totals.Delay);
            sums.Offloaded.Add(ue.AtServers.Delay);
        }

        return sums;
    }
}
