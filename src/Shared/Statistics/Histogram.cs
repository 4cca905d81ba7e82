using System.Numerics;

namespace MecActors.Statistics;

/// <summary>
/// Counts whole numbers: exactly below 1,024, and in bins 0.2 % wide at most above. Unlike an HDR histogram, a bin
/// keeps the mean of its values, so a length that many samples share (a whole number of tasks) comes back as it is.
/// Everything is an integer, so the order of adding and merging changes nothing.
/// </summary>
internal sealed class Histogram
{
    /// <summary>The bin of the largest value.</summary>
    public const int MaxIndex = ((64 - PrecisionBits) << PrecisionBits) - 1;

    // Checkpoints store the indices that follow from it.
    private const int PrecisionBits = 9;

    private (long Count, long OffsetSum)[] bins = [];

    // Takes over the bins when one of their sums nears the end of 64 bits, so that they can stay small.
    private Distribution setAside = Distribution.Empty;

    public static long LowestValueOf(int index)
    {
        var shift = Math.Max(0, (index >> PrecisionBits) - 1);
        return (long)(index - (shift << PrecisionBits)) << shift;
    }

    public void Add(long value, long count = 1)
    {
        var shift = BitOperations.Log2((ulong)value | (1 << PrecisionBits)) - PrecisionBits;
        var index = (shift << PrecisionBits) + (int)(value >> shift);
        if (index >= bins.Length)
            Array.Resize(ref bins, index + (1 << PrecisionBits));

        ref var bin = ref bins[index];
        bin.Count += count;
        bin.OffsetSum = checked(bin.OffsetSum + (count * (value & ((1L << shift) - 1))));
        if (bin.OffsetSum > long.MaxValue / 2)
            setAside = Drain();
    }

    /// <summary>Returns what was added, and forgets it.</summary>
    public Distribution Drain()
    {
        var filled = new List<Bin>();
        for (var index = 0; index < bins.Length; index++)
        {
            if (bins[index].Count == 0)
                continue;
            filled.Add(new Bin(index, bins[index].Count, bins[index].OffsetSum));
            bins[index] = default;
        }

        var drained = setAside.Plus(new Distribution([.. filled]));
        setAside = Distribution.Empty;
        return drained;
    }
}
