namespace MecActors.Scenarios.Arrivals;

/// <summary>A row of an arrival file as it is written. What it means is known only once all have been read.</summary>
/// <param name="Time">In seconds, or else its slot.</param>
/// <param name="Bits">NaN without a size.</param>
/// <param name="Deadline">In seconds; NaN without one, and infinite if the row says that it has none.</param>
/// <param name="Line">Where it stands.</param>
/// <param name="Node">Its id, counted from 0 as they come.</param>
/// <param name="Tasks">1 without a column of them.</param>
internal readonly record struct WrittenRow(double Time, double Bits, double Deadline, long Line, int Node, int Tasks);

/// <summary>
/// Equal tasks for one UE, with a size and a deadline as in an arrival. The slot may lie outside the run.
/// </summary>
internal readonly record struct ArrivalRow(
    long Slot, double Time, long Line, int Ue, int Tasks, int TaskBits, int DeadlineSlots) : IComparable<ArrivalRow>
{
    public int CompareTo(ArrivalRow other) => Slot != other.Slot
        ? Slot.CompareTo(other.Slot)
        : (Ue, Time, Line).CompareTo((other.Ue, other.Time, other.Line));
}
