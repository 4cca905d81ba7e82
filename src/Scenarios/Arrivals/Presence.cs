using MecActors.Settings;
using MecActors.Traces;

namespace MecActors.Scenarios.Arrivals;

/// <summary>Follows which UEs are on the air, frame by frame, as a run will see them.</summary>
internal sealed class Presence(Scenario scenario) : IDisposable
{
    private readonly IMovementReader? reader = scenario.Movement?.Open();
    private readonly Point[] positions = new Point[scenario.Movement is null ? 0 : scenario.Ues.Length];
    private readonly bool[] present = [.. Enumerable.Repeat(true, scenario.Movement is null ? 0 : scenario.Ues.Length)];
    private int frame = -1;

    /// <summary>Goes on to a slot, and tells whether that may have changed anything.</summary>
    public bool MoveTo(int slot)
    {
        if (reader is null || slot / scenario.FrameSlots == frame)
            return false;
        frame = slot / scenario.FrameSlots;
        reader.MoveTo(scenario.FirstSlotOf(frame) * scenario.SlotSeconds, positions, present);
        return true;
    }

    public bool Has(int ue) => reader is null || present[ue];

    public void Dispose() => reader?.Dispose();
}
