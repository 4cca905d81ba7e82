namespace MecActors;

/// <summary>
/// What actors tell their process while a frame is under way. It may stop the run, and changes no result.
/// </summary>
internal interface IActorMonitor
{
    /// <summary>The run has failed or is given up, so no further slot should be run.</summary>
    bool IsStopped { get; }

    /// <summary>Called when the sum of a UE's <see cref="Queues.TaskQueue.LongCapacity"/> has changed.</summary>
    void UeQueuesResized(int ue, long entries);

    /// <summary>Likewise for a server.</summary>
    void ServerQueuesResized(int server, long entries);

    /// <summary>Called every few slots, and at the frame's end, with the next slot to run.</summary>
    void ServerReached(int server, int slot);
}
