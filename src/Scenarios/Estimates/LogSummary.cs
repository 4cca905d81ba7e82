using MecActors.Settings;

namespace MecActors.Scenarios;

/// <summary>What the sizes and deadlines in a scenario's log come to for each UE.</summary>
internal sealed class LogSummary
{
    private readonly Scenario scenario;

    public LogSummary(Scenario scenario)
    {
        this.scenario = scenario;
        Ues = new TaskSums[scenario.Ues.Length];
        foreach (var arrival in ReplayedTasks.Of(scenario))
        {
            Ues[arrival.Ue].Add(arrival, scenario.ProfileOf(arrival.Ue), scenario.SlotSeconds);
            GivesSizes |= arrival.TaskBits != 0;
            GivesDeadlines |= arrival.DeadlineSlots != 0;
        }
    }

    public TaskSums[] Ues { get; }

    public bool GivesSizes { get; }

    public bool GivesDeadlines { get; }

    /// <summary>The scenario with this in its profiles, since no UE sees more of the log than a frame.</summary>
    /// <param name="lateOf">What a group's keys say of late tasks, which a profile without a deadline lacks.</param>
    public Scenario InProfiles(Func<string, LateTasks> lateOf)
    {
        var indexOf = new OrderedDictionary<UeProfile, int>();
        var sites = new UeSite[Ues.Length];

        // The groups are numbered by the order of their profiles, which therefore stays.
        foreach (var ue in Enumerable.Range(0, sites.Length).OrderBy(ue => scenario.Ues[ue].Profile))
        {
            indexOf.TryAdd(ProfileOf(ue, lateOf), indexOf.Count, out var index);
            sites[ue] = scenario.Ues[ue] with { Profile = index };
        }

        return scenario with { Ues = sites, Profiles = [.. indexOf.Keys] };
    }

    private UeProfile ProfileOf(int ue, Func<string, LateTasks> lateOf)
    {
        var profile = scenario.ProfileOf(ue);
        if (profile.Workload.Model != WorkloadModel.Replay)
            return profile;

        profile = profile with
        {
            LoggedSizes = GivesSizes ? Ues[ue].SizesOr(profile.TaskBits) : default,
            LoggedDeadlines = GivesDeadlines ? Ues[ue].Deadlines : default,
        };
        return profile with { Late = profile.HasDeadline ? lateOf(profile.Group) : LateTasks.Keep };
    }
}
