namespace MecActors.Randomness;

/// <summary>What a random number is drawn for. The numbers are part of every result, so they never change.</summary>
internal enum Purpose : uint
{
    Position = 1,

    /// <summary>A slot's arrivals (first number) and the size of its fading (second), which every slot needs.</summary>
    Slot = 2,
    FadingPhase = 3,
    Waypoint = 4,
    Workload = 5,
    Shadowing = 6,
    Loss = 7,
    Outage = 8,
    Size = 9,
}

/// <summary>
/// All randomness of a run, as a pure function of the seed and of who asks, when and what for. So every policy
/// meets the same arrivals and fading, adding a UE disturbs no other, and a checkpoint holds no generator.
/// </summary>
internal readonly struct CounterRng(long seed)
{
    /// <summary>Two independent numbers, uniform strictly between 0 and 1.</summary>
    /// <param name="purpose">What they are for.</param>
    /// <param name="ue">Whom they are for.</param>
    /// <param name="step">The slot, or whatever else counts the draws of this purpose.</param>
    /// <param name="detail">Tells several draws of one step apart.</param>
    public (double First, double Second) Draw(Purpose purpose, int ue, int step = 0, int detail = 0)
    {
        var (a, b, c, d) = Philox.Generate(
            (uint)step, (uint)ue, (uint)purpose, (uint)detail, (uint)seed, (uint)(seed >> 32));
        return (ToUnit(a, b), ToUnit(c, d));
    }

    private static double ToUnit(uint high, uint low) =>
        ((((long)high << 20) | (low >> 12)) + 0.5) * (1.0 / (1L << 52));
}
