using MecActors.Messages;
using MecActors.Policies;
using MecActors.Queues;
using MecActors.Recording;

namespace MecActors.Servers;

/// <summary>What the cell holds of a member during one frame, with its part in the slot under way.</summary>
internal struct MemberState
{
    public Link Link;

    /// <summary>Whether the UE was elsewhere in the last frame.</summary>
    public bool Joins;

    /// <summary>Whether the server waits for a reply from this member.</summary>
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

    /// <summary>Its tasks that have ended in the slot, if its policy is to learn of them.</summary>
    public List<TaskOutcome>? Ended;
}
