using MathNet.Numerics.Distributions;

namespace MecActors.Results.Estimates;

/// <summary>
/// The upper confidence bound on the scale of an exponential law, as a multiple of the mean of some independent
/// samples. That mean is a gamma variable, whose cube root is nearly normal (Wilson and Hilferty).
/// </summary>
internal static class ScaleBound
{
    public static readonly double Deviations = Normal.InvCDF(0, 1, BatchMeans.Confidence);

    /// <summary>Whatever was seen is worth one sample at least.</summary>
    public static double Factor(double samples)
    {
        var deviation = 1 / (3 * Math.Sqrt(Math.Max(1, samples)));
        return Math.Pow(1 - (deviation * (deviation + Deviations)), -3);
    }

    /// <summary>The inverse of <see cref="Factor"/>: zero if any samples will do, and infinite if none will.</summary>
    public static double SamplesFor(double factor)
    {
        if (factor >= Factor(1))
            return 0;
        if (factor <= 1)
            return double.PositiveInfinity;

        var deviation = (Math.Sqrt((Deviations * Deviations) + (4 * (1 - Math.Cbrt(1 / factor)))) - Deviations) / 2;
        return 1 / (9 * deviation * deviation);
    }
}
