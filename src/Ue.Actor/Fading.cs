using MecActors.Randomness;
using MecActors.Settings;

namespace MecActors.Ues;

/// <summary>Block fading: a power gain with mean 1, drawn anew in every slot.</summary>
internal readonly struct Fading(RadioSettings radio, CounterRng rng)
{
    private readonly FadingModel model = radio.Fading;
    private readonly double directPower = radio.RicianFactor / (radio.RicianFactor + 1);

    public double Draw(int ue, int slot, double uniform) => model switch
    {
        FadingModel.Rayleigh => -Math.Log(uniform),
        FadingModel.Rician =>
            Rician(-Math.Log(uniform) * (1 - directPower), rng.Draw(Purpose.FadingPhase, ue, slot).First),
        _ => 1,
    };

    // The power of a direct wave plus a scattered one with exponential power and uniform phase.
    private double Rician(double scatteredPower, double turn) =>
        Math.Max(
            0, directPower + scatteredPower + (2 * Math.Sqrt(directPower * scatteredPower) * double.CosPi(2 * turn)));
}
