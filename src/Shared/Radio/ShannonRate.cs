using MecActors.Settings;

namespace MecActors.Radio;

/// <summary>The Shannon rate of a cell's band. Received powers are multiples of the noise N₀W throughout.</summary>
internal sealed class ShannonRate(Scenario scenario)
{
    private readonly double bandwidthHz = scenario.Radio.BandwidthHz;
    private readonly double slotSeconds = scenario.SlotSeconds;

    public double NoiseWatts { get; } = scenario.Radio.NoiseWatts;

    /// <summary>R, in bit/s.</summary>
    public double Rate(double sinr) => sinr > 0 ? bandwidthHz * Math.Log2(1 + sinr) : 0;

    /// <summary>The inverse of <see cref="Rate"/>.</summary>
    public double SinrAt(double rate) => double.Exp2(rate / bandwidthHz) - 1;

    public double BitsPerSlot(double rate) => slotSeconds * rate;

    /// <summary>
    /// Whether τR exceeds a number of bits. The logarithm is taken only if its whole part does not settle it.
    /// </summary>
    public bool CarriesMoreThan(double sinr, double bits) =>
        BitsPerSlot(bandwidthHz * (Math.ILogB(1 + sinr) + 1)) > bits && BitsPerSlot(Rate(sinr)) > bits;
}
