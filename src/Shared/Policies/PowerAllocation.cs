namespace MecActors.Policies;

/// <summary>Lemma 1 of the paper: the CPU speed and transmit power that solve a UE's problem P1-2′.</summary>
internal static class PowerAllocation
{
    // The harmonic mean is summed in single precision. The step that follows this residual leaves an error near 1e-7.
    private const double Tolerance = 1e-5;
    private const int MaxSteps = 60;

    /// <summary>
    /// Maximises localWeight · (bits computed) + linkWeight · E[bits sent] − V · (power), with bits in the weight unit,
    /// within the power budget. The link's weight is β^O − β_ji.
    /// </summary>
    public static (double CpuHz, double TransmitWatts) Solve(
        UeParameters ue, double localWeight, double linkWeight, double snrPerWatt, InterferenceEstimate interference)
    {
        var cpuHz = CpuAlone(ue, localWeight);
        if (linkWeight <= 0 || snrPerWatt <= 0)
            return (cpuHz, 0);

        // One more watt on the air is worth radioWorth / H(P · snrPerWatt).
        var radioWorth = linkWeight * ue.SlotSeconds * ue.BandwidthHz * snrPerWatt / (ue.WeightUnitBits * Math.Log(2));
        var watts = ue.V > 0 ? RadioAlone(ue, radioWorth / ue.V, snrPerWatt, interference) : ue.MaxWatts;
        if (cpuHz == 0 || watts == 0 || ue.CpuWattsAt(cpuHz) + watts <= ue.MaxWatts)
            return (cpuHz, watts);

        var share = CpuShare(radioWorth / CpuWorthAtFullSpeed(ue, localWeight), ue.MaxWatts * snrPerWatt, interference);
        return (share * ue.MaxCpuHz, ue.MaxWatts * (1 - (share * share * share)));
    }

    /// <summary>The CPU speed of a UE that does not transmit.</summary>
    public static double CpuAlone(UeParameters ue, double localWeight)
    {
        if (localWeight <= 0)
            return 0;
        return ue.V > 0
            ? ue.MaxCpuHz * Math.Sqrt(Math.Min(1, CpuWorthAtFullSpeed(ue, localWeight) / ue.V))
            : ue.MaxCpuHz;
    }

    // What one more watt in the CPU is worth at full speed. At the share u of that speed, it is worth 1 / u² times as
    // much.
    private static double CpuWorthAtFullSpeed(UeParameters ue, double localWeight) =>
        localWeight * ue.SlotSeconds * ue.MaxCpuHz / (3 * ue.MaxWatts * ue.CyclesPerBit * ue.WeightUnitBits);

    // Solves H(P · snrPerWatt) = target. H is concave, so Newton's steps from zero rise to the root and never pass it.
    private static double RadioAlone(
        UeParameters ue, double target, double snrPerWatt, InterferenceEstimate interference)
    {
        var watts = 0.0;
        for (var step = 0; step < MaxSteps; step++)
        {
            var (mean, slope) = interference.HarmonicMean(watts * snrPerWatt);
            watts = Math.Max(0, watts + ((target - mean) / (slope * snrPerWatt)));
            if (watts >= ue.MaxWatts || target - mean <= Tolerance * target)
                return Math.Min(watts, ue.MaxWatts);
        }

        throw Invariant.Broken($"the transmit power for the level {target} at {snrPerWatt} per watt did not converge");
    }

    // With the budget spent, the CPU runs at the share u of its full speed at which a watt is worth the same in both
    // uses: ratio · u² = H(fullSnr · (1 − u³)). The difference of the two sides rises and is convex, so Newton's first
    // step lands above the root, and the others fall to it. If the CPU is worth more even at full speed, the steps stop
    // at 1.
    private static double CpuShare(double ratio, double fullSnr, InterferenceEstimate interference)
    {
        var share = Math.Sqrt(Math.Min(0.5, interference.HarmonicMean(fullSnr).Value / ratio));
        for (var step = 0; step < MaxSteps; step++)
        {
            var (mean, slope) = interference.HarmonicMean(fullSnr * (1 - (share * share * share)));
            var excess = (ratio * share * share) - mean;
            var next = Math.Min(1, share - (excess / (share * ((2 * ratio) + (3 * share * fullSnr * slope)))));
            if (Math.Abs(excess) <= Tolerance * mean || next == share || (step > 0 && next > share))
                return next;
            share = next;
        }

        throw Invariant.Broken($"the CPU share for the ratio {ratio} at the SNR {fullSnr} did not converge");
    }
}
