using MecActors.Settings;
using MecActors.Traces;

namespace MecActors.Scenarios;

/// <summary>The arrivals of a scenario's log that its run gets: those within it, and at UEs that are present.</summary>
internal static class ReplayedTasks
{
    public static IEnumerable<Arrival> Of(Scenario scenario)
    {
        if (scenario.Arrivals is not { } arrivals)
            yield break;

        using var reader = scenario.Movement?.Open();
        var positions = new Point[reader is null ? 0 : scenario.Ues.Length];
        var present = new bool[scenario.Ues.Length];
        Array.Fill(present, true);
        var frame = -1;
        foreach (var arrival in arrivals.Read().TakeWhile(arrival => arrival.Slot < scenario.Slots))
        {
            if (arrival.Slot / scenario.FrameSlots != frame)
            {
                frame = arrival.Slot / scenario.FrameSlots;
                reader?.MoveTo(scenario.FirstSlotOf(frame) * scenario.SlotSeconds, positions, present);
            }

            if (arrival.Tasks > 0 && present[arrival.Ue])
                yield return arrival;
        }
    }
}
