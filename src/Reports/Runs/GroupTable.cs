using MecActors.Emulator.Results;
using MecActors.Settings;
using MecActors.Statistics;
using static MecActors.Reports.NumberText;

namespace MecActors.Reports.Runs;

/// <summary>The headline metrics of each group of UEs.</summary>
internal static class GroupTable
{
    public const int MaxRows = 30;

    /// <summary>No table for a scenario without groups.</summary>
    public static PageTable[] Describe(RunResult result)
    {
        if (Array.TrueForAll(result.Scenario.Profiles, profile => profile.Group.Length == 0))
            return [];

        var groups = new OrderedDictionary<string, Group>();
        for (var ue = 0; ue < result.Ues.Length; ue++)
        {
            var name = result.Scenario.ProfileOf(ue).Group;
            if (!groups.TryGetValue(name, out var group))
                groups[name] = group = new Group();
            group.Add(result.Ues[ue], result.Metrics.Growth.IsGrowing(ue), result.Scenario.ProfileOf(ue));
        }

        return
        [
            new PageTable(
                ["Group", "UEs", "Overloaded", "Mean delay", "Longest delay", "Power per UE", "Split ratio ζ"],
                [.. groups.Take(MaxRows).Select(pair => pair.Value.Row(pair.Key, result.Scenario.SlotSeconds))],
                $"{Omitted(groups.Count)} {DelayText.Dropped(result)}".Trim()),
        ];
    }

    /// <summary>Null if a table has room for so many groups.</summary>
    public static string? Omitted(int groups) =>
        groups > MaxRows ? $"The first {Count(MaxRows)} of {Count(groups)} groups. ues.csv has every UE." : null;

    public static string NameOf(string group) => group.Length == 0 ? "(no group)" : group;

    /// <summary>The name at the start of a line.</summary>
    public static string TitleOf(string group) => group.Length == 0 ? NameOf(group) : $"Group {group}";

    private sealed class Group
    {
        private DelayTotals delay;
        private long ues;
        private long growingUes;
        private bool hasUnfinished;
        private long slots;
        private long localBits;
        private long offloadBits;
        private double wattSum;

        public void Add(in UeOutcome ue, bool isGrowing, UeProfile profile)
        {
            delay.Add(ue.Delay);
            ues++;
            growingUes += isGrowing ? 1 : 0;
            hasUnfinished |= ue.QueuedBits > 0
                && (profile.Late == LateTasks.Keep || profile.LoggedDeadlines.AreLacking);
            slots += ue.Slots;
            localBits += ue.Own.Totals.ArrivedLocalBits;
            offloadBits += ue.Own.Totals.ArrivedOffloadBits;
            wattSum += ue.Own.Totals.CpuWattSum + ue.Own.Totals.TransmitWattSum;
        }

        public TableCell[] Row(string name, double slotSeconds) =>
        [
            NameOf(name),
            Count(ues),
            Count(growingUes),
            Of(Metrics.Ratio(delay.SlotSum, delay.Tasks) * slotSeconds, "s"),
            DelayText.Of(delay.Tasks > 0 ? new DelayBound(delay.MaxSlots * slotSeconds, hasUnfinished) : null),
            Of(Metrics.Ratio(wattSum, slots), "W"),
            Number(Metrics.Ratio(offloadBits, localBits)),
        ];
    }
}
