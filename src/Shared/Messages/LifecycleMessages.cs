using MecActors.Queues;
using MecActors.Recording;
using MecActors.Statistics;
using MemoryPack;

namespace MecActors.Messages;

/// <summary>The state of a UE or server between two frames, for a checkpoint or a move to another node.</summary>
/// <param name="Id">Whose it is.</param>
/// <param name="Bytes">Null for the state before the first frame.</param>
[MemoryPackable]
internal sealed partial record SavedState(int Id, byte[]? Bytes);

/// <summary>The first message of a UE's or server's actor. It answers with <see cref="Loaded"/>.</summary>
internal sealed record Load(SavedState State);

internal sealed record Loaded
{
    public static Loaded Instance { get; } = new();
}

/// <summary>Asks an actor for its <see cref="SavedState"/>; one that leaves stops afterwards.</summary>
internal sealed record Save(bool Leaves);

/// <summary>
/// Asks an actor for its <see cref="UeResult"/> or <see cref="ServerResult"/>. It records the least delays of its
/// unfinished tasks, so drain the recorders before and after. Then it stops.
/// </summary>
internal sealed record Finish
{
    public static Finish Instance { get; } = new();
}

/// <summary>One of a UE's two queues at the end of the run. The arrivals are those of the whole run.</summary>
internal readonly record struct FinalQueue(long ArrivedBits, long QueuedBits, VirtualQueues Virtual);

[MemoryPackable]
internal sealed partial record UeResult(int Ue, FinalQueue Local, FinalQueue Offload, UeTotals Totals)
{
    /// <summary>Of its unfinished tasks, if they are listed and their last bit is in its queues.</summary>
    public TaskRow[]? Unfinished { get; init; }
}

/// <summary>A server at the end of the run. Its received and computed bits are those of the whole run.</summary>
[MemoryPackable]
internal sealed partial record ServerResult(
    int Server,
    long ReceivedBits,
    long ComputedBits,
    double MeanWeight,
    ServerTotals Totals,
    LinkReport[] Links)
{
    /// <summary>Of those that it received.</summary>
    public long DroppedBits { get; init; }

    /// <summary>Of the listed tasks that are unfinished and whose last bit is here.</summary>
    public TaskRow[]? Unfinished { get; init; }
}
