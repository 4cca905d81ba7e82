using MecActors.Scenarios.Arrivals;
using MecActors.Settings;
using MecActors.Traces;

namespace MecActors.Scenarios;

/// <summary>The arrivals of a scenario's log that its run gets: those within it, and at UEs that are present.</summary>
internal static class ReplayedTasks
{
    public static IEnumerable<Arrival> Of(Scenario scenario)
    {
        using var presence = new Presence(scenario);
        foreach (var arrival in (scenario.Arrivals?.Read() ?? []).TakeWhile(arrival => arrival.Slot < scenario.Slots))
        {
            presence.MoveTo(arrival.Slot);
            if (arrival.Tasks > 0 && presence.Has(arrival.Ue))
                yield return arrival;
        }
    }
}
