using MecActors.Events;
using MecActors.Settings;

namespace MecActors.Scenarios;

/// <summary>
/// The arrival rates that events set. They go by group, since a position file can give each UE its own profile.
/// </summary>
internal sealed class EventRates
{
    private readonly Dictionary<string, StepFunction<double?>> changesOf = [];
    private readonly Dictionary<string, (double OwnShare, double MeanSet, double MaxSet)> summaryOf = [];

    public EventRates(Scenario scenario)
    {
        var loads = Array.FindAll(scenario.Events, change => change.ArrivalBitsPerSecond is not null);
        foreach (var group in new Groups(scenario).Names)
        {
            if (Array.FindAll(loads, change => (change.Group ?? group) == group) is not { Length: > 0 } own)
                continue;

            changesOf[group] = new(own, holding => holding.Count > 0 ? holding[^1].ArrivalBitsPerSecond : null);
            var steps = changesOf[group].Between(0, scenario.Slots).ToList();
            summaryOf[group] = (
                steps.Where(step => step.Value is null).Sum(step => (double)step.Slots) / scenario.Slots,
                steps.Sum(step => (step.Value ?? 0) * step.Slots) / scenario.Slots,
                steps.Max(step => step.Value ?? 0));
        }
    }

    /// <summary>Null while the group's UEs have their own rates.</summary>
    public double? At(string group, int slot) => changesOf.GetValueOrDefault(group)?.At(slot);

    /// <summary>Over the whole run.</summary>
    public double MeanOf(UeProfile profile) => summaryOf.TryGetValue(profile.Group, out var summary)
        ? (summary.OwnShare * profile.ArrivalBitsPerSecond) + summary.MeanSet
        : profile.ArrivalBitsPerSecond;

    /// <summary>The highest that an event sets; 0 if none does.</summary>
    public double MaxSetFor(string group) => summaryOf.GetValueOrDefault(group).MaxSet;
}
