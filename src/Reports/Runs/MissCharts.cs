using MecActors.Emulator.Results;
using MecActors.Reports.Charts;
using MecActors.Reports.Events;
using MecActors.Results.Deadlines;
using static MecActors.Reports.NumberText;

namespace MecActors.Reports.Runs;

internal static class MissCharts
{
    private const double MaxLinearRange = 20;

    /// <summary>Miss shares may span decades, and are often zero.</summary>
    public static Axis ShareAxis(string label, IEnumerable<double?> percentages)
    {
        var positive = percentages.Where(percent => percent > 0).ToList();
        return positive.Max() > MaxLinearRange * positive.Min()
            ? new Axis(label, "%", IsLog: true, HasZero: true)
            : new Axis(label, "%", Minimum: -0.03 * (positive.Max() ?? 1), Maximum: positive.Count > 0 ? null : 1);
    }

    public static Chart ByUe(RunResult result, MissAnalysis misses)
    {
        var shares = result.Ues.Index().Where(ue => ue.Item.Own.Totals.DeadlineTasks > 0)
            .Select(ue => (
                Ue: ue.Index,
                result.Scenario.ProfileOf(ue.Index).Group,
                Percent: 100.0 * ue.Item.MissedTasks / ue.Item.Own.Totals.DeadlineTasks))
            .ToList();
        var groups = misses.ByGroup.Count is > 1 and <= MissHistory.MaxGroups ? misses.ByGroup : [];
        var worst = shares.DefaultIfEmpty().MaxBy(ue => ue.Percent);
        return new Chart(
            "misses-by-ue",
            "Misses by UE",
            $"The distribution over the {Count(shares.Count, "UE")} with a task that was due. "
            + $"Without a miss: {Count(shares.Count(ue => ue.Percent == 0))}."
            + (worst.Percent > 0
                ? $" The worst is UE {EventText.Id(worst.Ue)}, with {Share(worst.Percent / 100)}."
                : ""),
            ShareAxis("A UE's tasks that missed", shares.Select(ue => (double?)ue.Percent)),
            SpreadCharts.Percentage("UEs at or below"),
            groups.Count == 0
                ? [new("All UEs", Mark.Steps, Steps(_ => true))]
                : [
                    .. groups.Select(group =>
                        new Series(GroupTable.NameOf(group.Group), Mark.Steps, Steps(name => name == group.Group))),
                ]);

        List<Datum> Steps(Func<string, bool> isOfGroup) =>
            DistributionCurves.Cumulative([.. shares.Where(ue => isOfGroup(ue.Group)).Select(ue => ue.Percent)]);
    }
}
