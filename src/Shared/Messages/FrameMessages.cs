using MecActors.Settings;
using MecActors.Statistics;
using MecActors.Traces;
using MemoryPack;

namespace MecActors.Messages;

/// <summary>A UE in a cell: where it stands during the frame, and its mean gain to the server over the noise.</summary>
internal readonly record struct Member(int Ue, Point Position, double SnrPerWatt);

/// <summary>
/// Coordinator to server: run a frame with these members, in id order, and these replayed arrivals, by UE and slot.
/// </summary>
[MemoryPackable]
internal sealed partial record CellAssignment(int Server, int Frame, Member[] Members, Arrival[] Arrivals)
{
    /// <summary>UEs that have gone from this cell into absence, and may still have tasks to drop.</summary>
    public int[] Absent { get; init; } = [];

    /// <summary>Those that the server talks to, by member index: the members, and then the absent ones.</summary>
    public int[] Ues()
    {
        var ues = new int[Members.Length + Absent.Length];
        for (var index = 0; index < Members.Length; index++)
            ues[index] = Members[index].Ue;
        Absent.CopyTo(ues, Members.Length);
        return ues;
    }
}

/// <summary>What a server knows of a UE: its sums there, and the bits that still wait.</summary>
internal readonly record struct LinkReport(long Ue, long QueuedBits, LinkTotals Totals);

/// <summary>Server to coordinator: the frame is over.</summary>
/// <param name="Server">Who reports.</param>
/// <param name="Frame">Which frame.</param>
/// <param name="MeanWeight">β̃_j: the mean over all slots so far of its members' mean β_ji.</param>
/// <param name="MemberWeights">β̃^O of each member of the assignment.</param>
/// <param name="Activity">The frame's sums over the server and its members.</param>
/// <param name="Closed">The UEs that have left and whose queues are now worked off.</param>
/// <param name="ActorMessages">The messages that its actor sent and received.</param>
/// <param name="Parts">What became of its parts of cut tasks; null if nothing did.</param>
[MemoryPackable]
internal sealed partial record CellReport(
    int Server,
    int Frame,
    double MeanWeight,
    double[] MemberWeights,
    Activity Activity,
    LinkReport[] Closed,
    long ActorMessages,
    PartReport[]? Parts = null);
