namespace MecActors;

/// <summary>How far an <see cref="Emulation"/> has come.</summary>
public sealed record EmulationProgress
{
    internal EmulationProgress(int slot, int slots)
    {
        Slot = slot;
        Slots = slots;
    }

    /// <summary>The slots that have been run.</summary>
    public int Slot { get; }

    /// <summary>The slots of the whole run.</summary>
    public int Slots { get; }

    /// <summary>From 0 to 1.</summary>
    public double Fraction => (double)Slot / Slots;
}
