using MecActors.Coordination;
using MecActors.Statistics;

namespace MecActors.Model.Tests.Statistics;

public sealed class HistogramTests
{
    private static readonly int[] PerMille = [0, 10, 300, 500, 990, 999, 1000];

    [Theory]
    [InlineData(1024, 0)]
    [InlineData(1e6, 0.002)]
    [InlineData(1e17, 0.002)]
    public void Quantiles_are_those_of_the_sorted_samples(double max, double tolerance)
    {
        var random = new Random(1);
        long[] samples = [.. Enumerable.Range(0, 5000).Select(_ => (long)random.Between(0.5, max)).Order()];
        var distribution = Collect(samples);

        Assert.Equal(samples.Length, distribution.Count);
        foreach (var perMille in PerMille)
        {
            var exact = samples[Math.Max(0, (perMille * samples.Length / 1000) - 1)];
            Assert.Equal(exact, distribution.Quantile(perMille / 1000.0)!.Value, tolerance * exact);
        }
        Assert.Equal(
            1,
            distribution.Bins.Sum(bin => bin.Count * bin.Mean) / samples.Sum(sample => (double)sample),
            precision: 12);
    }

    [Fact]
    public void A_length_of_whole_tasks_comes_back_exactly()
    {
        var distribution = Collect(Enumerable.Range(1, 100).Select(tasks => 12_000L * tasks));

        Assert.Equal(600_000, distribution.Quantile(0.5));
        Assert.Equal(1_188_000, distribution.Quantile(0.99));
        Assert.Equal(1_200_000, distribution.Quantile(0.991));
    }

    [Fact]
    public void Merging_in_any_order_equals_counting_all_in_one()
    {
        var random = new Random(2);
        long[] samples = [.. Enumerable.Range(0, 3000).Select(_ => (long)random.Between(0.5, 1e7))];
        Distribution[] parts = [Distribution.Empty, .. samples.Chunk(700).Select(Collect), Collect([])];

        Assert.Equal(Collect(samples).Bins, parts.Aggregate((sum, part) => sum.Plus(part)).Bins);
        Assert.Equal(Collect(samples).Bins, parts.Aggregate((sum, part) => part.Plus(sum)).Bins);
    }

    // Both are within a scenario's limits: a delay of many tiny tasks, and a long queue that stands still.
    [Theory]
    [InlineData(999_292_927, 2_000_000, 10_000_000)]
    [InlineData(99_923_616_732_282_879, 1, 300_000)]
    public void Offsets_may_add_up_to_more_than_64_bits(long value, long count, int times)
    {
        var histogram = new Histogram();
        histogram.Add(5);
        for (var time = 0; time < times; time++)
            histogram.Add(value, count);
        var distribution = histogram.Drain();
        var offset = value - Histogram.LowestValueOf((int)distribution.Bins[1].Index);

        Assert.True(distribution.Bins[1].OffsetSum > ulong.MaxValue);
        Assert.Equal((Int128)offset * count * times, distribution.Bins[1].OffsetSum);
        Assert.Equal([1, count * times], distribution.Bins.Select(bin => bin.Count));
        Assert.Equal(value, distribution.Plus(distribution).Quantile(0.5)!.Value, 1e-15 * value);
        Assert.Empty(histogram.Drain().Bins);
    }

    [Fact]
    public void Draining_leaves_nothing_behind()
    {
        var histogram = new Histogram();
        histogram.Add(70_001, count: 3);

        Assert.Equal((3, 70_001), histogram.Drain().Bins is [var only] ? (only.Count, only.Mean) : default);
        Assert.Null(histogram.Drain().Quantile(0.5));
    }

    [Fact]
    public void SNR_quantiles_are_right_to_a_hundredth_of_a_dB()
    {
        var random = new Random(3);
        var distribution = new SnrDistribution();
        double[] samples = [.. Enumerable.Range(0, 1000).Select(_ => random.Between(1e-3, 1e6))];
        Array.ForEach(samples, distribution.Add);
        Array.Sort(samples);

        Assert.All(PerMille[1..], perMille => Assert.Equal(
            10 * Math.Log10(samples[perMille - 1]), distribution.QuantileDb(perMille / 1000.0)!.Value, 0.005));
    }

    private static Distribution Collect(IEnumerable<long> samples)
    {
        var histogram = new Histogram();
        foreach (var sample in samples)
            histogram.Add(sample);
        return histogram.Drain();
    }
}
