using MecActors.Statistics;

namespace MecActors.Results.Tails;

/// <summary>A positive excess over a threshold, and how many samples had it.</summary>
internal readonly record struct Excess(double Value, long Count);

/// <summary>By how much samples exceeded a threshold.</summary>
internal sealed class Exceedances
{
    /// <summary>
    /// One long queue exceeds a threshold for many slots in a row, so fewer than this may be a single event.
    /// </summary>
    public const int MinCount = 100;

    /// <summary>
    /// Queues hold whole tasks. A continuous distribution says nothing about fewer different lengths than this.
    /// </summary>
    public const int MinDistinctValues = 5;

    private readonly double mean;
    private readonly double variance;

    public Exceedances(Excess[] ascending)
    {
        Values = ascending;
        foreach (var excess in ascending)
        {
            Count += excess.Count;
            mean += excess.Value * excess.Count;
        }

        mean /= Count;
        foreach (var excess in ascending)
            variance += (excess.Value - mean) * (excess.Value - mean) * excess.Count / Count;
    }

    /// <summary>Distinct, lowest first.</summary>
    public Excess[] Values { get; }

    public long Count { get; }

    /// <summary>Null for too few exceedances, as is <see cref="Deviation"/>.</summary>
    public double? Mean => Count >= MinCount ? mean : null;

    public double? Deviation => Count >= MinCount ? Math.Sqrt(variance) : null;

    public bool CanBeFitted => Count >= MinCount && Values.Length >= MinDistinctValues;

    /// <summary>
    /// The highest whole number of the bin that holds a value. A threshold inside a bin would lose the exceedances in
    /// that bin, and the gap would bend the fit.
    /// </summary>
    public static long EdgeOf(double value, Distribution samples)
    {
        var holding = Array.FindLast(samples.Bins, bin => Histogram.LowestValueOf((int)bin.Index) <= value);
        return Histogram.LowestValueOf((int)holding.Index + 1) - 1;
    }

    /// <summary>
    /// Of the bins above a threshold that is zero or an <see cref="EdgeOf"/>, each standing for its mean.
    /// </summary>
    public static Exceedances Over(long threshold, Distribution samples)
    {
        var values = new List<Excess>();
        foreach (var bin in samples.Bins)
        {
            if (Histogram.LowestValueOf((int)bin.Index) > threshold)
                values.Add(new Excess(bin.Mean - threshold, bin.Count));
        }

        return new Exceedances([.. values]);
    }
}
