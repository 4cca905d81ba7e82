namespace MecActors.Policies;

/// <summary>What became of one of a UE's tasks.</summary>
public readonly struct TaskOutcome
{
    private readonly int deadlineSlots;

    internal TaskOutcome(int arrivedSlot, int bits, bool wasOffloaded, int delaySlots, int deadlineSlots = 0)
    {
        this.deadlineSlots = deadlineSlots;
        ArrivedSlot = arrivedSlot;
        Bits = bits;
        WasOffloaded = wasOffloaded;
        DelaySlots = delaySlots;
    }

    /// <summary>The slot in which it arrived.</summary>
    public int ArrivedSlot { get; }

    /// <summary>Its size.</summary>
    public int Bits { get; }

    /// <summary>Whether it joined the offload queue.</summary>
    public bool WasOffloaded { get; }

    /// <summary>
    /// 1 if it was finished in the slot of its arrival, and 0 if it was dropped. Above
    /// <see cref="DeadlineSlots"/> it was late.
    /// </summary>
    public int DelaySlots { get; }

    /// <summary>The longest delay that was in time for it; null if it had no deadline.</summary>
    public int? DeadlineSlots => deadlineSlots > 0 ? deadlineSlots : null;

    /// <summary>Whether it was dropped at its deadline.</summary>
    public bool WasDropped => DelaySlots == 0;
}
