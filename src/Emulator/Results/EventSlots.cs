using MecActors.Settings;

namespace MecActors.Emulator.Results;

internal static class EventSlots
{
    /// <summary>The slots in which an event makes the measured network another than it was, in order.</summary>
    public static int[] Measured(Scenario scenario) =>
    [
        .. scenario.Events.SelectMany(change => new[] { change.FirstSlot, change.EndSlot ?? scenario.Slots })
            .Where(slot => slot > scenario.WarmupSlots && slot < scenario.Slots)
            .Distinct()
            .Order(),
    ];
}
