using MathNet.Numerics.Distributions;

namespace MecActors.Ues;

/// <summary>
/// Draws Poisson counts by inversion: one uniform number per draw, and a higher mean never gives fewer tasks for it.
/// </summary>
internal sealed class PoissonTable
{
    // Less than 1e-16 of the probability lies further from the mean than 9 deviations plus this margin.
    private const int Margin = 12;

    private readonly int lowest;
    private readonly double[] cumulative;

    public PoissonTable(double mean)
    {
        var reach = (9 * Math.Sqrt(mean)) + Margin;
        lowest = (int)Math.Max(0, mean - reach);
        cumulative = new double[mean > 0 ? (int)(mean + reach) - lowest + 1 : 1];
        var sum = 0.0;
        for (var index = 0; index < cumulative.Length; index++)
            cumulative[index] = sum += mean > 0 ? Poisson.PMF(mean, lowest + index) : 1;
        for (var index = 0; index < cumulative.Length; index++)
            cumulative[index] /= sum;
    }

    public int Draw(double uniform)
    {
        if (lowest > 0)
        {
            var found = Array.BinarySearch(cumulative, uniform);
            return lowest + (found >= 0 ? found : ~found);
        }

        var count = 0;
        while (uniform > cumulative[count])
            count++;
        return count;
    }
}
