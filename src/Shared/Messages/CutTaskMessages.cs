namespace MecActors.Messages;

/// <summary>Names an offloaded task in a way that every server with a part of it can work out.</summary>
/// <param name="Ue">Whose it is.</param>
/// <param name="ArrivalSlot">When it arrived.</param>
/// <param name="TasksBehind">
/// How many tasks of that slot and deadline joined the offload queue behind it. Others may be dropped before it.
/// </param>
/// <param name="DeadlineSlots">That of its batch.</param>
internal readonly record struct TaskId(int Ue, int ArrivalSlot, int TasksBehind, int DeadlineSlots = 0);

internal enum PartEvent
{
    /// <summary>The UE has gone with the rest of the task, and this part still waits.</summary>
    Left,

    /// <summary>A part that was reported as <see cref="Left"/> is computed.</summary>
    Computed,

    /// <summary>The part with the task's last bit is computed. Earlier parts may still wait elsewhere.</summary>
    LastComputed,

    /// <summary>A part that was reported as <see cref="Left"/> is dropped.</summary>
    Dropped,
}

/// <summary>
/// What became, in a slot, of a server's part of a task that a handover or an absence has cut. It serves the
/// measurement of delays, and is no message of the protocol.
/// </summary>
internal readonly record struct PartReport(TaskId Task, PartEvent Event, int Slot)
{
    /// <summary>With <see cref="PartEvent.LastComputed"/>: the whole task's size.</summary>
    public int TaskBits { get; init; }

    /// <summary>With <see cref="PartEvent.LastComputed"/>: when the last bit was received.</summary>
    public int ReceivedSlot { get; init; }
}
