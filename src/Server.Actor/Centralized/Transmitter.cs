using MecActors.Policies;

namespace MecActors.Servers.Centralized;

/// <summary>
/// One UE's part of problem P1-2 as a function of its transmit power alone: the CPU takes the best speed that the rest
/// of the budget allows. Noise and signals are multiples of N₀W.
/// </summary>
internal sealed class Transmitter
{
    private const double Tolerance = 1e-12;
    private const int MaxSteps = 200;

    private readonly UeParameters ue;

    // The CPU's speed is counted as a share u of its full speed. It then draws u³ of the budget, and is worth u ·
    // cpuWorth.
    private readonly double cpuWorth;
    private readonly double silentShare;
    private readonly double spareWatts;

    public Transmitter(int index, in Demand demand)
    {
        Index = index;
        ue = demand.Ue;
        SnrPerWatt = demand.SnrPerWatt;
        RateWorth = demand.LinkWeight * ue.SlotSeconds * ue.BandwidthHz / (ue.WeightUnitBits * Math.Log(2));
        cpuWorth = demand.LocalWeight * ue.SlotSeconds * ue.MaxCpuHz / (ue.CyclesPerBit * ue.WeightUnitBits);
        silentShare = PowerAllocation.CpuAlone(ue, demand.LocalWeight) / ue.MaxCpuHz;
        spareWatts = ue.MaxWatts * (1 - Cube(silentShare));
        AloneWatts = BestWatts(noise: 1, signalPrice: 0);
        AloneGain = GainAt(AloneWatts, noise: 1);
    }

    /// <summary>Its place among the cell's demands.</summary>
    public int Index { get; }

    public double SnrPerWatt { get; }

    /// <summary>What the objective gains per unit of ln(1 + SINR).</summary>
    public double RateWorth { get; }

    /// <summary>Its best power if no other UE sends.</summary>
    public double AloneWatts { get; }

    public double AloneGain { get; }

    public double CpuHzBeside(double watts) => CpuShareBeside(watts) * ue.MaxCpuHz;

    /// <summary>How much better its own terms are at this power than when it is silent.</summary>
    public double GainAt(double watts, double noise)
    {
        var share = CpuShareBeside(watts);
        var addedWatts = watts + (ue.MaxWatts * (Cube(share) - Cube(silentShare)));
        return (RateWorth * Math.Log(1 + (watts * SnrPerWatt / noise))) + (cpuWorth * (share - silentShare))
            - (ue.V * addedWatts);
    }

    /// <summary>
    /// Maximises <see cref="GainAt"/>, which is concave, less a price for each unit of signal that the others must
    /// hear.
    /// </summary>
    public double BestWatts(double noise, double signalPrice)
    {
        var noiseWatts = noise / SnrPerWatt;
        var wattPrice = signalPrice * SnrPerWatt;
        var wanted = (RateWorth / (wattPrice + ue.V)) - noiseWatts;
        return wanted <= spareWatts || silentShare == 0
            ? Math.Clamp(wanted, 0, ue.MaxWatts)
            : WattsWithBudgetSpent(noiseWatts, wattPrice);
    }

    private static double Cube(double share) => share * share * share;

    private double CpuShareBeside(double watts) =>
        watts <= spareWatts ? silentShare : Math.Cbrt(1 - (watts / ue.MaxWatts));

    // A watt is worth the same in both uses where RateWorth / (noiseWatts + P) = wattPrice + cpuWattWorth / u². Cleared
    // of fractions, the difference of the two sides is convex in u², so Newton's steps fall to the root and never pass
    // it.
    private double WattsWithBudgetSpent(double noiseWatts, double wattPrice)
    {
        var cpuWattWorth = cpuWorth / (3 * ue.MaxWatts);
        var square = silentShare * silentShare;
        for (var step = 0; step < MaxSteps; step++)
        {
            var share = Math.Sqrt(square);
            var watts = ue.MaxWatts * (1 - (square * share));
            var cost = (wattPrice * square) + cpuWattWorth;
            var excess = (RateWorth * square) - (cost * (noiseWatts + watts));
            var slope = RateWorth - (wattPrice * (noiseWatts + watts)) + (1.5 * cost * ue.MaxWatts * share);
            if (excess <= 0 || excess <= Tolerance * square * slope)
                return watts;
            square = Math.Max(0, square - (excess / slope));
        }

        throw Invariant.Broken(
            $"the centralized power at the price {wattPrice} against {noiseWatts} W of noise did not converge");
    }
}
