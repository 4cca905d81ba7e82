namespace MecActors.Model.Tests.Randomness;

/// <summary>Goodness of fit. A right generator fails one of these checks for about one seed in a million.</summary>
internal static class Fit
{
    private const double FalseAlarm = 1e-6;

    /// <summary>
    /// The Dvoretzky–Kiefer–Wolfowitz bound on the gap between two distribution functions, which holds for counts too.
    /// </summary>
    public static void AssertFollows(IEnumerable<double> samples, Func<double, double> distribution)
    {
        double[] sorted = [.. samples.Order()];
        var gap = 0.0;
        for (var index = 0; index < sorted.Length; index++)
        {
            if (index + 1 == sorted.Length || sorted[index + 1] > sorted[index])
                gap = Math.Max(gap, Math.Abs(distribution(sorted[index]) - ((index + 1.0) / sorted.Length)));
        }
        Assert.InRange(gap, 0, Math.Sqrt(Math.Log(2 / FalseAlarm) / (2 * sorted.Length)));
    }

    public static void AssertMean(IReadOnlyCollection<double> samples, double mean, double variance) =>
        Assert.Equal(mean, samples.Average(), tolerance: 5 * Math.Sqrt(variance / samples.Count));

    public static void AssertUncorrelated(IReadOnlyCollection<double> first, IEnumerable<double> second) =>
        Assert.Equal(
            0, MathNet.Numerics.Statistics.Correlation.Pearson(first, second), tolerance: 5 / Math.Sqrt(first.Count));
}
