using MecActors.Settings;

namespace MecActors.Radio;

/// <summary>
/// The power gain that distance leaves: 10·exponent·log₁₀(m) + 20·log₁₀(GHz) + offset, in dB of loss.
/// </summary>
internal readonly struct PathLoss(RadioSettings radio)
{
    private readonly double gainAtOneMetre =
        Math.Pow(10, -radio.PathLossOffsetDb / 10) / Math.Pow(radio.CarrierHz / 1e9, 2);
    private readonly double halfExponent = radio.PathLossExponent / 2;

    /// <summary>The formula has a pole at zero, so anything closer than 1 m counts as 1 m.</summary>
    public double Gain(Point from, Point to) =>
        gainAtOneMetre * Math.Pow(Math.Max(1, from.SquaredDistanceTo(to)), -halfExponent);
}
