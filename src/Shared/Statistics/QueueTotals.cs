namespace MecActors.Statistics;

/// <summary>Sums over the slot ends of one queue, or of many.</summary>
internal struct QueueTotals
{
    public long Samples;
    public long Violations;
    public double BitSum;
    public double BoundSum;
    public double ExcessSum;
    public double SquaredExcessSum;

    public void Record(long bits, double boundBits, QueueHistograms histograms)
    {
        Samples++;
        BitSum += bits;
        BoundSum += boundBits;
        histograms.LengthBits.Add(bits);
        if (bits <= boundBits)
            return;

        var excess = bits - boundBits;
        Violations++;
        ExcessSum += excess;
        SquaredExcessSum += excess * excess;
        histograms.ExcessBits.Add((long)Math.Ceiling(excess));
    }

    public void Add(in QueueTotals other)
    {
        Samples += other.Samples;
        Violations += other.Violations;
        BitSum += other.BitSum;
        BoundSum += other.BoundSum;
        ExcessSum += other.ExcessSum;
        SquaredExcessSum += other.SquaredExcessSum;
    }
}

/// <summary>Collects <see cref="QueueDistributions"/>.</summary>
internal sealed class QueueHistograms
{
    public Histogram LengthBits { get; } = new();

    public Histogram ExcessBits { get; } = new();

    public QueueDistributions Drain() => new(LengthBits.Drain(), ExcessBits.Drain());
}
