using MecActors.Scenarios.Keys;
using MecActors.Settings;
using static MecActors.Scenarios.Keys.ScenarioKeys;

namespace MecActors.Scenarios.Building;

/// <summary>Gives a scenario its log's sizes and deadlines, and warns of the keys that they replace.</summary>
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
        var ues = logged.Ues.Select((_, id) => new LoggedUe(
            id, logged.ProfileOf(id), log.Ues[id], groups.GetValueOrDefault(logged.ProfileOf(id).Group, values)));
        foreach (var ue in ues.Where(ue => ue.Profile.TasksDiffer))
            CheckFullestSlot(ue);

        warnings.AddRange(Unused(TaskSize, "size", ues, ue => ue.UsesOwnSize));
        warnings.AddRange(Unused(Sizes, "size", ues, ue => ue.UsesOwnSize));
        warnings.AddRange(Unused(Deadline, "deadline", ues, ue => ue.UsesOwnDeadline));
        return logged;
    }

    private static void CheckFullestSlot(in LoggedUe ue)
    {
        var (tasks, slot) = ue.Sums.Fullest;
        if (tasks > MaxDifferingTasks)
        {
            throw ue.Keys.Error(
                Invariant($"UE {ue.Id} gets {tasks:N0} tasks in slot {slot}, more than the limit of ")
                + Invariant($"{MaxDifferingTasks:N0} for tasks whose sizes or deadlines vary."),
                ArrivalFile);
        }
    }

    // The scenarios that we write name the defaults too, so only another value is sure to be meant.
    private static IEnumerable<string> Unused(
        Key key, string noun, IEnumerable<LoggedUe> ues, Func<LoggedUe, bool> uses) => ues
        .AggregateBy(ue => ue.Keys.Has(key) ? ue.Keys : ue.Keys.Root, false, (isUsed, ue) => isUsed || uses(ue))
        .Where(owner => !owner.Value && key.Format(owner.Key) != key.DefaultText)
        .Select(owner => owner.Key.Describe($"this has no effect, because the log gives every task its {noun}.", key));

    private readonly record struct LoggedUe(int Id, UeProfile Profile, TaskSums Sums, KeyValues Keys)
    {
        public bool UsesOwnSize => !Profile.LoggedSizes.AreGiven || Sums.UsesOwnSize;

        public bool UsesOwnDeadline => !Profile.LoggedDeadlines.AreGiven || Sums.UsesOwnDeadline;
    }
}
