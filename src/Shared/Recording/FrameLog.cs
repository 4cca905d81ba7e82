using MecActors.Signalling;
using MecActors.Statistics;
using MecActors.Traces;
using MemoryPack;

namespace MecActors.Recording;

/// <summary>
/// A protocol message between a logged UE and its server, or about that UE between its server and the coordinator.
/// </summary>
/// <param name="Slot">The slot that it was sent in.</param>
/// <param name="Ue">The logged UE.</param>
/// <param name="Server">That UE's server.</param>
/// <param name="Type">The kind of message and its link.</param>
/// <param name="Bytes">Its size, with the header.</param>
/// <param name="Lost">Whether it never arrived.</param>
/// <param name="Values">
/// The values of <see cref="MessageFormat.Fields"/> as sent; on the backhaul, only those about this UE.
/// </param>
[MemoryPackable]
internal sealed partial record LoggedMessage(
    int Slot, int Ue, int Server, MessageType Type, int Bytes, bool Lost, double[] Values);

/// <summary>What was written down during one frame.</summary>
[MemoryPackable]
internal sealed partial record FrameLog(Ledger Ledger, SlotRow[] Slots, LoggedMessage[] Messages, Arrival[] Arrivals)
{
    // A UE may have several messages about tasks in a slot, which different threads may have written down.
    private static readonly Comparer<LoggedMessage> MessageOrder = Comparer<LoggedMessage>.Create((a, b) =>
        (a.Slot, a.Type, a.Ue).CompareTo((b.Slot, b.Type, b.Ue)) is not 0 and var order ? order
        : a.Values.SequenceCompareTo(b.Values) is not 0 and var byValues ? byValues
        : a.Lost.CompareTo(b.Lost));

    /// <summary>The tasks that were finished or dropped.</summary>
    public TaskRow[] Tasks { get; init; } = [];

    /// <summary>What it adds to the counts of its own deadlines and of later ones.</summary>
    public DeadlineEntry[] Deadlines { get; init; } = [];

    /// <summary>
    /// Joins the logs of several threads or nodes, in an order that does not depend on who wrote what.
    /// </summary>
    public static FrameLog Merge(IReadOnlyCollection<FrameLog> parts)
    {
        var ledger = new Ledger();
        var deadlines = new DeadlineTally();
        foreach (var part in parts)
        {
            ledger.Add(part.Ledger);
            deadlines.Add(part.Deadlines);
        }

        return new FrameLog(
            ledger,
            [.. parts.SelectMany(part => part.Slots).OrderBy(row => (row.Slot, row.Ue))],
            [.. parts.SelectMany(part => part.Messages).Order(MessageOrder)],
            [.. parts.SelectMany(part => part.Arrivals).OrderBy(arrival => (arrival.Slot, arrival.Ue))])
        {
            Tasks = parts.Any(part => part.Tasks.Length > 0)
                ? TaskRow.Sorted(parts.SelectMany(part => part.Tasks))
                : [],
            Deadlines = deadlines.Entries,
        };
    }
}
