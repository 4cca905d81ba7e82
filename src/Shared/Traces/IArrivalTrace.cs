namespace MecActors.Traces;

/// <summary>A number of equal tasks that reach a UE in a slot.</summary>
/// <param name="Slot">When.</param>
/// <param name="Ue">Whose they are.</param>
/// <param name="Tasks">How many.</param>
/// <param name="TaskBits">The size of each; 0 for the fixed or drawn size that the UE's settings give.</param>
/// <param name="DeadlineSlots">
/// The longest delay that is in time, or <see cref="NoDeadline"/>; 0 for what the UE's settings give.
/// </param>
internal readonly record struct Arrival(int Slot, int Ue, int Tasks, int TaskBits = 0, int DeadlineSlots = 0)
{
    public const int NoDeadline = -1;

    /// <summary>The deadline that a value of <see cref="DeadlineSlots"/> stands for; null for none.</summary>
    public static int? DeadlineOf(int deadlineSlots, int? ueSlots) =>
        deadlineSlots == 0 ? ueSlots : deadlineSlots > 0 ? deadlineSlots : null;
}

/// <summary>Recorded arrivals, which can be read from their start any number of times.</summary>
internal interface IArrivalTrace
{
    /// <summary>
    /// Streams the arrivals in slot order. A UE may have several in one slot, and their tasks queue in this order.
    /// </summary>
    IEnumerable<Arrival> Read();
}
