using MecActors.Scenarios.Keys;
using MecActors.Settings;
using MecActors.Traces;
using static MecActors.Scenarios.Keys.ScenarioKeys;

namespace MecActors.Scenarios.Building;

/// <summary>Tells each profile what its UEs must know in advance of the sizes and deadlines in a replayed log.</summary>
internal static class LoggedTasks
{
    public static Scenario Apply(Scenario scenario, KeyValues values, List<string> warnings)
    {
        if (scenario.Arrivals is not { } arrivals)
            return scenario;

        var sums = new Sums[scenario.Profiles.Length];
        foreach (var arrival in arrivals.Read())
            sums[scenario.Ues[arrival.Ue].Profile].Add(arrival, scenario.ProfileOf(arrival.Ue), scenario.SlotSeconds);

        return scenario with
        {
            Profiles = [.. scenario.Profiles.Zip(sums, (profile, sum) => With(profile, sum.Summary, values))],
        };
    }

    // A profile without a deadline of its own keeps late tasks, whatever its keys say.
    private static UeProfile With(UeProfile profile, LogSummary log, KeyValues values)
    {
        var keys = values.Groups.FirstOrDefault(group => group.Get(GroupName) == profile.Group) ?? values;
        return profile with { Log = log, Late = log.LongestDeadlineSlots > 0 ? keys.Get(Late) : profile.Late };
    }

    private struct Sums
    {
        private long tasks;
        private double bits;
        private bool givesSizes;
        private bool givesDeadlines;
        private int longestSlots;

        public readonly LogSummary Summary => new(
            givesSizes ? (int)Math.Round(bits / tasks) : 0, givesDeadlines, givesDeadlines ? longestSlots : 0);

        public void Add(in Arrival arrival, UeProfile profile, double slotSeconds)
        {
            if (arrival.Tasks == 0)
                return;

            tasks += arrival.Tasks;
            bits += (double)arrival.Tasks * (arrival.TaskBits > 0 ? arrival.TaskBits : profile.TaskBits);
            givesSizes |= arrival.TaskBits != 0;
            givesDeadlines |= arrival.DeadlineSlots != 0;
            longestSlots = Math.Max(
                longestSlots,
                arrival.DeadlineSlots != 0 ? arrival.DeadlineSlots : profile.DeadlineSlots(slotSeconds) ?? 0);
        }
    }
}
