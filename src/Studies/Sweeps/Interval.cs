using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace MecActors.Studies.Sweeps;

/// <summary>
/// An estimate from independent replications, with its 95 % confidence limits. One replication gives no limits.
/// </summary>
internal readonly record struct Interval(double Mean, double? Low, double? High)
{
    private const double UpperQuantile = 0.975;

    // Each is found by iteration, and a large sweep asks for the same one a million times.
    private static readonly ConcurrentDictionary<int, double> QuantileByFreedom = [];

    public double? HalfWidth => (High - Low) / 2;

    /// <summary>
    /// The mean with Student's t interval. It is null if any sample is: the runs that do have a metric, such as a tail
    /// fit, are those in which it is extreme, so their mean would mislead.
    /// </summary>
    public static Interval? Of(IEnumerable<double?> samples)
    {
        double[] values = [.. samples.Select(sample => sample ?? double.NaN)];
        if (values.Length == 0 || !values.All(double.IsFinite))
            return null;
        if (values.Length == 1)
            return new Interval(values[0], null, null);

        var mean = values.Mean();
        var quantile = QuantileByFreedom.GetOrAdd(
            values.Length - 1, freedom => StudentT.InvCDF(0, 1, freedom, UpperQuantile));
        var halfWidth = quantile * Math.Sqrt(values.Variance() / values.Length);
        return new Interval(mean, mean - halfWidth, mean + halfWidth);
    }

    /// <summary>The mean difference between runs that share their seeds.</summary>
    public static Interval? OfDifference(IEnumerable<double?> samples, IEnumerable<double?> others) =>
        Of(samples.Zip(others, (sample, other) => sample - other));

    /// <summary>
    /// The geometric mean of the ratio between runs that share their seeds, from the differences of their logarithms.
    /// </summary>
    public static Interval? OfRatio(IEnumerable<double?> samples, IEnumerable<double?> others) =>
        OfDifference(samples.Select(Logarithm), others.Select(Logarithm))?.Map(Math.Exp);

    /// <summary>The same estimate on another scale, which must rise with this one.</summary>
    public Interval Map(Func<double, double> scale) =>
        new(scale(Mean), Low is { } low ? scale(low) : null, High is { } high ? scale(high) : null);

    private static double? Logarithm(double? value) => value > 0 ? Math.Log(value.Value) : null;
}
