using MecActors.Messages;
using MecActors.Queues;
using MecActors.Recording;

namespace MecActors.Servers;

/// <summary>A member's place in the cell for one frame, with the slot that it is playing.</summary>
internal struct MemberState
{
    public Link Link;

    /// <summary>Whether the UE was elsewhere in the last frame.</summary>
    public bool Joins;

    /// <summary>Whether the server waits for a reply from this seat.</summary>
    public bool IsAwaited;

    /// <summary>The member's queue at the start of the slot.</summary>
    public QueueState Queue;
    public double SnrPerWatt;
    public double Watts;
    public long ArrivedBits;
    public UeTrace? Trace;

    /// <summary>The other members' received power, over the noise.</summary>
    public double Interference;
    public SlotOutcome Outcome;
}
