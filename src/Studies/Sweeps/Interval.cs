using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace MecActors.Studies.Sweeps;

/// <summary>
/// An estimate from independent replications, with its 95 % confidence limits. One replication gives no limits.
/// </summary>
internal readonly record struct Interval(double Mean, double? Low, double? High)
{
    public const double UpperQuantile = 0.975;

    /// <summary>The relative difference that a run's long sums can gather by rounding alone.</summary>
    private const double RoundingNoise = 1e-11;

    // Each is found by iteration, and a large sweep asks for the same one a million times.
    private static readonly ConcurrentDictionary<int, double> QuantileByFreedom = [];

    /// <summary>Of Student's interval. It stays so when a limit is moved into the metric's range.</summary>
    public double? HalfWidth { get; init; } = (High - Low) / 2;

    /// <summary>Whether the limits are other than the mean ± <see cref="HalfWidth"/>.</summary>
    public bool IsUneven { get; init; }

    /// <summary>
    /// The mean with Student's t interval. It is null if any sample is: the runs that do have a metric, such as a tail
    /// fit, are those in which it is extreme, so their mean would mislead.
    /// </summary>
    public static Interval? Of(IEnumerable<double?> samples) => Of([.. samples], operandSize: 0);

    /// <summary>The mean difference between runs that share their seeds.</summary>
    public static Interval? OfDifference(double?[] samples, double?[] others) => Of(
        [.. samples.Zip(others, (sample, other) => sample - other)],
        samples.Concat(others).Select(sample => Math.Abs(sample ?? 0)).DefaultIfEmpty().Max());

    /// <summary>
    /// The geometric mean of the ratio between runs that share their seeds, from the differences of their logarithms.
    /// </summary>
    public static Interval? OfRatio(double?[] samples, double?[] others)
    {
        var logarithm = Of([.. samples.Zip(others, (sample, other) => Logarithm(sample) - Logarithm(other))], 1);

        // The way back from a logarithm is not exact.
        return logarithm is { HalfWidth: 0, Mean: not 0 }
            ? Exactly(samples[0]!.Value / others[0]!.Value)
            : logarithm?.Map(Math.Exp);
    }

    /// <summary>The same estimate in another unit.</summary>
    public Interval Times(double factor) =>
        this with { Mean = Mean * factor, Low = Low * factor, High = High * factor, HalfWidth = HalfWidth * factor };

    /// <summary>The same estimate on another scale, which must rise with this one.</summary>
    public Interval Map(Func<double, double> scale) =>
        new(scale(Mean), Low is { } low ? scale(low) : null, High is { } high ? scale(high) : null);

    private static Interval Exactly(double value) => new(value, value, value);

    /// <param name="samples">One for each replication.</param>
    /// <param name="operandSize">For differences, the size of what was subtracted, whose rounding they inherit.</param>
    private static Interval? Of(double?[] samples, double operandSize)
    {
        var values = Array.ConvertAll(samples, sample => sample ?? double.NaN);
        if (values.Length == 0 || !values.All(double.IsFinite))
            return null;
        if (values.Length == 1)
            return new Interval(values[0], null, null);

        var size = values.Max(Math.Abs);
        if (size <= RoundingNoise * operandSize)
            return Exactly(0);
        if (values.Max() - values.Min() <= RoundingNoise * Math.Max(size, operandSize))
            return Exactly(values.Order().ElementAt(values.Length / 2));

        var mean = values.Mean();
        var quantile = QuantileByFreedom.GetOrAdd(
            values.Length - 1, freedom => StudentT.InvCDF(0, 1, freedom, UpperQuantile));
        var halfWidth = quantile * Math.Sqrt(values.Variance() / values.Length);
        return new Interval(mean, mean - halfWidth, mean + halfWidth);
    }

    private static double? Logarithm(double? value) => value > 0 ? Math.Log(value.Value) : null;
}
