using MecActors.Messages;
using MecActors.Policies;
using MecActors.Queues;
using MecActors.Signalling;
using MecActors.Statistics;

namespace MecActors.Servers;

/// <summary>What a server keeps for a UE that is in its cell, or has left work or weight behind.</summary>
internal sealed class Link
{
    public int Ue;
    public bool IsMember;
    public ServerQueue Queue;

    /// <summary>
    /// The tasks in <see cref="Queue"/>, and behind them a copy of a member's offload queue. The copy tells the
    /// emulation how much the UE has to send and when those tasks arrived; no policy sees it.
    /// </summary>
    public TaskQueue Tasks = new();
    public LinkTotals Totals;
    public Payload SentQueueState = Payload.Unsent;
    public Payload SentObservation = Payload.Unsent;

    /// <summary>Under centralized allocation, the member's latest report.</summary>
    public Payload? WeightReport;

    public UeParameters Parameters = null!;

    public long WaitingBits => Tasks.Bits - Queue.Bits;

    /// <summary>Whether slots would change nothing here any more.</summary>
    public bool IsIdle => !IsMember && Queue is { Bits: 0, Virtual.Violation: 0 };

    public void Join()
    {
        IsMember = true;
        SentQueueState = Payload.Unsent;
        SentObservation = Payload.Unsent;
        WeightReport = null;
    }

    public void Leave()
    {
        IsMember = false;
        Tasks.CutTail(WaitingBits, Parameters.TaskBits);
    }

    public LinkReport Report() => new(Ue, Queue.Bits, Totals);
}

/// <summary>What is kept of an idle link, in case its UE comes back.</summary>
internal readonly record struct IdleLink(long Ue, ServerQueue Queue);
