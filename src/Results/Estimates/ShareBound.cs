using MathNet.Numerics.Distributions;

namespace MecActors.Results.Estimates;

/// <summary>
/// The upper confidence bound on the share of samples in which a rare event happens, where events come in runs. It is
/// the exact bound on a Poisson count, with both the events and the samples divided by the length of a run.
/// </summary>
/// <param name="SamplesPerIndependentOne">That length.</param>
internal readonly record struct ShareBound(double SamplesPerIndependentOne)
{
    /// <summary>Beyond it the gamma quantile is slow to find, and a normal one is as good.</summary>
    private const double LargeCount = 1e4;

    /// <summary>With 1.5, the bound held in only 91 % of the runs of a queue at 95 % load.</summary>
    private const double MaxWidening = 2;

    private const double MaxSamples = 1e18;

    /// <summary>
    /// From the events of each batch, which needs <see cref="BatchMeans.MinBatches"/>. Where they are too few to show
    /// how long their runs are, the length that some other measure suggests holds.
    /// </summary>
    public static ShareBound Of(BatchMeans events, double minSamplesPerIndependentOne)
    {
        var share = events.Total.Mean;
        return new(Math.Max(minSamplesPerIndependentOne, events.SamplesPerIndependentOne(share * (1 - share))));
    }

    /// <summary>
    /// For one of the UEs that were pooled. What goes beyond its samples in a batch comes from UEs that move together.
    /// </summary>
    public ShareBound OfOne(double samplesPerBatch) =>
        new(Math.Min(SamplesPerIndependentOne, Math.Max(1, samplesPerBatch)));

    /// <summary>
    /// A run that saw fewer events than usual saw shorter runs of them too. So their length is raised by the factor by
    /// which the bound exceeds the share, up to <see cref="MaxWidening"/>.
    /// </summary>
    public ShareBound Widened(double events, double samples) =>
        new(SamplesPerIndependentOne * Math.Min(MaxWidening, UpperOfAny(events, samples) * samples / events));

    /// <summary>For events that need not be rare. Where most samples are one, the others are counted.</summary>
    public double UpperOfAny(double events, double samples)
    {
        var others = (samples - events) / SamplesPerIndependentOne;
        return 2 * events > samples && others >= 1
            ? 1 - (GammaQuantile(others, 1 - BatchMeans.Confidence) * SamplesPerIndependentOne / samples)
            : Upper(events, samples);
    }

    public double Upper(double events, double samples) => samples > 0
        ? Math.Min(1, UpperCount(events / SamplesPerIndependentOne) * SamplesPerIndependentOne / samples)
        : 1;

    /// <summary>
    /// The samples, to 1 %, with which events of this share would be shown to be within a limit; null if none would do.
    /// </summary>
    public double? SamplesToShow(double share, double limit)
    {
        var enough = 1.0;
        for (; Upper(share * enough, enough) > limit; enough *= 2)
        {
            if (enough > MaxSamples)
                return null;
        }

        for (var tooFew = enough / 2; enough > 1.01 * tooFew;)
        {
            var middle = (tooFew + enough) / 2;
            if (Upper(share * middle, middle) > limit)
                tooFew = middle;
            else
                enough = middle;
        }

        return enough;
    }

    private static double UpperCount(double count) => GammaQuantile(count + 1, BatchMeans.Confidence);

    private static double GammaQuantile(double shape, double fraction)
    {
        if (shape < LargeCount)
            return Gamma.InvCDF(shape, 1, fraction);

        // Wilson and Hilferty: the cube root of a gamma variable is nearly normal.
        var variance = 1 / (9 * shape);
        return shape * Math.Pow(Normal.InvCDF(1 - variance, Math.Sqrt(variance), fraction), 3);
    }
}
