namespace MecActors.Ues;

internal enum OnOff
{
    NotStarted,
    On,
    Off,
}

/// <summary>
/// A two-state Markov chain that is on for a given share of the slots, in runs of a given mean length.
/// </summary>
internal readonly struct OnOffChain(double onShare, double meanOnSlots)
{
    private readonly double staysOn = onShare < 1 ? 1 - (1 / meanOnSlots) : 1;
    private readonly double turnsOn = onShare < 1 ? onShare / (meanOnSlots * (1 - onShare)) : 1;

    /// <summary>
    /// Moves on by a slot, and tells whether the chain is on. It starts in its long-run distribution.
    /// </summary>
    public bool Step(ref OnOff state, double uniform)
    {
        var on = uniform < state switch
        {
            OnOff.On => staysOn,
            OnOff.Off => turnsOn,
            _ => onShare,
        };
        state = on ? OnOff.On : OnOff.Off;
        return on;
    }
}
