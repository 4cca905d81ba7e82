using MemoryPack;

namespace MecActors.Settings;

/// <summary>The uplink channel.</summary>
/// <param name="BandwidthHz">W, each server's own band.</param>
/// <param name="NoiseWattsPerHz">N₀.</param>
/// <param name="CarrierHz">The carrier frequency.</param>
/// <param name="PathLossExponent">The path loss rises by ten times this many dB per decade of distance.</param>
/// <param name="PathLossOffsetDb">The path loss at 1 m and 1 GHz.</param>
/// <param name="Fading">The block fading, drawn every slot.</param>
/// <param name="RicianFactor">K, the direct power over the scattered power, as a plain ratio.</param>
/// <param name="ShadowingDb">The standard deviation of log-normal shadowing; 0 for none.</param>
/// <param name="ShadowingMetres">The side of the squares within which a UE's shadowing stays the same.</param>
[MemoryPackable]
internal sealed partial record RadioSettings(
    double BandwidthHz,
    double NoiseWattsPerHz,
    double CarrierHz,
    double PathLossExponent,
    double PathLossOffsetDb,
    FadingModel Fading,
    double RicianFactor,
    double ShadowingDb,
    double ShadowingMetres)
{
    /// <summary>N₀W.</summary>
    [MemoryPackIgnore]
    public double NoiseWatts => NoiseWattsPerHz * BandwidthHz;
}

internal enum FadingModel
{
    Rayleigh,
    Rician,
    None,
}
