namespace MecActors.Traces;

/// <summary>A number of tasks that reach a UE in a slot.</summary>
internal readonly record struct Arrival(int Slot, int Ue, int Tasks);

/// <summary>Recorded arrivals, which can be read from their start any number of times.</summary>
internal interface IArrivalTrace
{
    /// <summary>Streams the arrivals in slot order. A UE may have several in one slot.</summary>
    IEnumerable<Arrival> Read();
}
