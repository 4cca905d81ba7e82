using MemoryPack;

namespace MecActors.Statistics;

/// <summary>
/// A filled bin of a <see cref="Histogram"/>; the offsets are those of its values from its lowest value.
/// </summary>
internal readonly record struct Bin(long Index, long Count, Int128 OffsetSum)
{
    public double Mean => Histogram.LowestValueOf((int)Index) + ((double)OffsetSum / Count);
}

/// <summary>The filled bins of a <see cref="Histogram"/>, lowest first.</summary>
[MemoryPackable]
internal sealed partial record Distribution(Bin[] Bins)
{
    public static Distribution Empty { get; } = new([]);

    [MemoryPackIgnore]
    public long Count => Bins.Sum(bin => bin.Count);

    /// <summary>
    /// The least value that at least this fraction of the samples does not exceed; null without samples.
    /// </summary>
    public double? Quantile(double fraction)
    {
        var remaining = Rank.Of(fraction, Count);
        foreach (var bin in Bins)
        {
            if ((remaining -= bin.Count) <= 0)
                return bin.Mean;
        }

        return null;
    }

    public Distribution Plus(Distribution other)
    {
        if (Bins.Length == 0 || other.Bins.Length == 0)
            return Bins.Length == 0 ? other : this;

        var merged = new List<Bin>(Math.Max(Bins.Length, other.Bins.Length));
        var next = 0;
        foreach (var bin in Bins)
        {
            while (next < other.Bins.Length && other.Bins[next].Index < bin.Index)
                merged.Add(other.Bins[next++]);
            var twin = next < other.Bins.Length && other.Bins[next].Index == bin.Index ? other.Bins[next++] : default;
            merged.Add(new Bin(bin.Index, bin.Count + twin.Count, bin.OffsetSum + twin.OffsetSum));
        }

        merged.AddRange(other.Bins.AsSpan(next));
        return new Distribution([.. merged]);
    }
}

internal static class Rank
{
    /// <summary>The nearest rank, from 1, of a quantile. Decimals keep 0.99 × 100 from rounding up to 100.</summary>
    public static long Of(double fraction, long count) => Math.Max(1, (long)Math.Ceiling((decimal)fraction * count));
}
