using MecActors.Scenarios.Keys;
using MecActors.Settings;
using static MecActors.Scenarios.Keys.ScenarioKeys;

namespace MecActors.Scenarios.Building;

/// <summary>Gives a scenario what its log says of sizes and deadlines, and warns of keys that the log replaces.</summary>
internal static class LoggedTasks
{
    /// <summary>As for every replayed workload, twice what a drawn one may have on average.</summary>
    private const int MaxDifferingTasks = 2 * Limits.VariedTasksPerSlot;

    public static Scenario Apply(Scenario scenario, KeyValues values, List<string> warnings)
    {
        if (scenario.Arrivals?.Read().All(arrival => arrival is { TaskBits: 0, DeadlineSlots: 0 }) ?? true)
            return scenario;

        var groups = values.Groups.ToDictionary(group => group.Get(GroupName));
        var log = new LogSummary(scenario);
        var logged = log.InProfiles(group => groups.GetValueOrDefault(group, values).Get(Late));
        var keysOf = Array.ConvertAll(logged.Profiles, profile => groups.GetValueOrDefault(profile.Group, values));
        for (var ue = 0; ue < logged.Ues.Length; ue++)
        {
            if (logged.ProfileOf(ue).TasksDiffer && log.Ues[ue].Fullest is ( > MaxDifferingTasks and var tasks, var slot))
            {
                throw keysOf[logged.Ues[ue].Profile].Error(
                    Invariant($"UE {ue} gets {tasks:N0} tasks in slot {slot}, more than the limit of ")
                    + Invariant($"{MaxDifferingTasks:N0} for tasks whose sizes or deadlines vary."),
                    ArrivalFile);
            }
        }

        bool UsesOwnSize(int ue) => !logged.ProfileOf(ue).LoggedSizes.AreGiven || log.Ues[ue].UsesOwnSize;
        bool UsesOwnDeadline(int ue) => !logged.ProfileOf(ue).LoggedDeadlines.AreGiven || log.Ues[ue].UsesOwnDeadline;
        warnings.AddRange(
            [
                .. Unused(TaskSize, "size", UsesOwnSize), .. Unused(Sizes, "size", UsesOwnSize),
                .. Unused(Deadline, "deadline", UsesOwnDeadline),
            ]);
        return logged;

        // The scenarios that we write name the defaults too, so only another value is sure to be meant.
        IEnumerable<string> Unused(Key key, string noun, Func<int, bool> uses) => Enumerable.Range(0, logged.Ues.Length)
            .GroupBy(ue => keysOf[logged.Ues[ue].Profile] is var own && own.Has(key) ? own : values)
            .Where(ues => ues.Key.Has(key) && key.Format(ues.Key) != key.DefaultText && !ues.Any(uses))
            .Select(ues => ues.Key.Describe($"this has no effect, because the log gives every task its {noun}.", key));
    }
}
