using MathNet.Numerics.Distributions;

namespace MecActors.Results.Estimates;

/// <summary>A sum over some consecutive frames, and the number of samples that it is over.</summary>
internal readonly record struct Batch(double Sum, double Count)
{
    public double Mean => Sum / Count;

    public static Batch Total(IEnumerable<Batch> batches) => batches.Aggregate(
        default(Batch), (total, batch) => new Batch(total.Sum + batch.Sum, total.Count + batch.Count));

    /// <summary>The batches between running totals.</summary>
    public static Batch[] Between(IEnumerable<Batch> runningTotals) =>
    [
        .. runningTotals.Zip(
            runningTotals.Prepend(default), (end, start) => new Batch(end.Sum - start.Sum, end.Count - start.Count)),
    ];

    /// <summary>By how much the sum exceeds what that mean would give.</summary>
    public double ResidualFrom(double mean) => Sum - (mean * Count);
}

/// <summary>
/// The method of batch means. Successive slots depend on each other, and so do the UEs of a cell, but sums over long
/// stretches of a run hardly do. So the spread of those sums tells how far their total can be trusted.
/// </summary>
internal sealed class BatchMeans(IEnumerable<Batch> all)
{
    /// <summary>Of every one-sided bound.</summary>
    public const double Confidence = 0.95;

    /// <summary>Fewer say too little about their spread.</summary>
    public const int MinBatches = 5;

    private readonly Batch[] batches = [.. all.Where(batch => batch.Count > 0)];

    /// <summary>Those that have samples.</summary>
    public int Batches => batches.Length;

    public Batch Total => Batch.Total(batches);

    /// <summary>How far the true mean may lie above the measured one. It needs <see cref="MinBatches"/>.</summary>
    public double Margin
    {
        get
        {
            var total = Total;
            var squares = batches.Sum(batch => Math.Pow(batch.ResidualFrom(total.Mean), 2));
            return StudentT.InvCDF(0, 1, Batches - 1, Confidence)
                * Math.Sqrt(squares * Batches / (Batches - 1)) / total.Count;
        }
    }

    /// <summary>
    /// How many samples are worth one independent sample: the factor by which the variance of their mean exceeds that
    /// of independent ones, and at least 1. It is raised by (t / z)², since it is only an estimate itself.
    /// </summary>
    public double SamplesPerIndependentOne(double sampleVariance) => sampleVariance > 0
        ? Math.Max(1, Math.Pow(Margin / Normal.InvCDF(0, 1, Confidence), 2) * Total.Count / sampleVariance)
        : 1;
}
