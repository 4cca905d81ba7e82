using MecActors.Settings;

namespace MecActors.Emulator.Results;

/// <summary>What tells whether a queue keeps growing: one of a UE's, all three, or the sum over many UEs.</summary>
/// <param name="FinalBits">Its length at the end.</param>
/// <param name="MeanBits">Its mean length after the warm-up.</param>
/// <param name="DeviationBits">
/// The standard deviation of the random walk that the UE's arrivals and service make over the run. A queue that is
/// served exactly as fast as it fills ends as far from zero as that walk does, and any stable one ends lower.
/// </param>
internal readonly record struct Backlog(double FinalBits, double MeanBits, double DeviationBits)
{
    /// <summary>
    /// The final length, as far as it has been built up over the run. Steady growth ends at twice the mean, and a
    /// burst in the last slots at many times that.
    /// </summary>
    public double SustainedBits => Math.Min(FinalBits, 3 * MeanBits);

    /// <summary>
    /// Whether it ends nearer to what steady growth would give than to its mean. Growth ends at twice the mean, or
    /// less if the mean leaves out a warm-up.
    /// </summary>
    public bool HasRisen(Scenario scenario)
    {
        var grownBits = 2 * MeanBits / (1 + ((double)scenario.WarmupSlots / scenario.Slots));
        return FinalBits > (MeanBits + grownBits) / 2;
    }

    /// <summary>
    /// Whether the slots after the warm-up are so few that the walk alone may keep a growing queue from having
    /// <see cref="HasRisen">risen</see>. Over a share f of the run, that asks for f / 4 of the final length, and the
    /// walk's end deviates from its mean by √(f / 3) of the whole deviation.
    /// </summary>
    public bool MayHideRise(Scenario scenario)
    {
        var measuredShare = 1 - ((double)scenario.WarmupSlots / scenario.Slots);
        return FinalBits * measuredShare / 4 < DeviationBits * Math.Sqrt(measuredShare / 3);
    }
}
