using MathNet.Numerics.Distributions;
using MecActors.Results.Estimates;

namespace MecActors.Results.Tests.Estimates;

public sealed class ConfidenceTests
{
    // The bound is the mean at which so few events have a chance of 5 %.
    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 1)]
    [InlineData(14, 7)]
    [InlineData(300, 2.5)]
    [InlineData(9_000, 1)]
    [InlineData(90_000, 3)]
    public void The_bound_on_a_share_is_that_of_a_Poisson_count_of_runs(int events, double runLength)
    {
        const double Samples = 4e6;

        var runs = new ShareBound(runLength).Upper(events, Samples) * Samples / runLength;

        Assert.Equal(0.05, Poisson.CDF(runs, events / runLength), 1e-5);
    }

    [Fact]
    public void The_bound_on_a_share_is_never_over_one() =>
        Assert.Equal((1.0, 1.0), (new ShareBound(5).Upper(2, 10), new ShareBound(5).Upper(0, 0)));

    [Theory]
    [InlineData(0, 1e-5)]
    [InlineData(0.004, 0.01)]
    [InlineData(0.0099, 0.01)]
    public void The_samples_that_are_asked_for_are_just_enough(double share, double limit)
    {
        var bound = new ShareBound(6);

        var samples = bound.SamplesToShow(share, limit)!.Value;

        var fewer = samples / 1.02;
        Assert.InRange(limit, bound.Upper(share * samples, samples), bound.Upper(share * fewer, fewer));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0.02, 0.01)]
    public void No_number_of_samples_shows_what_is_not_so(double share, double limit) =>
        Assert.Null(new ShareBound(6).SamplesToShow(share, limit));

    [Fact]
    public void Equal_batches_give_Students_margin_and_empty_ones_do_not_count()
    {
        // The means 1, 2, 4, 7 and 11 have the variance 16.5, and t is 2.1318 with four degrees of freedom.
        var means = new BatchMeans([new(10, 10), new(20, 10), new(0, 0), new(40, 10), new(70, 10), new(110, 10)]);

        Assert.Equal((5, 5), (means.Batches, means.Total.Mean));
        Assert.Equal(2.1318 * Math.Sqrt(16.5 / 5), means.Margin, 1e-3);
    }

    // With the correlation a from one sample to the next, (1 + a) / (1 − a) are worth an independent one.
    [Theory]
    [InlineData(0.5, 3)]
    [InlineData(0.9, 19)]
    public void The_correlation_of_an_autoregressive_series_is_recovered(double correlation, double expected)
    {
        const int Batches = 1000;
        const int Length = 1000;
        var noise = new Normal(0, 1, new Random(1));
        var value = 0.0;
        var means = new BatchMeans(Enumerable.Range(0, Batches).Select(_ => new Batch(
            Enumerable.Range(0, Length).Sum(_ => value = (correlation * value) + noise.Sample()), Length)));

        Assert.Equal(
            expected,
            means.SamplesPerIndependentOne(sampleVariance: 1 / (1 - (correlation * correlation))),
            4 * expected * Math.Sqrt(2.0 / Batches));
    }
}
